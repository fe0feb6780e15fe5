/** Checks answers against the lines of the examples file. */
import { END } from '../../grammar/grammar';
import type { Automaton, State } from '../../lr/automaton';
import { decisionsAmong, survivors, type Decision } from '../decisions';
import type { Witness } from '../dialogue';
import type { Revision } from '../revision';

/** How many actions are tried for each token of an example. One that is still undecided then counts as kept. */
const STEPS_FOR_EACH_TOKEN = 2000;

/** A parser's stack, with the position at which each symbol's text begins. */
interface Stack {
  readonly state: State;
  readonly begin: number;
  readonly below?: Stack;
  /** Equal for equal stacks. */
  readonly id: number;
}

/** Whether some way through the conflicts that are still open parses the example, with no subtree across one of its groups. */
function canHold(
  automaton: Automaton,
  decisions: readonly Decision[],
  { tokens: names, groups = [] }: Witness,
): boolean {
  const { grammar } = automaton;
  const tokens = names.map((name) => grammar.find(name) ?? -1);
  if (tokens.includes(-1)) return false;
  const seen = new Map<string, number>();
  const pending: [Stack, number][] = [];
  const visit = (below: Stack | undefined, state: State, begin: number, position: number): void => {
    const key = `${below?.id} ${state} ${begin} ${position}`;
    if (!seen.has(key)) pending.push([{ state, begin, below, id: seen.set(key, seen.size).size }, position]);
  };
  const down = (stack: Stack, count: number): Stack => (count > 0 ? down(stack.below as Stack, count - 1) : stack);
  for (const start of grammar.starts) visit(undefined, automaton.startState(start), 0, 0);
  for (let next; (next = pending.pop());) {
    if (seen.size > STEPS_FOR_EACH_TOKEN * (tokens.length + 1)) return true;
    const [stack, position] = next;
    const token = tokens[position] ?? END;
    const isAboutThisOperator = ({ operator, production }: Decision): boolean =>
      !operator ||
      tokens[down(stack, grammar.productions[production].rhs.length - 1 - operator.position).begin] === operator.token;
    const competing = automaton.actions(stack.state, token);
    for (const action of survivors(
      competing,
      decisionsAmong(decisions, competing, token).filter(isAboutThisOperator),
    )) {
      if (action.kind === 'accept') return true;
      if (action.kind === 'shift') {
        const closes = groups.some(([from, to]) => to === position && stack.begin > from && stack.begin < to);
        if (!closes) visit(stack, action.target, position, position + 1);
        continue;
      }
      const { lhs, rhs } = automaton.production(action.production);
      const begin = rhs.length > 0 ? down(stack, rhs.length - 1).begin : position;
      const starts = rhs.map((_, depth) => down(stack, depth).begin);
      const cuts = ([from, to]: readonly [number, number]): boolean =>
        (begin < from || position > to) && starts.some((start) => from < start && start < to);
      const below = down(stack, rhs.length);
      if (!groups.some(cuts)) visit(below, automaton.goto(below.state, lhs), begin, position);
    }
  }
  return false;
}

/** The examples that can hold under the decisions `before`, and no longer under those `after`. */
export function brokenWitnesses(
  { scope, base }: Revision,
  before: readonly Decision[],
  after: readonly Decision[],
): Witness[] {
  return scope.witnesses.filter(
    (witness) => !canHold(base.automaton, after, witness) && canHold(base.automaton, before, witness),
  );
}
