/**
 * LALR(1) lookaheads for any graph of states, after DeRemer and Pennello, "Efficient Computation of LALR(1)
 * Look-Ahead Sets", §3. Their relations `includes` and `lookback` walk whole productions. Here kernel items are nodes
 * too, so each edge crosses one transition, and only the sets that are asked for are computed. A large grammar
 * spends most of its transitions on keywords, whose states need no lookahead.
 */
import type { BitMatrix, BitSet } from '../grammar/bitset';
import { END, type Sym } from '../grammar/grammar';
import { nullable } from '../grammar/sets';
import type { Work } from '../grammar/work';
import type { State } from './automaton';
import { Digraph } from './digraph';
import type { Goto, StateGraph } from './graph';
import type { ItemId } from './items';
import type { IntList } from './rows';

export interface Lookaheads {
  /** The tokens that may follow the production of an item of the state's closure. */
  of(state: State, item: ItemId, work?: Work): BitSet;
}

/** What a construction yields. */
export interface Tables {
  readonly graph: StateGraph;
  readonly lookaheads: Lookaheads;
}

/** For each state, the tokens that it can shift next, at once or after nullable nonterminals: `Read` of the gotos into it. */
export function readSets(graph: StateGraph): Digraph {
  const { shifts, gotos, accessing } = graph;
  const vanishes = nullable(graph.items.grammar);
  return new Digraph(graph.stateCount, graph.items.grammar.tokenCount, (state, sets, included) => {
    for (let at = shifts.start(state), end = shifts.end(state); at < end; at++)
      sets.add(state, accessing.at(shifts.at(at)));
    for (let at = gotos.start(state); at < gotos.end(state); at++)
      if (vanishes[accessing.at(gotos.at(at))]) included.push(gotos.at(at));
  });
}

export class LalrLookaheads implements Lookaheads {
  private readonly reads: Digraph;
  /** Its nodes are the gotos, then the positions in `graph.kernels`. */
  private readonly follows: Digraph;
  private readonly stateOfNode: Int32Array;

  constructor(private readonly graph: StateGraph) {
    const { gotos, kernels } = graph;
    this.reads = readSets(graph);
    this.stateOfNode = new Int32Array(gotos.size + kernels.size);
    this.stateOfNode.set(graph.gotoSources());
    for (let state = 0; state < graph.stateCount; state++) {
      for (let at = kernels.start(state); at < kernels.end(state); at++) this.stateOfNode[gotos.size + at] = state;
    }
    this.follows = new Digraph(this.stateOfNode.length, graph.items.grammar.tokenCount, (node, sets, included) =>
      node < gotos.size ? this.expandGoto(node, sets, included) : this.expandKernelItem(node, sets, included),
    );
  }

  of(state: State, item: ItemId, work?: Work): BitSet {
    const node = this.nodeOf(state, item);
    this.follows.solve(node, work);
    return this.follows.sets.row(node);
  }

  has(state: State, item: ItemId, token: Sym): boolean {
    const node = this.nodeOf(state, item);
    this.follows.solve(node);
    return this.follows.sets.has(node, token);
  }

  /** A predicted item's lookahead is what follows the goto on its head. */
  private nodeOf(state: State, item: ItemId): number {
    const { graph } = this;
    return graph.items.isPredicted(item)
      ? graph.gotoOn(state, graph.items.headOf(item))
      : graph.gotos.size + graph.kernels.positionOf(state, item);
  }

  /** A goto is followed by what its target reads, and by the lookahead of each item that it may finish. */
  private expandGoto(goto: Goto, sets: BitMatrix, included: IntList): void {
    const { kernels, gotos, items } = this.graph;
    const target = gotos.at(goto);
    this.reads.solve(target);
    sets.addRow(goto, target, this.reads.sets);
    for (let at = kernels.start(target); at < kernels.end(target); at++) {
      if (items.restIsNullable[kernels.at(at)]) included.push(this.nodeOf(this.stateOfNode[goto], kernels.at(at) - 1));
    }
  }

  /** A kernel item has the lookaheads that it had one symbol earlier, in any predecessor. */
  private expandKernelItem(node: number, sets: BitMatrix, included: IntList): void {
    const { kernels, gotos, predecessors, items } = this.graph;
    const state = this.stateOfNode[node];
    const item = kernels.at(node - gotos.size);
    if (state < items.grammar.starts.length) sets.add(node, END);
    for (let at = predecessors.start(state); at < predecessors.end(state); at++)
      included.push(this.nodeOf(predecessors.at(at), item - 1));
  }
}

export function withLalrLookaheads(graph: StateGraph): Tables {
  return { graph, lookaheads: new LalrLookaheads(graph) };
}
