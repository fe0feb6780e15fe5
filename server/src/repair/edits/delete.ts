/**
 * Deletes the alternatives that never win.
 *
 *     stmt: expr | error    expr: ID | error          stmt: expr | error    expr: ID
 */
import { uniqueBy } from '../../grammar/collections';
import { ERROR } from '../../grammar/grammar';
import { nodesOf } from '../../grammar/tree';
import { decided, decisionsOn, type Decision } from '../decisions';
import { deletions, preferenceFor } from '../moves/restrictions';
import { explainPair, type ActionPair } from '../pairs';
import { identityOf, samplesAgainst, type Revision } from '../revision';
import { commit, isFailure } from './commit';
import { advance, startAt, totalLoss } from './progress';
import { orUnchanged } from './settle';

/** The revision without an alternative of the pair's rejected tree, if the decided parser builds no tree with that. */
function deleteLoser(revision: Revision, pair: ActionPair, { outcome, answer }: Decision): Revision | undefined {
  const { base, scope } = revision;
  const parser = scope.verifier.parser(decided(base.automaton, revision.decisions));
  for (const restrictions of deletions(base, preferenceFor(explainPair(base.automaton, pair, scope.work), outcome))) {
    const deleted = restrictions.map(({ parent }) => parent.production);
    const wins = samplesAgainst(scope, base, restrictions).some((sample) => {
      const tree = sample.tokens.includes(ERROR) ? undefined : parser.tree(sample);
      return tree && nodesOf(tree).some(({ production }) => deleted.includes(production as number));
    });
    const [candidate] = wins ? [] : base.restricted(restrictions);
    if (!candidate || candidate.pairs.some(({ key, name }) => name === pair.name || !base.keys.has(key))) continue;
    const progress = advance(startAt(revision), { restrictions }, candidate, answer);
    const next = totalLoss(progress) ? undefined : commit(progress);
    if (next && !isFailure(next)) return next;
  }
  return undefined;
}

/** One pair for each decided conflict that is not between operators. */
function decidedPairs(revision: Revision): [string, ActionPair, Decision][] {
  const { base, decisions } = revision;
  return uniqueBy(base.pairs, ({ name }) => name).flatMap((pair): [string, ActionPair, Decision][] => {
    const [decision] = decisionsOn(decisions, base.draft, pair);
    return decision && !decision.levels ? [[identityOf(revision, base, pair), pair, decision]] : [];
  });
}

/** No sentence is lost by it. */
export function deleteLosers(start: Revision): Revision {
  const tried = new Set<string>();
  for (let revision = start; ; ) {
    const next = decidedPairs(revision).find(([identity]) => !tried.has(identity));
    if (!next) return revision;
    const [identity, pair, decision] = next;
    tried.add(identity);
    revision = orUnchanged(revision, () => deleteLoser(revision, pair, decision));
  }
}

