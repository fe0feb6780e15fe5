/**
 * The part of a repair that takes one dispute at a time: first the ambiguities, each with a question, then the
 * conflicts that a refactoring removes, with none.
 */
import { groupBy, uniqueBy } from '../grammar/collections';
import { ERROR } from '../grammar/grammar';
import { lazy } from '../grammar/lazy';
import { Ambiguity } from './ambiguity';
import { finish, type Choice, type Course, type End, type Fork } from './course';
import { topicOf, type Dispute } from './disputes';
import type { Winner } from './moves/restrictions';
import { extend, record, type Progress } from './progress';
import { explainDispute, needsChoice, search } from './search';
import type { Setting } from './setting';
import { isHarmless } from './verification/guard';
import { leftoverFor, sentenceText, type Reason } from './wording';

/** The effort after which the rest of a group is left untried. */
const FULL_EFFORT = 900_000;
/** The same for looking ahead, to judge an option or to count the questions. */
export const GLANCE_EFFORT = 40_000;

interface Position extends End {
  /** The effort that is left. */
  readonly allowance: number;
  /** The pairs in which no ambiguity was found. They wait until the ambiguities are settled. */
  readonly calm: ReadonlySet<string>;
  /** The pairs that were given up before the latest success. Each gets one more try at the end. */
  readonly stale: readonly string[];
  /** The pairs that have had their last try. */
  readonly closed: ReadonlySet<string>;
}

function giveUp(position: Position, dispute: Dispute, why: Reason, refusal?: string): Position {
  const leftovers = new Map(position.leftovers).set(
    dispute.pair,
    leftoverFor(position.progress.trial.draft, dispute, why, refusal),
  );
  const wasAsked = why === 'lossy' || why === 'declined';
  return { ...position, leftovers, closed: wasAsked ? new Set(position.closed).add(dispute.pair) : position.closed };
}

function succeed(position: Position, progress: Progress): Position {
  return { ...position, progress, stale: [...position.leftovers.keys()].filter((pair) => !position.closed.has(pair)) };
}

function retry(position: Position): Position {
  const { leftovers, stale, closed } = position;
  return {
    ...position,
    leftovers: new Map([...leftovers].filter(([pair]) => !stale.includes(pair))),
    stale: [],
    closed: new Set([...closed, ...stale]),
  };
}

function spend(position: Position, effort: number): Position {
  return { ...position, allowance: position.allowance - effort };
}

/** One dispute for each open pair: those on the file's own productions first, and of them the topic with the most. */
function agenda(setting: Setting, { progress: { trial }, leftovers }: Position): Dispute[] {
  const open = setting.ours(trial).filter(({ pair }) => !leftovers.has(pair));
  const weights = groupBy(open, topicOf);
  const obscurity = ({ reduction, conflict }: Dispute): number =>
    Number(trial.draft.origin(reduction) === undefined) * 2 + Number(conflict.token <= ERROR);
  const weight = (dispute: Dispute): number => weights.get(topicOf(dispute))?.length ?? 0;
  return uniqueBy(
    open.sort((a, b) => obscurity(a) - obscurity(b) || weight(b) - weight(a)),
    ({ pair }) => pair,
  );
}

function choose(setting: Setting, position: Position, ambiguity: Ambiguity, winner: Winner): Choice {
  const next = (): Position => {
    const { found, refusal } = ambiguity.result(winner);
    if (!found) return giveUp(position, ambiguity.dispute, 'declined', refusal);
    return succeed(position, record(extend(position.progress, found.progress.moves), ambiguity.answers(winner, found)));
  };
  return {
    label: ambiguity.label(winner),
    tree: ambiguity.trees[winner],
    current: winner === 'rival',
    warnings: lazy(() => ambiguity.warnings(winner)),
    notes: () => ambiguity.notes(winner),
    next: lazy(() => settle(setting, next())),
  };
}

