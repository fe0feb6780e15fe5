/**
 * Two phrases stand side by side, and the second may begin with a token that can also continue the first: `a - b` is one
 * phrase, or `a` and then `- b`. The parser shifts the token either way, and only later finds two reductions, between which
 * precedence cannot choose. A unit rule makes it decide at the boundary, where precedence can.
 *
 *     items: ε | e items                  items: ε | e_whole items
 *     e: e '-' e | '-' e | ID             e_whole: e %prec LONGEST_MATCH
 */
import type { Edge } from '../../automata/restriction';
import { uniqueBy } from '../../grammar/collections';
import type { Grammar, Sym } from '../../grammar/grammar';
import { firstOfSequence, mentions } from '../../grammar/sets';
import { frontier, nodesOf, type Tree } from '../../grammar/tree';
import { decide, decisionsOn } from '../decisions';
import { preferenceFor } from '../moves/restrictions';
import { explainPair, type ActionPair } from '../pairs';
import type { Revision } from '../revision';
import { withDecisions } from '../verification/blame';
import { commit, isFailure } from './commit';
import { advance, startAt } from './progress';

/** The places where the tree has a phrase, and after it another that begins with a token. */
function boundariesIn(grammar: Grammar, tree: Tree): { phrase: Sym; token: Sym }[] {
  return nodesOf(tree).flatMap(({ children }) =>
    children.slice(1).flatMap((next, i) => {
      const [phrase, [token]] = [children[i].symbol, frontier(next)];
      return !grammar.isToken(phrase) && next.production !== undefined && grammar.isToken(token)
        ? { phrase, token }
        : [];
    }),
  );
}

function edgesBefore(grammar: Grammar, phrase: Sym, token: Sym): Edge[] {
  return mentions(grammar)[phrase].flatMap(({ index, rhs }) =>
    rhs.flatMap((symbol, position) =>
      symbol === phrase &&
      !grammar.isToken(rhs[position + 1] ?? 0) &&
      firstOfSequence(grammar, rhs, position + 1).has(token)
        ? { production: index, position }
        : [],
    ),
  );
}

/** The revision with the unit rule, and with the decision to go on before each token. Nothing unless the longer phrase is the meant one. */
export function markBoundary(revision: Revision, pair: ActionPair): Revision | undefined {
  const { base, scope } = revision;
  const { grammar } = base;
  const [decision] = pair.shifts ? [] : decisionsOn(revision.decisions, base.draft, pair);
  if (!decision) return undefined;
  const { wanted, rejected } = preferenceFor(explainPair(base.automaton, pair, scope.work), decision.outcome);
  const kept = boundariesIn(grammar, wanted).map(({ token }) => token);
  const boundary = boundariesIn(grammar, rejected).find(({ token }) => !kept.includes(token));
  const edges = boundary ? edgesBefore(grammar, boundary.phrase, boundary.token) : [];
  if (!boundary || edges.length === 0) return undefined;
  const draft = base.draft.withUnitRule(edges);
  const candidate = base.followedBy(draft);
  const description = `Let a unit rule end each \`${grammar.name(boundary.phrase)}\` that another phrase follows, so that precedence can make it as long as it can be`;
  const next = candidate && commit(advance(startAt(revision), { draft, description }, candidate, decision.answer));
  if (!next || isFailure(next)) return undefined;
  const isUnit = (production: number): boolean =>
    grammar.find(next.base.grammar.name(next.base.automaton.production(production).lhs)) === undefined &&
    next.base.automaton.production(production).rhs.length === 1;
  const pairs = uniqueBy(
    next.base.pairs.filter(({ shifts, reduction }) => shifts && isUnit(reduction)),
    ({ reduction, conflict }) => `${reduction} ${conflict.token}`,
  );
  return withDecisions(
    next,
    pairs.map((other) => decide(other, 'shift', decision.answer)),
  );
}
