/**
 * Deletes the alternatives that never win.
 *
 *     stmt: expr | error    expr: ID | error          stmt: expr | error    expr: ID
 */
import { uniqueBy } from '../../grammar/collections';
import { ERROR } from '../../grammar/grammar';
import { nodesOf } from '../../grammar/tree';
import { decided, decisionsOn } from '../decisions';
import { deletions, preferenceFor } from '../moves/restrictions';
import { explainPair, type ActionPair } from '../pairs';
import { identityOf, samplesAgainst, type Revision } from '../revision';
import { commit, isFailure } from './commit';
import { advance, startAt, totalLoss } from './progress';
import { isAllowed } from './search';
import { orUnchanged } from './settle';

/** The revision without an alternative of the pair's rejected tree, if the decided parser builds no tree with that. */
export function deleteLoser(revision: Revision, pair: ActionPair, mayDrop: boolean): Revision | undefined {
  const { base, scope } = revision;
  const [decision] = decisionsOn(revision.decisions, base.draft, pair);
  if (!decision || decision.levels) return undefined;
  const { outcome, answer } = decision;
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
    const next =
      isAllowed(totalLoss(progress), { mayDrop: mayDrop && answer.mayLose !== 'nothing' }) && commit(progress);
    if (next && !isFailure(next)) return next;
  }
  return undefined;
}

/** Deletes all that can go without the loss of any sentence. */
export function deleteLosers(start: Revision): Revision {
  const tried = new Set<string>();
  for (let revision = start; ;) {
    const identity = (pair: ActionPair): string => identityOf(revision, revision.base, pair);
    const pair = uniqueBy(revision.base.pairs, ({ name }) => name).find((each) => !tried.has(identity(each)));
    if (!pair) return revision;
    tried.add(identity(pair));
    revision = orUnchanged(revision, () => deleteLoser(revision, pair, false));
  }
}
