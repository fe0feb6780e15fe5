/** Two competing actions, and the items that stand for them. */
import type { Automaton, Conflict, Item } from '../lr/automaton';
import type { Rival } from './cause';
import { itemsBefore } from './items';

/** Two actions of one conflict. */
export interface Duel {
  readonly conflict: Conflict;
  readonly rivals: readonly [Rival, Rival];
}

export function both<T, U>([one, other]: readonly [T, T], change: (member: T) => U): [U, U] {
  return [change(one), change(other)];
}

export function itemsOf(automaton: Automaton, { state, token }: Conflict, rival: Rival): Item[] {
  if (rival.kind === 'shift') return rival.item ? [rival.item] : itemsBefore(automaton, state, token);
  const production = automaton.production(rival.production);
  return [{ production, dot: production.rhs.length }];
}

export function rivalOf(item: Item): Rival {
  return item.dot < item.production.rhs.length
    ? { kind: 'shift', item }
    : { kind: 'reduce', production: item.production.index };
}
