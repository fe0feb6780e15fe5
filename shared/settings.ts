/** `auto` is the rewrite where that is short and copies no action, and otherwise the smallest edit. */
export const PREFERRED_FORMS = ['auto', 'rewrite', 'smallest', 'precedence'] as const;
export type PreferredForm = (typeof PREFERRED_FORMS)[number];

/** The `espalier` section of the editor's settings, by dotted name. package.json describes each. */
export interface Settings {
  /** Search for an example of each conflict in the background. */
  readonly 'conflicts.explain': boolean;
  /** Mark the conflicts that precedence resolves. */
  readonly 'conflicts.showResolved': boolean;
  /** The form that plain code actions and "Fix all" prefer. */
  readonly 'repair.form': PreferredForm;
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
  codeLens: true,
  'menhir.grammars': [],
  ll1: false,
  'synthesis.timeout': 60,
};
