import type { Sym } from '../grammar/grammar';
import type { Tree } from '../grammar/tree';
import type { Conflict, Item } from '../lr/automaton';

/** The kinds of docs/conflicts.md. A kind is the shape of the productions, and is no verdict. */
export type CauseKind =
  'operator' | 'dangling' | 'longest-match' | 'empty-rule' | 'two-derivations' | 'mid-rule-action' | 'other';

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

/** One of the actions in a conflict. A shift without an item stands for every item that shifts the token. */
export type Rival =
  { readonly kind: 'reduce'; readonly production: number } | { readonly kind: 'shift'; readonly item?: Item };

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
  /** The conflict that the trees go through, and the action that each tree takes there. A shift names its item. */
  readonly conflict: Conflict;
  readonly rivals: readonly [Rival, Rival];
  /** How many tokens of the sentence, or of each input, the parser has read when it must decide. */
  readonly positions: readonly [number, number];
  /** For the verdict `lookahead`, a number of tokens that is enough to decide. Infinite where no bound was found. */
  readonly lookahead?: number;
  /** Set for an ambiguity where the precedence declarations rule out one of the trees, and no better example was found. */
  readonly againstPrecedence?: boolean;
  /**
   * Set where the example needs a production that goes on after `error`. Menhir counts such a production's conflicts, but its
   * default back-end drops the production. So the example proves nothing, and the verdict on a cause is `unknown`.
   */
  readonly needsDroppedProduction?: boolean;
}
