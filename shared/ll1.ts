/** The LL(1) tools: table review and synthesis. See docs/ll1.md. */
import type { DocumentParams, Request } from './protocol';

export interface MarkedCell {
  /** The nonterminal. */
  readonly row: string;
  /** The token, or the heading of a set's column. */
  readonly column: string;
  /** As a spreadsheet calls it: `C4`. Absent where the sheet lacks the row or the column. */
  readonly address?: string;
  readonly written: string;
  readonly expected: string;
  readonly isRight: boolean;
  /** Why the text could not be understood. */
  readonly remark?: string;
}

export interface LikelyCause {
  /** From 1. Causes that explain the sheet equally well share a rank. */
  readonly rank: number;
  readonly stage: 'FIRST' | 'FOLLOW' | 'table';
  readonly rule: string;
  readonly symbol: string;
  readonly token?: string;
  readonly message: string;
  /** The rule as it should be applied. */
  readonly lesson: string;
  /** Whether it accounts, with the mistakes before it, for all that is wrong. */
  readonly explainsAll: boolean;
}

export interface TableReview {
  /** `4 of 12 cells are wrong.` */
  readonly summary: string;
  /** Row by row. A set that was left blank has none. */
  readonly cells: readonly MarkedCell[];
  /** For each mistake, its possible causes, the likeliest first. */
  readonly mistakes: readonly (readonly LikelyCause[])[];
  readonly notes: readonly string[];
}

export interface ReviewParams extends DocumentParams {
  /** The CSV. Without `text`, the server reads the file. */
  readonly table: { readonly uri: string; readonly text?: string };
}

export const REVIEW_TABLE: Request<ReviewParams, TableReview> = { method: 'espalier/reviewTable' };

export const BLANK_TABLE: Request<DocumentParams, { readonly csv: string }> = { method: 'espalier/blankTable' };

export interface Synthesis {
  /** Absent where none was found. */
  readonly grammar?: {
    /** The whole file. */
    readonly text: string;
    /** The heads and the symbols of all productions. */
    readonly size: number;
    /** Sentences that it accepts and that are no examples yet, as an examples file spells them. */
    readonly samples: readonly string[];
  };
  /** Whether the grammar is a smallest within the bounds or, without one, whether none exists within them. */
  readonly isComplete: boolean;
  /** No grammar within the bounds has this size or less. */
  readonly ruledOut: number;
  /** The most that any template searched had. */
  readonly tried: { readonly size: number; readonly nonterminals: number };
  /** All this in words. */
  readonly summary: string;
  readonly notes: readonly string[];
}

/** The document is an examples file. */
export const SYNTHESIZE: Request<DocumentParams & { readonly format: 'bison' | 'menhir' }, Synthesis> = {
  method: 'espalier/synthesize',
};
