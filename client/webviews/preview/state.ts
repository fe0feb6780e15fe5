import type { DrawnTree } from '../../../shared/protocol';

/** One tree, or one change. */
export interface Card {
  readonly title: string;
  /** The tree in brackets, or the sentence. */
  readonly example?: string;
  readonly tree?: DrawnTree;
  /** The lines of a unified diff, each with its first character: `+`, `-`, a space, or `@` between hunks. */
  readonly diff?: readonly string[];
  /** Stands where there is neither a tree nor a diff. */
  readonly absence?: string;
  readonly badges?: readonly string[];
  readonly warnings?: readonly string[];
  readonly notes?: readonly string[];
  /** What a change does to the language. It is too long for the quick pick, and stands in the preview alone. */
  readonly comparison?: string;
}

export interface Preview {
  readonly title: string;
  readonly cards: readonly Card[];
  /** The card of the quick pick's highlighted row. Absent where there is nothing to choose. */
  readonly active?: number;
}

export interface PreviewCalls {
  choose(card: number): void;
}
