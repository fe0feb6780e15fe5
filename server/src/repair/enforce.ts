/** Carries out restrictions that come from elsewhere than a question, such as the tree chosen for an example. */
import type { Restriction, Shape } from '../automata/restriction';
import type { Reading } from '../grammar/reading';
import { UNWATCHED } from '../grammar/work';
import { finish } from './course';
import type { RepairOptions, Step } from './dialogue';
import { findDuels, type Duel } from './operators/duels';
import { RewritingJudge } from './operators/judges';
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
  const forbids = (production: number): boolean => restriction.forbidden.some((shape: Shape) => shape.production === production);
  const isAt = (production: number, position: number): boolean => restriction.parent?.production === production && restriction.position === position;
  if (isAt(item.production.index, item.dot - 1) && forbids(shifted.production.index)) return 'reduce';
  return isAt(shifted.production.index, 0) && forbids(item.production.index) ? 'shift' : undefined;
}

/**
 * Where the restrictions are priorities and associativities, they are taken as answers, and the other questions of their
 * group get the recommended ones. Any others are intersected with the grammar as they stand.
 */
export function enforce(reading: Reading, restrictions: readonly Restriction[], options: RepairOptions = {}): Exclude<Step, { kind: 'question' }> {
  const { automaton, disputes } = Trial.first(reading.grammar, options.work ?? UNWATCHED);
  const allDuels = findDuels(automaton, disputes);
  const touched = allDuels.filter((duel) => restrictions.some((restriction) => verdictOn(duel, restriction)));
  const setting = settingFor(reading, touched.flatMap((duel) => duel.disputes.map(({ conflict }) => conflict)), options);
  const duels = findDuels(automaton, setting.group);
  const claims = duels.flatMap((duel) => restrictions.map((restriction) => verdictOn(duel, restriction)).flatMap((outcome) => (outcome ? [claimFor(duel, outcome)] : [])));
  const questions = new OperatorQuestions(duels);
  const order = restrictions.every((restriction) => duels.some((duel) => verdictOn(duel, restriction))) && questions.declared.with(claims);
  if (order) return conclude(setting, finish(courseFrom(setting, new RewritingJudge(setting, questions), { order, labels: [], notes: [] })).end);
  const start = startAt(setting.first);
  const [trial] = setting.first.restricted(restrictions);
  return conclude(setting, { progress: trial ? advance(setting, start, { restrictions }, trial) : start, leftovers: new Map() });
}
