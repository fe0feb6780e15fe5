import { BitSet } from '../grammar/bitset';
import type { Automaton, State } from './automaton';

/** The tokens that have an action in a state, before precedence. */
export function activeTokenSet(automaton: Automaton, state: State): BitSet {
  const { grammar } = automaton;
  const tokens = BitSet.empty(grammar.tokenCount);
  automaton.eachShift(state, (token) => tokens.add(token));
  for (const { lookahead } of automaton.reductions(state)) tokens.addAll(lookahead);
  return tokens;
}
