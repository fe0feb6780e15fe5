/**
 * ε-introduction (Adams and Might, "Restricting Grammars with Tree Automata", §3.1.3 and §5.1.1): where one variant's
 * transitions contain another's, an ε-transition replaces them. This makes the familiar ladder of precedence levels.
 */
import { groupBy } from '../grammar/collections';
import { EPSILON, transitionKey, type Transition, type TreeAutomaton, type TreeState } from './automaton';

type Transitions = Map<string, Transition>;

/** Variants that have this many transitions in common hand them to a new one, so that an action is written once. */
const WORTH_SHARING = 2;

function contains(whole: Transitions, part: Transitions): boolean {
  if (part.size > whole.size) return false;
  for (const key of part.keys()) if (!whole.has(key)) return false;
  return true;
}

function delegate(own: Transitions, part: Transitions, state: number): void {
  for (const key of part.keys()) own.delete(key);
  const transition = { label: EPSILON, children: [state] };
  own.set(transitionKey(transition), transition);
}

/** What each variant keeps once those that it contains, the largest first, have taken their share. */
function cover(variants: ReadonlyMap<number, Transitions>): Map<number, Transitions> {
  const empties = (part: Transitions): number =>
    [...part.values()].filter(({ children }) => children.length === 0).length;
  const parts = [...variants].sort(([, a], [, b]) => b.size - a.size || empties(a) - empties(b));
  return new Map(
    [...variants].map(([state, whole]) => {
      const own = new Map(whole);
      for (const [other, part] of parts)
        if (part.size > 0 && part.size < whole.size && contains(own, part)) delegate(own, part, other);
      return [state, own];
    }),
  );
}

function largestOverlap(variants: readonly Transitions[]): Transitions {
  let largest: [string, Transition][] = [];
  variants.forEach((a, i) => {
    for (const b of variants.slice(0, i)) {
      if (Math.min(a.size, b.size) <= largest.length) continue;
      const common = [...a].filter(([key]) => b.has(key));
      if (common.length > largest.length) largest = common;
    }
  });
  return new Map(largest);
}

function share(variants: Map<number, Transitions>, newState: () => number): void {
  for (
    let common = largestOverlap([...variants.values()]);
    common.size >= WORTH_SHARING;
    common = largestOverlap([...variants.values()])
  ) {
    const holders = [...variants].filter(([, own]) => contains(own, common));
    const keeper = holders.find(([, own]) => own.size === common.size)?.[0] ?? newState();
    for (const [state, own] of holders) if (state !== keeper) delegate(own, common, keeper);
    variants.set(keeper, common);
  }
}

/** Takes a minimal automaton. */
export function introduceEpsilon(automaton: TreeAutomaton): TreeAutomaton {
  const states: TreeState[] = [...automaton.states];
  for (const [sort, members] of groupBy(automaton.states.keys(), (state) => states[state].sort)) {
    if (members.length < 2) continue;
    const variants = cover(
      new Map(
        members.map((state) => [state, new Map(states[state].transitions.map((next) => [transitionKey(next), next]))]),
      ),
    );
    share(variants, () => states.push({ sort, transitions: [] }) - 1);
    for (const [state, own] of variants) states[state] = { sort, transitions: [...own.values()] };
  }
  return { ...automaton, states };
}
