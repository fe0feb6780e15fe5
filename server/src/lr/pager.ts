/**
 * Pager's construction ("A Practical General Method for Constructing LR(k) Parsers"), in Menhir's variant.
 * A depth-first search keeps, for each core, a family of states of which no two are compatible: a new state absorbs the
 * members that it is compatible with. A second search then sends each transition to a member that subsumes its target.
 */
import type { BitSet } from '../grammar/bitset';
import { END, ERROR } from '../grammar/grammar';
import type { Work } from '../grammar/work';
import { explore } from './canonical';
import type { Isocore, LookaheadFlow } from './flow';
import { checkSize } from './limits';
import type { Tables } from './lookaheads';
import { MenhirOrder } from './menhirOrder';
import { Successors } from './successors';
import type { SetId, TokenSets } from './tokenSets';

/** Whether merging gives items i and j a common token that they share in neither state. */
function gainsCommonToken(ai: BitSet, aj: BitSet, bi: BitSet, bj: BitSet): boolean {
  for (let w = 0; w < ai.words.length; w++) {
    const merged = (ai.words[w] | bi.words[w]) & (aj.words[w] | bj.words[w]);
    if (merged & ~(ai.words[w] & aj.words[w]) & ~(bi.words[w] & bj.words[w])) return true;
  }
  return false;
}

/** Whether merging makes an item that needs no lookahead, since only the end can follow it, wait for one. */
function gainsEndOfStreamConflict(a: BitSet, b: BitSet): boolean {
  return a.has(END) && a.next(END + 1) < 0 && !b.has(END);
}

function repeats(ofA: readonly SetId[], ofB: readonly SetId[], earlier: readonly number[], i: number): boolean {
  for (const j of earlier) if (ofA[j] === ofA[i] && ofB[j] === ofB[i]) return true;
  return false;
}

/** Pager's weak compatibility, token by token. States must also agree on where `error` may follow. */
function areCompatible(sets: TokenSets, a: Isocore, b: Isocore): boolean {
  const ofA = a.lookaheads;
  const ofB = b.lookaheads;
  // An item with one lookahead in both states gains nothing, and most of the others repeat the lookaheads of an earlier one.
  const distinct: number[] = [];
  for (let i = 0; i < ofA.length; i++) {
    if (ofA[i] === ofB[i] || repeats(ofA, ofB, distinct, i)) continue;
    const ai = sets.get(ofA[i]);
    const bi = sets.get(ofB[i]);
    if (ai.has(ERROR) !== bi.has(ERROR) || gainsEndOfStreamConflict(ai, bi) || gainsEndOfStreamConflict(bi, ai))
      return false;
    for (const j of distinct) if (gainsCommonToken(ai, sets.get(ofA[j]), bi, sets.get(ofB[j]))) return false;
    distinct.push(i);
  }
  return true;
}

function subsumes(sets: TokenSets, larger: Isocore, smaller: Isocore): boolean {
  for (let i = 0; i < larger.lookaheads.length; i++) {
    const more = larger.lookaheads[i];
    const fewer = smaller.lookaheads[i];
    if (more !== fewer && (!sets.isSubset(fewer, more) || sets.get(more).has(ERROR) !== sets.get(fewer).has(ERROR)))
      return false;
  }
  return true;
}

class Families {
  size = 0;
  /** By core, each in Menhir's order. */
  private readonly families: Isocore[][];

  constructor(
    private readonly flow: LookaheadFlow,
    private readonly order: MenhirOrder,
  ) {
    this.families = Array.from({ length: flow.cores.stateCount }, () => []);
  }

  has(state: Isocore): boolean {
    return this.families[state.core].includes(state);
  }

  subsuming(state: Isocore): Isocore | undefined {
    for (const member of this.families[state.core]) if (subsumes(this.flow.sets, member, state)) return member;
    return undefined;
  }

  /** Adds a copy of the state, grown by the members that it absorbs, and returns that. */
  add({ core, lookaheads: given }: Isocore): Isocore {
    const { sets } = this.flow;
    const family = this.families[core];
    const lookaheads = given.slice();
    const state = { core, lookaheads };
    for (let at = this.firstCompatible(state); at >= 0; at = this.firstCompatible(state)) {
      for (let i = 0; i < lookaheads.length; i++) lookaheads[i] = sets.union(lookaheads[i], family[at].lookaheads[i]);
      family.splice(at, 1);
      this.size--;
    }
    let place = 0;
    while (place < family.length && this.order.compareStates(family[place], state) < 0) place++;
    family.splice(place, 0, state);
    this.size++;
    return state;
  }

  private firstCompatible(state: Isocore): number {
    return this.families[state.core].findIndex((member) => areCompatible(this.flow.sets, member, state));
  }
}

export function buildPager(flow: LookaheadFlow, work: Work): Tables {
  const order = new MenhirOrder(flow);
  const families = new Families(flow, order);
  const pending = order.sortStarts(flow.starts).map((start) => families.add(start));
  const successors = new Successors(flow, (core) => order.targetsOf(core));
  const discover = (successor: Isocore): void => {
    if (!families.subsuming(successor)) pending.push(families.add(successor));
  };
  for (let state = pending.pop(); state; state = pending.pop()) {
    // What absorbed this state lay above it on the stack, so its successors are covered by now.
    if (!families.has(state)) continue;
    work.checkpoint();
    successors.forEach(state, discover);
    checkSize(families.size, 0);
  }
  return explore(flow, work, (successor) => families.subsuming(successor) as Isocore);
}
