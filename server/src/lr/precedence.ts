/** How precedence declarations settle the actions that compete for one token in one state. */
import type { Grammar, Sym } from '../grammar/grammar';
import type { Resolution } from './automaton';

type Outcome = Resolution['outcome'];

/** The actions on one token. */
export interface Contest {
  readonly shifts: boolean;
  /** In the grammar's order. */
  readonly reductions: readonly number[];
}

/** The actions that precedence leaves. */
export interface Decision extends Contest {
  readonly settled: readonly Pick<Resolution, 'production' | 'outcome'>[];
}

const ON_A_TIE = { left: 'reduce', right: 'shift', nonassoc: 'error', precedence: undefined } as const;

/** What the declarations say of shifting the token against reducing the production, if anything. */
export function compare(grammar: Grammar, token: Sym, production: number): Outcome | undefined {
  const ofToken = grammar.symbols[token].precedence;
  const ofProduction = grammar.productions[production]?.precedence;
  if (!ofToken || !ofProduction || ofToken.scale !== ofProduction.scale) return undefined;
  if (ofToken.level === ofProduction.level) return ON_A_TIE[ofToken.associativity];
  return ofToken.level > ofProduction.level ? 'shift' : 'reduce';
}

/** Yacc sets each reduction in turn against the shift, for as long as the shift stands. */
function decideInTurn(grammar: Grammar, token: Sym, competing: readonly number[]): Decision {
  let shifts = true;
  const reductions: number[] = [];
  const settled: Decision['settled'][number][] = [];
  for (const production of competing) {
    const outcome: Outcome | undefined = shifts ? compare(grammar, token, production) : undefined;
    if (outcome) settled.push({ production, outcome });
    if (!outcome || outcome === 'reduce') reductions.push(production);
    if (outcome && outcome !== 'shift') shifts = false;
  }
  return { shifts, reductions, settled };
}

/** Menhir settles nothing unless all reductions fare alike and at most one action is left. */
function decideTogether(grammar: Grammar, token: Sym, competing: readonly number[]): Decision {
  const outcome = compare(grammar, token, competing[0]);
  const agree = competing.every((production) => compare(grammar, token, production) === outcome);
  if (!outcome || !agree || (outcome === 'reduce' && competing.length > 1))
    return { shifts: true, reductions: competing, settled: [] };
  return {
    shifts: outcome === 'shift',
    reductions: outcome === 'reduce' ? competing : [],
    settled: competing.map((production) => ({ production, outcome })),
  };
}

export function decide(grammar: Grammar, token: Sym, { shifts, reductions }: Contest): Decision {
  if (!shifts || reductions.length === 0) return { shifts, reductions, settled: [] };
  return (grammar.generator.settlesInTurn ? decideInTurn : decideTogether)(grammar, token, reductions);
}

/** Whether `%nonassoc` makes the token an error. In yacc that overrides any reduction that is left. */
export function isError({ settled }: Decision): boolean {
  return settled.some(({ outcome }) => outcome === 'error');
}
