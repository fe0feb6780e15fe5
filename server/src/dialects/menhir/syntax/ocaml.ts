/** Just enough of OCaml's lexical syntax to find the end of a piece of code and the names in it. */
import type { Range } from '../../text/edits';

export const UNCLOSED = -1;

export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  `and as asr assert begin class constraint do done downto else end exception external false for fun function functor if in include
  inherit initializer land lazy let lor lsl lsr lxor match method mod module mutable new object of open or parser private rec sig
  struct then to true try type val virtual when while with`.split(/\s+/),
);

const CHARACTER = /(?<![\w])'(?:[^\\']|\\[^]|\\\d{3}|\\x[\da-fA-F]{2}|\\o[0-7]{3})'/y;
const QUOTED_STRING = /\{(?:%%?[\w.']+\s*)?([a-z_]*)\|/y;
const STRING_STOP = /["\\]/g;
const COMMENT_STOP = /\(\*|\*\)|["']/g;
const CODE_STOP = /[{}"']|\(\*/g;
const TYPE_STOP = /->|\[>|>|\(\*|\n%/g;
const ATTRIBUTE_STOP = /[[\]"']|\(\*/g;

/** The first match of a global or sticky pattern from `from` on. */
export function matchAt(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

function endOfString(text: string, open: number): number {
  for (let stop = matchAt(STRING_STOP, text, open + 1); stop; stop = matchAt(STRING_STOP, text, stop.index + 2)) {
    if (stop[0] === '"') return stop.index + 1;
  }
  return UNCLOSED;
}

/** Comments nest, and a string in a comment hides `*)`. */
export function endOfComment(text: string, open: number): number {
  let at = open + 2;
  for (let depth = 1; depth > 0;) {
    const stop = matchAt(COMMENT_STOP, text, at);
    if (!stop) return UNCLOSED;
    const isQuote = stop[0].length === 1;
    if (!isQuote) depth += stop[0] === '(*' ? 1 : -1;
    at = isQuote ? endOfInert(text, stop.index) : stop.index + 2;
    if (at === UNCLOSED) return UNCLOSED;
  }
  return at;
}

/** Past the string, character or comment that starts at `at`. Where none does, past that one character. */
function endOfInert(text: string, at: number): number {
  const first = text[at];
  if (first === '"') return endOfString(text, at);
  if (first === "'") return at + (matchAt(CHARACTER, text, at)?.[0].length ?? 1);
  if (first === '(' && text[at + 1] === '*') return endOfComment(text, at);
  const quote = first === '{' && matchAt(QUOTED_STRING, text, at);
  if (!quote) return at + 1;
  const closer = `|${quote[1]}}`;
  const close = text.indexOf(closer, at + quote[0].length);
  return close < 0 ? UNCLOSED : close + closer.length;
}

function endOfBrackets(text: string, open: number, stops: RegExp, closer: string): number {
  let at = open + 1;
  for (let depth = 1; depth > 0;) {
    const stop = matchAt(stops, text, at);
    if (!stop) return UNCLOSED;
    at = endOfInert(text, stop.index);
    if (at === UNCLOSED) return UNCLOSED;
    if (stop[0] === closer) depth--;
    else if (stop[0] === text[open] && at === stop.index + 1) depth++;
  }
  return at;
}

export function endOfAction(text: string, open: number): number {
  return endOfBrackets(text, open, CODE_STOP, '}');
}

export function endOfAttribute(text: string, open: number): number {
  return endOfBrackets(text, text.indexOf('[', open), ATTRIBUTE_STOP, ']');
}

function endAtCloser(text: string, from: number, stops: RegExp, closes: (at: number) => boolean): number {
  for (let at = from; at !== UNCLOSED;) {
    const stop = matchAt(stops, text, at);
    if (!stop || stop[0] === '\n%') break;
    if (closes(stop.index)) return stop.index + 1;
    at = stop[0].endsWith('>') ? stop.index + 2 : endOfInert(text, stop.index);
  }
  return UNCLOSED;
}

export function endOfHeader(text: string, open: number): number {
  return endAtCloser(text, open + 2, CODE_STOP, (at) => text[at] === '}' && text[at - 1] === '%');
}

/** No type goes on in a line that begins with `%`. */
export function endOfType(text: string, open: number): number {
  return endAtCloser(text, open + 1, TYPE_STOP, (at) => text[at] === '>');
}

/** The offset of a parenthesis in the code that has no partner. */
export function unmatchedParenthesis(text: string, { start, end }: Range): number | undefined {
  const open: number[] = [];
  for (let at = start; at !== UNCLOSED && at < end; at = endOfInert(text, at)) {
    if (text[at] === '(' && text[at + 1] !== '*') open.push(at);
    else if (text[at] === ')' && open.pop() === undefined) return at;
  }
  return open.at(-1);
}

/** What an action mentions. */
export type Reference =
  /** An identifier that may be a variable. */
  | (Range & { readonly kind: 'word'; readonly name: string })
  /** `$2`. */
  | (Range & { readonly kind: 'dollar'; readonly position: number })
  /** `$startpos`, `$loc(x)`, `$endofs($2)`, and any other word after a dollar. */
  | (Range & { readonly kind: 'keyword'; readonly keyword: string; readonly subject?: string });

const KEYWORD = String.raw`\$(\d+)|\$((?:symbolstart|start|end)(?:pos|ofs)|s?loc|syntaxerror|previouserror)(?:\((\$\d+|[a-z_]\w*)\))?`;
const KEYWORDS = new RegExp(String.raw`${KEYWORD}|["'{]|\(\*`, 'g');
const KEYWORDS_AND_WORDS = new RegExp(String.raw`${KEYWORD}|["'{]|\(\*|([\w\xc0-\xff][\w'\xc0-\xff]*)`, 'g');

function scanReferences(text: string, range: Range, pattern: RegExp): Reference[] {
  const code = text.slice(range.start, range.end);
  const found: Reference[] = [];
  for (let at = 0; at !== UNCLOSED;) {
    const match = matchAt(pattern, code, at);
    if (!match) break;
    const [whole, digits, keyword, subject, word] = match;
    const start = range.start + match.index;
    const end = start + whole.length;
    if (digits) found.push({ kind: 'dollar', start, end, position: Number(digits) });
    else if (keyword) found.push({ kind: 'keyword', start, end, keyword, subject });
    else if (word && /^[a-z_\xdf-\xff]/.test(word) && !isMember(code, match.index))
      found.push({ kind: 'word', start, end, name: word });
    at = digits || keyword || word ? match.index + whole.length : endOfInert(code, match.index);
  }
  return found;
}

/** Whether the word at `at` is a field, a module's member or a method, as against the operand in `1. +.x`. */
function isMember(code: string, at: number): boolean {
  return /[\w')\]}][.#]$/.test(code.slice(Math.max(0, at - 2), at));
}

/** The references that begin with a dollar. */
export function keywordsIn(text: string, range: Range): Reference[] {
  return text.slice(range.start, range.end).includes('$') ? scanReferences(text, range, KEYWORDS) : [];
}

export function referencesIn(text: string, range: Range): Reference[] {
  return scanReferences(text, range, KEYWORDS_AND_WORDS);
}
