import { LimitExceeded } from '../grammar/work';

/** PostgreSQL's LALR(1) automaton has 6,451 states and half a million transitions. */
export const MAX_STATES = 250_000;
export const MAX_TRANSITIONS = 20_000_000;

/** Refuses an automaton that has grown past the limits. */
export function checkSize(states: number, transitions: number): void {
  if (states <= MAX_STATES && transitions <= MAX_TRANSITIONS) return;
  const [limit, what] = states > MAX_STATES ? [MAX_STATES, 'states'] : [MAX_TRANSITIONS, 'transitions'];
  throw new LimitExceeded(`The grammar's automaton has more than ${limit.toLocaleString('en-US')} ${what}, which is Espalier's limit.`);
}
