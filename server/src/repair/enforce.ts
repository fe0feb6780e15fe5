/** Carries out restrictions that come from elsewhere than a question, such as the tree chosen for an example. */
import type { Restriction } from '../automata/restriction';
import type { Production } from '../grammar/grammar';
import type { Reading } from '../grammar/reading';
import { decide, UNANSWERED } from './decisions';
import type { RepairOptions, Step } from './dialogue';
import { commit, isFailure } from './edits/commit';
import { advance, startAt } from './edits/progress';
import { proposalOf, propose } from './edits/proposals';
import { findOperatorConflicts, type OperatorConflict } from './operators/conflicts';
import type { Order } from './operators/order';
import { claimFor, type OperatorQuestions } from './operators/questions';
import { OperatorDialogue } from './questions/operators';
import { recommendedEnd } from './questions/tree';
import { conclude } from './repair';
import { unrevised } from './revision';
import type { Outcome } from './spines';

/** What a restriction says of a conflict, if anything. */
function verdictOn({ ending: { item }, shifted }: OperatorConflict, restriction: Restriction): Outcome | undefined {
  if (restriction.kind !== 'left-spine' && restriction.kind !== 'right-spine') return undefined;
  const { parent, position, forbidden } = restriction;
  const forbids = (inner: Production, outer: Production, at: number): boolean =>
    parent?.production === outer.index &&
    position === at &&
    forbidden.some(({ production }) => production === inner.index);
  if (forbids(shifted.production, item.production, item.dot - 1)) return 'reduce';
  return forbids(item.production, shifted.production, 0) ? 'shift' : undefined;
}

/** Nothing where a restriction is no priority or associativity, or where they contradict each other or the declarations. */
function orderOf({ conflicts, declared }: OperatorQuestions, restrictions: readonly Restriction[]): Order | undefined {
  const claims = restrictions.map((restriction) =>
    conflicts.flatMap((conflict) => {
      const outcome = verdictOn(conflict, restriction);
      return outcome ? [claimFor(conflict, outcome)] : [];
    }),
  );
  return claims.every((made) => made.length > 0) ? declared.with(claims.flat()) : undefined;
}

/**
 * Where the restrictions are priorities and associativities, they are taken as answers, and the other questions of their
 * group get the recommended ones. Any others are intersected with the grammar as they stand.
 */
export function enforce(
  reading: Reading,
  restrictions: readonly Restriction[],
  options: RepairOptions = {},
): Exclude<Step, { kind: 'question' }> {
  const { base, scope } = unrevised(reading, [], options);
  const touched = findOperatorConflicts(base.automaton, base.pairs, scope.conventions).filter((conflict) =>
    restrictions.some((restriction) => verdictOn(conflict, restriction)),
  );
  const revision = unrevised(
    reading,
    touched.flatMap(({ pairs }) => pairs.map(({ conflict }) => conflict)),
    options,
  );
  const dialogue = OperatorDialogue.about(revision, true);
  const order = orderOf(dialogue.questions, restrictions);
  if (order) {
    const { end } = recommendedEnd(dialogue.from(order));
    return conclude(
      revision,
      (['rewrite', 'precedence'] as const).map((form) => propose(revision, end, form, false)),
    );
  }
  // The restrictions may choose another tree than today's in any open conflict.
  const decisions = base.pairs.map((pair) => decide(pair, 'reduce', UNANSWERED));
  const [candidate] = revision.base.restricted(restrictions);
  const next = candidate
    ? commit(advance(startAt({ ...revision, decisions }), { restrictions }, candidate))
    : { failure: 'No rules were found that say it.' };
  if (!isFailure(next))
    return { kind: 'done', proposals: [{ ...proposalOf('rewrite', revision, next), restrictions }] };
  return {
    kind: 'out-of-reach',
    leftover: { subject: 'This tree', reason: next.failure, nextStep: 'Choose another tree.' },
  };
}
