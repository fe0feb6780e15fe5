/** Parser stacks of which only the top is known, so that there are finitely many. Each stands for all that it could be. */
import type { Sym } from '../grammar/grammar';
import type { Automaton, State } from '../lr/automaton';

export interface StackTop {
  readonly states: readonly State[];
  /**
   * What has dropped off the lower end: the lowest state, and all of them as a set. Only these can lie between
   * that one and `states`. This keeps a right-recursive list from ending in a place where it never began.
   */
  readonly dropped?: { readonly lowest: State; readonly states: readonly State[] };
}

export interface Depth {
  readonly statesKept: number;
  readonly remembersDropped: boolean;
}

export function topOf({ states }: StackTop): State {
  return states[states.length - 1];
}

export function keyOf({ states, dropped }: StackTop): string {
  return dropped ? `${dropped.lowest}:${dropped.states.join()}:${states.join()}` : states.join();
}

export function push(
  automaton: Automaton,
  stack: StackTop,
  symbol: Sym,
  { statesKept, remembersDropped }: Depth,
): StackTop {
  const states = [...stack.states, automaton.goto(topOf(stack), symbol)];
  if (states.length <= statesKept) return { states, dropped: stack.dropped };
  const [lost, ...kept] = states;
  if (!remembersDropped) return { states: kept };
  const earlier = stack.dropped?.states ?? [];
  const all = earlier.includes(lost) ? earlier : [...earlier, lost].sort((a, b) => a - b);
  return { states: kept, dropped: { lowest: stack.dropped?.lowest ?? lost, states: all } };
}

/** What can lie under a stack's only known state. */
function under(automaton: Automaton, { states: [state], dropped }: StackTop): StackTop[] {
  const predecessors = automaton.predecessors(state);
  const amongDropped = predecessors
    .filter((below) => dropped?.states.includes(below))
    .map((below) => ({ states: [below], dropped }));
  return dropped && state !== dropped.lowest
    ? amongDropped
    : [...amongDropped, ...predecessors.map((below) => ({ states: [below] }))];
}

/** All that can be left when this many states are popped. */
export function pop(automaton: Automaton, { states, dropped }: StackTop, count: number): StackTop[] {
  let rests: StackTop[] = [{ states: states.slice(0, Math.max(1, states.length - count)), dropped }];
  for (let popped = states.length - 1; popped < count; popped++)
    rests = rests.flatMap((rest) => under(automaton, rest));
  return rests;
}
