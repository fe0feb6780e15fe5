/**
 * Takes up the open pairs one at a time, the ambiguities first, and searches for moves that remove each. A pair that has
 * none is set aside with its reason, and does not keep the others from being repaired.
 */
import { Budget } from '../../grammar/budget';
import { uniqueBy } from '../../grammar/collections';
import { Cancelled } from '../../grammar/work';
import { decisionsOn, isBetweenOperators, type Answer } from '../decisions';
import type { Draft } from '../draft/draft';
import { agenda, explainPair, isAboutRecovery, needsChoice, topicOf, type ActionPair } from '../pairs';
import { identityOf, type Revision } from '../revision';
import { reordering } from '../verification/effects';
import { pairText, reorderingText, type Obstacle } from '../wording';
import { extend, type Progress } from './progress';
import { isAllowed, search, type Goal } from './search';

/** `error` is no word of the language, so no rule is split into many copies on its account. */
const MOST_PRODUCTIONS_FOR_RECOVERY = 2;
/** After this many of a topic's pairs have failed, its others are not tried. */
const MOST_FAILURES = 2;
/** Pairs of operators come in their hundreds and fail alike. After this effort without a success, the rest of them are not tried. */
const PATIENCE_WITH_OPERATORS = 200_000;

/** What an edit is to achieve. */
export interface Task {
  /** Whether the meant tree of an ambiguity may cost a sentence that today's parser rejects. */
  readonly mayDrop: boolean;
  /** Whether an action may move past another. Only for an edit that is never preselected. */
  readonly mayReorder?: boolean;
  /** The pairs that are still to be removed. */
  open(progress: Progress): ActionPair[];
  /** Why pairs stay, by their topic. It is filled in as they are tried. */
  readonly reasons: Map<string, Obstacle>;
}

/** Removes one pair, or says why it cannot. Its searches are charged to the budget. */
export type Remover = (progress: Progress, pair: ActionPair, budget: Budget) => Progress | Obstacle;

function lastingTopic({ revision, candidate }: Progress, pair: ActionPair): string {
  return topicOf({ name: identityOf(revision, candidate, pair), shifts: pair.shifts });
}

/** One pair for each topic, by a name of the topic that holds for every revision. */
export function topicsOf(progress: Progress, pairs: readonly ActionPair[]): [string, ActionPair][] {
  return uniqueBy(pairs, topicOf).map((pair) => [lastingTopic(progress, pair), pair]);
}

/** A fault of our own in one step must not cost the user the others. */
export function guarded<T>(step: () => T): T | Obstacle {
  try {
    return step();
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    return { reason: 'internal', detail: error instanceof Error ? error.message : String(error) };
  }
}

/** Keeps the revision as it is where a step meets a fault of our own. */
export function orUnchanged(revision: Revision, step: () => Revision | Obstacle | undefined): Revision {
  const result = guarded(step);
  return result && 'base' in result ? result : revision;
}

/** The answer for a pair that nobody was asked about, since the search for two trees ran out. */
export function todaysChoice(draft: Draft, pair: ActionPair): Answer {
  return { labels: [`Keep the parser's choice for ${pairText(draft, pair)}`], notes: [], mayLose: 'dropped' };
}

