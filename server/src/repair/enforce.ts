/** Carries out restrictions that come from elsewhere than a question, such as the tree chosen for an example. */
import type { Restriction } from '../automata/restriction';
import type { Production } from '../grammar/grammar';
import type { Reading } from '../grammar/reading';
import { UNWATCHED } from '../grammar/work';
import { finish } from './course';
import type { RepairOptions, Step } from './dialogue';
import { findDuels, type Duel } from './operators/duels';
import { RewritingJudge } from './operators/judges';
import type { Order } from './operators/order';
import { claimFor, OperatorQuestions } from './operators/questions';
import { courseFrom } from './operators/stage';
import { advance, startAt } from './progress';
import { conclude } from './repair';
import type { Outcome } from './rulings';
import { settingFor } from './setting';
import { Trial } from './trial';

/** What a restriction says of a duel, if anything. */
function verdictOn({ ending: { item }, shifted }: Duel, restriction: Restriction): Outcome | undefined {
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
function orderOf({ duels, declared }: OperatorQuestions, restrictions: readonly Restriction[]): Order | undefined {
  const claims = restrictions.map((restriction) =>
    duels.flatMap((duel) => {
      const outcome = verdictOn(duel, restriction);
      return outcome ? [claimFor(duel, outcome)] : [];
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
  const { automaton, disputes } = Trial.first(reading.grammar, options.work ?? UNWATCHED);
  const touched = findDuels(automaton, disputes).filter((duel) =>
    restrictions.some((restriction) => verdictOn(duel, restriction)),
  );
  const conflicts = touched.flatMap((duel) => duel.disputes.map(({ conflict }) => conflict));
  const setting = settingFor(reading, conflicts, options);
  const questions = new OperatorQuestions(findDuels(automaton, setting.group));
  const order = orderOf(questions, restrictions);
  if (order) {
    const course = courseFrom(setting, new RewritingJudge(setting, questions), { order, labels: [], notes: [] });
    return conclude(setting, finish(course).end);
  }
  const start = startAt(setting.first);
  const [trial] = setting.first.restricted(restrictions);
  return conclude(setting, {
    progress: trial ? advance(setting, start, { restrictions }, trial) : start,
    leftovers: new Map(),
  });
}
