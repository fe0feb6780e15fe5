/**
 * Where the token after a reduction comes from. When the parser reduces a node and then reads a token, the node is on the
 * right spine of some child, and the token begins the rest of that child's parent. That place in a production is a site.
 * The walk follows DeRemer and Pennello's relations `lookback` and `includes`.
 */
import type { Edge } from '../automata/restriction';
import { obtain } from '../grammar/collections';
import type { Sym } from '../grammar/grammar';
import { isNullableSequence } from '../grammar/sets';
import type { Automaton, Item, State } from '../lr/automaton';
import { itemKey, kernelOf } from './items';

/** A child on whose right spine the node can stand. */
export interface Site {
  /** With its dot after that child. */
  readonly item: Item;
  /** The sites one step further up, where the rest of the item can be empty. */
  readonly above: Set<Site>;
  /** Whether the node itself can be that child. */
  isLowest: boolean;
}

function statesBefore(automaton: Automaton, states: Iterable<State>, steps: number): Iterable<State> {
  let reached = states;
  for (let i = 0; i < steps; i++) reached = new Set([...reached].flatMap((state) => automaton.predecessors(state)));
  return reached;
}

/** The sites above an item whose rest is empty, in these states. */
export function sitesAbove(automaton: Automaton, item: Item, states: Iterable<State>): Site[] {
  const sites = new Map<number, Site>();
  const visited = new Map<Site, Set<State>>();
  const pending: { readonly below?: Site; readonly item: Item; readonly states: Iterable<State> }[] = [{ item, states }];
  for (const { below, item: { production: { lhs }, dot }, states: from } of pending) {
    const targets = new Set([...statesBefore(automaton, from, dot)].map((state) => automaton.goto(state, lhs)));
    for (const target of targets) {
      for (const next of target < 0 ? [] : kernelOf(automaton, target)) {
        const site = obtain(sites, itemKey(next), (): Site => ({ item: next, above: new Set(), isLowest: false }));
        if (below) below.above.add(site);
        else site.isLowest = true;
        if (!isNullableSequence(automaton.grammar, next.production.rhs, next.dot)) continue;
        const seen = obtain(visited, site, () => new Set<State>());
        if (!seen.has(target)) pending.push({ below: site, item: next, states: [target] });
        seen.add(target);
      }
    }
  }
  return [...sites.values()];
}

export function edgeOf({ item }: Site): Edge {
  return { production: item.production.index, position: item.dot - 1 };
}

/** The nonterminals of the spines that lead up to the sites. */
export function spineSymbols(sites: readonly Site[]): Set<Sym> {
  return new Set(sites.map(({ item }) => item.production.rhs[item.dot - 1]));
}
