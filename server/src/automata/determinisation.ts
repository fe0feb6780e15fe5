/**
 * Bottom-up determinisation, by the subset construction. No tree then has two states, so the grammar has no LR(1) conflict
 * that the original lacks (Adams and Might, "Restricting Grammars with Tree Automata", Theorem 6.4).
 */
import { groupBy, obtain } from '../grammar/collections';
import { LimitExceeded } from '../grammar/work';
import { trim, type Transition, type TreeAutomaton } from './automaton';

/** The trees that just these states accept. */
interface Subset {
  readonly sort: number;
  readonly members: ReadonlySet<number>;
  readonly transitions: Transition[];
}

interface Move extends Transition {
  readonly state: number;
}

/** Takes an automaton without ε-transitions, in which a label decides the sorts of a node and of its children. */
export function determinise({ leafCount, states, roots }: TreeAutomaton, limit: number): TreeAutomaton {
  const subsets = states
    .slice(0, leafCount)
    .map(({ sort }, leaf): Subset => ({ sort, members: new Set([leaf]), transitions: [] }));
  const numbers = new Map<string, number>();
  const holders = states.map((_, state) => (state < leafCount ? [state] : []));
  const made = new Set<string>();

  const subsetOf = (members: readonly number[]): Subset =>
    subsets[
      obtain(numbers, members.join(), () => {
        for (const member of members) holders[member].push(subsets.length);
        return subsets.push({ sort: states[members[0]].sort, members: new Set(members), transitions: [] }) - 1;
      })
    ];

  /** Tries each subset for the next child, given the moves that accept the children so far. */
  const extend = (moves: readonly Move[], children: readonly number[]): void => {
    const [
      {
        label,
        children: { length: arity },
      },
    ] = moves;
    const at = children.length;
    if (at < arity) {
      for (const subset of new Set(moves.flatMap((move) => holders[move.children[at]]))) {
        extend(
          moves.filter((move) => subsets[subset].members.has(move.children[at])),
          [...children, subset],
        );
      }
    } else if (made.size < made.add(`${label} ${children.join()}`).size) {
      if (made.size > limit)
        throw new LimitExceeded(`the deterministic automaton would have more than ${limit} transitions`);
      subsetOf([...new Set(moves.map(({ state }) => state))]).transitions.push({ label, children });
    }
  };

  const byLabel = groupBy(
    states.flatMap(({ transitions }, state) => transitions.map((transition): Move => ({ ...transition, state }))),
    ({ label }) => label,
  );
  for (let before = 0; subsets.length > before;) {
    before = subsets.length;
    for (const moves of byLabel.values()) extend(moves, []);
  }
  const tops = roots.map((root) => ({
    sort: states[root].sort,
    transitions: holders[root].flatMap((subset) => subsets[subset].transitions),
  }));
  return trim({ leafCount, states: [...subsets, ...tops], roots: tops.map((_, i) => subsets.length + i) });
}
