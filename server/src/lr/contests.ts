/** Finds the tokens on which actions compete, and what is left of the automaton once precedence has decided. */
import { BitSet } from '../grammar/bitset';
import type { Grammar, Sym } from '../grammar/grammar';
import type { Work } from '../grammar/work';
import type { Conflict, Counts, State } from './automaton';
import type { StateGraph } from './graph';
import type { Tables } from './lookaheads';
import { decide, type Contest, type Decision } from './precedence';

export interface Reduction {
  readonly production: number;
  readonly lookahead: BitSet;
}

/** For each state where actions compete, the decision on each contested token, in the order of the tokens. */
export type Decisions = ReadonlyMap<State, ReadonlyMap<Sym, Decision>>;

export function reductionsOf({ graph, lookaheads }: Tables, state: State, work?: Work): Reduction[] {
  const { items } = graph;
  // Yacc accepts by shifting the end of the input, and so never reduces the production that it added.
  const neverReduced = (item: number): boolean =>
    items.grammar.generator.shiftsEnd && items.isAdded(items.productionOf[item]);
  return graph.reductions
    .row(state)
    .filter((item) => !neverReduced(item))
    .map((item) => ({ production: items.productionOf[item], lookahead: lookaheads.of(state, item, work) }));
}

export function contestOn(graph: StateGraph, state: State, token: Sym, reductions: readonly Reduction[]): Contest {
  const competing: number[] = [];
  for (const { production, lookahead } of reductions) if (lookahead.has(token)) competing.push(production);
  return { shifts: graph.target(state, token) >= 0, reductions: competing };
}

/** The tokens that have more than one action before precedence. */
export function contestedTokens(graph: StateGraph, state: State, reductions: readonly Reduction[]): Sym[] {
  const { shifts, accessing, items } = graph;
  const taken = BitSet.empty(items.grammar.tokenCount);
  const contested = BitSet.empty(items.grammar.tokenCount);
  for (let at = shifts.start(state), end = shifts.end(state); at < end; at++) taken.add(accessing.at(shifts.at(at)));
  for (const { lookahead } of reductions) {
    contested.addCommon(taken, lookahead);
    taken.addAll(lookahead);
  }
  return contested.toArray();
}

export function decideAll(tables: Tables, work: Work): Decisions {
  const { graph } = tables;
  const decisions = new Map<State, Map<Sym, Decision>>();
  for (let state = 0; state < graph.stateCount; state++) {
    if (!graph.isInconsistent(state)) continue;
    work.checkpoint();
    const reductions = reductionsOf(tables, state, work);
    const byToken = new Map<Sym, Decision>();
    for (const token of contestedTokens(graph, state, reductions)) {
      byToken.set(token, decide(graph.items.grammar, token, contestOn(graph, state, token, reductions)));
    }
    if (byToken.size > 0) decisions.set(state, byToken);
  }
  return decisions;
}

/** 1 for each state that is reached without a shift that precedence has removed. */
export function reachableStates(graph: StateGraph, decisions: Decisions): Uint8Array {
  const { shifts, gotos, accessing } = graph;
  const pending = graph.items.grammar.starts.map((_, state) => state);
  const reached = new Uint8Array(graph.stateCount).fill(1, 0, pending.length);
  const reach = (state: State): void => {
    reached[state] = 1;
    pending.push(state);
  };
  for (const state of pending) {
    const byToken = decisions.get(state);
    for (let at = shifts.start(state), end = shifts.end(state); at < end; at++) {
      const target = shifts.at(at);
      if (!reached[target] && byToken?.get(accessing.at(target))?.shifts !== false) reach(target);
    }
    for (let at = gotos.start(state); at < gotos.end(state); at++) if (!reached[gotos.at(at)]) reach(gotos.at(at));
  }
  return reached;
}

/** What the generator adds to its totals for these conflicts. */
export function countConflicts(
  grammar: Grammar,
  conflicts: readonly Conflict[],
): Pick<Counts, 'shiftReduce' | 'reduceReduce'> {
  const counts = { shiftReduce: 0, reduceReduce: 0 };
  const countsEach = grammar.generator.countsEachReduction;
  for (const { shifts, reductions } of conflicts) {
    if (shifts) counts.shiftReduce += countsEach ? reductions.length : 1;
    if (!countsEach || !shifts) counts.reduceReduce += reductions.length - 1;
  }
  return counts;
}
