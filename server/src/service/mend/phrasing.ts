/** How a generated sentence is written down for a person or a program. */
import type { Tokeniser } from '../../examples/tokenise';
import type { Test, Word } from '../../mend/test';

export type Phrasing = (words: readonly Word[]) => string;

export const inSpellings: Phrasing = (words) => words.map(({ name }) => name).join(' ');

/** Real text has no end-of-file token. A token without a known text keeps its spelling. */
function inRealText(tokeniser: Tokeniser, tests: readonly Test[]): Phrasing {
  const endOfFile = tokeniser.tokenise({ text: '', offset: 0 }, 'file').tokens.at(0)?.name;
  const seen = new Map(
    tests
      .flatMap(({ words }) => words)
      .filter(({ text }) => text)
      .map(({ name, text }) => [name, text]),
  );
  return (words) =>
    words
      .filter(({ name }) => name !== endOfFile)
      .map(({ name, text }) => text ?? seen.get(name) ?? tokeniser.textOf(name) ?? name)
      .join(' ');
}

/** Real text and token spellings. The one that the examples use comes first. */
export function phrasings(tokeniser: Tokeniser, tests: readonly Test[]): [Phrasing, Phrasing] {
  const real = inRealText(tokeniser, tests);
  return tests.some(({ words }) => words.some(({ text }) => text !== undefined))
    ? [real, inSpellings]
    : [inSpellings, real];
}
