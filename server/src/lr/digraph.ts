/**
 * The least sets such that each node's set holds its own members and the sets of the nodes that it is related to.
 * This is the algorithm Digraph of DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets", §4,
 * without recursion and on demand: a node that nobody asks about, and that none depends on, is never visited.
 */
import { BitMatrix } from '../grammar/bitset';
import { UNWATCHED, type Work } from '../grammar/work';
import { IntList } from './rows';

/** Adds a node's own members to its row of `sets`, and pushes the nodes whose sets it includes. */
export type Expansion = (node: number, sets: BitMatrix, included: IntList) => void;

const UNVISITED = 0;
const SOLVED = 0x7fffffff;

export class Digraph {
  readonly sets: BitMatrix;
  /** For a node on `open`, the least depth there that it is known to reach. */
  private readonly low: Int32Array;
  /** The nodes whose strongly connected component is not yet complete. */
  private readonly open = new IntList();
  /** The path of the search: for each node on it, its depth on `open` and where its edges begin in `edges`. */
  private readonly depths = new IntList();
  private readonly edgeStarts = new IntList();
  /** The edges that the path has yet to follow. */
  private readonly edges = new IntList();

  constructor(
    nodeCount: number,
    capacity: number,
    private readonly expand: Expansion,
  ) {
    this.sets = new BitMatrix(nodeCount, capacity);
    this.low = new Int32Array(nodeCount);
  }

  /** Completes the node's row of `sets`. */
  solve(root: number, work: Work = UNWATCHED): void {
    const { low, open, depths, edges } = this;
    if (low[root] === UNVISITED) this.enter(root);
    while (depths.length > 0) {
      const node = open.at(depths.at(depths.length - 1) - 1);
      if (edges.length === this.edgeStarts.at(depths.length - 1)) {
        work.checkpoint();
        this.leave(node);
        continue;
      }
      const included = edges.at(edges.length - 1);
      if (low[included] === UNVISITED) {
        this.enter(included);
        continue;
      }
      edges.pop();
      low[node] = Math.min(low[node], low[included]);
      this.sets.addRow(node, included);
    }
  }

  private enter(node: number): void {
    this.open.push(node);
    this.low[node] = this.open.length;
    this.depths.push(this.open.length);
    this.edgeStarts.push(this.edges.length);
    this.expand(node, this.sets, this.edges);
  }

  /** The first node of a component holds the set of all its members. */
  private leave(node: number): void {
    const depth = this.depths.pop();
    this.edgeStarts.pop();
    if (this.low[node] < depth) return;
    while (this.open.length >= depth) {
      const member = this.open.pop();
      this.low[member] = SOLVED;
      if (member !== node) this.sets.addRow(member, node);
    }
  }
}
