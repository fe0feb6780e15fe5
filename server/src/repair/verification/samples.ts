/** Seeded samples of sentences: of a whole grammar, and of the places where a restriction bites. */
import { select } from '../../automata/intersection';
import { anchorOf, Properties, type Restriction } from '../../automata/restriction';
import { toGrammar } from '../../automata/to-grammar';
import { groupBy, uniqueBy } from '../../grammar/collections';
import { END, ERROR, Grammar, perGrammar, type Production, type Sym } from '../../grammar/grammar';
import { Random } from '../../grammar/random';
import { hasSentence, randomTree, shortestTree } from '../../grammar/sentences';
import { mentions } from '../../grammar/sets';
import { frontier } from '../../grammar/tree';
import type { Work } from '../../grammar/work';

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

/** How many productions lie between each symbol and a start symbol, in a sentence without `error`. */
const depths = perGrammar((grammar) => {
  const depth = new Map<Sym, number>(grammar.starts.map((start) => [start, 0]));
  for (const [symbol, level] of depth) {
    for (const { rhs } of grammar.productionsOf(symbol)) {
      if (rhs.every((child) => hasSentence(grammar, child)))
        for (const child of rhs) if (!depth.has(child)) depth.set(child, level + 1);
    }
  }
  return depth;
});

function isUsable(grammar: Grammar, { lhs, rhs }: Production): boolean {
  return depths(grammar).has(lhs) && rhs.every((child) => hasSentence(grammar, child));
}

/** For each symbol, the productions that use it in some sentence, and those of them that are nearer to a start symbol. */
const waysUp = perGrammar((grammar) => {
  const depth = depths(grammar);
  const usable = grammar.productions.map((production) => isUsable(grammar, production));
  return mentions(grammar).map((all, symbol) => {
    const users = all.filter(({ index }) => usable[index]);
    return { users, nearer: users.filter(({ lhs }) => (depth.get(lhs) as number) < (depth.get(symbol) as number)) };
  });
});

/** A sentence in which these tokens are the symbol's. The path to the start symbol wanders for `detours` steps. */
function surround(grammar: Grammar, symbol: Sym, tokens: readonly Sym[], random: Random, detours: number): Sample {
  const { users, nearer } = waysUp(grammar)[symbol];
  const choices = detours > 0 ? users : nearer;
  if (choices.length === 0 || tokens.length > LONGEST) return { start: grammar.starts.indexOf(symbol), tokens };
  const { lhs, rhs } = random.pick(choices);
  const position = random.pick([...rhs.keys()].filter((at) => rhs[at] === symbol));
  const wider = rhs.flatMap((child, at) =>
    at === position ? tokens : frontier(randomTree(grammar, child, random, random.below(detours > 0 ? 5 : 2))),
  );
  return surround(grammar, lhs, wider, random, detours - 1);
}

/** Random trees avoid `error`. In this grammar it is spelled as the end of the input, so that they do not. */
const errorAsEnd = perGrammar((grammar) => {
  const users = mentions(grammar);
  if (users[ERROR].length === 0 || users[END].length > 0) return undefined;
  const productions = grammar.productions.map((production) => ({
    ...production,
    rhs: production.rhs.map((symbol) => (symbol === ERROR ? END : symbol)),
  }));
  return new Grammar({ ...grammar, productions });
});

/** Adds a third as many samples that may go through the rules for error recovery. */
function withRecovery(grammar: Grammar, count: number, draw: (from: Grammar, count: number) => Sample[]): Sample[] {
  const lenient = errorAsEnd(grammar);
  const recovering = (lenient ? draw(lenient, Math.ceil(count / 3)) : []).map(({ start, tokens }) => ({
    start,
    tokens: tokens.map((token) => (token === END ? ERROR : token)),
  }));
  return tidy([...draw(grammar, count), ...recovering]);
}

/** Half grow from the start symbols, and half around a production, so that rules deep in a large grammar are met too. */
function drawGeneral(grammar: Grammar, count: number, seed: number, favoured: readonly Production[]): Sample[] {
  const random = new Random(seed);
  const starts = [...grammar.starts.keys()].filter((start) => hasSentence(grammar, grammar.starts[start]));
  const usable = favoured
    .map(({ index }) => grammar.productions[index])
    .filter((production) => isUsable(grammar, production));
  if (starts.length === 0) return [];
  return Array.from({ length: count }, (_, i): Sample => {
    if (i % 2 === 0 || usable.length === 0) {
      const start = random.pick(starts);
      return {
        start,
        tokens: frontier(randomTree(grammar, grammar.starts[start], random, 1 + random.below(i % 4 === 0 ? 40 : 15))),
      };
    }
    const { lhs, rhs } = random.pick(usable);
    return surround(
      grammar,
      lhs,
      rhs.flatMap((child) => frontier(randomTree(grammar, child, random, random.below(5)))),
      random,
      random.below(5),
    );
  });
}

export function generalSamples(
  grammar: Grammar,
  count: number,
  seed: number,
  favoured: readonly Production[],
): Sample[] {
  return withRecovery(grammar, count, (from, share) => drawGeneral(from, share, seed, favoured));
}

/** Sentences with a tree that breaks a restriction. Only such a sentence can be lost. */
export function targetedSamples(
  grammar: Grammar,
  restrictions: readonly Restriction[],
  count: number,
  work: Work,
): Sample[] {
  const properties = new Properties(grammar);
  const requests = [...groupBy(restrictions, anchorOf)].flatMap(([anchor, group]) => {
    const { node, root } = properties.violations(group);
    return anchor === undefined
      ? grammar.starts.map((symbol) => ({ symbol, property: root, isRoot: true }))
      : { symbol: grammar.productions[anchor].lhs, property: node, isRoot: false };
  });
  const selected = toGrammar(grammar, select(grammar, requests, work));
  const random = new Random(restrictions.length);
  return withRecovery(grammar, count, (context, share) => {
    const violating = (context !== grammar && errorAsEnd(selected)) || selected;
    const usable = requests
      .map((request, i) => ({ ...request, root: violating.starts[i] }))
      .filter(({ root, symbol }) => hasSentence(violating, root) && depths(context).has(symbol));
    return Array.from({ length: usable.length > 0 ? Math.max(share, usable.length * 4) : 0 }, (_, i) => {
      const { root, symbol, isRoot } = usable[i % usable.length];
      const round = Math.floor(i / usable.length);
      const tokens = frontier(randomTree(violating, root, random, random.below(1 + Math.min(16, round * 3))));
      return surround(context, symbol, tokens, random, isRoot ? 0 : random.below(1 + Math.min(4, round)));
    });
  });
}

/** The shortest sentence in which these symbols are the phrase of `symbol`. Nothing where they stand in no sentence. */
export function sampleAround(grammar: Grammar, symbol: Sym, phrase: readonly Sym[]): Sample | undefined {
  if (!depths(grammar).has(symbol) || !phrase.every((part) => hasSentence(grammar, part))) return undefined;
  const tokens = phrase.flatMap((part) => frontier(shortestTree(grammar, part)));
  return surround(grammar, symbol, tokens, new Random(0), 0);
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
