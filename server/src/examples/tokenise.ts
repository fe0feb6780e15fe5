/** Cuts an example's text into tokens. Token spellings always work, and real text goes through the lexicon. */
import { quoted } from '../grammar/new-tokens';
import { END, ERROR, type Grammar, type Sym } from '../grammar/grammar';
import type { SourceFile } from '../grammar/reading';
import { nameOfMark } from '../grammar/conventions';
import { BASIC_CLASSES } from './token-texts';
import type { Excerpt, Problem, Stretch, TokenLine } from './file';
import { Lexicon } from './lexicon';
import { unescape } from './patterns';

/** The symbol of a token that the grammar does not have. No production matches it. */
export const UNKNOWN: Sym = -1;

export interface Token extends Stretch {
  /** As the generator's reports spell it. Unknown text has the name that it would likely get: `'+'`, `ID`. */
  readonly name: string;
  readonly symbol: Sym;
  /** Empty for the end-of-file token that follows real text. */
  readonly text: string;
  /** Whether the text is the token's name, its one real text, or one of many, as an identifier's is. */
  readonly written: 'name' | 'fixed' | 'varying';
}

/** A range of tokens, the end excluded. */
export type Group = readonly [number, number];

export interface Tokenised {
  readonly tokens: readonly Token[];
  readonly groups: readonly Group[];
  /** Brackets that do not pair, or patterns that are too slow. With any, the tokens are of no use. */
  readonly problems: readonly Problem[];
}

/** `text` may mix spellings with real text, `grouped` also has brackets that group, and a `file` is one or the other. */
export type TextForm = 'text' | 'grouped' | 'file';

const QUOTED = String.raw`"(?:[^"\\\n]|\\.)+"|'(?:[^'\\\n]|\\.)+'`;
const SPELLING = new RegExp(String.raw`(?:${QUOTED}|[\w$.-]{1,200})(?=\s|$)`, 'y');
const GROUPED_SPELLING = new RegExp(String.raw`(?:${QUOTED}|[\w$.-]{1,200})(?=[\s[\]]|$)`, 'y');

/** Each match is linear, but an expression that scans far ahead at every token would still be quadratic in all. */
const ALLOWANCE_MS = 3000;
const ALLOWANCE_MS_PER_CHARACTER = 0.05;

