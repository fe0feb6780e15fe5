import type { Sym } from '../grammar/grammar';
import type { State } from './automaton';
import type { ItemId, Items } from './items';
import { IntList, Rows } from './rows';

/** A transition on a nonterminal: a position in `StateGraph.gotos`. */
export type Goto = number;

/** States and transitions, without lookaheads. The first states are those of the start symbols. */
export class StateGraph {
  /** The symbol on every transition into each state. */
  readonly accessing = new IntList();
  /** The targets of each state's transitions on tokens, in the order of the tokens. */
  readonly shifts = new Rows();
  /** The same for nonterminals. */
  readonly gotos = new Rows();
  /** The complete items of each state, in the grammar's order. */
  readonly reductions = new Rows();
  private inverse?: Rows;

  /** @param kernels The kernel items of each state, ascending. */
  constructor(
    readonly items: Items,
    readonly kernels: Rows,
  ) {}

  get stateCount(): number {
    return this.kernels.count;
  }

  get transitionCount(): number {
    return this.shifts.size + this.gotos.size;
  }

  get predecessors(): Rows {
    return (this.inverse ??= Rows.inverse(this.stateCount, [this.shifts, this.gotos]));
  }

  /** The targets of all transitions, in the order of their symbols. */
  successors(state: State): State[] {
    return this.shifts.row(state).concat(this.gotos.row(state));
  }

  /** -1 where there is no transition. */
  target(state: State, symbol: Sym): State {
    const transitions = this.items.grammar.isToken(symbol) ? this.shifts : this.gotos;
    const position = this.search(transitions, state, symbol);
    return position < 0 ? -1 : transitions.at(position);
  }

  gotoOn(state: State, nonterminal: Sym): Goto {
    return this.search(this.gotos, state, nonterminal);
  }

  /** Where a kernel item stands in its state's kernel, from 0. */
  kernelIndex(state: State, item: ItemId): number {
    return this.kernels.positionOf(state, item) - this.kernels.start(state);
  }

  /** Whether the state needs a lookahead to choose its action. */
  isInconsistent(state: State): boolean {
    const reductions = this.reductions.lengthOf(state);
    return reductions > 1 || (reductions === 1 && this.shifts.lengthOf(state) > 0);
  }

  /** The state that each goto leaves. */
  gotoSources(): Int32Array {
    const sources = new Int32Array(this.gotos.size);
    for (let state = 0; state < this.stateCount; state++) {
      for (let goto = this.gotos.start(state); goto < this.gotos.end(state); goto++) sources[goto] = state;
    }
    return sources;
  }

  /** Adds a copy of a state of another graph, with new targets in the order of `successors`. */
  addIsocore(cores: StateGraph, core: State, targets: readonly State[]): void {
    const shiftCount = cores.shifts.lengthOf(core);
    for (let nth = 0; nth < targets.length; nth++) (nth < shiftCount ? this.shifts : this.gotos).push(targets[nth]);
    this.shifts.endRow();
    this.gotos.endRow();
    this.accessing.push(cores.accessing.at(core));
    this.kernels.copyRow(cores.kernels, core);
    this.reductions.copyRow(cores.reductions, core);
  }

  private search(transitions: Rows, state: State, symbol: Sym): number {
    for (let low = transitions.start(state), high = transitions.end(state); low < high;) {
      const middle = (low + high) >>> 1;
      const found = this.accessing.at(transitions.at(middle));
      if (found === symbol) return middle;
      if (found < symbol) low = middle + 1;
      else high = middle;
    }
    return -1;
  }
}
