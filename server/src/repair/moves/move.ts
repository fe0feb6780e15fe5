import type { Restriction } from '../../automata/restriction';
import type { Draft } from '../draft/draft';

/** A change of shape that keeps every tree. */
export interface Refactoring {
  readonly draft: Draft;
  /** What it does, for the summary. */
  readonly description: string;
  /** The file's productions for which an equal one may now stand. One that is gone counts as no deletion. */
  readonly merged?: readonly number[];
}

export interface Restricting {
  readonly restrictions: readonly Restriction[];
  /** For the summary, where no answer stands for it. */
  readonly description?: string;
  /** Set where it goes beyond what the user chose, and so may lose nothing, or nothing that today's parser accepts. */
  readonly mayLose?: 'nothing' | 'nothing-parsed';
}

/** One step of a repair. */
export type Move = Refactoring | Restricting;
