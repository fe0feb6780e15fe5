/** The tokens that a repair may use: the grammar's own, those that only the tests have, and the texts that a token could be split into. */
import { TOKEN_CLASSES } from '../examples/token-texts';
import { literalOf } from '../examples/tokenise';
import type { Amendment } from '../grammar/changes';
import { groupBy, obtain } from '../grammar/collections';
import type { GrammarSymbol, Sym } from '../grammar/grammar';
import { NewTokens } from '../grammar/new-tokens';
import type { Reading } from '../grammar/reading';
import type { Test, Word } from './test';

/** A token with more texts than this is a class such as the numbers, which cannot be split. */
const MOST_LEXEMES = 8;

/** Real text for a token, by its name. */
export type TextOf = (name: string) => string | undefined;

export class Vocabulary {
  /** The grammar's tokens, then the new ones. */
  readonly tokens: GrammarSymbol[];
  private readonly names: NewTokens;
  private readonly newTokens = new Map<string, Sym>();
  /** For each new token, the word that the tests have for it. */
  private readonly words = new Map<Sym, Word>();
  /** For each token that can be split, a new token for each of its texts. */
  private readonly lexemes = new Map<Sym, Map<string, Sym>>();

  constructor(
    private readonly reading: Reading,
    tests: readonly Test[],
    textOf: TextOf,
  ) {
    const { grammar } = reading;
    this.tokens = grammar.symbols.slice(0, grammar.tokenCount);
    this.names = new NewTokens(reading);
    for (const [name, words] of groupBy(
      tests.flatMap((test) => test.words),
      (word) => word.name,
    )) {
      const token = this.ownToken(name);
      const texts = [...new Set(words.flatMap(({ text }) => (text ? [text] : [])))];
      const isClass = (): boolean => TOKEN_CLASSES.some(({ sample }) => sample === textOf(name));
      if (token === undefined)
        this.newTokens.set(name, this.add({ name, text: literalOf(name) ?? texts[0] }, literalOf(name)));
      else if (texts.length > 1 && texts.length <= MOST_LEXEMES && !isClass()) {
        for (const text of texts)
          obtain(this.lexemes, token, () => new Map()).set(text, this.add({ name, text }, text));
      }
    }
  }

  /** The word's token, where the given tokens have been split. -1 for a word that no test had. */
  symbolOf({ name, text }: Word, splits: ReadonlySet<Sym>): Sym {
    const token = this.ownToken(name) ?? this.newTokens.get(name) ?? -1;
    return splits.has(token) ? (this.lexemeOf(token, text) ?? token) : token;
  }

  /** A word for the token. `variant` picks among its texts, where it has several. */
  wordOf(token: Sym, variant: number): Word {
    const lexemes = this.lexemesOf(token);
    return this.words.get(lexemes[variant % lexemes.length] ?? token) ?? { name: this.tokens[token].name };
  }

  /** The tokens that this one could be split into. */
  lexemesOf(token: Sym): Sym[] {
    return [...(this.lexemes.get(token)?.values() ?? [])];
  }

  lexemeOf(token: Sym, text: string | undefined): Sym | undefined {
    return text === undefined ? undefined : this.lexemes.get(token)?.get(text);
  }

  isNew(symbol: Sym): boolean {
    return this.words.has(symbol);
  }

  /** What must be declared before these new tokens can be used. */
  declarationsOf(tokens: readonly Sym[]): Amendment[] {
    const used = new Set(tokens.map((token) => this.tokens[token].name));
    return this.names.declarations.filter(
      (declaration) => declaration.kind === 'declare-token' && used.has(declaration.name),
    );
  }

  private ownToken(name: string): Sym | undefined {
    const { grammar } = this.reading;
    const symbol = grammar.find(name);
    return symbol !== undefined && grammar.isToken(symbol) ? symbol : undefined;
  }

  /** A single mark is written as a character literal in a file that has others. */
  private add(word: Word, literal: string | undefined): Sym {
    this.tokens.push({
      name: literal === undefined ? this.names.ofClass(word.name) : this.names.ofText(literal),
      role: 'token',
      literal,
    });
    this.words.set(this.tokens.length - 1, word);
    return this.tokens.length - 1;
  }
}
