/**
 * The form `smallest`. For each decision it takes the first of these that works: delete an alternative that never wins, extend
 * the precedence table, refactor, or intersect the rules involved. Every step is written and verified by itself, and kept.
 */
import type { Budget } from '../../grammar/budget';
import { minBy, partition, uniqueBy } from '../../grammar/collections';
import { lazy } from '../../grammar/lazy';
import { decide, decisionsOn, type Decision } from '../decisions';
import { inliningOf } from '../moves/refactorings';
import type { ActionPair } from '../pairs';
import { identityOf, type Revision } from '../revision';
import { sortByCost, withDecisions, type CostlyDecisions } from '../verification/blame';
import { reordering } from '../verification/effects';
import { shortened } from '../verification/losses';
import { sizeText, type Obstacle } from '../wording';
import { markBoundary } from './boundary';
import { blockedTopics, withBystanders } from './bystanders';
import { collapseCycles } from './collapse';
import { commit, isFailure } from './commit';
import { costOf } from './cost';
import { declare, type Permission } from './declare';
import { deleteLoser, deleteLosers } from './delete';
import { orderOperators, separateApplication } from './order';
import { advance, startAt, type Progress } from './progress';
import { effortOf } from './search';
import { guarded, movesFor, orUnchanged, settleEach, topicsOf, type Task } from './settle';

/** A sentence that today's parser rejects is worth an edit of this cost, and no more. */
const PRICE_OF_DROP = 30;
/** An edit of this much more is better than one that changes when an action runs, or how the parser recovers. */
const PRICE_OF_EFFECT = 15;
/** What an author would merge for one step: this much, and a little for each conflict that it removes. */
const FAIR_STEP = 40;
const FAIR_CONFLICT = 0.25;
/** The same for steps that remove the very last conflicts. */
const FAIR_LAST_STEP = 100;
/** For more pairs than this a second attempt would take long, and hardly ever remove them all. */
const FEW_PAIRS = 3;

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
  const pair = base.pairs.find((each) =>
    decisionsOn(decisions, base.draft, each).some((decision) => isAmong(revision, decision)),
  );
  const found = pair && guarded(() => movesFor(startAt(revision), pair, { mayDrop: false }));
  const next = found && 'moves' in found && commit(found);
  return !pair || (!!next && !isFailure(next) && costOf(revision, next).total <= PRICE_OF_DROP);
}

/**
 * Declares all the decisions but those that would lose an input, or drop a sentence that can be kept. What an order of
 * operators drops cannot be kept at any fair price.
 */
function declareAffordable(revision: Revision): { declared: Revision; isWithheld: Permission } {
  const { costly } = sortByCost(revision, revision.decisions);
  const careful = lazy(() => declareUnless(revision, among(revision, costly)));
  const paid = partition(
    costly.filter(({ isAllowed }) => isAllowed),
    ({ token }) => token,
  ).filter(
    (alike) => alike.length > 1 || alike[0].decisions[0].levels || !canKeepSentence(careful(), among(revision, alike)),
  );
  const isWithheld = among(
    revision,
    costly.filter((cause) => !paid.flat().includes(cause)),
  );
  const declared = paid.length > 0 ? declareUnless(revision, isWithheld) : careful();
  return {
    declared: { ...declared, drops: [...declared.drops, ...paid.map(([{ loss }]) => shortened(loss))] },
    isWithheld,
  };
}

/**
 * Precedence cannot choose between two reductions. But once the winner is inlined it shifts, and then precedence can.
 *
 *     decl: const TYPE ID    const: | CONST         decl: TYPE ID | CONST TYPE ID
 *     decls: | decls decl                           decls: %prec BELOW_TYPE | decls decl
 */
function inlineWinner(revision: Revision, pair: ActionPair): Revision | undefined {
  const { base } = revision;
  const [decision] = pair.shifts ? [] : decisionsOn(revision.decisions, base.draft, pair);
  if (!decision) return undefined;
  const winnerOf = ({ outcome, production, rival }: Decision): number | undefined =>
    outcome === 'shift' ? rival : production;
  const winner = winnerOf(decision) as number;
  const won = revision.decisions.filter((other) => other.rival !== undefined && winnerOf(other) === winner);
  const answers = new Map(
    won.map(({ production, rival, answer }) => [
      revision.origins[production === winner ? (rival as number) : production],
      answer,
    ]),
  );
  const move = inliningOf(
    base,
    winner,
    base.pairs.filter(({ conflict }) => conflict.reductions.includes(winner)),
  );
  const inlined = move && !reordering(revision.reading, move.draft) && base.followedBy(move.draft);
  const next = move && inlined && commit(advance(startAt(revision), move, inlined));
  if (!next || isFailure(next)) return undefined;
  const shifting = next.base.pairs.flatMap((other) => {
    const answer = other.shifts && answers.get(next.origins[other.reduction]);
    return answer && decisionsOn(next.decisions, next.base.draft, other).length === 0
      ? decide(other, 'shift', answer)
      : [];
  });
  return withDecisions(next, shifting);
}

/** A way to remove a pair: more moves on the draft, or a new text. */
type Way = Progress | Revision | Obstacle | undefined;

class Steps {
  /** Moves stay on one draft for as long as nothing is declared between them, so that their new rules are shared and well named. */
  private readonly texts = new Map<Progress, Revision>();

  constructor(
    private readonly task: Task,
    private readonly isWithheld: Permission,
    /** What a step may cost, beside its allowance for each conflict. */
    private readonly limit: number,
  ) {}

