/**
 * Phases 3 and 4 of Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1)
 * grammars with conflict resolution", §3.5 and §3.6. Lookaheads are pushed along the LR(0) transitions, and a state is split
 * where two of its predecessors would make different actions win a conflict. The result acts as the canonical automaton does.
 */
import { BitSet } from '../grammar/bitset';
import type { Work } from '../grammar/work';
import { annotate, dominant, type Annotation, type Dominant } from './annotations';
import type { State } from './automaton';
import type { LookaheadFlow } from './flow';
import { StateGraph } from './graph';
import { checkSize } from './limits';
import { withLalrLookaheads, type Tables } from './lookaheads';
import { Rows } from './rows';
import { TokenSets, type SetId } from './tokenSets';

interface SplitState {
  readonly core: State;
  readonly targets: State[];
  /** For each kernel item, the part of its lookahead that some annotation asks about. */
  lookaheads: readonly SetId[];
  /** Whether some predecessor has given it lookaheads yet. */
  isEntered: boolean;
  /** The states of one core form a ring. */
  nextIsocore: State;
}

class Splitter {
  private readonly states: SplitState[] = [];
  private transitionCount: number;
  /** For each annotated core and each of its kernel items, the tokens that matter. */
  private readonly filters = new Map<State, SetId[]>();

  constructor(
    private readonly flow: LookaheadFlow,
    private readonly annotations: Map<State, Annotation[]>,
    private readonly work: Work,
  ) {
    const { cores, starts } = flow;
    this.transitionCount = cores.transitionCount;
    for (let core = 0; core < cores.stateCount; core++) {
      work.checkpoint();
      const lookaheads = starts.at(core)?.lookaheads ?? cores.kernels.row(core).fill(TokenSets.EMPTY);
      this.states.push({ core, targets: cores.successors(core), lookaheads, isEntered: false, nextIsocore: core });
      if (annotations.has(core)) this.filters.set(core, this.filterOf(core));
    }
  }

  split(): StateGraph {
    for (const state of this.states) {
      this.work.checkpoint();
      for (let nth = 0; nth < state.targets.length; nth++) {
        const grown = this.follow(state, nth);
        if (grown) this.propagate(grown);
      }
    }
    const graph = new StateGraph(this.flow.cores.items, new Rows());
    for (const { core, targets } of this.states) {
      this.work.checkpoint();
      graph.addIsocore(this.flow.cores, core, targets);
    }
    return graph;
  }

  /** Follows again, depth first, the transitions that were followed before the state's lookaheads grew. */
  private propagate(from: SplitState): void {
    const path = [{ state: from, nth: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      this.work.checkpoint();
      const isFollowed = top.nth < top.state.targets.length && this.states[top.state.targets[top.nth]].isEntered;
      const grown = isFollowed && this.follow(top.state, top.nth++);
      if (grown) path.push({ state: grown, nth: 0 });
      if (!isFollowed) path.pop();
    }
  }

  /** Sends a transition to a compatible state, or to a new one. Returns that state if it had lookaheads and has gained more. */
  private follow(source: SplitState, nth: number): SplitState | undefined {
    const { core } = this.states[source.targets[nth]];
    const filter = this.filters.get(core);
    if (!filter) {
      this.states[core].isEntered = true;
      return undefined;
    }
    const { flow } = this;
    const lookaheads = flow.cores.kernels
      .row(core)
      .map((item, index) =>
        flow.sets.intersection(filter[index], flow.evaluate(flow.sourceOf(source.core, item - 1), source.lookaheads)),
      );
    source.targets[nth] = this.isocoreFor(source.targets[nth], lookaheads);
    const target = this.states[source.targets[nth]];
    const { isEntered, lookaheads: before } = target;
    target.isEntered = true;
    target.lookaheads = before.map((set, index) => flow.sets.union(set, lookaheads[index]));
    return isEntered && before.some((set, index) => set !== target.lookaheads[index]) ? target : undefined;
  }

  /** The first state of the ring, from `first` on, in which each conflict would be won as under these lookaheads. */
  private isocoreFor(first: State, lookaheads: readonly SetId[]): State {
    const { core, targets } = this.states[first];
    for (let candidate = first; ; candidate = this.states[candidate].nextIsocore) {
      const state = this.states[candidate];
      if (!state.isEntered || this.areCompatible(core, state.lookaheads, lookaheads)) return candidate;
      if (state.nextIsocore !== first) continue;
      state.nextIsocore = this.states.length;
      this.states.push({ core, targets: [...targets], lookaheads, isEntered: false, nextIsocore: first });
      checkSize(this.states.length, (this.transitionCount += targets.length));
    }
  }

  private areCompatible(core: State, a: readonly SetId[], b: readonly SetId[]): boolean {
    const { sets, cores } = this.flow;
    if (a.every((set, index) => set === b[index])) return true;
    return (this.annotations.get(core) ?? []).every((annotation) => {
      const winner = (lookaheads: readonly SetId[]): Dominant =>
        dominant(cores.items.grammar, annotation, (index) => sets.get(lookaheads[index]).has(annotation.token));
      const [inA, inB] = [winner(a), winner(b)];
      return inA === inB || inA === undefined || inB === undefined;
    });
  }

  private filterOf(core: State): SetId[] {
    const { cores, sets } = this.flow;
    const filter = cores.kernels.row(core).map(() => BitSet.empty(cores.items.grammar.tokenCount));
    for (const { token, contributions } of this.annotations.get(core) ?? []) {
      for (const { kernelItems } of contributions)
        if (kernelItems !== 'always') for (const index of kernelItems) filter[index].add(token);
    }
    return filter.map((set) => sets.intern(set));
  }
}

export function buildIelr(flow: LookaheadFlow, work: Work): Tables {
  return withLalrLookaheads(new Splitter(flow, annotate(flow, work), work).split());
}
