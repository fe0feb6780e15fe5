/** Cuts a range of a failing sentence into phrases, for a splice to name. */
import { minBy, obtain } from '../../grammar/collections';
import type { Sym } from '../../grammar/grammar';
import type { Autopsy } from '../autopsy';
import type { Draft } from '../draft';

/** A range of tokens, with the symbols that derive it. */
export interface Slot {
  readonly from: number;
  readonly to: number;
  readonly symbols: readonly Sym[];
}

export class Slots {
  private readonly known = new Map<number, readonly Slot[]>();

  constructor(
    private readonly draft: Draft,
    private readonly autopsy: Autopsy,
  ) {}

  /** The fewest that cover the range. */
  covering(from: number, to: number): readonly Slot[] {
    return obtain(this.known, from * (this.autopsy.sentence.length + 1) + to, () => this.fewest(from, to, to));
  }

  /** The fewest smaller ones that cover the slot. None for a single token. */
  within({ from, to }: Slot): readonly Slot[] {
    return this.fewest(from, to - 1, to);
  }

  /** The first ends at `latest` or before. */
  private fewest(from: number, latest: number, to: number): readonly Slot[] {
    const byEnd = new Map<number, Sym[]>();
    for (const [symbol, ends] of this.autopsy.phrasesAt(from)) {
      if (this.draft.canInsert(symbol))
        for (const end of ends) if (end > from && end <= latest) obtain(byEnd, end, () => []).push(symbol);
    }
    return (
      minBy(
        [...byEnd].map(([end, symbols]) => [{ from, to: end, symbols }, ...this.covering(end, to)]),
        ({ length }) => length,
      ) ?? []
    );
  }
}
