/** Small questions about LR items. */
import { perAutomaton } from '../conflicts/items';
import { obtain } from '../grammar/collections';
import type { Grammar, Sym } from '../grammar/grammar';
import { first, nullable } from '../grammar/sets';
import type { Automaton, Item, State } from '../lr/automaton';

const kernels = perAutomaton(() => new Map<State, readonly Item[]>());

/** A state's kernel, made once. */
export function kernelOf(automaton: Automaton, state: State): readonly Item[] {
  return obtain(kernels(automaton), state, () => automaton.kernel(state));
}

/** Tells the items of one grammar apart. */
export function itemKey({ production, dot }: Item): number {
  return production.index + dot * 2 ** 24;
}

/** Whether the rest of an item can begin with the token. */
export function goesOnWith(grammar: Grammar, { production: { rhs }, dot }: Item, token: Sym): boolean {
  for (let i = dot; i < rhs.length; i++) {
    if (first(grammar)[rhs[i]].has(token)) return true;
    if (!nullable(grammar)[rhs[i]]) break;
  }
  return false;
}
