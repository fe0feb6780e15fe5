/** What a file of bench/ exports as `section`. */
export interface Section {
  /** The heading of its table in docs/performance.md. */
  readonly title: string;
  /** How it measures, in a few sentences of Markdown that stand above the table. */
  readonly method: string;
  /** Programs, a `$VARIABLE`, or `'shared'` for the corpus beside the project. The section is skipped without them. */
  readonly needs?: readonly string[];
  measure(): Iterable<Figure> | AsyncIterable<Figure>;
}

export interface Figure {
  readonly what: string;
  /** A text is shown as it is: `21 of 21`. */
  readonly value: number | string;
  readonly unit?: string;
  /** What it is compared with, measured in the same run and in the same unit. */
  readonly peer?: { readonly name: string; readonly value: number };
  /** A bound on the ratio where there is a peer, and otherwise on the value. */
  readonly atMost?: number;
  readonly atLeast?: number;
}

/** A section once it has run. */
export interface Measured {
  readonly title: string;
  readonly method: string;
  /** None if it was skipped. */
  readonly figures: readonly Figure[];
}