/** Where no refactoring works and the search for two trees ran out, today's choice may still lose nothing. */
export function movesFor(
  progress: Progress,
  pair: ActionPair,
  { mayDrop, mayReorder }: Pick<Task, 'mayDrop' | 'mayReorder'>,
  budget?: Budget,
): Progress | Obstacle {
  const { revision, candidate } = progress;
  const explanation = explainPair(candidate.automaton, pair, revision.scope.work);
  const alike = [pair, ...candidate.pairs.filter(({ name }) => name === pair.name)];
  const [decision] = alike.flatMap((each) => decisionsOn(revision.decisions, candidate.draft, each));
  const isChoice = needsChoice(candidate.grammar, pair, explanation);
  const isRecovery = isAboutRecovery(explanation);
  const answer = decision?.answer ?? todaysChoice(candidate.draft, pair);
  const choice: Goal = {
    outcome: decision?.outcome ?? 'shift',
    mayDrop: mayDrop && isChoice && answer.mayLose !== 'nothing',
  };
  const mayBeAmbiguous = explanation.verdict === 'unknown' || explanation.verdict === 'ambiguous' || isRecovery;
  const goals = isChoice ? [choice] : [{ mayDrop: false }, ...(mayBeAmbiguous ? [choice] : [])];
  let obstacle: Obstacle = { reason: isRecovery ? 'recovery' : explanation.verdict };
  for (const goal of goals as Goal[]) {
    const { found, refusal, effort, hasSkippedReordering } = search(revision, candidate, pair, { ...goal, mayReorder });
    budget?.spend(effort);
    const bolder =
      hasSkippedReordering &&
      !(found && isAllowed(found.loss, goal)) &&
      search(revision, candidate, pair, { ...goal, mayReorder: true }).found;
    const delay =
      bolder && isAllowed(bolder.loss, goal) && reordering(revision.reading, bolder.progress.candidate.draft);
    if (delay) return { reason: 'reorders', detail: reorderingText(revision, delay) };
    if (!found) {
      if (refusal) obstacle = { reason: 'unwritable', detail: refusal };
      continue;
    }
    const growth = found.progress.candidate.grammar.productions.length - candidate.grammar.productions.length;
    if (isRecovery && growth > MOST_PRODUCTIONS_FOR_RECOVERY) continue;
    if (isAllowed(found.loss, goal) || (goal === choice && answer.mayLose === 'parsed'))
      return extend(progress, found.progress.moves, goal === choice ? answer : undefined);
    if (isChoice && !isRecovery)
      obstacle = {
        reason: found.loss?.kind === 'dropped' ? 'drops' : found.loss?.kind === 'deleted' ? 'deletes' : 'lossy',
      };
  }
  return obstacle;
}

/**
 * A pair that failed before the latest success gets one more try at the end.
 * @param effort After which the rest is left untried.
 */
export function settleEach(start: Progress, task: Task, remove: Remover, effort = Infinity): Progress {
  const { work } = start.revision.scope;
  const unambiguous = new Set<string>();
  const budget = new Budget(effort, work);
  let progress = start;
  let spentOnOperators = 0;
  let failed = new Map<string, { readonly topic: string; readonly at: Progress }>();
  const identity = (pair: ActionPair): string => identityOf(progress.revision, progress.candidate, pair);
  const topic = (pair: ActionPair): string => lastingTopic(progress, pair);
  const isAmongOperators = (pair: ActionPair): boolean =>
    isBetweenOperators(progress.revision.decisions, progress.candidate.draft, pair);
  const isWorthTrying = (pair: ActionPair): boolean =>
    !failed.has(identity(pair)) &&
    !(spentOnOperators > PATIENCE_WITH_OPERATORS && isAmongOperators(pair)) &&
    [...failed.values()].filter((other) => other.topic === topic(pair)).length < MOST_FAILURES;
  const isAmbiguity = (pair: ActionPair): boolean => {
    const { automaton, grammar } = progress.candidate;
    if (unambiguous.has(identity(pair))) return false;
    return (
      guarded(() => needsChoice(grammar, pair, explainPair(automaton, pair, work))) === true ||
      !unambiguous.add(identity(pair))
    );
  };
  for (let round = 0; round < 2; round++) {
    while (budget.left > 0) {
      const open = agenda(progress.candidate.draft, task.open(progress)).filter(isWorthTrying);
      if (open.length === 0) break;
      work.progress(`Conflicts left: ${progress.candidate.conflicts}`);
      const pair = open.find(isAmbiguity) ?? open[0];
      const { spent } = budget;
      const result = guarded(() => remove(progress, pair, budget));
      if ('reason' in result) {
        failed.set(identity(pair), { topic: topic(pair), at: progress });
        task.reasons.set(topic(pair), result);
        if (isAmongOperators(pair)) spentOnOperators += budget.spent - spent;
      } else [progress, spentOnOperators] = [result, 0];
    }
    failed = new Map([...failed].filter(([, { at }]) => at === progress));
  }
  return progress;
}
