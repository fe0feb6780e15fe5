/** The sampler: seeded random sentences of a grammar, and broken inputs made from them. */
import { uniqueBy } from './collections';
import { inRandomSentence, inShortestSentence, isUsable } from './contexts';
import { END, ERROR, Grammar, perGrammar, type Production, type Sym } from './grammar';
import { Random } from './random';
import { hasSentence, randomTree } from './sentences';
import { mentions } from './sets';
import { frontier, leaf, node, type Tree } from './tree';

export interface Sample {
  /** An index into the start symbols. */
  readonly start: number;
  readonly tokens: readonly Sym[];
}

const LONGEST = 90;

function tidy(samples: readonly Sample[]): Sample[] {
  const short = samples.filter(({ tokens }) => tokens.length <= LONGEST);
  return uniqueBy(short, ({ start, tokens }) => `${start} ${tokens.join()}`).sort(
    (a, b) => a.tokens.length - b.tokens.length,
  );
}

function sampleOf(grammar: Grammar, tree: Tree): Sample {
  return { start: grammar.starts.indexOf(tree.symbol), tokens: frontier(tree) };
}

/** Stands for a phrase of which only the symbols matter. */
function phraseOf(symbol: Sym, phrase: readonly Sym[]): Tree {
  return { symbol, production: -1, children: phrase.map(leaf) };
}

/** A sentence in which these tokens are the symbol's. The path to the start symbol wanders for `detours` steps. */
export function sampleWithin(
  grammar: Grammar,
  symbol: Sym,
  tokens: readonly Sym[],
  random: Random,
  detours: number,
): Sample {
  return sampleOf(grammar, inRandomSentence(grammar, phraseOf(symbol, tokens), random, detours));
}

/** The tree of a sentence that uses the production, with a few free choices below it and around it. */
export function treeWith(grammar: Grammar, production: Production, random: Random): Tree {
  const children = production.rhs.map((child) => randomTree(grammar, child, random, random.below(5)));
  return inRandomSentence(grammar, node(production, children), random, random.below(5));
}

/** Random trees avoid `error`. In this grammar it is spelled as the end of the input, so that they do not. */
export const errorAsEnd = perGrammar((grammar) => {
  const users = mentions(grammar);
  if (users[ERROR].length === 0 || users[END].length > 0) return undefined;
  const productions = grammar.productions.map((production) => ({
    ...production,
    rhs: production.rhs.map((symbol) => (symbol === ERROR ? END : symbol)),
  }));
  return new Grammar({ ...grammar, productions });
});

/** Adds a third as many samples that may go through the rules for error recovery. */
export function withRecovery(
  grammar: Grammar,
  count: number,
  draw: (from: Grammar, count: number) => Sample[],
): Sample[] {
  const lenient = errorAsEnd(grammar);
  const recovering = (lenient ? draw(lenient, Math.ceil(count / 3)) : []).map(({ start, tokens }) => ({
    start,
    tokens: tokens.map((token) => (token === END ? ERROR : token)),
  }));
  return tidy([...draw(grammar, count), ...recovering]);
}

/**
 * Trees of sentences without `error`. Half grow from the start symbols, and half around a favoured production, so that
 * rules deep in a large grammar are met too.
 */
export function* randomTrees(
  grammar: Grammar,
  count: number,
  seed: number,
  favoured: readonly Production[] = [],
): Generator<Tree> {
  const random = new Random(seed);
  const starts = grammar.starts.filter((start) => hasSentence(grammar, start));
  const usable = favoured
    .map(({ index }) => grammar.productions[index])
    .filter((production) => isUsable(grammar, production));
  for (let i = 0; i < count && starts.length > 0; i++)
    yield i % 2 === 0 || usable.length === 0
      ? randomTree(grammar, random.pick(starts), random, 1 + random.below(i % 4 === 0 ? 40 : 15))
      : treeWith(grammar, random.pick(usable), random);
}

/** Distinct, the shortest first. */
export function generalSamples(
  grammar: Grammar,
  count: number,
  seed: number,
  favoured: readonly Production[],
): Sample[] {
  return withRecovery(grammar, count, (from, share) =>
    Array.from(randomTrees(from, share, seed, favoured), (tree) => sampleOf(from, tree)),
  );
}

/** The shortest sentence in which these symbols are the phrase of `symbol`. Nothing where they stand in no sentence. */
export function sampleAround(grammar: Grammar, symbol: Sym, phrase: readonly Sym[]): Sample | undefined {
  const tree =
    phrase.every((part) => hasSentence(grammar, part)) && inShortestSentence(grammar, phraseOf(symbol, phrase));
  return tree ? sampleOf(grammar, tree) : undefined;
}

/** Each sentence with one of these tokens put before one of its own, or in its place. `ERROR` stands for one that fits nowhere. */
export function brokenSamples(samples: readonly Sample[], strays: readonly Sym[], seed: number): Sample[] {
  const random = new Random(seed);
  return tidy(
    samples.map(({ start, tokens }) => ({
      start,
      tokens: tokens.toSpliced(random.below(tokens.length + 1), random.below(2), random.pick(strays)),
    })),
  );
}

/** Cuts out stretches of tokens, the longest first, for as long as the test holds. */
export function shrink(tokens: readonly Sym[], holds: (tokens: readonly Sym[]) => boolean): readonly Sym[] {
  for (let length = tokens.length - 1; length > 0; length--) {
    for (let from = 0; from + length <= tokens.length; from++) {
      const shorter = tokens.toSpliced(from, length);
      if (holds(shorter)) return shrink(shorter, holds);
    }
  }
  return tokens;
}
