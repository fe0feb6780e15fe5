/** Whole sentences around a subtree: the shortest, and random ones. */
import { perGrammar, type Grammar, type Production, type Sym } from './grammar';
import type { Random } from './random';
import { completeTree, hasSentence, randomTree, shortestWeight } from './sentences';
import { mentions } from './sets';
import { leaf, node, type Tree } from './tree';

/** Where a symbol stands in a shortest sentence that uses it. A start symbol has no production. */
export interface Place {
  readonly production?: Production;
  readonly position: number;
  /** Of all that stands around it, as `shortestWeight` measures. */
  readonly weight: number;
}

function isHonest(grammar: Grammar, { rhs }: Production): boolean {
  return rhs.every((symbol) => hasSentence(grammar, symbol));
}

/** The place of each symbol that a sentence of these start symbols can use, without `error`. */
export function placesBelow(grammar: Grammar, starts: readonly Sym[]): ReadonlyMap<Sym, Place> {
  const places = new Map<Sym, Place>(starts.map((start) => [start, { position: 0, weight: 0 }]));
  const pending = new Set(starts);
  for (const symbol of pending) {
    pending.delete(symbol);
    const around = places.get(symbol) as Place;
    for (const production of grammar.productionsOf(symbol).filter((candidate) => isHonest(grammar, candidate))) {
      const whole = production.rhs.reduce((sum, child) => sum + shortestWeight(grammar, child), around.weight + 1);
      production.rhs.forEach((child, position) => {
        const weight = whole - shortestWeight(grammar, child);
        if (weight >= (places.get(child)?.weight ?? Infinity)) return;
        places.set(child, { production, position, weight });
        pending.add(child);
      });
    }
  }
  return places;
}

export const placesOf = perGrammar((grammar) => placesBelow(grammar, grammar.starts));

/** Whether some sentence without `error` uses the production. */
export function isUsable(grammar: Grammar, production: Production): boolean {
  return placesOf(grammar).has(production.lhs) && isHonest(grammar, production);
}

/** The tree of a shortest sentence around this one. Nothing where no sentence uses its symbol. */
export function inShortestSentence(grammar: Grammar, inner: Tree): Tree | undefined {
  const place = placesOf(grammar).get(inner.symbol);
  if (!place?.production) return place && completeTree(grammar, inner);
  const { production, position } = place;
  return inShortestSentence(grammar, node(production, production.rhs.map(leaf).with(position, inner)));
}

/** For each symbol, the usable productions that mention it, and those of them that are nearer to a start symbol. */
const waysUp = perGrammar((grammar) => {
  const depthOf = (symbol: Sym): number => {
    const parent = placesOf(grammar).get(symbol)?.production;
    return parent ? 1 + depthOf(parent.lhs) : 0;
  };
  const usable = grammar.productions.map((production) => isUsable(grammar, production));
  return mentions(grammar).map((all, symbol) => {
    const users = all.filter(({ index }) => usable[index]);
    return { users, nearer: users.filter(({ lhs }) => depthOf(lhs) < depthOf(symbol)) };
  });
});

/** The tree of a sentence around this one, whose symbol some sentence uses. The path up wanders for `detours` steps. */
export function inRandomSentence(grammar: Grammar, inner: Tree, random: Random, detours: number): Tree {
  const { users, nearer } = waysUp(grammar)[inner.symbol];
  const choices = detours > 0 ? users : nearer;
  if (choices.length === 0) return inner;
  const production = random.pick(choices);
  const position = random.pick([...production.rhs.keys()].filter((at) => production.rhs[at] === inner.symbol));
  const children = production.rhs.map((child, at) =>
    at === position ? inner : randomTree(grammar, child, random, random.below(detours > 0 ? 5 : 2)),
  );
  return inRandomSentence(grammar, node(production, children), random, detours - 1);
}
