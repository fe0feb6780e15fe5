/** One row for each parser generator: how it builds and counts, how its parsers run, and what it reads. No engine asks for a name. */

export type Construction = 'lalr' | 'ielr' | 'canonical' | 'pager';

/** Syntax beyond that of POSIX yacc and ocamlyacc. `%inline` stands for all of Menhir's: parameters, its library and named values too. */
export type Extension = '%empty' | '%precedence' | '%define' | '%expect' | '%inline';

export const GENERATOR_NAMES = ['bison', 'yacc', 'byacc', 'goyacc', 'menhir', 'ocamlyacc'] as const;
export type GeneratorName = (typeof GENERATOR_NAMES)[number];

export interface Generator {
  /** As messages spell it. */
  readonly title: string;
  readonly format: 'bison' | 'menhir';
  readonly construction: Construction;
  /** Whether it accepts by shifting the end of the input. Otherwise it reduces a start production, and may have to read past the end. */
  readonly shiftsEnd: boolean;
  /** Whether precedence sets each reduction in turn against the shift. Otherwise all must fare alike. */
  readonly settlesInTurn: boolean;
  /** Whether productions that derive no sentence still get states. */
  readonly keepsUselessRules: boolean;
  /** Whether states that precedence cuts off still count. */
  readonly keepsUnreachableStates: boolean;
  /** Whether each reduction that competes with a shift counts as a shift/reduce conflict. */
  readonly countsEachReduction: boolean;
  readonly warnsOfIdlePrecedence: boolean;
  /** Whether its parsers leave out a production that goes on after `error`. */
  readonly dropsRulesAfterError: boolean;
  /** Whether a state's commonest reduction also stands for its errors. Otherwise only a state with one action reduces by default. */
  readonly hidesErrorsInDefaults: boolean;
  /** Whether, in recovery, a parser reduces before `error` as before any token. Otherwise it only pops states until it can shift. */
  readonly reducesBeforeError: boolean;
  /** Whether the parser follows every action of a conflict (`%glr-parser`). */
  readonly generalised?: boolean;
  /** What may be written into the file. */
  readonly extensions: readonly Extension[];
  /** Set where neither the build nor the file tells the generator. It may then know more extensions than are listed. */
  readonly isAssumed?: boolean;
}

const BISON: Generator = {
  title: 'Bison',
  format: 'bison',
  construction: 'lalr',
  shiftsEnd: true,
  settlesInTurn: true,
  keepsUselessRules: false,
  keepsUnreachableStates: false,
  countsEachReduction: false,
  warnsOfIdlePrecedence: false,
  dropsRulesAfterError: false,
  hidesErrorsInDefaults: true,
  reducesBeforeError: false,
  extensions: ['%empty', '%precedence', '%define', '%expect'],
};

const BERKELEY: Generator = {
  ...BISON,
  keepsUnreachableStates: true,
  countsEachReduction: true,
  hidesErrorsInDefaults: false,
};

export const GENERATORS: Record<GeneratorName, Generator> = {
  bison: BISON,
  // Today's `yacc` command is mostly Bison, so it counts as Bison does.
  yacc: { ...BISON, title: 'yacc', extensions: [] },
  byacc: { ...BERKELEY, title: 'byacc', extensions: ['%expect'] },
  goyacc: { ...BERKELEY, title: 'goyacc', hidesErrorsInDefaults: true, extensions: [] },
  ocamlyacc: { ...BERKELEY, title: 'ocamlyacc', format: 'menhir', extensions: [] },
  menhir: {
    title: 'Menhir',
    format: 'menhir',
    construction: 'pager',
    shiftsEnd: false,
    settlesInTurn: false,
    keepsUselessRules: true,
    keepsUnreachableStates: false,
    countsEachReduction: true,
    warnsOfIdlePrecedence: true,
    dropsRulesAfterError: true,
    hidesErrorsInDefaults: false,
    reducesBeforeError: true,
    extensions: ['%inline'],
  },
};

/** For a file that several generators would read: it is counted as the likeliest counts, and gets only the syntax that it has. */
export function assumed(likeliest: Generator, used: readonly Extension[]): Generator {
  return { ...likeliest, extensions: used, isAssumed: true };
}
