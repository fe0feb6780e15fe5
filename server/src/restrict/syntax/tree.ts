/** A `.restrict` file as it is written. */
import type { Severity } from '../../grammar/reading';
import type { Direction } from '../pattern';

/** UTF-16 offsets into the file. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Word extends Extent {
  readonly text: string;
}

/** Something to tell the user about a place in the file. */
export interface Remark extends Extent {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
}

/** Ends the reading of one statement. */
export class Mistake extends Error {
  readonly remark: Remark;

  constructor({ start, end }: Extent, code: string, message: string) {
    super(message);
    this.remark = { severity: 'error', code, message, start, end };
  }
}

/** A sequence and a star have the extent of their operator. */
export type Expression = Extent &
  (
    | { readonly kind: 'anything' | 'nothing' | 'empty' }
    | { readonly kind: 'begins'; readonly tokens: readonly Word[] }
    | { readonly kind: 'name'; readonly name: Word; readonly children?: readonly Expression[] }
    | { readonly kind: 'hole'; readonly index: number }
    | { readonly kind: 'step'; readonly direction: Direction; readonly index: number }
    | { readonly kind: 'not'; readonly operand: Expression }
    | { readonly kind: 'union' | 'intersection'; readonly operands: readonly Expression[] }
    | { readonly kind: 'sequence'; readonly index: number; readonly first: Expression; readonly second: Expression }
    | { readonly kind: 'star'; readonly index: number; readonly body: Expression }
  );

/** A production as a label spells it. */
export interface Spelling extends Extent {
  readonly lhs: Word;
  readonly rhs: readonly Word[];
}

export const LEVEL_KEYWORDS = ['left', 'right', 'nonassoc', 'prefix', 'postfix'] as const;
export type LevelKeyword = (typeof LEVEL_KEYWORDS)[number];

export interface LevelStatement extends Extent {
  readonly kind: 'level';
  readonly keyword: LevelKeyword;
  readonly isStrict: boolean;
  readonly operators: readonly Expression[];
}

export type Definition = Extent & { readonly name: Word } & (
    | { readonly kind: 'label'; readonly productions: readonly Spelling[] }
    | { readonly kind: 'pattern'; readonly body: Expression }
    /** Its mistake has been reported, so its uses need not be. */
    | { readonly kind: 'broken' }
  );

export type Statement =
  Definition | LevelStatement | (Extent & { readonly kind: 'forbid' | 'require'; readonly body: Expression });
