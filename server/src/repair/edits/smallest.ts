/**
 * The form `smallest`. For each decision it takes the first of these that works: delete an alternative that never wins, extend
 * the precedence table, refactor, or intersect the rules involved. Every step is written and verified by itself, and kept.
 */
import { minBy, partition } from '../../grammar/collections';
import { decide, decisionsOn, type Decision } from '../decisions';
import { inliningOf } from '../moves/refactorings';
import type { ActionPair } from '../pairs';
import { identityOf, type Revision } from '../revision';
import { sortByCost, type CostlyDecisions } from '../verification/blame';
import type { Obstacle } from '../wording';
import { commit, isFailure, shortened } from './commit';
import { costOf } from './cost';
import { declare, type Permission } from './declare';
import { deleteLosers } from './delete';
import { advance, startAt, type Progress } from './progress';
import { guarded, movesFor, orderOperators, orUnchanged, settleEach, topicsOf, type Task } from './settle';

/** A sentence that today's parser rejects is worth an edit of this cost, and no more. */
const PRICE_OF_DROP = 30;
/** What an author would merge for one step: this much, and a little for each conflict that it removes. */
const FAIR_STEP = 40;
const FAIR_CONFLICT = 1;
/** The same for steps that remove the very last conflicts. */
const FAIR_LAST_STEP = 100;

/** Decisions are told apart by names, which outlast a revision. */
function nameOf({ origins, reading }: Revision, { production, token, rival }: Decision): string {
  return `${origins[production]} ${reading.grammar.name(token)} ${rival === undefined ? '' : origins[rival]}`;
}

/** Whether a decision of any later revision is one of these. */
function among(revision: Revision, causes: readonly CostlyDecisions[]): Permission {
  const names = new Set(causes.flatMap(({ decisions }) => decisions.map((decision) => nameOf(revision, decision))));
  return (later, decision) => names.has(nameOf(later, decision));
}

function declareUnless(revision: Revision, isWithheld: Permission): Revision {
  return orUnchanged(revision, () => declare(revision, (...decision) => !isWithheld(...decision)));
}

/** Whether rules can carry out some decisions without dropping the sentence that the table would drop, at a fair price. */
function canKeepSentence(revision: Revision, isAmong: Permission): boolean {
  const { base, decisions } = revision;
  const pair = base.pairs.find((each) => decisionsOn(decisions, base.draft, each).some((decision) => isAmong(revision, decision)));
  const found = pair && guarded(() => movesFor(startAt(revision), pair, false));
  const next = found && 'moves' in found && commit(found);
  return !pair || (!!next && !isFailure(next) && costOf(revision, next).total <= PRICE_OF_DROP);
}

/** Declares all the decisions but those that would lose an input, or drop a sentence that can be kept. */
function declareAffordable(revision: Revision): { declared: Revision; isWithheld: Permission } {
  const { costly } = sortByCost(revision, revision.decisions);
  const careful = declareUnless(revision, among(revision, costly));
  const paid = partition(costly.filter(({ isAllowed }) => isAllowed), ({ token }) => token).filter(
    (alike) => alike.some((cause) => !canKeepSentence(careful, among(revision, [cause]))),
  );
  const isWithheld = among(revision, costly.filter((cause) => !paid.flat().includes(cause)));
  if (paid.length === 0) return { declared: careful, isWithheld };
  const declared = declareUnless(revision, isWithheld);
  return { declared: { ...declared, drops: [...declared.drops, ...paid.map(([{ loss }]) => shortened(loss))] }, isWithheld };
}

/**
 * Precedence cannot choose between two reductions. But once the winner is inlined it shifts, and then precedence can.
 *
 *     decl: const TYPE ID    const: | CONST         decl: TYPE ID | CONST TYPE ID
 *     decls: | decls decl                           decls: %prec BELOW_TYPE | decls decl
 */
