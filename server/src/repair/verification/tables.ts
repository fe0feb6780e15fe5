/** Checks on parse tables, which unlike samples miss no case. */
import type { Automaton, State } from '../../lr/automaton';
import type { Draft } from '../draft/draft';

/**
 * Whether the draft's parser takes no action that the precedence declarations rule out in the original's.
 * The two automata are walked side by side, each variant of a rule beside that rule.
 */
export function keepsPrecedence(original: Automaton, draft: Draft, drafted: Automaton): boolean {
  const { grammar } = drafted;
  const settled = new Map<State, Set<number>>();
  for (const { state, token } of original.resolutions())
    settled.set(state, (settled.get(state) ?? new Set()).add(token));
  const obeys = (old: State, state: State, token: number): boolean => {
    const allowed = original.actions(old, token);
    return drafted.actions(state, token).every((action) => {
      if (action.kind !== 'reduce') return allowed.some(({ kind }) => kind !== 'reduce');
      const origin = draft.origin(action.production);
      return origin === undefined || allowed.some((other) => other.kind === 'reduce' && other.production === origin);
    });
  };
  const pairs = new Set(grammar.starts.map((_, start) => start * drafted.stateCount + start));
  for (const pair of pairs) {
    const [old, state] = [Math.floor(pair / drafted.stateCount), pair % drafted.stateCount];
    if (![...(settled.get(old) ?? [])].every((token) => obeys(old, state, token))) return false;
    for (const { symbol, target } of drafted.transitions(state)) {
      if (grammar.isToken(symbol) && drafted.actions(state, symbol).every(({ kind }) => kind === 'reduce')) continue;
      const next = draft.parts[symbol].length === 1 ? original.goto(old, draft.parts[symbol][0]) : -1;
      if (next >= 0) pairs.add(next * drafted.stateCount + target);
    }
  }
  return true;
}

/** What the precedence declarations settle, each as the name of a production, a token and an outcome. */
export function settledByPrecedence(automaton: Automaton, nameOf: (production: number) => unknown): string[] {
  return automaton
    .resolutions()
    .filter(({ state }) => automaton.isReachable(state))
    .map(({ production, token, outcome }) => `${nameOf(production)} ${automaton.grammar.name(token)} ${outcome}`);
}
