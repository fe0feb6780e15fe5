/** Knuth's canonical LR(1) automaton ("On the Translation of Languages from Left to Right"), and those that merge its states. */
import type { Work } from '../grammar/work';
import type { State } from './automaton';
import type { Isocore, LookaheadFlow } from './flow';
import { StateGraph } from './graph';
import { checkSize } from './limits';
import type { Tables } from './lookaheads';
import { Numbering } from './numbering';
import { IntList, Rows } from './rows';
import { Successors } from './successors';

/**
 * The LR(1) states that are reachable from the start states.
 * @param representative The state that stands for a canonical successor. It has the same core, and at least its lookaheads.
 */
export function explore(flow: LookaheadFlow, work: Work, representative = (state: Isocore): Isocore => state): Tables {
  const graph = new StateGraph(flow.cores.items, new Rows());
  const successors = new Successors(flow);
  const numbering = new Numbering();
  const key = new IntList();
  const numberOf = ({ core, lookaheads }: Isocore): State => {
    key.length = 0;
    key.push(core);
    for (let i = 0; i < lookaheads.length; i++) key.push(lookaheads[i]);
    return numbering.numberOf(key);
  };
  const isocoreOf = (state: State): Isocore => {
    const row = numbering.rows.row(state);
    return { core: row[0], lookaheads: row.slice(1) };
  };

  flow.starts.forEach(numberOf);
  for (let state = 0; state < numbering.rows.count; state++) {
    work.checkpoint();
    const isocore = isocoreOf(state);
    const targets: State[] = [];
    successors.forEach(isocore, (successor) => targets.push(numberOf(representative(successor))));
    graph.addIsocore(flow.cores, isocore.core, targets);
    checkSize(numbering.rows.count, graph.transitionCount);
  }
  return {
    graph,
    lookaheads: {
      of(state, item) {
        const { core, lookaheads } = isocoreOf(state);
        return flow.sets.get(flow.evaluate(flow.sourceOf(core, item), lookaheads));
      },
    },
  };
}