function leave(setting: Setting, position: Position, { dispute, symbols }: Ambiguity): Choice {
  return {
    label: 'Leave this conflict as it is',
    subject: symbols.map((symbol) => setting.reading.grammar.name(symbol)).join(' '),
    current: false,
    warnings: () => [],
    notes: () => ['Each of the trees loses a sentence or leaves the conflict.'],
    next: lazy(() => settle(setting, giveUp(position, dispute, 'lossy'))),
  };
}

/** The question, or the position after it where there is nothing to choose. A reduction is declined only once. */
function ask(setting: Setting, from: Position, ambiguity: Ambiguity): Fork | Position {
  const { dispute } = ambiguity;
  const winners = ambiguity.ranked();
  const [best] = winners;
  const isSafe = ambiguity.isSafe(best);
  const position = spend(
    from,
    ambiguity.result('rival').effort + (isSafe && best === 'rival' ? 0 : ambiguity.result('reduction').effort),
  );
  if (!ambiguity.result(best).found) return giveUp(position, dispute, 'ambiguous', ambiguity.result('rival').refusal);
  const wasDeclined =
    setting.isSecondTry ||
    [...from.leftovers.keys()].some((pair) => topicOf({ ...dispute, pair }) === topicOf(dispute));
  if (!isSafe && wasDeclined) return giveUp(position, dispute, 'lossy');
  const choices = winners.map((winner) => choose(setting, position, ambiguity, winner));
  return {
    title: `Which tree is meant for ${sentenceText(setting.reading.grammar, ambiguity.symbols)}?`,
    choices: isSafe ? choices : [leave(setting, position, ambiguity), ...choices],
    length: () => finish(settle(setting, { ...from, allowance: Math.min(from.allowance, GLANCE_EFFORT) })).questions,
  };
}

/** Where no refactoring works, a restriction that loses no sentence still may, also if the search for two trees ran out. */
function refactor(setting: Setting, from: Position, dispute: Dispute): Fork | Position {
  const { trial } = from.progress;
  const { found, refusal, effort } = search(setting, trial, dispute);
  const position = spend(from, effort);
  if (found && isHarmless(found.loss)) return succeed(position, extend(from.progress, found.progress.moves));
  const explanation = explainDispute(setting, trial, dispute);
  const suspected =
    explanation.verdict === 'unknown' || explanation.verdict === 'ambiguous'
      ? new Ambiguity(setting, trial, dispute, explanation)
      : undefined;
  return suspected?.isSafe('rival')
    ? ask(setting, position, suspected)
    : giveUp(position, dispute, explanation.verdict, refusal);
}

/** Nothing once there is no more to try. */
function takeUpNext(setting: Setting, position: Position): Fork | Position | undefined {
  const { trial } = position.progress;
  const open = agenda(setting, position);
  if (open.length === 0) return position.stale.length > 0 ? retry(position) : undefined;
  setting.work.progress(`Conflicts left: ${trial.conflicts}`);
  const dispute = open.find(({ pair }) => !position.calm.has(pair)) ?? open[0];
  const explanation = explainDispute(setting, trial, dispute);
  if (needsChoice(trial, dispute, explanation))
    return ask(setting, position, new Ambiguity(setting, trial, dispute, explanation));
  return position.calm.has(dispute.pair)
    ? refactor(setting, position, dispute)
    : { ...spend(position, 1000), calm: new Set(position.calm).add(dispute.pair) };
}

function settle(setting: Setting, from: Position): Course {
  let position = from;
  while (position.allowance > 0) {
    const next = takeUpNext(setting, position);
    if (!next || 'choices' in next) return next ?? position;
    position = next;
  }
  return position;
}

/** Settles the disputes that are left. */
export function settleRest(
  setting: Setting,
  progress: Progress,
  allowance = setting.isSecondTry ? FULL_EFFORT / 5 : FULL_EFFORT,
): Course {
  return settle(setting, { progress, allowance, leftovers: new Map(), calm: new Set(), stale: [], closed: new Set() });
}
