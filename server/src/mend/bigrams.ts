/** The tokens on either side of an item's dot, and patch validation against sample bigrams (§2.1 and §3.5 of the paper). */
import { BitSet } from '../grammar/bitset';
import { END, Grammar, perGrammar, type Sym } from '../grammar/grammar';
import { firstOfSequence, follow, isNullableSequence, useful } from '../grammar/sets';
import type { Joints } from './draft';

/** The grammar of the reversed sentences: its FIRST is LAST, and its FOLLOW is PRECEDE. */
const mirrored = perGrammar(
  ({ symbols, productions, starts, generator }) =>
    new Grammar({
      symbols,
      starts,
      generator,
      productions: productions.map((production) => ({ ...production, rhs: production.rhs.toReversed() })),
    }),
);

/** The tokens that can come right after the dot of `lhs: … • after`. */
export function rightOf(grammar: Grammar, lhs: Sym, after: readonly Sym[]): BitSet {
  const tokens = firstOfSequence(grammar, after);
  if (isNullableSequence(grammar, after)) tokens.addAll(follow(grammar)[lhs]);
  return tokens;
}

/** The right set in two parts: what the item's own symbols can begin with, and what its context brings. */
function partsRightOf(grammar: Grammar, lhs: Sym, after: readonly Sym[]): { own: BitSet; context: BitSet } {
  return {
    own: firstOfSequence(grammar, after),
    context: isNullableSequence(grammar, after) ? follow(grammar)[lhs] : BitSet.empty(grammar.tokenCount),
  };
}

function countOutside(tokens: BitSet, allowed: BitSet): number {
  let count = 0;
  for (let i = 0; i < tokens.words.length; i++)
    for (let word = tokens.words[i] & ~allowed.words[i]; word !== 0; word &= word - 1) count++;
  return count;
}

export interface Validity extends Pick<Joints, 'areExposed'> {
  /** Whether every pair of tokens that the patch lets meet is known, which is the paper's test. */
  readonly isValid: boolean;
  /** How many pairs of neighbours are not known to meet in any way. */
  readonly strangers: number;
}

/** The pairs of tokens that are known to stand side by side. */
export class Bigrams {
  private readonly successors: BitSet[];

  /**
   * Beside the samples' bigrams, those of the grammar as written count: its author is taken to be mostly right.
   * They stand in for the paper's second, larger suite of samples.
   */
  constructor(grammar: Grammar, samples: readonly (readonly Sym[])[]) {
    this.successors = Array.from({ length: grammar.tokenCount }, () => BitSet.empty(grammar.tokenCount));
    for (const sample of samples) [END, ...sample].forEach((token, i) => this.successors[token].add(sample[i] ?? END));
    for (const { lhs, rhs } of grammar.productions.filter((production) => useful(grammar)[production.lhs])) {
      for (let dot = 1; dot < rhs.length; dot++) {
        const right = firstOfSequence(grammar, rhs, dot);
        for (const token of firstOfSequence(mirrored(grammar), rhs.slice(0, dot).reverse()))
          this.successors[token].addAll(right);
      }
      if (!grammar.starts.includes(lhs)) continue;
      this.successors[END].addAll(firstOfSequence(grammar, rhs));
      for (const token of firstOfSequence(mirrored(grammar), rhs.toReversed())) this.successors[token].add(END);
    }
  }

  knowsAll(sentence: readonly Sym[]): boolean {
    return [END, ...sentence].every((token, i) => this.successors[token].has(sentence[i] ?? END));
  }

  /** The production's own symbols on one side are one neighbour, and each token of the context is another. `END` also stands for the beginning. */
  validate(grammar: Grammar, { lhs, rhs, dots, areExposed }: Joints): Validity {
    const validity = { isValid: true, strangers: 0, areExposed };
    for (const dot of dots) {
      const left = partsRightOf(mirrored(grammar), lhs, rhs.slice(0, dot).reverse());
      const right = partsRightOf(grammar, lhs, rhs.slice(dot));
      const [ofOwn, ofContext] = [left.own, left.context].map((tokens) =>
        tokens.toArray().map((token) => this.successors[token]),
      );
      validity.isValid &&= [...ofOwn, ...ofContext].every(
        (known) => countOutside(right.own, known) + countOutside(right.context, known) === 0,
      );

      const afterOwn = BitSet.empty(grammar.tokenCount);
      for (const known of ofOwn) afterOwn.addAll(known);
      for (const known of ofOwn.length > 0 ? [afterOwn, ...ofContext] : ofContext) {
        validity.strangers +=
          Number(!right.own.isEmpty && !right.own.intersects(known)) + countOutside(right.context, known);
      }
    }
    return validity;
  }
}
