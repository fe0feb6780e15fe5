import { LimitExceeded } from '../grammar/work';

/** PostgreSQL's LALR(1) automaton has 6,451 states and half a million transitions. */
const MAX_STATES = 250_000;
const MAX_TRANSITIONS = 20_000_000;
const MAX_ANNOTATIONS = 500_000;

function refuse(limit: number, what: string): never {
  throw new LimitExceeded(
    `The grammar's automaton needs more than ${limit.toLocaleString('en-US')} ${what}, which is Espalier's limit.`,
  );
}

/** Refuses an automaton that has grown past the limits. */
export function checkSize(states: number, transitions: number): void {
  if (states > MAX_STATES) refuse(MAX_STATES, 'states');
  if (transitions > MAX_TRANSITIONS) refuse(MAX_TRANSITIONS, 'transitions');
}

export function checkAnnotations(annotations: number): void {
  if (annotations > MAX_ANNOTATIONS) refuse(MAX_ANNOTATIONS, 'IELR(1) annotations');
}
