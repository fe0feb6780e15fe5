/**
 * How lookaheads flow through an LR(0) state, whatever those of its kernel are. An LR(1) state is then no more than an
 * LR(0) core and one set for each kernel item. These are the tables `always_follows` and `follow_kernel_items` of Denny and
 * Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1) grammars with conflict resolution", §3.3.
 */
import { BitSet } from '../grammar/bitset';
import { obtain } from '../grammar/collections';
import { END } from '../grammar/grammar';
import type { State } from './automaton';
import { Digraph } from './digraph';
import type { Goto, StateGraph } from './graph';
import type { ItemId } from './items';
import { readSets } from './lookaheads';
import { TokenSets, type SetId } from './tokenSets';

/** An LR(1) state. */
export interface Isocore {
  readonly core: State;
  /** One for each kernel item. */
  readonly lookaheads: readonly SetId[];
}

/** The lookahead of an item of a closure: some tokens, and the lookaheads of some kernel items. */
export interface Source {
  readonly always: SetId;
  readonly kernelItems: readonly number[];
}

export class LookaheadFlow {
  readonly sets: TokenSets;
  /** For each goto: its `always` tokens, and past the tokens its kernel items. */
  private readonly follows: Digraph;
  private readonly members: BitSet;
  // Equal sources are shared: those of kernel items by their index, and those of gotos by their follows.
  private readonly kernelSources: Source[] = [];
  private readonly gotoSources = new Map<SetId, Source>();
  private readonly distinctFollows: TokenSets;
  /** For each core, the sources of its kernel items and then of its gotos. */
  private readonly sources: (readonly Source[] | undefined)[];

  constructor(readonly cores: StateGraph) {
    this.sets = new TokenSets(cores.items.grammar.tokenCount);
    this.sources = new Array<undefined>(cores.stateCount).fill(undefined);
    this.follows = gotoFollows(cores);
    this.members = BitSet.empty(this.follows.sets.capacity);
    this.distinctFollows = new TokenSets(this.follows.sets.capacity);
  }

  /** One for each start symbol. */
  get starts(): Isocore[] {
    const { starts, tokenCount } = this.cores.items.grammar;
    return starts.map((_, core) => ({ core, lookaheads: [this.sets.intern(BitSet.of(tokenCount, [END]))] }));
  }

  sourcesOf(core: State): readonly Source[] {
    return (this.sources[core] ??= this.trace(core));
  }

  /** Where the source of an item of the closure stands in `sourcesOf(core)`. */
  sourceIndex(core: State, item: ItemId): number {
    const { cores } = this;
    if (!cores.items.isPredicted(item)) return cores.kernelIndex(core, item);
    return cores.kernels.lengthOf(core) + cores.gotoOn(core, cores.items.headOf(item)) - cores.gotos.start(core);
  }

  sourceOf(core: State, item: ItemId): Source {
    return this.sourcesOf(core)[this.sourceIndex(core, item)];
  }

  evaluate({ always, kernelItems }: Source, lookaheads: readonly SetId[]): SetId {
    let set = always;
    for (const index of kernelItems) set = this.sets.union(set, lookaheads[index]);
    return set;
  }

  private trace(core: State): Source[] {
    const { kernels, gotos } = this.cores;
    const kernelSize = kernels.lengthOf(core);
    const sources = new Array<Source>(kernelSize + gotos.lengthOf(core));
    for (let index = 0; index < kernelSize; index++)
      sources[index] = this.kernelSources[index] ??= { always: TokenSets.EMPTY, kernelItems: [index] };
    for (let nth = 0; nth < gotos.lengthOf(core); nth++)
      sources[kernelSize + nth] = this.gotoSource(gotos.start(core) + nth);
    return sources;
  }

  private gotoSource(goto: Goto): Source {
    this.follows.solve(goto);
    const members = this.follows.sets.row(goto, this.members);
    return obtain(this.gotoSources, this.distinctFollows.intern(members), () => {
      const offset = kernelOffset(this.cores);
      return {
        always: this.sets.intern(members),
        kernelItems: members
          .toArray()
          .filter((member) => member >= offset)
          .map((member) => member - offset),
      };
    });
  }
}

/** Where the kernel items begin among the members of a goto's follows: at the first whole word past the tokens. */
function kernelOffset(cores: StateGraph): number {
  return (cores.items.grammar.tokenCount + 31) & ~31;
}

/** As LALR's follows, but an edge that would leave the state only notes its kernel item. */
function gotoFollows(cores: StateGraph): Digraph {
  const { kernels, gotos, items } = cores;
  const reads = readSets(cores);
  const sources = cores.gotoSources();
  const offset = kernelOffset(cores);
  let widestKernel = 0;
  for (let core = 0; core < cores.stateCount; core++) widestKernel = Math.max(widestKernel, kernels.lengthOf(core));
  return new Digraph(gotos.size, offset + widestKernel, (goto, sets, included) => {
    const target = gotos.at(goto);
    reads.solve(target);
    sets.addRow(goto, target, reads.sets);
    for (let at = kernels.start(target); at < kernels.end(target); at++) {
      const item = kernels.at(at) - 1;
      if (!items.restIsNullable[item + 1]) continue;
      if (items.isPredicted(item)) included.push(cores.gotoOn(sources[goto], items.headOf(item)));
      else sets.add(goto, offset + cores.kernelIndex(sources[goto], item));
    }
  });
}
