/**
 * The form `smallest`. For each decision it takes the first of these that works: delete an alternative that never wins, extend
 * the precedence table, refactor, or intersect the rules involved. Every step is written and verified by itself, and kept.
 */
import { uniqueBy } from '../../grammar/collections';
import { ERROR } from '../../grammar/grammar';
import { nodesOf } from '../../grammar/tree';
import { decided, decisionsOn, type Decision } from '../decisions';
import { deletions, preferenceFor } from '../moves/restrictions';
import { explainPair, type ActionPair } from '../pairs';
import { identityOf, samplesAgainst, type Revision } from '../revision';
import { sortByCost, type CostlyDecisions } from '../verification/blame';
import { commit, isFailure } from './commit';
import { costOf } from './cost';
import { declare, type Permission } from './declare';
import { advance, startAt, totalLoss, type Progress } from './progress';
import { guarded, movesFor, orderOperators, settleEach, type Obstacle, type Task } from './settle';

/** A sentence that today's parser rejects is worth an edit of this cost, and no more. */
const PRICE_OF_DROP = 30;
/** A step that costs more than this, and more than so much for each conflict that it removes, is one that nobody would merge. */
const DEAREST_STEP = 80;
const DEAREST_CONFLICT = 4;

/** Keeps the revision as it is where a step meets a fault of our own. */
function orUnchanged(revision: Revision, step: () => Revision | Obstacle | undefined): Revision {
  const result = guarded(step);
  return result && 'base' in result ? result : revision;
}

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

function deleteLosers(start: Revision): Revision {
  const tried = new Set<string>();
  for (let revision = start; ; ) {
    const next = decidedPairs(revision).find(([identity]) => !tried.has(identity));
    if (!next) return revision;
    const [identity, pair, decision] = next;
    tried.add(identity);
    revision = orUnchanged(revision, () => deleteLoser(revision, pair, decision));
  }
}

/** Whether rules can carry out the decisions without dropping the sentence that the table would drop, at a fair price. */
function canKeepSentence(revision: Revision, isAmong: Permission): boolean {
  const { base, decisions } = revision;
  const pair = base.pairs.find((candidate) => decisionsOn(decisions, base.draft, candidate).some((decision) => isAmong(revision, decision)));
  const found = pair && guarded(() => movesFor(startAt(revision), pair, false));
  const next = found && 'moves' in found && commit(found);
  return !pair || (!!next && !isFailure(next) && costOf(revision, next).total <= PRICE_OF_DROP);
}

/** Decisions are told apart by names, which outlast a revision. */
function nameOf({ origins, reading }: Revision, { production, token, rival }: Decision): string {
  return `${origins[production]} ${reading.grammar.name(token)} ${rival === undefined ? '' : origins[rival]}`;
}

/**
 * @param isThrifty Whether to leave a conflict whose only repair is too long to merge.
 */
export function smallest(start: Revision, task: Task, isThrifty: boolean): Revision {
  const pruned = deleteLosers(start);
  const { costly } = sortByCost(pruned, pruned.decisions);
  const among = (causes: readonly CostlyDecisions[]): Permission => {
    const names = new Set(causes.flatMap(({ decisions }) => decisions.map((decision) => nameOf(pruned, decision))));
    return (revision, decision) => names.has(nameOf(revision, decision));
  };
  const declareAllBut = (revision: Revision, causes: readonly CostlyDecisions[]): Revision => {
    const isWithheld = among(causes);
    return orUnchanged(revision, () => declare(revision, (...decision) => !isWithheld(...decision)));
  };

  const careful = declareAllBut(pruned, costly);
  const paid = costly.filter((cause) => cause.isAllowed && !canKeepSentence(careful, among([cause])));
  const withheld = costly.filter((cause) => !paid.includes(cause));
  const declared = paid.length > 0 ? declareAllBut(pruned, withheld) : careful;

  const take = (found: Progress): Progress | Obstacle => {
    const before = found.revision;
    const written = commit(found);
    if (isFailure(written)) return { reason: 'failed', detail: written.failure };
    const next = declareAllBut(written, withheld);
    const removed = before.base.conflicts - next.base.conflicts;
    if (removed <= 0) return { reason: 'failed', detail: 'The new text would have no fewer conflicts.' };
    const { total, lines } = costOf(before, next);
    const isTooLong = isThrifty && total > Math.max(DEAREST_STEP, removed * DEAREST_CONFLICT);
    return isTooLong ? { reason: 'long', detail: String(lines) } : startAt(next);
  };
  const drops = paid.map(({ loss }) => ({ start: loss.start, tokens: loss.example() }));
  const from = startAt({ ...declared, drops: [...declared.drops, ...drops] });
  const ordered = guarded(() => {
    const found = orderOperators(from, task.open(from), task.mayDrop);
    return found && take(found);
  });
  return settleEach(ordered && 'moves' in ordered ? ordered : from, { ...task, allowance: Infinity, take }).revision;
}