  takeAll(revision: Revision): Revision {
    const start = startAt(revision);
    const ordered = guarded(() =>
      this.cheapest(start, [orderOperators(start, this.task.open(start), this.task.mayDrop)]),
    );
    return this.textOf(settleEach('moves' in ordered ? ordered : start, this.task, this.remove.bind(this)));
  }

  private textOf(progress: Progress): Revision {
    return this.texts.get(progress) ?? progress.revision;
  }

  private remove(progress: Progress, pair: ActionPair, budget: Budget): Progress | Obstacle {
    const text = this.textOf(progress);
    const identity = identityOf(progress.revision, progress.candidate, pair);
    const same = text.base.pairs.find((other) => identityOf(text, text.base, other) === identity);
    const ways = same ? [deleteLoser(text, same, true), inlineWinner(text, same), markBoundary(text, same)] : [];
    budget.spend(effortOf(text.base) * ways.filter(Boolean).length);
    return this.cheapest(progress, [...ways, movesFor(progress, pair, this.task, budget)]);
  }

  /** Writes each way, declares what has come within reach, and takes the cheapest. A new conflict costs as much as a whole step. */
  private cheapest(from: Progress, ways: readonly Way[]): Progress | Obstacle {
    const before = this.textOf(from);
    const identities = (revision: Revision): string[] =>
      uniqueBy(revision.base.pairs.map((pair) => identityOf(revision, revision.base, pair)));
    const known = identities(before);
    const spent = costOf(from.revision, before);
    let obstacle: Obstacle = { reason: 'ambiguous' };
    const results = ways.flatMap((way) => {
      const written = way && 'moves' in way ? commit(way) : way;
      if (!written || !('base' in written)) {
        if (written) obstacle = isFailure(written) ? { reason: 'failed', detail: written.failure } : written;
        return [];
      }
      const text = declareUnless(written, this.isWithheld);
      const removed = before.base.conflicts - text.base.conflicts;
      const { total, lines, copies } = costOf(from.revision, text);
      const cost =
        total - spent.total + FAIR_STEP * identities(text).filter((identity) => !known.includes(identity)).length;
      const isFair = cost <= this.limit + FAIR_CONFLICT * removed;
      const price =
        cost +
        PRICE_OF_DROP * (text.drops.length - before.drops.length) +
        PRICE_OF_EFFECT * (text.effects.length - before.effects.length) +
        (isFair ? 0 : 1e6);
      const progress = way && 'moves' in way && text === written ? way : startAt(text);
      const size = sizeText(lines - spent.lines, copies - spent.copies);
      return removed > 0 ? [{ progress, text, size, isFair, price }] : [];
    });
    const best = minBy(results, ({ price }) => price);
    if (!best?.isFair) return best ? { reason: 'long', detail: best.size } : obstacle;
    this.texts.set(best.progress, best.text);
    return best.progress;
  }
}

/** @param isThrifty Whether to leave a conflict whose only repair is too long to merge. */
function declareThenRewrite(start: Revision, task: Task, isThrifty: boolean): Revision {
  const { declared, isWithheld } = declareAffordable(withBystanders(start));
  const fair = new Steps(task, isWithheld, FAIR_STEP).takeAll(declared);
  const left = topicsOf(startAt(fair), task.open(startAt(fair))).map(([topic]) => task.reasons.get(topic)?.reason);
  if (!left.includes('long') || (isThrifty && left.some((why) => why !== 'long'))) {
    for (const [topic, obstacle] of blockedTopics(fair)) task.reasons.set(topic, obstacle);
    return fair;
  }
  const reasons = isThrifty ? new Map() : task.reasons;
  const whole = new Steps({ ...task, reasons }, isWithheld, isThrifty ? FAIR_LAST_STEP : Infinity).takeAll(fair);
  return isThrifty && task.open(startAt(whole)).length > 0 ? fair : whole;
}

/** As far as deletions and declarations go without dropping a sentence. */
export function withoutRewriting(start: Revision): Revision {
  const pruned = collapseCycles(deleteLosers(start));
  const { costly } = sortByCost(pruned, pruned.decisions);
  return declareUnless(pruned, among(pruned, costly));
}

/** New declarations can stand in the way of a rewrite. So where only a few pairs stay, those are also tried first. */
export function smallest(start: Revision, task: Task, isThrifty: boolean): Revision {
  const merged = collapseCycles(deleteLosers(start));
  const pruned = orUnchanged(merged, () => separateApplication(merged, task.mayDrop));
  const usual = declareThenRewrite(pruned, task, isThrifty);
  const left = new Set(task.open(startAt(usual)).map((pair) => identityOf(usual, usual.base, pair)));
  if (
    left.size === 0 ||
    left.size > FEW_PAIRS ||
    usual.base.automaton.resolutions().length === pruned.base.automaton.resolutions().length
  )
    return usual;
  const open = (progress: Progress): ActionPair[] =>
    task.open(progress).filter((pair) => left.has(identityOf(progress.revision, progress.candidate, pair)));
  const prepared = new Steps({ ...task, open, reasons: new Map() }, () => true, FAIR_LAST_STEP).takeAll(pruned);
  const other = prepared === pruned ? usual : declareThenRewrite(prepared, { ...task, reasons: new Map() }, isThrifty);
  return task.open(startAt(other)).length === 0 ? other : usual;
}
