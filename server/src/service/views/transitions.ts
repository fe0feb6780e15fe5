/** The automaton as a graph, after precedence. */
import type { Neighbourhood, Transition } from '../../../../shared/table';
import { accessingSymbol, perAutomaton } from '../../conflicts/items';
import { groupBy, uniqueBy } from '../../grammar/collections';
import type { Automaton, Resolution, State } from '../../lr/automaton';
import { isListed, summaryOf } from './states';

const MOST_PREDECESSORS = 6;
const MOST_SUCCESSORS = 10;

/** What precedence settles in each state. */
export const resolutionsByState = perAutomaton((automaton): ReadonlyMap<State, readonly Resolution[]> =>
  groupBy(automaton.resolutions(), ({ state }) => state),
);

/** Whether precedence has left this transition. */
function survives(automaton: Automaton, from: State, to: State): boolean {
  const settled = resolutionsByState(automaton)
    .get(from)
    ?.find(({ token }) => automaton.goto(from, token) === to);
  return !settled || automaton.actions(from, settled.token).some(({ kind }) => kind === 'shift');
}

function symbolInto(automaton: Automaton, state: State): string {
  const symbol = accessingSymbol(automaton, state);
  return symbol === undefined ? '' : automaton.grammar.name(symbol);
}

export function transitionsFrom(automaton: Automaton, from: State): Transition[] {
  return automaton
    .transitions(from)
    .filter(({ target }) => survives(automaton, from, target))
    .map(({ symbol, target }) => ({ from, symbol: automaton.grammar.name(symbol), to: target }));
}

function transitionsInto(automaton: Automaton, to: State): Transition[] {
  const symbol = symbolInto(automaton, to);
  return automaton
    .predecessors(to)
    .filter((from) => isListed(automaton, from) && survives(automaton, from, to))
    .map((from) => ({ from, symbol, to }));
}

/** For each state, the one before it on a shortest path from a start state. */
const parents = perAutomaton((automaton) => {
  const found = new Map<State, State | undefined>(
    automaton.grammar.starts.map((start) => [automaton.startState(start), undefined]),
  );
  for (const from of found.keys()) {
    for (const { target } of automaton.transitions(from))
      if (!found.has(target) && survives(automaton, from, target)) found.set(target, from);
  }
  return found;
});

export function shortestPath(automaton: Automaton, state: State): string[] {
  const symbols: string[] = [];
  for (
    let at = state, parent = parents(automaton).get(at);
    parent !== undefined;
    at = parent, parent = parents(automaton).get(at)
  ) {
    symbols.push(symbolInto(automaton, at));
  }
  return symbols.reverse();
}

/** Where there are too many neighbours to draw, those that continue the state's kernel come before those that it predicts. */
export function neighbourhood(automaton: Automaton, state: State): Neighbourhood {
  const continuing = new Set(automaton.kernel(state).map(({ production, dot }) => production.rhs.at(dot)));
  const rank = ({ to }: Transition): number => (continuing.has(accessingSymbol(automaton, to)) ? 0 : 1);
  const incoming = transitionsInto(automaton, state).filter(({ from }) => from !== state);
  const outgoing = transitionsFrom(automaton, state).sort((a, b) => rank(a) - rank(b));
  const ends = (transitions: readonly Transition[]): State[] =>
    uniqueBy([state, ...transitions.flatMap(({ from, to }) => [from, to])]);
  const drawn = ends([...incoming.slice(0, MOST_PREDECESSORS), ...outgoing.slice(0, MOST_SUCCESSORS)]);
  const all = [...incoming, ...outgoing];
  return {
    states: drawn.map((each) => summaryOf(automaton, each)),
    transitions: all.filter(({ from, to }) => drawn.includes(from) && drawn.includes(to)),
    omitted: ends(all).length - drawn.length,
  };
}
