/** Finds where embedded C, C++, Java, D or Go ends, past the braces in its strings and comments. */
import type { Range } from '../text/edits';
import { MAX_ERRORS } from '../text/limits';
import { lineEnd } from '../text/lines';
import type { Language } from './language';

export interface Code {
  /** Past the closing delimiter. Missing where the code is never closed. */
  readonly end?: number;
  readonly sigils: number[];
  /** Openers of strings and comments that nothing closes. */
  readonly unclosed: Range[];
}

const SIGNIFICANT = new Uint8Array(128);
for (const character of '{}"\'`/$@%') SIGNIFICANT[character.charCodeAt(0)] = 1;

const BACKSLASH = 92;
const LINE_FEED = 10;
const RAW_STRING = /(?<=(?:^|\W)(?:u8|[uUL])?R)"([^\s()\\]{0,16})\(/y;
const DIGIT_SEPARATOR = /(?<=(?:^|[^\w'])\d[\w.']{0,80})'(?=[\da-fA-F])/y;
/** Where the language is not known to have them, backquotes count only in pairs on one line. */
const BACKQUOTED = /`[^`\n]*`/y;
const NOT_CLOSED = -1;

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Past the quote that closes the one at `at` on the same line, or -1. */
export function quotedEnd(text: string, at: number): number {
  const quote = text.charCodeAt(at);
  for (let i = at + 1; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit === quote) return i + 1;
    if (unit === LINE_FEED) break;
    if (unit === BACKSLASH) i += text.startsWith('\r\n', i + 1) ? 2 : 1;
  }
  return NOT_CLOSED;
}

export class CodeScanner {
  /** What earlier scans found to have no end, so that a broken file is not searched again and again. */
  private readonly unclosedBraces = new Set<number>();
  private readonly absentFrom = new Map<string, number>();

  constructor(
    private readonly text: string,
    private readonly language: Language,
  ) {}

  /** Scans the braced code that opens at `start`, or the prologue if `%{` stands there. It looks no further than `limit`. */
  scan(start: number, limit = this.text.length): Code {
    const { text } = this;
    const isPrologue = text[start] === '%';
    const sigils: number[] = [];
    const unclosed: Range[] = [];
    const open: number[] = [];
    if (limit === text.length && this.unclosedBraces.has(start)) return { sigils, unclosed };
    for (let at = start; at < limit && unclosed.length < MAX_ERRORS; at++) {
      const unit = text.charCodeAt(at);
      if (unit > 127 || !SIGNIFICANT[unit]) continue;
      const character = text[at];
      if (character === '$' || character === '@') {
        sigils.push(at);
      } else if (character === '{') {
        open.push(at);
      } else if (character === '}') {
        open.pop();
        if (!isPrologue && open.length === 0) return { end: at + 1, sigils, unclosed };
      } else if (character === '%') {
        if (isPrologue && text[at + 1] === '}') return { end: at + 2, sigils, unclosed };
        if (text[at - 1] === '<' && text[at - 2] !== '<') open.push(at);
        else if (text[at + 1] === '>' && open.length > 1) open.pop();
      } else {
        const end = character === '/' ? this.commentEnd(at) : this.literalEnd(at);
        if (end === NOT_CLOSED) unclosed.push({ start: at, end: at + (character === '/' ? 2 : 1) });
        else at = end - 1;
      }
    }
    if (!isPrologue) for (const brace of open) this.unclosedBraces.add(brace);
    return { sigils, unclosed };
  }

  /** Past the next `closer`, or -1. */
  past(closer: string, from: number): number {
    if (from >= (this.absentFrom.get(closer) ?? Infinity)) return NOT_CLOSED;
    const at = this.text.indexOf(closer, from);
    if (at >= 0) return at + closer.length;
    this.absentFrom.set(closer, from);
    return NOT_CLOSED;
  }

  /** Past the comment at `at`, or past the slash if it opens none. */
  private commentEnd(at: number): number {
    const { text } = this;
    if (text[at + 1] === '*') return this.past('*/', at + 2);
    if (text[at + 1] === '+' && this.language === 'd') return this.nestedCommentEnd(at);
    if (text[at + 1] !== '/') return at + 1;
    let end = lineEnd(text, at);
    while (this.language !== 'go' && text[end - 1] === '\\' && end < text.length)
      end = lineEnd(text, text.indexOf('\n', end) + 1);
    return end;
  }

  private nestedCommentEnd(start: number): number {
    if (this.past('+/', start + 2) === NOT_CLOSED) return NOT_CLOSED;
    const delimiter = /\/\+|\+\//g;
    let depth = 0;
    for (let found = matchAt(delimiter, this.text, start); found; found = delimiter.exec(this.text)) {
      depth += found[0] === '/+' ? 1 : -1;
      if (depth === 0) return delimiter.lastIndex;
    }
    this.absentFrom.set('+/', start);
    return NOT_CLOSED;
  }

  /** Past the literal that the quote at `at` opens, or past the quote if it opens none. */
  private literalEnd(at: number): number {
    const { text, language } = this;
    if (text[at] === '`')
      return language === 'go' || language === 'd'
        ? this.past('`', at + 1)
        : at + (matchAt(BACKQUOTED, text, at)?.[0].length ?? 1);
    if (text[at] === "'") return matchAt(DIGIT_SEPARATOR, text, at) ? at + 1 : quotedEnd(text, at);
    if (language === 'java' && text.startsWith('"""', at)) return this.past('"""', at + 3);
    if (language === 'd' && text[at - 1] === 'r') return this.past('"', at + 1);
    const raw = text[at - 1] === 'R' && matchAt(RAW_STRING, text, at);
    const rawEnd = raw ? this.past(`)${raw[1]}"`, at + raw[0].length) : NOT_CLOSED;
    return rawEnd === NOT_CLOSED ? quotedEnd(text, at) : rawEnd;
  }
}
