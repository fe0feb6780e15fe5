/** The restrictions that might remove the rejected tree of an ambiguity, from the most general to the tree itself. */
import type { Restriction } from '../../automata/restriction';
import { partition, uniqueBy } from '../../grammar/collections';
import type { Grammar } from '../../grammar/grammar';
import { first } from '../../grammar/sets';
import { frontier, nodesOf, type Tree } from '../../grammar/tree';
import { lineage, type Dispute } from '../disputes';
import { completed, restrictionsFor, type Ruling } from '../rulings';
import type { Trial } from '../trial';
import type { Restricting } from './move';

/** Which of a dispute's two actions the wanted tree takes. */
export type Winner = 'rival' | 'reduction';

export interface Preference {
  readonly winner: Winner;
  readonly wanted: Tree;
  readonly rejected: Tree;
}

function rulingsOn({ automaton, grammar }: Trial, disputes: readonly Dispute[], winner: Winner): Ruling[] {
  const loser = ({ reduction, rival, shifts }: Dispute): number =>
    winner === 'rival' || shifts ? reduction : rival.production.index;
  const real = disputes.filter((dispute) => loser(dispute) < grammar.productions.length);
  return partition(real, (dispute) => `${loser(dispute)} ${dispute.conflict.token}`).map((alike) => ({
    ending: completed(automaton, loser(alike[0])),
    token: alike[0].conflict.token,
    states: uniqueBy(alike.map(({ conflict }) => conflict.state)),
    outcome: winner === 'reduction' && alike[0].shifts ? 'reduce' : 'shift',
  }));
}

/** A production that only the rejected tree uses may be needless. */
function removals({ draft, grammar }: Trial, { wanted, rejected }: Preference): Restriction[][] {
  const used = new Set(nodesOf(wanted).map(({ production }) => lineage(draft, production as number)));
  const unused = uniqueBy(nodesOf(rejected).map(({ production }) => lineage(draft, production as number))).filter(
    (name) => !used.has(name) && !name.startsWith('='),
  );
  return unused.map((name) =>
    grammar.productions
      .filter(({ index }) => lineage(draft, index) === name)
      .map(({ index }) => ({ kind: 'shape', parent: { production: index } })),
  );
}

/** Where two phrases stand side by side, the second need never begin with a token that can continue the first. */
function boundaries({ draft, grammar }: Trial, { rejected }: Preference): Restriction[][] {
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

/** @param disputes The first is the one that the trees go through. The others are to be decided in the same way. */
export function candidateRestrictions(
  trial: Trial,
  disputes: readonly Dispute[],
  preference: Preference,
): Restricting[] {
  const { automaton, draft } = trial;
  const shown = new Set(nodesOf(preference.rejected).map(({ production }) => lineage(draft, production as number)));
  const broad = rulingsOn(trial, disputes, preference.winner);
  const narrow = rulingsOn(
    trial,
    disputes.filter(({ key }) => key === disputes[0].key),
    preference.winner,
  );
  const local = (ruling: Ruling): Ruling => ({
    ...ruling,
    at: ({ production }) => shown.has(lineage(draft, production.index)),
  });
  const candidates: Restricting[] = [
    { restrictions: restrictionsFor(automaton, broad) },
    ...removals(trial, preference).map((restrictions) => ({ restrictions, mayLose: 'nothing' as const })),
    ...patterns(trial.grammar, preference).map((restrictions) => ({ restrictions })),
    { restrictions: restrictionsFor(automaton, broad.map(local)) },
    ...boundaries(trial, preference).map((restrictions) => ({ restrictions, mayLose: 'nothing-parsed' as const })),
    { restrictions: restrictionsFor(automaton, narrow.map(local)) },
  ];
  return uniqueBy(
    candidates.filter(({ restrictions }) => restrictions.length > 0),
    ({ restrictions }) => JSON.stringify(restrictions),
  );
}