/** The text that a quoted name such as `'+'` or `"<="` stands for. */
export function literalOf(name: string): string | undefined {
  return /^(["']).+\1$/s.test(name) ? unescape(name.slice(1, -1)) : undefined;
}

export interface TokeniserSources {
  readonly lines: readonly TokenLine[];
  /** Without one, every word and every mark is a token of its own, unless a `token` line matches it. */
  readonly grammar?: Grammar;
  readonly lexer?: SourceFile;
}

export class Tokeniser {
  private readonly grammar?: Grammar;
  private readonly lexicon: Lexicon;
  private readonly lineNames: ReadonlySet<string | undefined>;
  private readonly byLiteral: ReadonlyMap<string, Sym>;
  private allowance = ALLOWANCE_MS;

  constructor({ lines, grammar, lexer }: TokeniserSources) {
    this.grammar = grammar;
    this.lexicon = new Lexicon(lines, grammar, lexer);
    this.byLiteral = new Map(
      grammar?.symbols.flatMap(({ literal }, token) => (literal ? [[literal, token] as const] : [])),
    );
    this.lineNames = new Set(lines.map(({ name }) => name));
  }

  /** Offsets count from the excerpt's. */
  tokenise(excerpt: Excerpt, form: TextForm = 'text'): Tokenised {
    const spelt = this.scan(excerpt, form, true);
    if (spelt && (form !== 'file' || spelt.tokens.length > 0)) return spelt;
    const real = this.scan(excerpt, form, false) as Tokenised;
    const { endOfFile } = this.lexicon;
    const last = real.tokens.at(-1);
    if (endOfFile === undefined || !this.grammar || last?.symbol === endOfFile) return real;
    const end = last?.end ?? excerpt.offset;
    return {
      ...real,
      tokens: [
        ...real.tokens,
        { name: this.grammar.name(endOfFile), symbol: endOfFile, text: '', start: end, end, written: 'fixed' },
      ],
    };
  }

  /** Real text for the token, where some is known. */
  textOf(name: string): string | undefined {
    return this.lexicon.textOf(name);
  }

  /** With `onlySpellings`, gives up at the first word that is no spelling. */
  private scan({ text, offset }: Excerpt, form: TextForm, onlySpellings: boolean): Tokenised | undefined {
    const tokens: Token[] = [];
    const brackets = new Brackets();
    const began = performance.now();
    const push = (name: string, at: number, length: number, written: Token['written']): number => {
      const symbol = this.tokenNamed(name) ?? UNKNOWN;
      const start = offset + at;
      const reported = this.grammar?.symbols[symbol]?.name ?? name;
      if (symbol !== END)
        tokens.push({ name: reported, symbol, text: text.slice(at, at + length), start, end: start + length, written });
      return length;
    };
    for (let at = 0; at < text.length;) {
      if (form === 'grouped' && brackets.take(text[at], offset + at, tokens.length)) {
        at++;
        continue;
      }
      const spelling = onlySpellings || form !== 'file' ? this.spellingAt(text, at, form, onlySpellings) : undefined;
      if (spelling) {
        at += push(spelling, at, spelling.length, 'name');
      } else if (onlySpellings) {
        if (/\S/.test(text[at++])) return undefined;
      } else {
        const { name, length, varies } = this.realTokenAt(text, at);
        at += name === undefined ? length : push(name, at, length, varies ? 'varying' : 'fixed');
        if (performance.now() - began > this.allowance + at * ALLOWANCE_MS_PER_CHARACTER)
          return this.giveUp(offset + at);
      }
    }
    this.allowance = Math.min(
      ALLOWANCE_MS,
      this.allowance + text.length * ALLOWANCE_MS_PER_CHARACTER - (performance.now() - began),
    );
    return { tokens, ...brackets.finish() };
  }

  private giveUp(start: number): Tokenised {
    this.allowance = ALLOWANCE_MS / 100;
    const message = 'A token pattern is too slow on this text: it reads far ahead and then fails.';
    return { tokens: [], groups: [], problems: [{ severity: 'error', message, start, end: start }] };
  }

  /** A quoted text also names the token that has it as its alias. */
  private tokenNamed(name: string): Sym | undefined {
    const symbol =
      this.grammar?.find(name) ?? (/^["']/.test(name) ? this.byLiteral.get(literalOf(name) ?? '') : undefined);
    return symbol !== undefined && this.grammar?.isToken(symbol) ? symbol : undefined;
  }

  private spellingAt(text: string, at: number, form: TextForm, onlySpellings: boolean): string | undefined {
    if (at > 0 && !(form === 'grouped' ? /[\s[\]]/ : /\s/).test(text[at - 1])) return undefined;
    const pattern = form === 'grouped' ? GROUPED_SPELLING : SPELLING;
    pattern.lastIndex = at;
    const word = pattern.exec(text)?.[0];
    if (word === undefined) return undefined;
    const mayBeString = !onlySpellings && word[0] === '"' && this.grammar?.find(word) === undefined;
    const symbol = mayBeString ? undefined : this.tokenNamed(word);
    if (symbol !== undefined) return onlySpellings || symbol > ERROR ? word : undefined;
    const isNewLiteral =
      (this.grammar ? /^'(?:\\.|.)'$/u : /^["']/).test(word) &&
      (this.lexicon.match(text, at)?.length ?? 0) < word.length;
    return isNewLiteral || this.lineNames.has(word) ? word : undefined;
  }

  private realTokenAt(text: string, at: number): { name?: string; length: number; varies?: boolean } {
    const found = this.lexicon.match(text, at);
    const basic =
      !found || !this.grammar ? BASIC_CLASSES.find(({ pattern }) => pattern.match(text, at) > 0) : undefined;
    const length = basic?.pattern.match(text, at) ?? 0;
    if (found && found.length >= length)
      return { name: found.rule.name, length: found.length, varies: !found.rule.pattern.fixed };
    if (basic) {
      const word = text.slice(at, at + length);
      if (!this.grammar) return { name: /^[A-Za-z_]\w*$/.test(word) ? word : quoted(word), length };
      return {
        name: basic.names.find((name) => this.grammar?.find(name) === undefined) ?? quoted(word),
        length,
        varies: true,
      };
    }
    const operator = this.grammar ? undefined : [3, 2].map((size) => text.slice(at, at + size)).find(nameOfMark);
    const mark = operator ?? String.fromCodePoint(text.codePointAt(at) ?? 0);
    return { name: quoted(mark), length: mark.length };
  }
}

class Brackets {
  private readonly groups: Group[] = [];
  private readonly problems: Problem[] = [];
  private readonly open: { offset: number; token: number }[] = [];

  /** Returns whether the character is a bracket. `token` counts the tokens before it. */
  take(character: string, offset: number, token: number): boolean {
    if (character === '[') this.open.push({ offset, token });
    if (character !== ']') return character === '[';
    const opening = this.open.pop();
    if (!opening) this.complain('This bracket closes no group.', offset);
    else if (opening.token === token) this.complain('This group is empty.', offset);
    else this.groups.push([opening.token, token]);
    return true;
  }

  finish(): Pick<Tokenised, 'groups' | 'problems'> {
    for (const { offset } of this.open) this.complain('This group is not closed.', offset);
    return { groups: this.groups, problems: this.problems };
  }

  private complain(message: string, start: number): void {
    this.problems.push({
      severity: 'error',
      message: `${message} For a bracket that is a token, write its name, such as '['.`,
      start,
      end: start + 1,
    });
  }
}
