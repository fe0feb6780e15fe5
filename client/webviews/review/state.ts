import type { TableReview } from '../../../shared/ll1';

export interface Review extends TableReview {
  readonly title: string;
}

export interface ReviewCalls {
  /** Reads the table anew. */
  reviewAgain(nothing: undefined): Promise<void>;
}
