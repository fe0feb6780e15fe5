/** Sentences of a synthesised grammar that are no examples yet, for the user to judge. */
import { END, type Grammar, type Sym } from '../grammar/grammar';
import { shortestTree } from '../grammar/sentences';
import { frontier } from '../grammar/tree';
import type { Specification } from './specification';

const CANDIDATES = 1000;
/** How much longer than the longest accepted example a sample may be. */
const EXTRA_LENGTH = 6;

/** The first `count` sentences, by length, of at most `longest` tokens. The grammar is LL(1), and all of its rules are productive. */
export function shortestSentences(grammar: Grammar, count: number, longest: number): Sym[][] {
  const least = grammar.symbols.map((_, symbol) => frontier(shortestTree(grammar, symbol)).length);
  const formsByLength = Array.from({ length: longest + 1 }, (): Sym[][] => []);
  const plan = (form: Sym[]): unknown =>
    formsByLength[form.reduce((length, symbol) => length + least[symbol], 0)]?.push(form);
  const sentences: Sym[][] = [];
  plan([grammar.starts[0]]);
  for (const forms of formsByLength) {
    for (let form = forms.pop(); form && sentences.length < count; form = forms.pop()) {
      const at = form.findIndex((symbol) => !grammar.isToken(symbol));
      if (at < 0) sentences.push(form);
      else for (const { rhs } of grammar.productionsOf(form[at]).toReversed()) plan(form.toSpliced(at, 1, ...rhs));
    }
  }
  return sentences;
}

function neighbours(sentence: readonly Sym[]): string[] {
  return [...sentence, END].map((token, i) => `${sentence[i - 1] ?? END} ${token}`);
}

/** A grammar that is too general most often shows it by tokens that no example has side by side. Such sentences are preferred. */
export function newSentences(grammar: Grammar, { examples }: Specification, count: number): Sym[][] {
  const accepted = examples.filter(({ accept }) => accept).map(({ sentence }) => sentence);
  const known = new Set(accepted.map((sentence) => sentence.join()));
  const seen = new Set(accepted.flatMap(neighbours));
  const longest = accepted[accepted.length - 1].length + EXTRA_LENGTH;
  const candidates = shortestSentences(grammar, known.size + CANDIDATES, longest).filter(
    (sentence) => !known.has(sentence.join()),
  );
  const surprising: Sym[][] = [];
  for (const sentence of candidates) {
    if (neighbours(sentence).every((pair) => seen.has(pair))) continue;
    surprising.push(sentence);
    for (const pair of neighbours(sentence)) seen.add(pair);
  }
  return [...new Set([...surprising, ...candidates])].slice(0, count).sort((a, b) => a.length - b.length);
}
