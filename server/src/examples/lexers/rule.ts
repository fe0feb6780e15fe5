/** What the readers of flex and ocamllex files have in common. */
import type { Sym } from '../../grammar/grammar';
import { STRING } from '../token-texts';
import { BadPattern, commentPattern, fixedPattern, longestPattern, type Pattern } from '../patterns';

export interface LexerRule {
  readonly pattern: Pattern;
  /** Absent where the text is skipped. */
  readonly token?: Sym;
}

export interface Lexer {
  readonly rules: readonly LexerRule[];
  readonly endOfFile?: Sym;
}

/** The grammar's token for a name in an action. */
export type TokenFinder = (name: string) => Sym | undefined;

/** A lexer's pattern in RE2's syntax. */
export interface Expression {
  readonly regex: string;
  /** Every text that it matches, where it only lists some. */
  readonly texts?: readonly string[];
}

/** Definitions that each use the one before twice would otherwise grow without bound. */
const LONGEST_EXPRESSION = 100_000;
const MOST_TEXTS = 64;

export function quoteCharacter(character: string): string {
  return /\w/.test(character) ? character : `\\x{${character.codePointAt(0)?.toString(16)}}`;
}

export function exactly(text: string): Expression {
  return { regex: `(?:${[...text].map(quoteCharacter).join('')})`, texts: [text] };
}

function bounded(regex: string, texts: readonly string[] | undefined): Expression {
  if (regex.length > LONGEST_EXPRESSION) throw new BadPattern('it is too large');
  return { regex, texts: texts && texts.length <= MOST_TEXTS ? texts : undefined };
}

export function sequence(first: Expression, second: Expression): Expression {
  const tails = second.texts;
  return bounded(first.regex + second.regex, tails && first.texts?.flatMap((head) => tails.map((tail) => head + tail)));
}

export function either(first: Expression, second: Expression): Expression {
  return bounded(
    `(?:${first.regex}|${second.regex})`,
    first.texts && second.texts && [...first.texts, ...second.texts],
  );
}

/** `operator` is `*`, `+`, `?` or a count in braces. */
export function repeated({ regex }: Expression, operator: string): Expression {
  return { regex: `(?:${regex})${operator}` };
}

export function rulesFor(
  expression: Expression,
  source: string,
  token: Sym | undefined,
  ignoreCase = false,
): LexerRule[] {
  const { regex, texts } = expression;
  // A rule for the opening quote alone leaves the rest of the string to code or to another state.
  if (String(texts) === '"') return token === undefined ? [] : [{ pattern: STRING.pattern, token }];
  const fixed = (texts ?? []).filter(Boolean).map((text) => ({ pattern: fixedPattern(text), token }));
  const hasOtherCases = ignoreCase && texts?.some((text) => /[a-z]/i.test(text));
  return texts && !hasOtherCases ? fixed : [...fixed, { pattern: longestPattern(source, regex, ignoreCase), token }];
}

const COMMENT_ENDS = new Map([
  ['/*', '*/'],
  ['(*', '*)'],
  ['{-', '-}'],
  ['<!--', '-->'],
  ['//', '\n'],
  ['--', '\n'],
  ['#', '\n'],
]);

/**
 * A rule that opens a comment leaves the rest to other states or to code, which we do not run: the usual closing mark is assumed.
 * The comment nests if the lexer looks for its opening mark in a second place.
 */
export function commentRule({ texts }: Expression, lexerText: string): LexerRule | undefined {
  const open = texts?.[0] ?? '';
  const close = COMMENT_ENDS.get(open);
  if (close === undefined) return undefined;
  if (close === '\n') return { pattern: longestPattern(open, `${exactly(open).regex}.*`, false) };
  return { pattern: commentPattern(open, close, lexerText.split(`"${open}"`).length > 2) };
}

/** The rules that `read` gives, or none where its pattern is not a plain one. */
export function plainRules(read: () => LexerRule[]): LexerRule[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof BadPattern) return [];
    throw error;
  }
}
