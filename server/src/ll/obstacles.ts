/** What keeps a grammar from being LL(1), gathered into one finding for each cause. */
import { groupBy, uniqueBy } from '../grammar/collections';
import { perGrammar, type Grammar, type Production, type Sym } from '../grammar/grammar';
import { firstOfSequence, isNullableSequence } from '../grammar/sets';
import { leftRecursions } from './left-recursion';
import { ll1Table, type Cell } from './table';
import type { Place } from './witness';

export interface Recursion extends Place {
  readonly kind: 'left-recursion';
}

/** Productions of one nonterminal that the table has in the same cells. */
export interface Clash {
  readonly kind: 'first-first' | 'first-follow';
  /** The one to mark: the last, or in a FIRST/FOLLOW conflict the one that can be empty. */
  readonly production: Production;
  readonly productions: readonly Production[];
  readonly tokens: readonly Sym[];
  /** Whether they clash because each can be empty, which is the ε in their FIRST. */
  readonly allVanish: boolean;
}

export type Obstacle = Recursion | Clash;

function clashIn(grammar: Grammar, { token, productions }: Cell): Clash {
  const byFollow = productions.filter(({ rhs }) => !firstOfSequence(grammar, rhs).has(token));
  const allVanish = byFollow.length > 0 && productions.every(({ rhs }) => isNullableSequence(grammar, rhs));
  const kind = byFollow.length === 0 || allVanish ? 'first-first' : 'first-follow';
  return {
    kind,
    production: (kind === 'first-first' ? productions : byFollow).at(-1) as Production,
    productions,
    tokens: [token],
    allVanish,
  };
}

function clashesOf(grammar: Grammar, nonterminal: Sym): Clash[] {
  const cells = ll1Table(grammar)
    .row(nonterminal)
    .filter(({ productions }) => productions.length > 1);
  const alike = groupBy(
    cells.map((cell) => clashIn(grammar, cell)),
    ({ kind, allVanish, productions }) => `${kind} ${allVanish} ${productions.map(({ index }) => index)}`,
  );
  return [...alike.values()].map((clashes) => ({ ...clashes[0], tokens: clashes.flatMap(({ tokens }) => tokens) }));
}

/** In the grammar's order. A left-recursive rule's conflicts are left out: they go once the recursion does, or show then. */
export const obstacles = perGrammar((grammar): readonly Obstacle[] => {
  const places = uniqueBy(
    leftRecursions(grammar).flatMap((recursion) => recursion.places),
    ({ production }) => production,
  );
  const recursive = new Set(places.map(({ production }) => production.lhs));
  return [
    ...places.map((place): Obstacle => ({ kind: 'left-recursion', ...place })),
    ...grammar.nonterminals.filter((symbol) => !recursive.has(symbol)).flatMap((symbol) => clashesOf(grammar, symbol)),
  ].sort((a, b) => a.production.index - b.production.index);
});
