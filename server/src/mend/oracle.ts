/** Who can say whether a sentence belongs to the language. */
import { Tokeniser } from '../examples/tokenise';
import type { Grammar, Sym } from '../grammar/grammar';
import type { Work } from '../grammar/work';
import { Parser } from './parser';
import type { Word } from './test';
import type { TextOf } from './vocabulary';

/** Undefined where it gives no answer. */
export type Oracle = (words: readonly Word[]) => Promise<boolean | undefined>;

/** Another grammar's parser. A token that it does not know by name is recognised by its text, so the two may be in different formats. */
export function grammarOracle(grammar: Grammar, textOf: TextOf, work: Work): Oracle {
  const parser = new Parser(grammar, work);
  const tokeniser = new Tokeniser({ lines: [], grammar });
  const endOfFile = tokeniser.tokenise({ text: '', offset: 0 }, 'file').tokens.map(({ symbol }) => symbol);
  const symbolsOf = ({ name, text = textOf(name) ?? '' }: Word): Sym[] => {
    const symbol = grammar.find(name);
    if (symbol !== undefined && grammar.isToken(symbol)) return [symbol];
    return tokeniser
      .tokenise({ text, offset: 0 }, 'file')
      .tokens.filter((token) => token.text !== '')
      .map((token) => token.symbol);
  };
  const accepts = (sentence: readonly Sym[]): boolean =>
    parser.accepts({ sentence, roots: grammar.starts, isPositive: true });
  return (words) => {
    const sentence = words.flatMap(symbolsOf);
    return Promise.resolve(accepts(sentence) || (endOfFile.length > 0 && accepts([...sentence, ...endOfFile])));
  };
}
