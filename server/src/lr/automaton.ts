/** An LR automaton with its conflicts, as the grammar's generator would build it. */
import type { BitSet } from '../grammar/bitset';
import type { Construction } from '../grammar/generators';
import type { Grammar, Production, Sym } from '../grammar/grammar';

export type State = number;

export interface Item {
  readonly production: Production;
  readonly dot: number;
}

export type Action =
  | { readonly kind: 'shift'; readonly target: State }
  | { readonly kind: 'reduce'; readonly production: number }
  | { readonly kind: 'accept' };

/** The actions that compete for one token in one state, once precedence has had its say. */
export interface Conflict {
  readonly state: State;
  readonly token: Sym;
  readonly shifts: boolean;
  /** In the grammar's order. */
  readonly reductions: readonly number[];
}

/** A shift/reduce conflict that precedence settles. */
export interface Resolution {
  readonly state: State;
  readonly token: Sym;
  readonly production: number;
  readonly outcome: 'shift' | 'reduce' | 'error';
}

/** As the generator reports them. */
export interface Counts {
  readonly rules: number;
  readonly states: number;
  readonly shiftReduce: number;
  readonly reduceReduce: number;
}

export interface Automaton {
  readonly grammar: Grammar;
  readonly construction: Construction;
  /** States run from 0 to here, and include those that precedence cuts off. */
  readonly stateCount: number;
  readonly counts: Counts;
  /** Those that the generator counts. */
  readonly conflicts: readonly Conflict[];
  /** States where the parser cannot tell whether its input has ended. Only Menhir reports them, and apart. */
  readonly endOfStreamConflicts: readonly Conflict[];
  resolutions(): readonly Resolution[];
  /** The useful productions that the generated parser never reduces, because of how conflicts are settled. */
  neverReduced(): readonly number[];
  startState(start: Sym): State;
  isReachable(state: State): boolean;
  /** Past the grammar's own productions come the added ones, `$accept: start …`, one for each start symbol. */
  production(index: number): Production;
  kernel(state: State): readonly Item[];
  /** The kernel, then the items that it predicts. */
  closure(state: State): readonly Item[];
  /** Before precedence. -1 where there is no transition. */
  goto(state: State, symbol: Sym): State;
  /** Before precedence. */
  transitions(state: State): readonly { readonly symbol: Sym; readonly target: State }[];
  /** Visits those on tokens, without the cost of a list. */
  eachShift(state: State, visit: (token: Sym, target: State) => void): void;
  /** The production that a state reduces if it can do nothing else, on any token. Otherwise -1. It needs no lookahead. */
  loneReduction(state: State): number;
  predecessors(state: State): readonly State[];
  /** Before precedence. */
  reductions(state: State): readonly { readonly production: number; readonly lookahead: BitSet }[];
  /** After precedence. Of several, the generated parser takes the first. */
  actions(state: State, token: Sym): readonly Action[];
  /** All that the bare grammar allows. */
  actionsBeforePrecedence(state: State, token: Sym): readonly Action[];
}

/** The same states with another table. */
export function withActions(automaton: Automaton, actions: Automaton['actions']): Automaton {
  return Object.assign(Object.create(automaton) as Automaton, { actions });
}
