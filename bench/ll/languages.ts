/** Fourteen languages with the sizes of Table 4 in Kalita et al., "Symbolic encoding of LL(1) parsing and its applications", which does not list its own. */
import { minBy, uniqueBy } from '../../server/src/grammar/collections';
import type { Grammar, Sym } from '../../server/src/grammar/grammar';
import { Random } from '../../server/src/grammar/random';
import { parseLL1 } from '../../server/src/ll/parse';
import { shortestSentences } from '../../server/src/synthesis/samples';
import type { Judged } from '../../server/src/synthesis/specification';
import { FIRST_TOKEN } from '../../server/src/synthesis/template';

export interface Language {
  readonly name: string;
  /** The reference grammar's productions, longest body, tokens and nonterminals. */
  readonly shape: readonly number[];
  /** How many sentences are accepted, and their mean length. */
  readonly accepted: readonly [number, number];
  readonly grammar: string;
}

export const LANGUAGES: readonly Language[] = [
  {
    name: 'arithmetic',
    shape: [8, 3, 6, 4],
    accepted: [6, 2.5],
    grammar: 'E: T X\nX: + E | - E |\nT: ( E ) | n Y\nY: * T |',
  },
  {
    name: 'English clauses',
    shape: [13, 2, 7, 7],
    accepted: [20, 3],
    grammar: 'S: NP VP\nNP: D N | kim\nD: the | a\nN: red N | cat\nVP: V O\nV: is | sees\nO: NP | red |',
  },
  { name: 'balanced brackets', shape: [2, 4, 2, 1], accepted: [18, 6.8], grammar: 'S: ( S ) S |' },
  { name: 'nested lists', shape: [5, 4, 3, 3], accepted: [20, 7.8], grammar: 'S: ( I L ) | x\nL: I L |\nI: S' },
  { name: 'a, then a run', shape: [4, 2, 2, 3], accepted: [2, 4], grammar: 'S: A B\nA: a\nB: b B |' },
  { name: 'a^n b^n', shape: [3, 3, 2, 2], accepted: [5, 5], grammar: 'S: a T b\nT: a T b |' },
  {
    name: 'sums and products',
    shape: [7, 3, 5, 4],
    accepted: [20, 5.3],
    grammar: 'E: T X\nX: + E |\nT: ( E ) | n Y\nY: * T |',
  },
  { name: 'optional prefixes', shape: [6, 2, 3, 4], accepted: [4, 2], grammar: 'S: A C\nA: a B | B\nB: b |\nC: c' },
  { name: 'a^n b^n, then a run', shape: [5, 3, 3, 3], accepted: [20, 6.4], grammar: 'S: A C\nA: a A b |\nC: c C |' },
  { name: 'mutual recursion', shape: [4, 3, 2, 2], accepted: [20, 7.4], grammar: 'S: a S T | b\nT: a | b S' },
  { name: 'a run, then b', shape: [3, 2, 2, 2], accepted: [20, 10.5], grammar: 'S: a S | B\nB: b' },
  { name: 'operator chains', shape: [4, 2, 3, 2], accepted: [20, 4.5], grammar: 'S: x T\nT: + S | * S |' },
  { name: 'two runs', shape: [5, 2, 2, 3], accepted: [19, 3.5], grammar: 'S: A B\nA: a A |\nB: b B |' },
  {
    name: 'statements',
    shape: [4, 5, 8, 1],
    accepted: [20, 6.6],
    grammar: 'S: if c S else S | while c do S | { S } | x',
  },
];

export function shapeOf(grammar: Grammar): number[] {
  const { productions, tokenCount, nonterminals } = grammar;
  return [
    productions.length,
    Math.max(...productions.map(({ rhs }) => rhs.length)),
    tokenCount - FIRST_TOKEN,
    nonterminals.length,
  ];
}

/** The shortest third, then those that bring the mean length nearest to the one wanted. */
function acceptedSentences(grammar: Grammar, [count, mean]: Language['accepted']): Sym[][] {
  const random = new Random(1);
  const sentences = shortestSentences(grammar, 2000, Math.ceil(4 * mean));
  const pool = sentences
    .map((sentence) => ({ sentence, lot: random.below(1e6) }))
    .sort((a, b) => a.lot - b.lot)
    .map(({ sentence }) => sentence);
  const chosen = sentences.slice(0, Math.ceil(count / 3));
  while (chosen.length < count) {
    const wanted = (count * mean - chosen.flat().length) / (count - chosen.length);
    chosen.push(
      minBy(
        pool.filter((sentence) => !chosen.includes(sentence)),
        ({ length }) => Math.abs(length - wanted),
      ) as Sym[],
    );
  }
  return chosen;
}

function nearMisses(grammar: Grammar, sentence: readonly Sym[]): Sym[][] {
  const tokens = Array.from({ length: grammar.tokenCount - FIRST_TOKEN }, (_, i) => FIRST_TOKEN + i);
  return [...sentence.keys(), sentence.length].flatMap((at) => [
    sentence.slice(0, at),
    sentence.toSpliced(at, 1),
    ...tokens.flatMap((token) => [sentence.toSpliced(at, 0, token), sentence.toSpliced(at, 1, token)]),
  ]);
}

/**
 * The paper gives accepted sentences alone, which "any sequence of these tokens" fits.
 * Here their prefixes and all sentences one token away from them are rejected too, where they are outside the language.
 */
export function examplesOf(grammar: Grammar, wanted: Language['accepted']): Judged[] {
  const accepted = acceptedSentences(grammar, wanted);
  const near = uniqueBy(
    accepted.flatMap((sentence) => nearMisses(grammar, sentence)),
    (sentence) => sentence.join(),
  );
  const rejected = near.filter((sentence) => parseLL1(grammar, sentence).outcome !== 'accepted');
  const judge =
    (accept: boolean) =>
    (sentence: Sym[]): Judged => ({ words: sentence.map((token) => grammar.name(token)), accept });
  return [...accepted.map(judge(true)), ...rejected.map(judge(false))];
}
