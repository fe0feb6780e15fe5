/** Left recursion: direct, indirect, or hidden behind symbols that can be empty. */
import { perGrammar, type Grammar, type Sym } from '../grammar/grammar';
import { leadingPlacesOfRules, leftPath, symbolAt, type Place } from './witness';

/** Nonterminals that can all begin with one another, and so each with itself. */
export interface LeftRecursion {
  /** In the grammar's order. */
  readonly members: readonly Sym[];
  /** The places where a member's production can begin with a member. */
  readonly places: readonly Place[];
}

function reachedFrom(edges: readonly (readonly Sym[])[], source: Sym): Set<Sym> {
  const reached = new Set(edges[source]);
  for (const symbol of reached) for (const next of edges[symbol]) reached.add(next);
  return reached;
}

export const leftRecursions = perGrammar((grammar): readonly LeftRecursion[] => {
  const leading = leadingPlacesOfRules(grammar);
  const edges = leading.map((places) => places.map(symbolAt).filter((symbol) => !grammar.isToken(symbol)));
  const beginsWith = grammar.symbols.map((_, symbol) => reachedFrom(edges, symbol));
  return grammar.nonterminals.flatMap((symbol) => {
    const members = [...beginsWith[symbol]].filter((other) => beginsWith[other].has(symbol)).sort((a, b) => a - b);
    if (members[0] !== symbol) return [];
    return [
      {
        members,
        places: members.flatMap((member) => leading[member]).filter((place) => members.includes(symbolAt(place))),
      },
    ];
  });
});

/** A shortest cycle that begins at one of a recursion's places. */
export function cycleFrom(grammar: Grammar, place: Place): Place[] {
  return [place, ...(leftPath(grammar, symbolAt(place), place.production.lhs) ?? [])];
}
