/** Cuts a Bison file into lexemes and comments. Whatever is left open is closed nearby, with one error. */
import type { Range } from '../text/edits';
import { lineEnd } from '../text/lines';
import { CodeScanner, matchAt, quotedEnd } from './code';
import type { Language } from './language';
import type { Report } from './report';
import { trimmed, type Lexeme, type LexemeKind } from './syntax';

const NO_SIGILS: readonly number[] = [];
const BYTE_ORDER_MARK = 0xfeff;
const MAX_TAG_LENGTH = 2000;

const [BLANK, NAME_START, NAME_PART] = [1, 2, 4];
const CLASSES = Uint8Array.from({ length: 128 }, (_, unit) => {
  const character = String.fromCharCode(unit);
  if (/\s/.test(character)) return BLANK;
  if (/[A-Za-z_.]/.test(character)) return NAME_START | NAME_PART;
  return /[\d$-]/.test(character) ? NAME_PART : 0;
});

const NUMBER = /0[xX][\da-fA-F]+|\d+/y;
/** The oldest yacc also writes a backslash for the percent sign. */
const DIRECTIVE = /[%\\](?:[A-Za-z][\w-]*|[<>=02])/y;
const PREDICATE = /%\?\s*(?=\{)/y;
const LABEL = /\[(?:\s|\/\*[^*]*\*\/)*([A-Za-z_.][\w.-]*)(?:\s|\/\*[^*]*\*\/)*\]/y;
const TRANSLATABLE = /_\(("(?:[^"\\\n]|\\.)*")\)/y;
const LINE_MARKER = /(?<=^|\n)#line \d+.*/y;
const JUNK = /\[[\w.-]*|[^][^\s\w{|;:%'"/<]*/uy;
/** A line that looks like grammar and not like code: where unclosed code most likely should have ended. */
const AFTER_ACTION = /\r?\n(?:[ \t]*(?:\|(?!\|)|;[ \t]*\r?$|%[%a-z])|(?!default\b)[A-Za-z_][\w.-]*\s*:(?![:=]))/gm;
const AFTER_PROLOGUE = /\r?\n%[%a-z]/g;

class Scanner {
  readonly lexemes: Lexeme[] = [];
  readonly comments: Range[] = [];
  private readonly code: CodeScanner;
  private at = 0;
  private separators = 0;

  constructor(
    private readonly text: string,
    private readonly language: Language,
    private readonly report: Report,
  ) {
    this.code = new CodeScanner(text, language);
  }

  run(): void {
    const { text } = this;
    while (this.at < text.length && this.separators < 2 && !this.report.isFull) {
      const unit = text.charCodeAt(this.at);
      const kind = this.classOf(unit);
      if (kind === BLANK) this.at++;
      else if (kind & NAME_START) this.name();
      else this.punctuation(text[this.at]);
    }
    if (this.at < text.length) this.push('epilogue', text.length);
  }

  private classOf(unit: number): number {
    if (unit < 128) return CLASSES[unit];
    if (unit === BYTE_ORDER_MARK) return BLANK;
    return this.language === 'go' && unit > 160 ? NAME_START | NAME_PART : 0;
  }

  private push(kind: LexemeKind, end: number, text = this.text.slice(this.at, end), sigils = NO_SIGILS): void {
    this.lexemes.push({ kind, start: this.at, end, text, sigils });
    this.at = end;
  }

  /** Takes a lexeme if the pattern matches. Its text is the pattern's group, if there is one. */
  private take(kind: LexemeKind, pattern: RegExp): boolean {
    const match = matchAt(pattern, this.text, this.at);
    if (match) this.push(kind, this.at + match[0].length, match[1]);
    return match !== null;
  }

  private reject(end: number, message: string): void {
    this.report.error('syntax', { start: this.at, end }, message);
    this.push('invalid', end);
  }

  private name(): void {
    const { text } = this;
    if (text[this.at] === '_' && this.take('string', TRANSLATABLE)) return;
    let end = this.at + 1;
    while (end < text.length && this.classOf(text.charCodeAt(end)) & NAME_PART) end++;
    this.push('name', end);
  }

  private punctuation(character: string): void {
    switch (character) {
      case ':':
      case '|':
      case ';':
      case '=':
        return this.push(character, this.at + 1, character);
      case '{':
        return this.embedded('code', this.at);
      case "'":
        return this.quoted('character');
      case '"':
        return this.quoted('string');
      case '<':
        return this.tag();
      case '%':
      case '\\':
        return this.percent();
      case '/':
        return this.comment();
      case ',':
        return this.comma();
      default:
        return this.other();
    }
  }

  private other(): void {
    if (this.take('number', NUMBER) || this.take('label', LABEL)) return;
    if (matchAt(LINE_MARKER, this.text, this.at)) return this.skipComment(lineEnd(this.text, this.at));
    const junk = matchAt(JUNK, this.text, this.at)![0];
    this.reject(this.at + junk.length, junkMessage(junk));
  }

  private comma(): void {
    this.report.add(
      'hint',
      'stray-comma',
      { start: this.at, end: ++this.at },
      "This comma counts as a blank. The token is written ','.",
    );
  }

  private skipComment(end: number): void {
    this.comments.push({ start: this.at, end });
    this.at = end;
  }

  private comment(): void {
    const { text, at } = this;
    if (text[at + 1] === '/') return this.skipComment(lineEnd(text, at));
    if (text[at + 1] !== '*') return this.other();
    const end = this.code.past('*/', at + 2);
    if (end < 0) this.reportUnclosed({ start: at, end: at + 2 });
    this.skipComment(end < 0 ? lineEnd(text, at) : end);
  }

  private quoted(kind: LexemeKind): void {
    const end = quotedEnd(this.text, this.at);
    if (end >= 0) return this.push(kind, end);
    this.reject(this.at + matchAt(/.\S*/y, this.text, this.at)![0].length, unclosedMessage(this.text[this.at]));
  }

  private tag(): void {
    const { text, at: start } = this;
    let depth = 0;
    for (let at = start; at < Math.min(text.length, start + MAX_TAG_LENGTH) && !'%;|'.includes(text[at]); at++) {
      if (text[at] === '<') depth++;
      else if (text[at] === '>' && text[at - 1] !== '-' && --depth === 0)
        return this.push('tag', at + 1, text.slice(start + 1, at).trim());
    }
    this.reject(
      start + matchAt(/<\w*/y, text, start)![0].length,
      "This < opens a type that no > closes. The token is written '<'.",
    );
  }

  private percent(): void {
    const { text, at } = this;
    if (text.startsWith('%{', at)) return this.embedded('prologue', at);
    if (text[at + 1] === text[at]) {
      this.separators++;
      return this.push('%%', at + 2);
    }
    if (this.take('directive', DIRECTIVE)) return;
    const predicate = matchAt(PREDICATE, text, at);
    if (predicate) this.embedded('predicate', at + predicate[0].length);
    else this.other();
  }

  private embedded(kind: LexemeKind, opener: number): void {
    let code = this.code.scan(opener);
    let end = code.end;
    if (end === undefined) {
      end = matchAt(kind === 'prologue' ? AFTER_PROLOGUE : AFTER_ACTION, this.text, opener)?.index ?? this.text.length;
      code = { ...this.code.scan(opener, end), unclosed: [] };
      this.reportUnclosed({ start: opener, end: opener + (kind === 'prologue' ? 2 : 1) });
    }
    if (code.unclosed.length > 0) this.reportUnclosed(code.unclosed[0]);
    this.push(kind, end, undefined, trimmed(code.sigils));
  }

  private reportUnclosed(opener: Range): void {
    this.report.error('syntax', opener, unclosedMessage(this.text.slice(opener.start, opener.end)));
  }
}

function unclosedMessage(opener: string): string {
  if (opener === '"' || opener === "'") return `This ${opener} is not closed on its line.`;
  const closers: Record<string, string> = { '{': '}', '%{': '%}', '/*': '*/', '/+': '+/' };
  return `This ${opener} is never closed: a ${closers[opener] ?? opener} is missing.`;
}

function junkMessage(junk: string): string {
  if (junk === '}' || junk === '%}') return `This ${junk} closes nothing.`;
  if (junk[0] === '[')
    return 'Square brackets hold one name, as in expr[left]. An optional part needs a rule of its own.';
  if (/^[()*+?]/.test(junk))
    return `Bison has no ${junk[0]} operator. Write '${junk[0]}' for the token, or a rule of its own for a group or a repetition.`;
  if (/^[!-~]/.test(junk)) return `Unexpected ${junk}. A character that is a token is written in quotes: '${junk[0]}'.`;
  return `Unexpected character U+${junk.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}.`;
}

export function scan(text: string, language: Language, report: Report): { lexemes: Lexeme[]; comments: Range[] } {
  const scanner = new Scanner(text, language, report);
  scanner.run();
  return { lexemes: scanner.lexemes, comments: scanner.comments };
}
