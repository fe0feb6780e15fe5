/** Top-down tree automata, which are grammars whose productions carry labels. */

/** The label of an ε-transition, whose one child stands for the same node. */
export const EPSILON = -1;

export interface Transition {
  readonly label: number;
  readonly children: readonly number[];
}

export interface TreeState {
  /** States of one sort are variants of one symbol. Only those are ever merged. */
  readonly sort: number;
  readonly transitions: readonly Transition[];
}

export interface TreeAutomaton {
  /** The first states stand for tokens. They have no transitions and keep their numbers. */
  readonly leafCount: number;
  readonly states: readonly TreeState[];
  readonly roots: readonly number[];
}

export function transitionKey({ label, children }: Transition): string {
  return `${label}(${children.join()})`;
}

/** 1 for each state that accepts some tree. */
function inhabited({ leafCount, states }: TreeAutomaton): Uint8Array {
  const marked = new Uint8Array(states.length).fill(1, 0, leafCount);
  const waiting: { state: number; missing: number }[][] = states.map(() => []);
  const pending: number[] = [];
  states.forEach(({ transitions }, state) => {
    for (const { children } of transitions) {
      const wait = { state, missing: 0 };
      for (const child of children) {
        if (child < leafCount) continue;
        wait.missing++;
        waiting[child].push(wait);
      }
      if (wait.missing === 0) pending.push(state);
    }
  });
  for (const state of pending) {
    if (marked[state]) continue;
    marked[state] = 1;
    for (const wait of waiting[state]) if (--wait.missing === 0) pending.push(wait.state);
  }
  return marked;
}

/** Keeps the states that some accepted tree uses, and the roots, numbered as they are reached. */
export function trim(automaton: TreeAutomaton): TreeAutomaton {
  const { leafCount, states } = automaton;
  const accepts = inhabited(automaton);
  const renumbered = new Int32Array(states.length);
  const reached: number[] = [];
  const reach = (state: number): number => {
    if (state < leafCount) return state;
    return (renumbered[state] ||= leafCount + reached.push(state) - 1);
  };
  const roots = automaton.roots.map(reach);
  const kept = states.slice(0, leafCount);
  for (const state of reached) {
    const usable = states[state].transitions.filter(({ children }) => children.every((child) => accepts[child]));
    kept.push({
      sort: states[state].sort,
      transitions: usable.map(({ label, children }) => ({ label, children: children.map(reach) })),
    });
  }
  return { leafCount, states: kept, roots };
}
