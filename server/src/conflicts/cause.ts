import type { Sym } from '../grammar/grammar';
import type { Tree } from '../grammar/tree';
import type { Conflict } from '../lr/automaton';

/** The kinds of docs/conflicts.md. */
export type CauseKind = 'operator' | 'dangling' | 'longest-match' | 'empty-rule' | 'two-derivations' | 'mid-rule-action' | 'other';

/** Conflicts with one reason, however many states and tokens show it. */
export interface Cause {
  readonly code: 'shift-reduce' | 'reduce-reduce';
  readonly kind: CauseKind;
  /** The first is the one to explain. */
  readonly conflicts: readonly Conflict[];
  /** The production to reduce, then those that compete with it. */
  readonly productions: readonly number[];
  readonly tokens: readonly Sym[];
}

export type Verdict = 'ambiguous' | 'lookahead' | 'merged-states' | 'unknown';

export interface Explanation {
  readonly verdict: Verdict;
  /**
   * One derivation for each of the two competing actions, the generator's choice first, trimmed to the part that differs.
   * For an ambiguity they have the same root and the same leaves.
   */
  readonly trees: readonly [Tree, Tree];
  /** For an ambiguity, a whole sentence of tokens with two trees. */
  readonly sentence?: readonly Sym[];
  /** Otherwise two whole sentences, one for each action, that agree up to the decision. */
  readonly inputs?: readonly [readonly Sym[], readonly Sym[]];
}
