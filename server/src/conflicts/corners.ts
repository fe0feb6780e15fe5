/** The symbols that can stand at the left or right edge of a symbol's trees. */
import { obtain } from '../grammar/collections';
import { perGrammar, type Grammar, type Sym } from '../grammar/grammar';
import { first, nullable } from '../grammar/sets';

type Corners = (symbol: Sym) => ReadonlySet<Sym>;

function cornersAt(grammar: Grammar, fromEdge: (rhs: readonly Sym[]) => readonly Sym[]): Corners {
  const vanishes = nullable(grammar);
  const collect = (symbol: Sym): Set<Sym> => {
    const corners = new Set([symbol]);
    for (const corner of corners) {
      for (const { rhs } of grammar.productionsOf(corner)) {
        for (const child of fromEdge(rhs)) {
          corners.add(child);
          if (!vanishes[child]) break;
        }
      }
    }
    return corners;
  };
  const known = new Map<Sym, Set<Sym>>();
  return (symbol) => obtain(known, symbol, () => collect(symbol));
}

/** The symbol itself, then those that can begin it, the nearest first. */
export const leftCorners = perGrammar((grammar) => cornersAt(grammar, (rhs) => rhs));

/** The symbol itself, then those that can end it, the nearest first. */
export const rightCorners = perGrammar((grammar) => cornersAt(grammar, (rhs) => rhs.toReversed()));

interface CommonCorners {
  readonly outermost: readonly Sym[];
  /** The rest, each of which can begin one of the outermost. */
  readonly inner: readonly Sym[];
}

function splitCommonCorners(grammar: Grammar, one: Sym, other: Sym): CommonCorners {
  const cornersOf = leftCorners(grammar);
  const [narrow, wide] = [cornersOf(one), cornersOf(other)].sort((a, b) => a.size - b.size);
  const outermost: Sym[] = [];
  const inner: Sym[] = [];
  for (const corner of narrow) {
    if (!wide.has(corner) || first(grammar)[corner].isEmpty) continue;
    (outermost.some((outer) => cornersOf(outer).has(corner)) ? inner : outermost).push(corner);
  }
  return { outermost, inner };
}

/** The symbols that can begin both of two symbols. */
export const commonCorners = perGrammar((grammar) => {
  const known = new Map<number, CommonCorners>();
  return (one: Sym, other: Sym) =>
    obtain(known, one * grammar.symbols.length + other, () => splitCommonCorners(grammar, one, other));
});
