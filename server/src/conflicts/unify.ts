/**
 * The search for a unifying counterexample: two derivations of one sentential form, which take different actions
 * at a conflict. After Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (PLDI 2015), §5.
 *
 * As there, two parses grow outwards from the conflict, cheapest first, and take the same symbols. Three things differ:
 * - The stack below the conflict is a set of states at each depth, so all places where a phrase can occur are one configuration.
 * - Where the parses wait for different symbols, both take a common left corner and then grow it bottom-up. Production
 *   steps would guess the depth of each left recursion in advance.
 * - The cost counts the leaves that a parse still owes, which makes the search an A*.
 */
import type { BitSet } from '../grammar/bitset';
import type { Grammar } from '../grammar/grammar';
import { shortestTree } from '../grammar/sentences';
import { first, nullable } from '../grammar/sets';
import { leaf, type Tree } from '../grammar/tree';
import type { Automaton, Conflict, Item } from '../lr/automaton';
import type { Budget } from '../grammar/budget';
import { commonCorners, leftCorners } from './corners';
import { mix } from './hash';
import { leadOf, leftUses } from './leading';
import { LeftContext } from './left-context';
import {
  advance,
  begin,
  climb,
  grow,
  hashOf,
  LEAF_COST,
  leafCost,
  nextSymbol,
  owed,
  type Frame,
  type PartialParse,
} from './partial-parse';
import { Queue } from '../grammar/queue';

/** Two trees with the same root and the same leaves. */
export interface Unifier {
  readonly trees: readonly [Tree, Tree];
  readonly items: readonly [Item, Item];
  /** Its bottom is where the trees begin. */
  readonly context: LeftContext;
  /** Whether the trees end before the conflict's token. */
  readonly awaitsToken: boolean;
}

type Side = 0 | 1;

interface Configuration {
  readonly parses: readonly [PartialParse, PartialParse];
  readonly items: readonly [Item, Item];
  readonly left: { readonly context: LeftContext };
  readonly awaitsToken: boolean;
  /** Set where the two next symbols are to be taken apart further than they need be. */
  readonly dissects: boolean;
  readonly spent: number;
  readonly cost: number;
}

/** Taking apart what both parses could take whole is rarely needed, and has many ways to go wrong. */
const DISSECTION_COST = 2 * LEAF_COST;

class Search {
  private readonly grammar: Grammar;
  private readonly queue = new Queue<Configuration>();
  /** Hashes. A collision can only lose an example, and running dry is never taken for a proof. */
  private readonly seen = new Set<number>();

  constructor(
    private readonly automaton: Automaton,
    private readonly conflict: Conflict,
    private readonly budget: Budget,
  ) {
    this.grammar = automaton.grammar;
  }

  start(items: readonly [Item, Item]): void {
    const context = new LeftContext(this.automaton, this.budget, [[this.conflict.state]]).reaching(
      Math.max(items[0].dot, items[1].dot),
    );
    const parses = [begin(this.grammar, items[0]), begin(this.grammar, items[1])] as const;
    this.push(
      { parses, items, left: { context }, awaitsToken: true, dissects: false, spent: 0, cost: 0 },
      parses,
      context.depth * LEAF_COST,
    );
  }

  *unifiers(): Generator<Unifier> {
    for (let next = this.queue.pop(); next && this.budget.left > 0; next = this.queue.pop()) {
      const {
        parses: [one, other],
        left: { context },
        items,
        awaitsToken,
        dissects,
      } = next;
      const hash =
        mix(mix(mix(context.hash, hashOf(one)), hashOf(other)), Number(awaitsToken) + 2 * Number(dissects)) >> 1;
      if (this.seen.has(hash)) continue;
      this.seen.add(hash);
      if (
        one.tree &&
        other.tree &&
        !one.frame &&
        !other.frame &&
        one.tree.symbol === other.tree.symbol &&
        one.depth === other.depth
      ) {
        yield { trees: [one.tree, other.tree], items, context, awaitsToken };
      } else this.expand(next);
    }
  }

  /** The moves of the two parses between two leaves are independent, so one order of them is enough. */
  private expand(from: Configuration): void {
    const [one, other] = from.parses;
    if (one.tree && one.frame) this.attach(from, 0, one.tree, one.frame);
    else if (other.tree && other.frame) this.attach(from, 1, other.tree, other.frame);
    else {
      if (one.tree && (!other.tree || one.depth <= other.depth)) this.findParent(from, 0, one.tree);
      if (other.tree && (!one.tree || other.depth <= one.depth)) this.findParent(from, 1, other.tree);
      if (!one.tree && !other.tree) this.takeLeaf(from, one.frame, other.frame);
      if (!one.tree) this.skipEmpty(from, 0, one.frame);
      if (!other.tree) this.skipEmpty(from, 1, other.frame);
    }
  }

