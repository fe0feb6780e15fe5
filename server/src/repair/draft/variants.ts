/** How the variants of one original symbol relate. */
import { obtain } from '../../grammar/collections';
import type { Production, Sym } from '../../grammar/grammar';
import type { Draft } from './draft';

function passesOn(draft: Draft, { index, rhs }: Production): boolean {
  return rhs.length === 1 && draft.origin(index) === undefined;
}

/** A variant's productions, but for those that only pass a value on. */
export function ownProductions(draft: Draft, symbol: Sym): Production[] {
  return draft.grammar.productionsOf(symbol).filter((production) => !passesOn(draft, production));
}

const contained = new WeakMap<Draft, Map<Sym, readonly Production[]>>();

/** Its own productions, and those of the variants that it contains. */
export function allProductions(draft: Draft, symbol: Sym): readonly Production[] {
  return obtain(
    obtain(contained, draft, () => new Map()),
    symbol,
    () =>
      draft.grammar
        .productionsOf(symbol)
        .flatMap((production) => (passesOn(draft, production) ? allProductions(draft, production.rhs[0]) : production)),
  );
}

/** The forms other than infix operators that can end a variant's trees, and are themselves open on the right. */
export function openEnds(draft: Draft, symbol: Sym): Set<number | undefined> {
  const { grammar, parts } = draft;
  const spine = new Set([symbol]);
  const ends = new Set<number | undefined>();
  for (const next of spine) {
    for (const { index, lhs, rhs } of grammar.productionsOf(next)) {
      const last = rhs.at(-1);
      if (last === undefined || grammar.isToken(last)) continue;
      spine.add(last);
      if (rhs.length > 1 && parts[last][0] === parts[symbol][0] && parts[rhs[0]][0] !== parts[lhs][0])
        ends.add(draft.origin(index));
    }
  }
  return ends;
}

/**
 * The original productions that can stand at the root of a variant's trees, or below it along these edges.
 * @param edges 0 for first children, and -1 for last ones.
 */
export function formsAtEdges(draft: Draft, symbol: Sym, edges: readonly number[] = [0, -1]): Set<number> {
  const reached = new Set([symbol]);
  const forms = new Set<number>();
  for (const next of reached) {
    for (const { index, rhs } of allProductions(draft, next)) {
      const origin = draft.origin(index);
      if (origin !== undefined) forms.add(origin);
      if (rhs.length > 0) for (const edge of edges) reached.add(rhs.at(edge) as Sym);
    }
  }
  return forms;
}

/** The order to write rules in: each original first, then its variants, ladder by ladder, from the widest to the narrowest. */
export function ladderOrder(draft: Draft, symbols: readonly Sym[], heirs: ReadonlyMap<Sym, Sym>): Sym[] {
  const ranked = symbols.map((symbol) => ({
    symbol,
    parts: draft.parts[symbol],
    isHeir: heirs.has(symbol),
    openness: openEnds(draft, symbol).size,
    breadth: allProductions(draft, symbol).length,
  }));
  ranked.sort(
    (a, b) =>
      a.parts[0] - b.parts[0] ||
      a.parts.length - b.parts.length ||
      Number(b.isHeir) - Number(a.isHeir) ||
      b.openness - a.openness ||
      b.breadth - a.breadth,
  );
  return ranked.map(({ symbol }) => symbol);
}

/** Whether a variant is nothing but a unit rule around another. */
export function isWrapper(draft: Draft, symbol: Sym): boolean {
  const [only, ...others] = draft.grammar.productionsOf(symbol);
  return others.length === 0 && !!only && passesOn(draft, only) && draft.parts[only.rhs[0]] === draft.parts[symbol];
}
