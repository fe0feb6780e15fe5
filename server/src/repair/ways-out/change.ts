/** What authors do where no repair keeps the language: a small edit that changes it. */
import type { Production } from '../../grammar/grammar';
import type { Failure } from '../edits/commit';
import type { Revision } from '../revision';

/** What each kind costs, in lines, beside the lines that it changes. The kinds that authors choose most come cheapest. */
export const PRICES = {
  correction: 0,
  recovery: 1,
  terminator: 2,
  separator: 2,
  'non-empty': 2,
  closer: 3,
  narrower: 3,
  'one-token': 3,
  keyword: 4,
  'other-brackets': 4,
  'own-token': 7,
  brackets: 12,
  /** An optional part that becomes a required one. */
  required: 14,
  /** The rest are last resorts. This one keeps the language, and was too long for the repair. */
  repair: 15,
  restriction: 25,
  /** A keyword before a phrase that is no statement and no function. */
  marker: 45,
  removal: 50,
} as const;

export type Kind = keyof typeof PRICES;

export function isLastResort({ kind }: LanguageChange): boolean {
  return PRICES[kind] >= PRICES.repair;
}

/** A production's new symbols. A number keeps that position, and a string is a token's name. */
export type Items = readonly (number | string)[];

export interface LanguageChange {
  readonly kind: Kind;
  /** In the imperative: ``End each `line` with ';'``. */
  readonly description: string;
  /** The productions that it changes or removes. */
  readonly productions: readonly Production[];
  /** Set where it only adds or exchanges tokens, so that each input has a new spelling. By production. */
  readonly respelled?: ReadonlyMap<number, Items>;
  /** What the lexer must then do. */
  readonly lexer?: string;
  /** The same edit with tokens that the grammar has, the most natural first. These can only work where this one does. */
  readonly variants?: readonly LanguageChange[];
  apply(): Revision | Failure;
}
