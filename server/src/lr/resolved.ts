import { END, type Construction, type Grammar, type Production, type Sym } from '../grammar/grammar';
import { useful } from '../grammar/sets';
import type { Work } from '../grammar/work';
import type { Action, Automaton, Conflict, Counts, Item, Resolution, State } from './automaton';
import { contestOn, countConflicts, decideAll, reachableStates, reductionsOf, type Decisions, type Reduction } from './contests';
import type { StateGraph } from './graph';
import { usefulness } from './items';
import type { Tables } from './lookaheads';
import { isError, type Contest } from './precedence';

const ACCEPT: Action = { kind: 'accept' };

/** A construction's tables with precedence applied. Only the conflicts are found at once, and the rest when it is asked for. */
export class ResolvedAutomaton implements Automaton {
  readonly grammar: Grammar;
  readonly stateCount: number;
  readonly conflicts: Conflict[] = [];
  readonly counts: Counts;
  private readonly graph: StateGraph;
  private readonly decisions: Decisions;
  private readonly reachable: Uint8Array;
  private readonly knownReductions = new Map<State, readonly Reduction[]>();
  private readonly knownActions = new Map<number, readonly Action[]>();
  private knownEndOfStream?: readonly Conflict[];

  constructor(private readonly tables: Tables, readonly construction: Construction, work: Work) {
    this.graph = tables.graph;
    this.grammar = this.graph.items.grammar;
    this.stateCount = this.graph.stateCount;
    this.decisions = decideAll(tables, work);
    this.reachable = reachableStates(this.graph, this.decisions);
    for (const [state, byToken] of this.decisions) {
      if (!this.isCounted(state)) continue;
      for (const [token, { shifts, reductions }] of byToken) {
        if (reductions.length + Number(shifts) > 1) this.conflicts.push({ state, token, shifts, reductions });
      }
    }
    this.counts = { rules: this.grammar.productions.length, states: this.countStates(), ...countConflicts(this.grammar, this.conflicts) };
  }

  get endOfStreamConflicts(): readonly Conflict[] {
    return (this.knownEndOfStream ??= this.grammar.generator.conventions === 'menhir' ? this.findEndOfStreamConflicts() : []);
  }

  resolutions(): readonly Resolution[] {
    const resolutions: Resolution[] = [];
    for (const [state, byToken] of this.decisions) {
      for (const [token, { settled }] of byToken) for (const { production, outcome } of settled) resolutions.push({ state, token, production, outcome });
    }
    return resolutions;
  }

  neverReduced(): readonly number[] {
    const { items, reductions } = this.graph;
    const readsOn = new Set(this.endOfStreamConflicts.map(({ state }) => state));
    const isReduced = new Uint8Array(items.productions.length);
    for (let state = 0; state < this.stateCount; state++) {
      if (!this.isCounted(state)) continue;
      const isUndisputed = !this.decisions.has(state) && !readsOn.has(state);
      for (let at = reductions.start(state); at < reductions.end(state); at++) {
        const production = items.productionOf[reductions.at(at)];
        if (!isReduced[production] && (isUndisputed || this.winsSomeToken(state, production, readsOn.has(state)))) isReduced[production] = 1;
      }
    }
    const isUseful = usefulness(this.grammar);
    const isAccepting = ({ index, rhs }: Production): boolean => items.isAdded(index) && this.grammar.generator.conventions === 'menhir' && useful(this.grammar)[rhs[0]] === 1;
    return items.productions.filter((production) => !isReduced[production.index] && (isUseful(production) || isAccepting(production))).map(({ index }) => index);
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

  predecessors(state: State): readonly State[] {
    return this.graph.predecessors.row(state);
  }

  reductions(state: State): readonly Reduction[] {
    let reductions = this.knownReductions.get(state);
    if (!reductions) this.knownReductions.set(state, (reductions = reductionsOf(this.tables, state)));
    return reductions;
  }

  actions(state: State, token: Sym): readonly Action[] {
    const key = state * this.grammar.tokenCount + token;
    let actions = this.knownActions.get(key);
    if (!actions) {
      const decision = this.decisions.get(state)?.get(token);
      actions = decision && isError(decision) ? [] : this.toActions(state, token, decision ?? this.contest(state, token));
      this.knownActions.set(key, actions);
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

  private winsSomeToken(state: State, production: number, isEndExcluded: boolean): boolean {
    const lookahead = this.tables.lookaheads.of(state, this.graph.items.completeItem(production));
    for (let token = lookahead.next(isEndExcluded ? END + 1 : END); token >= 0; token = lookahead.next(token + 1)) {
      const decision = this.decisions.get(state)?.get(token);
      if (!decision || (!decision.shifts && !isError(decision) && decision.reductions[0] === production)) return true;
    }
    return false;
  }

  private isCounted(state: State): boolean {
    return this.isReachable(state) || this.grammar.generator.keepsUnreachableStates === true;
  }

  private countStates(): number {
    let count = 0;
    for (let state = 0; state < this.stateCount; state++) if (this.isCounted(state)) count++;
    return count;
  }

  /** A state that may reduce at the end of the input, and has an action on a real token too, would have to read past the end. */
  private findEndOfStreamConflicts(): Conflict[] {
    const found: Conflict[] = [];
    for (let state = 0; state < this.stateCount; state++) {
      if (!this.isReachable(state) || this.graph.reductions.lengthOf(state) === 0) continue;
      const { reductions } = contestOn(this.graph, state, END, reductionsOf(this.tables, state));
      if (reductions.length === 0) continue;
      const live = this.grammar.symbols.slice(0, this.grammar.tokenCount).flatMap((_, token) => (token === END ? [] : this.actions(state, token)));
      if (live.length > 0) found.push({ state, token: END, shifts: live.some(({ kind }) => kind === 'shift'), reductions });
    }
    return found;
  }
}
