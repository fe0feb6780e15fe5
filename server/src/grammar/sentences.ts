/** Shortest and random derivations. */
import { ERROR, perGrammar, type Grammar, type Production, type Sym } from './grammar';
import type { Random } from './random';
import { mentions } from './sets';
import { leaf, node, type Tree } from './tree';

/** A token weighs more than the nodes above it, and `error` more than any honest sentence. */
const TOKEN_WEIGHT = 1000;
const ERROR_WEIGHT = 1e9;

interface Shortest {
  readonly weight: Float64Array;
  readonly production: (Production | undefined)[];
}

const shortest = perGrammar((grammar): Shortest => {
  const weight = new Float64Array(grammar.symbols.length).fill(Infinity).fill(TOKEN_WEIGHT, 0, grammar.tokenCount);
  weight[ERROR] = ERROR_WEIGHT;
  const best: (Production | undefined)[] = [];
  const pending = new Set(grammar.productions);
  for (const production of pending) {
    pending.delete(production);
    const sum = production.rhs.reduce((total, symbol) => total + weight[symbol], 1);
    if (sum >= weight[production.lhs]) continue;
    weight[production.lhs] = sum;
    best[production.lhs] = production;
    for (const user of mentions(grammar)[production.lhs]) pending.add(user);
  }
  return { weight, production: best };
});

/** Whether the symbol derives a sentence that is free of `error`. */
export function hasSentence(grammar: Grammar, symbol: Sym): boolean {
  return shortest(grammar).weight[symbol] < ERROR_WEIGHT;
}

/** Orders symbols by the length of their shortest sentence, then by the size of its tree. Infinite if there is none. */
export function shortestWeight(grammar: Grammar, symbol: Sym): number {
  return shortest(grammar).weight[symbol];
}

/** The number of tokens in a weight, or in a sum of weights. */
export function lengthOf(weight: number): number {
  return Math.floor(weight / TOKEN_WEIGHT);
}

/** The tree of a shortest sentence, with `error` only where there is no other. An unproductive symbol stays a leaf. */
export function shortestTree(grammar: Grammar, symbol: Sym): Tree {
  const production = shortest(grammar).production[symbol];
  return production
    ? node(
        production,
        production.rhs.map((child) => shortestTree(grammar, child)),
      )
    : leaf(symbol);
}

/** Expands each nonterminal leaf to its shortest sentence. */
export function completeTree(grammar: Grammar, tree: Tree): Tree {
  if (tree.production === undefined) return shortestTree(grammar, tree.symbol);
  return { ...tree, children: tree.children.map((child) => completeTree(grammar, child)) };
}

const honestProductions = perGrammar((grammar) =>
  grammar.symbols.map((_, symbol) =>
    grammar.productionsOf(symbol).filter(({ rhs }) => rhs.every((child) => hasSentence(grammar, child))),
  ),
);

/** A tree with about `choices` freely chosen productions. The rest is as short as it can be. */
export function randomTree(grammar: Grammar, symbol: Sym, random: Random, choices: number): Tree {
  const candidates = honestProductions(grammar)[symbol];
  if (choices <= 0 || candidates.length === 0) return shortestTree(grammar, symbol);
  const production = random.pick(candidates);
  const open = production.rhs.flatMap((child, i) => (grammar.isToken(child) ? [] : [i]));
  const shares = production.rhs.map(() => 0);
  if (open.length > 0)
    for (let left = candidates.length > 1 ? choices - 1 : choices; left > 0; left--) shares[random.pick(open)]++;
  return node(
    production,
    production.rhs.map((child, i) => randomTree(grammar, child, random, shares[i])),
  );
}
