import type { Restriction } from '../../automata/restriction';
import type { Draft } from '../draft/draft';

/** A change of shape that keeps every tree. */
export interface Refactoring {
  readonly draft: Draft;
  /** What it does, for the summary. */
  readonly description: string;
  /** The original productions whose actions it makes run later. */
  readonly delays: readonly number[];
}

/** One step of a repair. */
export type Move = Refactoring | { readonly restrictions: readonly Restriction[] };
