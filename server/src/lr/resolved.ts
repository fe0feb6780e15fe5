import type { Construction } from '../grammar/generators';
import { END, type Grammar, type Production, type Sym } from '../grammar/grammar';
import type { Work } from '../grammar/work';
import type { Action, Automaton, Conflict, Counts, Item, Resolution, State } from './automaton';
import {
  contestOn,
  countConflicts,
  decideAll,
  reachableStates,
  reductionsOf,
  type Decisions,
  type Reduction,
} from './contests';
import type { StateGraph } from './graph';
import type { Tables } from './lookaheads';
import { isError, type Contest } from './precedence';
import { endOfStreamConflicts, neverReduced, openConflicts, type Settled } from './settled';

const ACCEPT: Action = { kind: 'accept' };

/** A construction's tables with precedence applied. Only the conflicts are found at once, and the rest when it is asked for. */
export class ResolvedAutomaton implements Automaton {
  readonly grammar: Grammar;
  readonly stateCount: number;
  readonly conflicts: readonly Conflict[];
  readonly counts: Counts;
  private readonly graph: StateGraph;
  private readonly decisions: Decisions;
  private readonly settled: Settled;
  private readonly reachable: Uint8Array;
  private readonly knownReductions = new Map<State, readonly Reduction[]>();
  /** By state, then by token. */
  private readonly knownActions: (readonly Action[])[][] = [];
  private knownEndOfStream?: readonly Conflict[];
  private knownNeverReduced?: readonly number[];

  constructor(
    tables: Tables,
    readonly construction: Construction,
    work: Work,
  ) {
    this.graph = tables.graph;
    this.grammar = this.graph.items.grammar;
    this.stateCount = this.graph.stateCount;
    this.knownActions.length = this.stateCount;
    this.decisions = decideAll(tables, work);
    this.reachable = reachableStates(this.graph, this.decisions);
    const counted: State[] = [];
    for (let state = 0; state < this.stateCount; state++)
      if (this.isReachable(state) || this.grammar.generator.keepsUnreachableStates) counted.push(state);
    this.settled = { ...tables, decisions: this.decisions, counted };
    this.conflicts = openConflicts(this.settled);
    // Bison chooses among several start symbols in one more state, on tokens of its own.
    const switchStates = Number(this.grammar.generator.shiftsEnd && this.grammar.starts.length > 1);
    this.counts = {
      rules: this.grammar.productions.length,
      states: counted.length + switchStates,
      ...countConflicts(this.grammar, this.conflicts),
    };
  }

  get endOfStreamConflicts(): readonly Conflict[] {
    return (this.knownEndOfStream ??= this.grammar.generator.shiftsEnd ? [] : endOfStreamConflicts(this.settled));
  }

  resolutions(): readonly Resolution[] {
    const resolutions: Resolution[] = [];
    for (const [state, byToken] of this.decisions) {
      for (const [token, { settled }] of byToken)
        for (const { production, outcome } of settled) resolutions.push({ state, token, production, outcome });
    }
    return resolutions;
  }

  neverReduced(): readonly number[] {
    return (this.knownNeverReduced ??= neverReduced(this.settled, this.endOfStreamConflicts));
  }

  startState(start: Sym): State {
    return this.grammar.starts.indexOf(start);
  }

  isReachable(state: State): boolean {
    return this.reachable[state] === 1;
  }

  production(index: number): Production {
    return this.graph.items.productions[index];
  }

  kernel(state: State): readonly Item[] {
    return this.graph.kernels.row(state).map((item) => this.graph.items.describe(item));
  }

  closure(state: State): readonly Item[] {
    const { items, kernels } = this.graph;
    return items.closure(kernels.row(state)).map((item) => items.describe(item));
  }

  goto(state: State, symbol: Sym): State {
    return this.graph.target(state, symbol);
  }

  transitions(state: State): readonly { symbol: Sym; target: State }[] {
    return this.graph.successors(state).map((target) => ({ symbol: this.graph.accessing.at(target), target }));
  }

  eachShift(state: State, visit: (token: Sym, target: State) => void): void {
    const { shifts, accessing } = this.graph;
    for (let at = shifts.start(state), end = shifts.end(state); at < end; at++)
      visit(accessing.at(shifts.at(at)), shifts.at(at));
  }

  loneReduction(state: State): number {
    const { reductions, shifts, items } = this.graph;
    if (reductions.lengthOf(state) !== 1 || shifts.lengthOf(state) > 0) return -1;
    const production = items.productionOf[reductions.at(reductions.start(state))];
    return items.isAdded(production) ? -1 : production;
  }

  predecessors(state: State): readonly State[] {
    return this.graph.predecessors.row(state);
  }

  reductions(state: State): readonly Reduction[] {
    let reductions = this.knownReductions.get(state);
    if (!reductions) this.knownReductions.set(state, (reductions = reductionsOf(this.settled, state)));
    return reductions;
  }

  actions(state: State, token: Sym): readonly Action[] {
    const row = (this.knownActions[state] ??= new Array(this.grammar.tokenCount));
    let actions = row[token];
    if (!actions) {
      const decision = this.decisions.get(state)?.get(token);
      actions =
        decision && isError(decision) ? [] : this.toActions(state, token, decision ?? this.contest(state, token));
      row[token] = actions;
    }
    return actions;
  }

  actionsBeforePrecedence(state: State, token: Sym): readonly Action[] {
    const isContested = this.decisions.get(state)?.has(token);
    return isContested ? this.toActions(state, token, this.contest(state, token)) : this.actions(state, token);
  }

  private contest(state: State, token: Sym): Contest {
    return contestOn(this.graph, state, token, this.reductions(state));
  }

  private toActions(state: State, token: Sym, { shifts, reductions }: Contest): Action[] {
    const actions: Action[] = shifts ? [this.shiftTo(this.goto(state, token), token)] : [];
    for (const production of reductions) {
      if (this.graph.items.isAdded(production)) actions.unshift(ACCEPT);
      else actions.push({ kind: 'reduce', production });
    }
    return actions;
  }

  private shiftTo(target: State, token: Sym): Action {
    const { items, reductions } = this.graph;
    const isFinal = token === END && reductions.row(target).some((item) => items.isAdded(items.productionOf[item]));
    return isFinal ? ACCEPT : { kind: 'shift', target };
  }
}
