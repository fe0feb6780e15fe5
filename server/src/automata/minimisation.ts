/** Merges the states of a sort that have the same transitions, by partition refinement. */
import { obtain, partition, uniqueBy } from '../grammar/collections';
import { EPSILON, transitionKey, trim, type Transition, type TreeAutomaton } from './automaton';

/** Gives each state the transitions that it reaches by ε, which never form a cycle. */
function withoutEpsilon(automaton: TreeAutomaton): TreeAutomaton {
  const closed = new Map<number, readonly Transition[]>();
  const close = (state: number): readonly Transition[] =>
    obtain(closed, state, () =>
      automaton.states[state].transitions.flatMap((next) => (next.label === EPSILON ? close(next.children[0]) : next)),
    );
  return { ...automaton, states: automaton.states.map(({ sort }, state) => ({ sort, transitions: close(state) })) };
}

/** For each state, the first of those that cannot be told from it. */
function representatives({ states }: TreeAutomaton): number[] {
  const leader = [...states.keys()];
  const lead = (block: number[]): void => block.forEach((state) => (leader[state] = block[0]));
  const signature = (state: number): string => {
    const keys = states[state].transitions.map(({ label, children }) =>
      transitionKey({ label, children: children.map((child) => leader[child]) }),
    );
    return [...new Set(keys)].sort().join();
  };
  let blocks = partition(states.keys(), (state) => states[state].sort);
  for (let isStable = false; !isStable;) {
    blocks.forEach(lead);
    const crowded = blocks.filter((block) => block.length > 1);
    blocks = crowded.flatMap((block) => partition(block, signature));
    isStable = blocks.length === crowded.length;
  }
  return leader;
}

/** An automaton for the same trees, with no ε-transition, no useless state and no two states alike. */
export function minimise(automaton: TreeAutomaton): TreeAutomaton {
  const plain = trim(withoutEpsilon(automaton));
  const leader = representatives(plain);
  if (leader.every((first, state) => first === state)) return plain;
  const states = plain.states.map(({ sort, transitions }) => {
    const merged = transitions.map(({ label, children }) => ({
      label,
      children: children.map((child) => leader[child]),
    }));
    return { sort, transitions: uniqueBy(merged, transitionKey) };
  });
  return trim({ leafCount: plain.leafCount, states, roots: plain.roots.map((root) => leader[root]) });
}
