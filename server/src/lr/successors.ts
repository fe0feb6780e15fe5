import type { State } from './automaton';
import type { Isocore, LookaheadFlow } from './flow';
import { IntList, Rows } from './rows';
import type { SetId } from './tokenSets';

/** Computes the canonical successors of LR(1) states. There are very many, so it allocates nothing for one. */
export class Successors {
  /** A row for each core, in the order of first use: for each transition its target, then a source for each item of that kernel. */
  private readonly wiring = new Rows();
  private readonly rowOfCore: Int32Array;
  /** The lookaheads that the sources have in the state at hand. */
  private readonly values = new IntList();
  private readonly reused: { core: State; lookaheads: SetId[] }[];

  /** @param targetsOf The LR(0) successors of a core, in the order in which to visit them. */
  constructor(
    private readonly flow: LookaheadFlow,
    private readonly targetsOf = (core: State): State[] => flow.cores.successors(core),
  ) {
    const { stateCount, kernels } = flow.cores;
    this.rowOfCore = new Int32Array(stateCount).fill(-1);
    this.reused = Array.from({ length: stateCount }, (_, core) => ({ core, lookaheads: kernels.row(core) }));
  }

  /** The successor is only lent to `visit`, which must copy what it keeps. */
  forEach({ core, lookaheads }: Isocore, visit: (successor: Isocore) => void): void {
    const { wiring, values, flow } = this;
    values.length = 0;
    for (const source of flow.sourcesOf(core)) values.push(flow.evaluate(source, lookaheads));
    if (this.rowOfCore[core] < 0) this.wire(core);
    for (let at = wiring.start(this.rowOfCore[core]), end = wiring.end(this.rowOfCore[core]); at < end;) {
      const successor = this.reused[wiring.at(at++)];
      for (let i = 0; i < successor.lookaheads.length; i++) successor.lookaheads[i] = values.at(wiring.at(at++));
      visit(successor);
    }
  }

  private wire(core: State): void {
    const { wiring, flow } = this;
    const { kernels } = flow.cores;
    this.rowOfCore[core] = wiring.count;
    for (const target of this.targetsOf(core)) {
      wiring.push(target);
      for (let at = kernels.start(target); at < kernels.end(target); at++)
        wiring.push(flow.sourceIndex(core, kernels.at(at) - 1));
    }
    wiring.endRow();
  }
}
