/** The LR(0) automaton. States are numbered breadth first and by symbol, as Bison numbers them. */
import { BitSet } from '../grammar/bitset';
import type { Sym } from '../grammar/grammar';
import type { Work } from '../grammar/work';
import type { State } from './automaton';
import { StateGraph } from './graph';
import { NO_SYMBOL, type ItemId, type Items } from './items';
import { checkSize } from './limits';
import { Numbering } from './numbering';
import { IntList } from './rows';

const NONE = -1;

class Lr0Builder {
  private readonly numbering = new Numbering();
  private readonly graph: StateGraph;
  /** The state whose kernel is this item alone. Most are such, and they need no hashing. */
  private readonly stateOfItem: Int32Array;

  // The closure of the state at hand: a linked list of items for each symbol after a dot, and the complete items.
  private readonly symbols: BitSet;
  private readonly latestItem: Int32Array;
  private readonly earlierItem: Int32Array;
  private readonly complete = new IntList();
  private readonly unpredicted = new IntList();
  private readonly kernel = new IntList();

  constructor(private readonly items: Items) {
    this.graph = new StateGraph(items, this.numbering.rows);
    this.stateOfItem = new Int32Array(items.symbolAfter.length).fill(NONE);
    this.symbols = BitSet.empty(items.grammar.symbols.length);
    this.latestItem = new Int32Array(items.grammar.symbols.length).fill(NONE);
    this.earlierItem = new Int32Array(items.symbolAfter.length);
  }

  build(work: Work): StateGraph {
    const { graph } = this;
    for (const item of this.items.startItems) {
      this.kernel.push(item);
      this.stateOfKernel(NO_SYMBOL);
    }
    for (let state = 0; state < graph.stateCount; state++) {
      work.checkpoint();
      this.close(state);
      this.addActions();
      checkSize(graph.stateCount, graph.transitionCount);
    }
    return graph;
  }

  private close(state: State): void {
    const { kernels } = this.graph;
    const { predictions } = this.items;
    for (let at = kernels.start(state); at < kernels.end(state); at++) this.file(kernels.at(at));
    while (this.unpredicted.length > 0) {
      const nonterminal = this.unpredicted.pop();
      for (let at = predictions.start(nonterminal), end = predictions.end(nonterminal); at < end; at++)
        this.file(predictions.at(at));
    }
  }

  /** Files an item of the closure under the symbol after its dot. */
  private file(item: ItemId): void {
    const symbol = this.items.symbolAfter[item];
    if (symbol === NO_SYMBOL) return this.complete.push(item);
    const earlier = this.latestItem[symbol];
    this.earlierItem[item] = earlier;
    this.latestItem[symbol] = item;
    if (earlier !== NONE) return;
    this.symbols.add(symbol);
    if (!this.items.grammar.isToken(symbol)) this.unpredicted.push(symbol);
  }

  /** Empties the closure into the graph's next rows. */
  private addActions(): void {
    const { shifts, gotos, reductions } = this.graph;
    const { tokenCount } = this.items.grammar;
    for (let symbol = this.symbols.next(0); symbol >= 0; symbol = this.symbols.next(symbol + 1)) {
      (symbol < tokenCount ? shifts : gotos).push(this.successorOn(symbol));
      this.latestItem[symbol] = NONE;
    }
    shifts.endRow();
    gotos.endRow();
    this.complete.sort();
    reductions.addRow(this.complete);
    this.complete.length = 0;
    this.symbols.clear();
  }

  private successorOn(symbol: Sym): State {
    const latest = this.latestItem[symbol];
    const isAlone = this.earlierItem[latest] === NONE;
    if (isAlone && this.stateOfItem[latest + 1] !== NONE) return this.stateOfItem[latest + 1];
    for (let item = latest; item !== NONE; item = this.earlierItem[item]) this.kernel.push(item + 1);
    this.kernel.sort();
    const state = this.stateOfKernel(symbol);
    if (isAlone) this.stateOfItem[latest + 1] = state;
    return state;
  }

  /** Finds or adds the state of `kernel`, which it empties. */
  private stateOfKernel(accessing: Sym): State {
    const state = this.numbering.numberOf(this.kernel);
    if (state === this.graph.accessing.length) this.graph.accessing.push(accessing);
    this.kernel.length = 0;
    return state;
  }
}

export function buildLr0(items: Items, work: Work): StateGraph {
  return new Lr0Builder(items).build(work);
}