function inlineWinner(progress: Progress, pair: ActionPair): Revision | undefined {
  const { revision, candidate: base } = progress;
  const [decision] = pair.shifts ? [] : decisionsOn(revision.decisions, base.draft, pair);
  if (!decision) return undefined;
  const [winner, loser] = decision.outcome === 'shift' ? [decision.rival, decision.production] : [decision.production, decision.rival];
  const move = inliningOf(base, winner as number, base.pairs.filter(({ name }) => name === pair.name));
  const inlined = base.followedBy(move?.draft);
  const next = move && inlined && commit(advance(progress, move, inlined));
  if (!next || isFailure(next)) return undefined;
  const shifting = next.base.pairs
    .filter((other) => other.shifts && next.origins[other.reduction] === revision.origins[loser as number])
    .filter((other) => decisionsOn(next.decisions, next.base.draft, other).length === 0)
    .map((other) => decide(other, 'shift', decision.answer));
  const { free, costly } = sortByCost(next, shifting);
  const paid = costly.filter(({ isAllowed }) => isAllowed);
  return {
    ...next,
    decisions: [...next.decisions, ...free, ...paid.flatMap(({ decisions }) => decisions)],
    drops: [...next.drops, ...paid.map(({ loss }) => shortened(loss))],
  };
}

class Steps {
  constructor(
    private readonly task: Task,
    private readonly isWithheld: Permission,
    /** What a step may cost, beside its allowance for each conflict. */
    private readonly limit: number,
  ) {}

  takeAll(revision: Revision): Revision {
    const start = startAt(revision);
    const ordered = guarded(() => {
      const found = orderOperators(start, this.task.open(start), this.task.mayDrop);
      return found && this.cheapest(start, [found]);
    });
    const remove = (progress: Progress, pair: ActionPair): Progress | Obstacle =>
      this.cheapest(progress, [inlineWinner(progress, pair), movesFor(progress, pair, this.task.mayDrop)]);
    return settleEach(ordered && 'moves' in ordered ? ordered : start, this.task, remove).revision;
  }

  /** Writes each way, declares what has come within reach, and takes the cheapest that brings no new conflict. */
  private cheapest(from: Progress, ways: readonly (Revision | Progress | Obstacle | undefined)[]): Progress | Obstacle {
    const before = from.revision;
    const known = new Set(before.base.pairs.map((pair) => identityOf(before, before.base, pair)));
    let obstacle: Obstacle = { reason: 'ambiguous' };
    const results = ways.flatMap((way) => {
      const written = way && 'moves' in way ? commit(way) : way;
      if (!written || !('base' in written)) {
        if (written) obstacle = isFailure(written) ? { reason: 'failed', detail: written.failure } : written;
        return [];
      }
      const next = declareUnless(written, this.isWithheld);
      const removed = before.base.conflicts - next.base.conflicts;
      const newcomers = new Set(next.base.pairs.map((pair) => identityOf(next, next.base, pair)).filter((name) => !known.has(name)));
      const { total, lines } = costOf(before, next);
      const price = total + PRICE_OF_DROP * (next.drops.length - before.drops.length) + FAIR_STEP * newcomers.size;
      return removed > 0 ? [{ next, lines, isFair: total + FAIR_STEP * newcomers.size <= this.limit + FAIR_CONFLICT * removed, price }] : [];
    });
    const best = minBy(results, ({ price, isFair }) => price + (isFair ? 0 : 1e6));
    if (!best) return obstacle;
    return best.isFair ? startAt(best.next) : { reason: 'long', detail: String(best.lines) };
  }
}

/** @param isThrifty Whether to leave a conflict whose only repair is too long to merge. */
export function smallest(start: Revision, task: Task, isThrifty: boolean): Revision {
  const { declared, isWithheld } = declareAffordable(deleteLosers(start));
  const fair = new Steps(task, isWithheld, FAIR_STEP).takeAll(declared);
  const left = topicsOf(startAt(fair), task.open(startAt(fair))).map(([topic]) => task.reasons.get(topic)?.reason);
  if (!left.includes('long') || (isThrifty && left.some((why) => why !== 'long'))) return fair;
  const reasons = isThrifty ? new Map() : task.reasons;
  const whole = new Steps({ ...task, reasons }, isWithheld, isThrifty ? FAIR_LAST_STEP : Infinity).takeAll(fair);
  return isThrifty && task.open(startAt(whole)).length > 0 ? fair : whole;
}
