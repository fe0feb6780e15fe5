/**
 * A new level for an operator also settles the operator's other conflicts, wherever the production has a level already.
 * Those conflicts are the bystanders.
 *
 *     %nonassoc BETWEEN        e: e '+' e | '+' e | name        name: BETWEEN • before '+'        range: BETWEEN • e AND e
 */
import { partition, uniqueBy } from '../../grammar/collections';
import { cellOf, decide, decisionsOn, isBetweenOperators } from '../decisions';
import { explainPair, topicOf, type ActionPair } from '../pairs';
import type { Revision } from '../revision';
import { pairText, type Obstacle } from '../wording';
import { startAt } from './progress';
import { todaysChoice, topicsOf } from './settle';

/** The undecided pairs that keep an operator out of the precedence table. */
function bystandersOf({ base: { grammar, draft, pairs }, decisions }: Revision): ActionPair[] {
  const operators = new Set(decisions.filter(({ levels }) => levels).map(({ token }) => token));
  return pairs.filter(
    (pair) =>
      pair.shifts &&
      operators.has(pair.conflict.token) &&
      !grammar.symbols[pair.conflict.token].precedence &&
      grammar.productions[pair.reduction]?.precedence &&
      decisionsOn(decisions, draft, pair).length === 0,
  );
}

/** Where the search has no verdict on a bystander, the parser goes on shifting. One that is known to need lookahead is never silenced. */
export function withBystanders(revision: Revision): Revision {
  const { base, scope, decisions } = revision;
  const unknown = bystandersOf(revision).filter(
    (pair) => explainPair(base.automaton, pair, scope.work).verdict === 'unknown',
  );
  const kept = partition(unknown, topicOf).flatMap((alike) => {
    const answer = todaysChoice(base.draft, alike[0]);
    return alike.map((pair) => decide(pair, 'shift', answer));
  });
  return kept.length > 0 ? { ...revision, decisions: [...decisions, ...uniqueBy(kept, cellOf)] } : revision;
}

/** The topics whose conflicts all stay because of a bystander. */
export function blockedTopics(revision: Revision): [string, Obstacle][] {
  const { base, decisions } = revision;
  const bystanders = new Map(bystandersOf(revision).map((pair) => [pair.conflict.token, pair]));
  const isBlocked = (pair: ActionPair): boolean =>
    bystanders.has(pair.conflict.token) && isBetweenOperators(decisions, base.draft, pair);
  const blocked = partition(base.pairs, topicOf).filter((alike) => alike.every(isBlocked));
  return topicsOf(startAt(revision), blocked.flat()).map(([topic, { conflict }]) => [
    topic,
    { reason: 'bystander', detail: pairText(base.draft, bystanders.get(conflict.token) as ActionPair) },
  ]);
}
