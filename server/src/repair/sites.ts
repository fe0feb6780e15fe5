/**
 * Where the token after a reduction comes from. When the parser reduces a node and then reads a token, the node is on the
 * right spine of some child, and the token begins the rest of that child's parent. That place in a production is a site.
 * The walk follows DeRemer and Pennello's relations `lookback` and `includes`.
 */
import type { Edge } from '../automata/restriction';
import { perAutomaton } from '../conflicts/items';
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

/** The states after the head of an item that is complete in these states. */
function statesAfter(automaton: Automaton, { production, dot }: Item, states: Iterable<State>): State[] {
  const targets = new Set(
    [...statesBefore(automaton, states, dot)].map((state) => automaton.goto(state, production.lhs)),
  );
  return [...targets].filter((target) => target >= 0).sort((a, b) => a - b);
}

function walk(automaton: Automaton, lowest: readonly State[]): Site[] {
  const sites = new Map<number, Site>();
  const visited = new Map<Site, Set<State>>();
  const pending = new Map<Site, State[]>();
  const visit = (states: readonly State[], below?: Site): void => {
    for (const state of states) {
      for (const item of kernelOf(automaton, state)) {
        const site = obtain(sites, itemKey(item), (): Site => ({ item, above: new Set(), isLowest: false }));
        if (below) below.above.add(site);
        else site.isLowest = true;
        if (!isNullableSequence(automaton.grammar, item.production.rhs, item.dot)) continue;
        const seen = obtain(visited, site, () => new Set<State>());
        if (!seen.has(state)) obtain(pending, site, () => []).push(state);
        seen.add(state);
      }
    }
  };
  visit(lowest);
  for (const [site, states] of pending) {
    pending.delete(site);
    visit(statesAfter(automaton, site.item, states), site);
  }
  return [...sites.values()];
}

const walks = perAutomaton(() => new Map<string, readonly Site[]>());

/** The sites above an item whose rest is empty, in these states. The productions of one rule mostly share theirs. */
export function sitesAbove(automaton: Automaton, item: Item, states: Iterable<State>): readonly Site[] {
  const lowest = statesAfter(automaton, item, states);
  return obtain(walks(automaton), lowest.join(), () => walk(automaton, lowest));
}

export function edgeOf({ item }: Site): Edge {
  return { production: item.production.index, position: item.dot - 1 };
}

/** The nonterminals of the spines that lead up to the sites. */
export function spineSymbols(sites: readonly Site[]): Set<Sym> {
  return new Set(sites.map(({ item }) => item.production.rhs[item.dot - 1]));
}
