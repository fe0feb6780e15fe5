/**
 * A mid-rule action is an empty rule that must be reduced where it stands. It can wait for one more symbol, and equal
 * actions in competing productions can become one.
 *
 *     block: '{' { enter(); } VAR ID '}'     block: '{' VAR { enter(); } ID '}'
 */
import type { Edge } from '../../automata/restriction';
import type { Sym } from '../../grammar/grammar';
import type { Alternative, Draft } from '../draft/draft';
import { fill } from '../draft/terms';

function changeAt(
  draft: Draft,
  edges: readonly Edge[],
  change: (alternative: Alternative, position: number) => Alternative,
): Draft {
  return draft.withRules(
    draft.rules().map(({ parts, alternatives }, symbol) => ({
      parts,
      alternatives: alternatives.map((alternative, i) => {
        const edge = edges.find(({ production }) => production === draft.grammar.productionsOf(symbol)[i].index);
        return edge ? change(alternative, edge.position) : alternative;
      }),
    })),
  );
}

/** Swaps the action at each edge with the symbol after it. */
export function delayAction(draft: Draft, edges: readonly Edge[]): Draft {
  return changeAt(draft, edges, ({ rhs, values }, position) => {
    const swapped = (at: number): number => (at === position ? at + 1 : at === position + 1 ? position : at);
    return {
      rhs: rhs.map((_, at) => rhs[swapped(at)]),
      values: values.map((value) => fill(value, ({ at, part }) => ({ at: swapped(at), part }))),
    };
  });
}

/** Puts a symbol that derives and computes the same in place of the one at each edge. */
export function useTwin(draft: Draft, edges: readonly Edge[], twin: Sym): Draft {
  return changeAt(draft, edges, ({ rhs, values }, position) => ({ rhs: rhs.with(position, twin), values }));
}
