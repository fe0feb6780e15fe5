import type { Amendment } from '../grammar/changes';
import type { Finding, PrecedenceMention } from '../grammar/reading';

/** A small edit that corrects a slip. */
export interface Correction {
  readonly title: string;
  /** Names that leave their precedence declarations first. The amendments number the levels that are left. */
  readonly unranked?: readonly PrecedenceMention[];
  readonly amendments: readonly Amendment[];
}

/** Something that the author can hardly have meant. A conflict is often only its symptom. */
export interface Slip extends Finding {
  /** The production that is at fault, where it is not a declaration. */
  readonly production?: number;
  /** The likeliest first. */
  readonly corrections: readonly Correction[];
}
