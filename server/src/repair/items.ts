/** Small questions about LR items. */
import { perAutomaton } from '../conflicts/items';
import { obtain } from '../grammar/collections';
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
