/** The restrictions that might remove the rejected tree of an ambiguity, from the most general to the tree itself. */
import type { Restriction, ShapeRestriction } from '../../automata/restriction';
import type { Explanation } from '../../conflicts/cause';
import { uniqueBy } from '../../grammar/collections';
import { ERROR, type Grammar, type Production } from '../../grammar/grammar';
import { first } from '../../grammar/sets';
import { frontier, nodesOf, type Tree } from '../../grammar/tree';
import { lineage, type ActionPair } from '../pairs';
import { resolutionsOf, restrictionsFor, type Outcome, type TokenResolution } from '../spines';
import type { Candidate } from '../candidate';
import type { Restricting } from './move';

export interface Preference {
  readonly outcome: Outcome;
  readonly wanted: Tree;
  readonly rejected: Tree;
}

export function preferenceFor({ trees: [ofRival, ofReduction] }: Explanation, outcome: Outcome): Preference {
  return outcome === 'reduce'
    ? { outcome, wanted: ofReduction, rejected: ofRival }
    : { outcome, wanted: ofRival, rejected: ofReduction };
}

/**
 * A production that only the rejected tree uses may be needless: for each, the restriction that deletes all its copies.
 * An alternative with `error` goes only if the parser never reduces it, or if it is a bare `error` that another stands in for.
 */
export function deletions(
  { draft, grammar, automaton }: Candidate,
  { wanted, rejected }: Preference,
): ShapeRestriction[][] {
  const namesIn = (tree: Tree): string[] => nodesOf(tree).map(({ production }) => lineage(draft, production as number));
  const used = new Set(namesIn(wanted));
  const mayGo = ({ index, rhs }: Production): boolean =>
    !rhs.includes(ERROR) || rhs.length === 1 || automaton.neverReduced().includes(index);
  return uniqueBy(namesIn(rejected))
    .filter((name) => !used.has(name) && !name.startsWith('='))
    .map((name) => grammar.productions.filter(({ index }) => lineage(draft, index) === name))
    .filter((copies) => copies.every(mayGo))
    .map((copies) => copies.map(({ index }) => ({ kind: 'shape', parent: { production: index } })));
}

/** Where two phrases stand side by side, the second need never begin with a token that can continue the first. */
function boundaries({ draft, grammar }: Candidate, { rejected }: Preference): Restriction[][] {
  return nodesOf(rejected).flatMap(({ production, children }) =>
    children.flatMap((child, position) => {
      const [token] = frontier(child);
      if (
        position === 0 ||
        child.production === undefined ||
        grammar.isToken(children[position - 1].symbol) ||
        !grammar.isToken(token)
      )
        return [];
      const copies = grammar.productions.filter(
        ({ index, rhs }) =>
          lineage(draft, index) === lineage(draft, production as number) &&
          rhs.length === children.length &&
          first(grammar)[rhs[position]].has(token),
      );
      return [
        copies.map(({ index }): Restriction => ({
          kind: 'shape',
          parent: { production: index, from: { position, tokens: [token] } },
        })),
      ];
    }),
  );
}

function patterns(grammar: Grammar, { rejected }: Preference): Restriction[][] {
  if (rejected.production === undefined || rejected.production >= grammar.productions.length) return [];
  const hasEmptyPart = nodesOf(rejected)
    .slice(1)
    .some((tree) => frontier(tree).length === 0);
  const exact: Restriction = { kind: 'pattern', tree: rejected };
  return hasEmptyPart ? [[{ ...exact, anyEmpty: true }], [exact]] : [[exact]];
}

/** @param pairs The first is the one that the trees go through. The others are to be decided in the same way. */
export function candidateRestrictions(
  candidate: Candidate,
  pairs: readonly ActionPair[],
  preference: Preference,
): Restricting[] {
  const { automaton, draft } = candidate;
  const shown = new Set(nodesOf(preference.rejected).map(({ production }) => lineage(draft, production as number)));
  const broad = resolutionsOf(automaton, pairs, preference.outcome);
  const narrow = resolutionsOf(
    automaton,
    pairs.filter(({ key }) => key === pairs[0].key),
    preference.outcome,
  );
  const local = (resolution: TokenResolution): TokenResolution => ({
    ...resolution,
    at: ({ production }) => shown.has(lineage(draft, production.index)),
  });
  const atRoot = (resolution: TokenResolution): TokenResolution => ({
    ...resolution,
    at: ({ production }) =>
      lineage(draft, production.index) === lineage(draft, preference.rejected.production as number),
  });
  const moves: Restricting[] = [
    { restrictions: restrictionsFor(automaton, broad) },
    ...deletions(candidate, preference).map((restrictions) => ({ restrictions, mayLose: 'nothing' as const })),
    ...patterns(candidate.grammar, preference).map((restrictions) => ({ restrictions })),
    { restrictions: restrictionsFor(automaton, broad.map(local)) },
    { restrictions: restrictionsFor(automaton, broad.map(atRoot)) },
    ...boundaries(candidate, preference).map((restrictions) => ({ restrictions, mayLose: 'nothing-parsed' as const })),
    { restrictions: restrictionsFor(automaton, narrow.map(local)) },
  ];
  return uniqueBy(
    moves.filter(({ restrictions }) => restrictions.length > 0),
    ({ restrictions }) => JSON.stringify(restrictions),
  );
}