  private attach(from: Configuration, side: Side, tree: Tree, frame: Frame): void {
    const { grammar } = this;
    const { depth } = from.parses[side];
    const goal = nextSymbol(frame);
    if (tree.symbol === goal) this.move(from, side, advance(grammar, frame, tree, depth), 0);
    const corners = leftCorners(grammar)(goal);
    const expected = this.expectedBy(from.parses[1 - side]);
    for (const item of leftUses(grammar)[tree.symbol]) {
      if (corners.has(item.production.lhs) && this.fits(from, item, expected))
        this.move(from, side, grow(grammar, frame, tree, item, depth), 1);
    }
  }

  private findParent(from: Configuration, side: Side, tree: Tree): void {
    const { context } = from.left;
    const { depth } = from.parses[side];
    const expected = this.expectedBy(from.parses[1 - side]);
    for (const parent of context.parents(depth, tree.symbol)) {
      const { item } = parent;
      if (!this.fits(from, item, expected)) continue;
      let cost = 1;
      for (let i = 0; i < depth + item.dot - context.depth; i++) cost += leafCost(this.grammar, item.production.rhs[i]);
      this.move({ ...from, left: parent }, side, climb(this.grammar, tree, item, depth), cost);
    }
  }

  private skipEmpty(from: Configuration, side: Side, frame: Frame): void {
    const { grammar } = this;
    const symbol = nextSymbol(frame);
    if (nullable(grammar)[symbol] && !from.dissects)
      this.move(from, side, advance(grammar, frame, shortestTree(grammar, symbol), from.parses[side].depth), 1);
  }

  private takeLeaf(from: Configuration, one: Frame, other: Frame): void {
    const { grammar } = this;
    const { outermost, inner } = commonCorners(grammar)(nextSymbol(one), nextSymbol(other));
    for (const corner of from.dissects ? inner : outermost) {
      const tree = from.awaitsToken ? leadOf(grammar, corner, this.conflict.token)?.tree : leaf(corner);
      if (!tree) continue;
      const parses = [
        { tree, frame: one, depth: from.parses[0].depth },
        { tree, frame: other, depth: from.parses[1].depth },
      ] as const;
      this.push({ ...from, awaitsToken: false, dissects: false }, parses, leafCost(grammar, corner));
    }
    if (!from.dissects && inner.length > 0) this.push({ ...from, dissects: true }, from.parses, DISSECTION_COST);
  }

  /** The tokens that a parse can take next, where that is plain. */
  private expectedBy({ tree, frame }: PartialParse): BitSet | undefined {
    if (tree || nullable(this.grammar)[nextSymbol(frame)]) return undefined;
    return first(this.grammar)[nextSymbol(frame)];
  }

  /** Whether what follows the symbol after the item's dot can be empty, or can begin as it must. */
  private fits({ awaitsToken }: Configuration, { production: { rhs }, dot }: Item, expected?: BitSet): boolean {
    for (let i = dot + 1; i < rhs.length; i++) {
      const tokens = first(this.grammar)[rhs[i]];
      if (awaitsToken ? tokens.has(this.conflict.token) : !expected || tokens.intersects(expected)) return true;
      if (!nullable(this.grammar)[rhs[i]]) return false;
    }
    return true;
  }

  private move(from: Configuration, side: Side, parse: PartialParse, cost: number): void {
    this.push(from, side === 0 ? [parse, from.parses[1]] : [from.parses[0], parse], cost);
  }

  private push(from: Configuration, parses: Configuration['parses'], added: number): void {
    if (!this.budget.spend()) return;
    const { items, left, awaitsToken, dissects } = from;
    const spent = from.spent + added;
    const cost = spent + Math.max(owed(this.grammar, parses[0]), owed(this.grammar, parses[1]));
    this.queue.push({ parses, items, left, awaitsToken, dissects, spent, cost });
  }
}

/** The unifiers, small ones first, in which the parses take one of these pairs of items at the conflict. */
export function unifiers(
  automaton: Automaton,
  conflict: Conflict,
  pairs: readonly (readonly [Item, Item])[],
  budget: Budget,
): Iterable<Unifier> {
  const search = new Search(automaton, conflict, budget);
  for (const items of pairs) search.start(items);
  return search.unifiers();
}
