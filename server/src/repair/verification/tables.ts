/** Checks on parse tables, which unlike samples miss no case. */
import { groupBy, obtain } from '../../grammar/collections';
import type { Sym } from '../../grammar/grammar';
import type { Automaton, State } from '../../lr/automaton';
import type { Draft } from '../draft/draft';

/** Where the original's parser and the draft's are after the same symbols. */
export interface StatePair {
  readonly old: State;
  readonly state: State;
  /** The pairs that can lie just below it on the stacks. */
  readonly below: StatePair[];
}

/**
 * The two automata are walked side by side, each variant of a rule beside that rule. Past a place where the draft has
 * inlined a rule, no state corresponds.
 */
export function correspondingStates(original: Automaton, draft: Draft, drafted: Automaton): StatePair[] {
  const { grammar, stateCount } = drafted;
  const pairs = new Map<number, StatePair>();
  const pairOf = (old: State, state: State): StatePair =>
    obtain(pairs, old * stateCount + state, () => ({ old, state, below: [] }));
  grammar.starts.forEach((_, start) => pairOf(start, start));
  for (const pair of pairs.values()) {
    const { old, state } = pair;
    for (const { symbol, target } of drafted.transitions(state)) {
      if (grammar.isToken(symbol) && drafted.actions(state, symbol).every(({ kind }) => kind === 'reduce')) continue;
      const next = draft.parts[symbol].length === 1 ? original.goto(old, draft.parts[symbol][0]) : -1;
      if (next >= 0) pairOf(next, target).below.push(pair);
    }
  }
  return [...pairs.values()];
}

/** Whether the draft's parser takes no action that the precedence declarations rule out in the original's. */
export function keepsPrecedence(original: Automaton, draft: Draft, drafted: Automaton): boolean {
  const settled = groupBy(original.resolutions(), ({ state }) => state);
  const obeys = (old: State, state: State, token: Sym): boolean => {
    const allowed = original.actions(old, token);
    return drafted.actions(state, token).every((action) => {
      if (action.kind !== 'reduce') return allowed.some(({ kind }) => kind !== 'reduce');
      const origin = draft.origin(action.production);
      return origin === undefined || allowed.some((other) => other.kind === 'reduce' && other.production === origin);
    });
  };
  return correspondingStates(original, draft, drafted).every(({ old, state }) =>
    (settled.get(old) ?? []).every(({ token }) => obeys(old, state, token)),
  );
}

/** What the precedence declarations settle, each as the name of a production, a token and an outcome. */
export function settledByPrecedence(automaton: Automaton, nameOf: (production: number) => unknown): string[] {
  return automaton
    .resolutions()
    .filter(({ state }) => automaton.isReachable(state))
    .map(({ production, token, outcome }) => `${nameOf(production)} ${automaton.grammar.name(token)} ${outcome}`);
}
