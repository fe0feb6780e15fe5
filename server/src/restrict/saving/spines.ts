/** A repair lists each edge that a spine may take. A reader needs only those that matter, and often none. */
import type { Edge, Restriction, SpineRestriction } from '../../automata/restriction';
import { groupBy } from '../../grammar/collections';
import type { Grammar, Sym } from '../../grammar/grammar';
import { isNullableSequence } from '../../grammar/sets';

/** The edges on some way from the parent's child to a forbidden node. */
function edgesInUse(
  grammar: Grammar,
  { parent, position, forbidden }: SpineRestriction,
  edges: readonly Edge[],
): Edge[] {
  const above = ({ production }: Pick<Edge, 'production'>): Sym => grammar.productions[production].lhs;
  const below = (edge: Edge): Sym => grammar.productions[edge.production].rhs[edge.position];
  const reach = (seeds: readonly Sym[], from: (edge: Edge) => Sym, to: (edge: Edge) => Sym): Set<Sym> => {
    const [reached, next] = [new Set(seeds), groupBy(edges, from)];
    for (const symbol of reached) for (const edge of next.get(symbol) ?? []) reached.add(to(edge));
    return reached;
  };
  const fromTop = reach(parent ? [below({ production: parent.production, position })] : grammar.starts, above, below);
  const toBottom = reach(forbidden.map(above), below, above);
  return edges.filter((edge) => fromTop.has(above(edge)) && toBottom.has(below(edge)));
}

/** The same restriction, without its edges where it takes all that it could. */
export function withFewestEdges(grammar: Grammar, restriction: Restriction): Restriction {
  if (!('forbidden' in restriction) || !restriction.via) return restriction;
  const all = grammar.productions.flatMap(({ index, rhs }) =>
    [...rhs.keys()]
      .filter((position) =>
        restriction.kind === 'left-spine' ? position === 0 : isNullableSequence(grammar, rhs, position + 1),
      )
      .map((position) => ({ production: index, position })),
  );
  const via = edgesInUse(grammar, restriction, restriction.via);
  return {
    ...restriction,
    via: via.length > 0 && via.length === edgesInUse(grammar, restriction, all).length ? undefined : via,
  };
}
