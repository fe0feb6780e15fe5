/** Questions about the items of an automaton's states. */
import type { Sym } from '../grammar/grammar';
import type { Automaton, Item, State } from '../lr/automaton';

/** The items of a state whose dot stands before the symbol. */
export function itemsBefore(automaton: Automaton, state: State, symbol: Sym): Item[] {
  const target = automaton.goto(state, symbol);
  return target < 0 ? [] : automaton.kernel(target).map(({ production, dot }) => ({ production, dot: dot - 1 }));
}

/** The symbol on every transition into a state. A start state has none. */
export function accessingSymbol(automaton: Automaton, state: State): Sym | undefined {
  const [{ production, dot }] = automaton.kernel(state);
  return production.rhs[dot - 1];
}

/** Whether the symbol heads the start productions that the construction adds. */
export function isAccept({ grammar }: Automaton, symbol: Sym): boolean {
  return symbol === grammar.symbols.length;
}

/** Caches a function of an automaton for as long as that automaton lives. */
export function perAutomaton<T>(compute: (automaton: Automaton) => T): (automaton: Automaton) => T {
  const cache = new WeakMap<Automaton, T>();
  return (automaton) => {
    if (!cache.has(automaton)) cache.set(automaton, compute(automaton));
    return cache.get(automaton) as T;
  };
}
