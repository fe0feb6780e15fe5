/** Sentences that together use every production, and near misses: sentences one token away from those that the grammar does not derive. */
import { uniqueBy } from '../grammar/collections';
import { END, ERROR, perGrammar, type Grammar, type Production, type Sym } from '../grammar/grammar';
import type { Random } from '../grammar/random';
import { completeTree, hasSentence, randomTree, shortestWeight } from '../grammar/sentences';
import { mentions } from '../grammar/sets';
import { frontier, leaf, node, type Tree } from '../grammar/tree';
import { UNWATCHED, type Work } from '../grammar/work';
import type { Automaton } from '../lr/automaton';
import { recognises } from '../lr/generalised';
import { treeOf } from '../lr/parse';
import { derive } from './derive';
import { located, nodesOf } from './trees';

export interface Coverage {
  /** The generated parser accepts each. */
  readonly sentences: readonly (readonly Sym[])[];
  /** The productions that no sentence without `error` can use. */
  readonly unusable: readonly Production[];
  /** Those that the parser reduced in none of the sentences that were tried: precedence or a conflict keeps it from them. */
  readonly missed: readonly Production[];
}

const ATTEMPTS = 300;
const MOST_DETOURS = 4;

interface Place {
  readonly production: Production;
  readonly position: number;
}

function isHonest(grammar: Grammar, { rhs }: Production): boolean {
  return rhs.every((symbol) => hasSentence(grammar, symbol));
}

/** For each symbol that a sentence can use, its place in a shortest one. A start symbol has none. */
const shortestPlaces = perGrammar((grammar): ReadonlyMap<Sym, Place | undefined> => {
  const places = new Map<Sym, Place | undefined>(grammar.starts.map((start) => [start, undefined]));
  const weights = new Map(grammar.starts.map((start) => [start, 0]));
  const pending = new Set(grammar.starts);
  for (const symbol of pending) {
    pending.delete(symbol);
    for (const production of grammar.productionsOf(symbol).filter((candidate) => isHonest(grammar, candidate))) {
      const whole = production.rhs.reduce(
        (sum, child) => sum + shortestWeight(grammar, child),
        (weights.get(symbol) ?? 0) + 1,
      );
      production.rhs.forEach((child, position) => {
        const weight = whole - shortestWeight(grammar, child);
        if (weight >= (weights.get(child) ?? Infinity)) return;
        weights.set(child, weight);
        places.set(child, { production, position });
        pending.add(child);
      });
    }
  }
  return places;
});

function within({ production, position }: Place, tree: Tree): Tree {
  return node(
    production,
    production.rhs.map((child, i) => (i === position ? tree : leaf(child))),
  );
}

/** The tree of a shortest sentence around this one. Nothing where no sentence uses its symbol. */
export function inShortestSentence(grammar: Grammar, inner: Tree): Tree | undefined {
  const places = shortestPlaces(grammar);
  let tree = inner;
  for (let place = places.get(tree.symbol); place; place = places.get(tree.symbol)) tree = within(place, tree);
  return places.has(inner.symbol) ? completeTree(grammar, tree) : undefined;
}

export function coveringSentences(automaton: Automaton, random: Random, work: Work = UNWATCHED): Coverage {
  const { grammar } = automaton;
  const places = shortestPlaces(grammar);
  const isUsable = (production: Production): boolean => places.has(production.lhs) && isHonest(grammar, production);

  /** The first attempt is a shortest tree with the production. Later ones vary what stands below it and around it. */
  const treeWith = (production: Production, attempt: number): Tree => {
    let tree = node(
      production,
      production.rhs.map((child) => randomTree(grammar, child, random, attempt && random.below(3))),
    );
    for (let detours = attempt && random.below(MOST_DETOURS + 1); detours > 0; detours--) {
      const { symbol } = tree;
      const users = mentions(grammar)[symbol];
      const uses = users
        .filter(isUsable)
        .flatMap((user) =>
          user.rhs.flatMap((child, position) => (child === symbol ? [{ production: user, position }] : [])),
        );
      if (uses.length > 0) tree = within(random.pick(uses), tree);
    }
    return inShortestSentence(grammar, tree) as Tree;
  };

  const usable = grammar.productions.filter(isUsable);
  const covered = new Set<Production>();
  const sentences: Sym[][] = [];
  usable.forEach((production, done) => {
    work.checkpoint();
    work.progress('Covering the rules', done / usable.length);
    for (let attempt = 0; attempt < ATTEMPTS && !covered.has(production); attempt++) {
      const tree = treeWith(production, attempt);
      const sentence = frontier(tree).filter((token) => token !== END);
      const parsed = parsedAs(automaton, sentence, tree);
      const used = parsed
        ? nodesOf(located(grammar, parsed)).flatMap(({ alternatives }) =>
            alternatives.map((alternative) => alternative.production),
          )
        : [];
      if (!used.includes(production)) continue;
      sentences.push(sentence);
      for (const other of used) covered.add(other);
    }
  });
  return {
    sentences: uniqueBy(sentences, String),
    unusable: grammar.productions.filter((production) => !isUsable(production)),
    missed: usable.filter((production) => !covered.has(production)),
  };
}

function parsedAs(automaton: Automaton, sentence: readonly Sym[], intended: Tree): Tree | undefined {
  if (!automaton.grammar.generator.generalised) return treeOf(automaton, sentence, intended.symbol);
  return recognises(automaton, sentence, { start: intended.symbol }) ? intended : undefined;
}

/** The sentence with one token inserted, deleted or replaced. */
export function withFault(grammar: Grammar, sentence: readonly Sym[], random: Random): Sym[] {
  const token = ERROR + 1 + random.below(grammar.tokenCount - ERROR - 1);
  const kind = sentence.length === 0 ? 'insert' : random.pick(['insert', 'delete', 'replace']);
  const at = random.below(sentence.length + (kind === 'insert' ? 1 : 0));
  return sentence.toSpliced(at, kind === 'insert' ? 0 : 1, ...(kind === 'delete' ? [] : [token]));
}

const FAULTS_TRIED = 20;

/** One for each sentence, where one is found. */
export function nearMisses(
  grammar: Grammar,
  sentences: readonly (readonly Sym[])[],
  random: Random,
  work: Work = UNWATCHED,
): Sym[][] {
  if (grammar.tokenCount <= ERROR + 1) return [];
  const misses = new Map<string, Sym[]>();
  sentences.forEach((sentence, done) => {
    work.checkpoint();
    work.progress('Finding near misses', done / sentences.length);
    for (let attempt = 0; attempt < FAULTS_TRIED; attempt++) {
      const faulty = withFault(grammar, sentence, random);
      if (misses.has(String(faulty)) || derive(grammar, faulty).derives) continue;
      misses.set(String(faulty), faulty);
      break;
    }
  });
  return [...misses.values()];
}
