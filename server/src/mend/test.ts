/** What a grammar is mended against. Tests name their tokens, so they outlive any one version of the grammar. */
import type { Case } from '../examples/cases';
import { IDENTIFIER } from '../examples/token-texts';
import { Run } from '../examples/run';
import type { Token, Tokeniser } from '../examples/tokenise';
import { quoted } from '../grammar/new-tokens';
import type { Grammar } from '../grammar/grammar';

export interface Word {
  /** The token's name, or the one that it would get. */
  readonly name: string;
  /** Real text, where that is known. */
  readonly text?: string;
}

export interface Test {
  readonly words: readonly Word[];
  /** Whether the sentence belongs to the language. */
  readonly isPositive: boolean;
  /** The names of the symbols that may derive it. By default, the start symbols. */
  readonly roots?: readonly string[];
}

const USUAL_KEYWORDS = new Set(
  `
  and array assert begin break case catch class const continue def default do downto elif else elsif end extends false finally for foreach fun
  function goto if import in let loop match mod new nil not null of or print procedure read repeat return struct switch then throw to true try
  unless until var when where while with write yield`
    .trim()
    .split(/\s+/),
);

export function keyOf(words: readonly Word[]): string {
  return JSON.stringify(words.map(({ name, text }) => [name, text]));
}

/**
 * One test for each `accept` and `reject` case. A keyword that the grammar lacks is read as an identifier, so a
 * usual keyword that no passing example has as an identifier becomes a token of its own.
 */
export function testsOf(grammar: Grammar, cases: readonly Case[], tokeniser: Tokeniser): Test[] {
  const looksLikeKeyword = ({ name, text }: Token): boolean =>
    USUAL_KEYWORDS.has(text) && tokeniser.textOf(name) === IDENTIFIER.sample;
  const identifiers = new Set(
    cases
      .filter((example) => example.tokens.some(looksLikeKeyword) && new Run(grammar, example).accepted)
      .flatMap(({ tokens }) => tokens.map(({ text }) => text)),
  );
  const wordOf = (token: Token): Word => {
    if (token.text === '' || token.text === token.name || grammar.find(token.text) === token.symbol)
      return { name: token.name };
    return {
      name: looksLikeKeyword(token) && !identifiers.has(token.text) ? quoted(token.text) : token.name,
      text: token.text,
    };
  };
  return cases.map(({ example, tokens, roots }) => ({
    words: tokens.map(wordOf),
    isPositive: example.kind === 'accept',
    roots: roots.map((root) => grammar.name(root)),
  }));
}
