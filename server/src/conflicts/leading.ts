/** Derivations that begin with a given token. */
import { obtain } from '../grammar/collections';
import { perGrammar, type Grammar, type Production, type Sym } from '../grammar/grammar';
import { shortestTree, shortestWeight } from '../grammar/sentences';
import { first, nullable, useful } from '../grammar/sets';
import { leaf, node, type Tree } from '../grammar/tree';
import type { Item } from '../lr/automaton';
import { Queue } from '../grammar/queue';

/** The positions, from `from` on, whose symbol can supply the first token of the rest of the production. */
export function leadingPositions(grammar: Grammar, { rhs }: Production, from: number, token: Sym): number[] {
  const positions: number[] = [];
  for (let i = from; i < rhs.length; i++) {
    if (first(grammar)[rhs[i]].has(token)) positions.push(i);
    if (!nullable(grammar)[rhs[i]]) break;
  }
  return positions;
}

/** For each symbol, the items that have it after the dot and nothing before that cannot be empty. */
export const leftUses = perGrammar((grammar): readonly (readonly Item[])[] => {
  const uses: Item[][] = grammar.symbols.map(() => []);
  for (const production of grammar.productions) {
    if (!production.rhs.every((symbol) => useful(grammar)[symbol])) continue;
    for (const [dot, symbol] of production.rhs.entries()) {
      uses[symbol].push({ production, dot });
      if (!nullable(grammar)[symbol]) break;
    }
  }
  return uses;
});

/** The weight of the shortest sentence that the symbols derive from position `from` on. */
export function weightOfRest(grammar: Grammar, symbols: readonly Sym[], from: number): number {
  let weight = 0;
  for (let i = from; i < symbols.length; i++) weight += shortestWeight(grammar, symbols[i]);
  return weight;
}

export interface Lead {
  /** Expanded down to the first token, and no further. */
  readonly tree: Tree;
  /** The weight of its shortest sentence. */
  readonly cost: number;
}

function leadsWith(grammar: Grammar, token: Sym): Map<Sym, Lead> {
  const leads = new Map<Sym, Lead>();
  const queue = new Queue<Lead>();
  queue.push({ tree: leaf(token), cost: shortestWeight(grammar, token) });
  for (let lead = queue.pop(); lead; lead = queue.pop()) {
    const { tree, cost } = lead;
    if (leads.has(tree.symbol)) continue;
    leads.set(tree.symbol, lead);
    for (const { production, dot } of leftUses(grammar)[tree.symbol]) {
      if (leads.has(production.lhs)) continue;
      const { rhs } = production;
      const children = [
        ...rhs.slice(0, dot).map((symbol) => shortestTree(grammar, symbol)),
        tree,
        ...rhs.slice(dot + 1).map(leaf),
      ];
      queue.push({ tree: node(production, children), cost: cost + 1 + weightOfRest(grammar, rhs, dot + 1) });
    }
  }
  return leads;
}

const leadsByToken = perGrammar(() => new Map<Sym, Map<Sym, Lead>>());

/** The shortest derivation of a symbol that begins with the token, if it has one. */
export function leadOf(grammar: Grammar, symbol: Sym, token: Sym): Lead | undefined {
  return obtain(leadsByToken(grammar), token, () => leadsWith(grammar, token)).get(symbol);
}

/** Whether the rest of an item can begin with the token. */
export function goesOnWith(grammar: Grammar, { production, dot }: Item, token: Sym): boolean {
  return leadingPositions(grammar, production, dot, token).length > 0;
}
