/** The source tree of a Bison file. It holds ranges into the text, and only blanks and commas lie between its lexemes and comments. */
import type { Range } from '../text/edits';

export type LexemeKind =
  | 'name'
  | 'character'
  | 'string'
  | 'number'
  | 'tag'
  | 'label'
  | 'directive'
  | 'code'
  | 'predicate'
  | 'prologue'
  | 'epilogue'
  | '%%'
  | ':'
  | '|'
  | ';'
  | '='
  | 'invalid';

/** A token of the grammar file itself. "Token" is kept for the terminals of the user's grammar. */
export interface Lexeme extends Range {
  readonly kind: LexemeKind;
  /** As written, except that a tag, a label and a translatable string lose their brackets. */
  readonly text: string;
  /** In code, the offset of each `$` and `@` outside strings and comments. */
  readonly sigils: readonly number[];
}

export interface Declaration extends Range {
  /** In today's spelling: `%token` for `%term`. A prologue has `%{`. */
  readonly directive: string;
  readonly keyword: Lexeme;
  readonly operands: readonly Lexeme[];
}

/** A symbol, an action or a predicate, with its `<tag>` and `[label]`. */
export interface Item extends Range {
  readonly lexeme: Lexeme;
  readonly tag?: Lexeme;
  readonly label?: Lexeme;
}

/** `%empty`, `%prec X`, `%dprec 1`, `%merge <f>`, `%expect 1` or `%expect-rr 1`. */
export interface Modifier extends Range {
  readonly directive: string;
  readonly operand?: Lexeme;
}

/** Its range runs from its first lexeme to its last, and is empty, after the opener, where it has none. */
export interface Alternative extends Range {
  /** The `:` or `|` before it. */
  readonly opener: Range;
  /** Symbols and mid-rule actions. */
  readonly items: readonly Item[];
  readonly action?: Item;
  readonly modifiers: readonly Modifier[];
}

export interface Rule extends Range {
  readonly head: Item;
  readonly alternatives: readonly Alternative[];
}

export interface Syntax {
  readonly text: string;
  readonly lexemes: readonly Lexeme[];
  /** Those outside code. */
  readonly comments: readonly Range[];
  /** Those among the rules too. */
  readonly declarations: readonly Declaration[];
  readonly rules: readonly Rule[];
  /** The `%%` before the rules and the one after them, as far as they are there. */
  readonly separators: readonly Lexeme[];
}

const NONE: readonly never[] = [];

/** An array that grew by pushing has spare room. A large file keeps thousands of them, and the collector would copy it all. */
export function trimmed<T>(list: readonly T[]): readonly T[] {
  return list.length === 0 ? NONE : list.slice();
}

export function isSymbol({ kind }: Lexeme): boolean {
  return kind === 'name' || kind === 'character' || kind === 'string';
}

export function isCode({ kind }: Lexeme): boolean {
  return kind === 'code' || kind === 'predicate';
}

export function modifierOf(alternative: Alternative, directive: string): Modifier | undefined {
  return alternative.modifiers.find((modifier) => modifier.directive === directive);
}

export function declarationsOf(syntax: Syntax, ...directives: string[]): Declaration[] {
  return syntax.declarations.filter(({ directive }) => directives.includes(directive));
}

function firstCommentIndex(comments: readonly Range[], from: number): number {
  let [low, high] = [0, comments.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (comments[middle].start < from) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The comments that start within a range. */
export function commentsIn({ comments }: Syntax, { start, end }: Range): Range[] {
  return comments.slice(firstCommentIndex(comments, start), firstCommentIndex(comments, end));
}

export function nextComment({ comments }: Syntax, from: number): Range | undefined {
  return comments[firstCommentIndex(comments, from)];
}

export function textOf({ text }: Syntax, { start, end }: Range): string {
  return text.slice(start, end);
}
