/** The parser that precedence declarations would give, without building its tables again. */
import type { Action, Automaton } from '../../lr/automaton';
import type { Decision } from '../progress';

/** The automaton with the shift/reduce conflicts of these productions and tokens decided. */
export function decided(automaton: Automaton, decisions: readonly Decision[]): Automaton {
  const { tokenCount } = automaton.grammar;
  const outcomes = new Map(
    decisions.map(({ production, token, outcome }) => [production * tokenCount + token, outcome]),
  );
  const actions = (state: number, token: number): readonly Action[] => {
    const competing = automaton.actions(state, token);
    const [shift, reduction] = competing;
    if (competing.length !== 2 || shift.kind !== 'shift' || reduction.kind !== 'reduce') return competing;
    const outcome = outcomes.get(reduction.production * tokenCount + token);
    return outcome ? { shift: [shift], reduce: [reduction], error: [] }[outcome] : competing;
  };
  const conflicts = automaton.conflicts.filter(({ state, token }) => actions(state, token).length > 1);
  return Object.assign(Object.create(automaton) as Automaton, { actions, conflicts });
}
