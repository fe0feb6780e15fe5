/** `auto` is the rewrite where that is short and copies no action, and otherwise the smallest edit. */
export const PREFERRED_FORMS = ['auto', 'rewrite', 'smallest', 'precedence'] as const;
export type PreferredForm = (typeof PREFERRED_FORMS)[number];

export const GENERATOR_CHOICES = ['auto', 'bison', 'yacc', 'byacc', 'goyacc', 'menhir', 'ocamlyacc'] as const;

/** The `espalier` section of the editor's settings, by dotted name. package.json describes each. */
export interface Settings {
  /** Search for an example of each conflict in the background. */
  readonly 'conflicts.explain': boolean;
  /** Mark the conflicts that precedence resolves. */
  readonly 'conflicts.showResolved': boolean;
  /** The form that plain code actions and "Fix all" prefer. */
  readonly 'repair.form': PreferredForm;
  /** The generator that builds the grammars of its format. With `auto`, build files and the grammar's own syntax tell. */
  readonly generator: (typeof GENERATOR_CHOICES)[number];
  readonly codeLens: boolean;
  /** Multi-file Menhir grammars, each a list of paths from the workspace folder. */
  readonly 'menhir.grammars': readonly (readonly string[])[];
  /** Report what keeps the grammar from being LL(1). */
  readonly ll1: boolean;
  /** After how many seconds synthesis settles for the smallest grammar so far. */
  readonly 'synthesis.timeout': number;
}

export const DEFAULT_SETTINGS: Settings = {
  'conflicts.explain': true,
  'conflicts.showResolved': false,
  'repair.form': 'auto',
  generator: 'auto',
  codeLens: true,
  'menhir.grammars': [],
  ll1: false,
  'synthesis.timeout': 60,
};
