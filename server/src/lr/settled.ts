/** What is left to report once precedence has decided. */
import { END, type Production, type Sym } from '../grammar/grammar';
import { useful } from '../grammar/sets';
import type { Conflict, State } from './automaton';
import { contestOn, reductionsOf, type Decisions } from './contests';
import { usefulness, type ItemId } from './items';
import type { Tables } from './lookaheads';
import { isError } from './precedence';

export interface Settled extends Tables {
  readonly decisions: Decisions;
  /** The states that the generator keeps, ascending. */
  readonly counted: readonly State[];
}

export function openConflicts({ decisions, counted }: Settled): Conflict[] {
  const conflicts: Conflict[] = [];
  for (const state of counted) {
    decisions.get(state)?.forEach(({ shifts, reductions }, token) => {
      if (reductions.length + Number(shifts) > 1) conflicts.push({ state, token, shifts, reductions });
    });
  }
  return conflicts;
}

/** Whether the generated parser reduces a complete item on some token from `least` on. */
function winsSomeToken({ graph, lookaheads, decisions }: Settled, state: State, item: ItemId, least: Sym): boolean {
  const lookahead = lookaheads.of(state, item);
  for (let token = lookahead.next(least); token >= 0; token = lookahead.next(token + 1)) {
    const decision = decisions.get(state)?.get(token);
    if (
      !decision ||
      (!decision.shifts && !isError(decision) && decision.reductions[0] === graph.items.productionOf[item])
    )
      return true;
  }
  return false;
}

/** A state that may reduce at the end of the input, and has an action on a real token too, would have to read past the end. */
export function endOfStreamConflicts(settled: Settled): Conflict[] {
  const { graph, lookaheads, decisions, counted } = settled;
  return counted.flatMap((state) => {
    const items = graph.reductions.row(state);
    if (!items.some((item) => lookaheads.of(state, item).has(END))) return [];
    const shifts = graph.shifts
      .row(state)
      .some((target) => decisions.get(state)?.get(graph.accessing.at(target))?.shifts !== false);
    if (!shifts && !items.some((item) => winsSomeToken(settled, state, item, END + 1))) return [];
    return [
      { state, token: END, shifts, reductions: contestOn(graph, state, END, reductionsOf(settled, state)).reductions },
    ];
  });
}

/** In an end-of-stream conflict the parser reads on, so the reduction at the end does not count. */
export function neverReduced(settled: Settled, endOfStream: readonly Conflict[]): number[] {
  const { items, reductions } = settled.graph;
  const readsOn = new Set(endOfStream.map(({ state }) => state));
  const isReduced = new Uint8Array(items.productions.length);
  for (const state of settled.counted) {
    const isUndisputed = !settled.decisions.has(state) && !readsOn.has(state);
    for (const item of reductions.row(state)) {
      isReduced[items.productionOf[item]] ||= Number(
        isUndisputed || winsSomeToken(settled, state, item, readsOn.has(state) ? END + 1 : END),
      );
    }
  }
  const { grammar } = items;
  const isUseful = usefulness(grammar);
  const isWanted = (production: Production): boolean =>
    items.isAdded(production.index)
      ? !grammar.generator.shiftsEnd && useful(grammar)[production.rhs[0]] === 1
      : isUseful(production);
  return items.productions
    .filter((production) => !isReduced[production.index] && isWanted(production))
    .map(({ index }) => index);
}
