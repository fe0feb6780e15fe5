/** The first part of a repair: all the questions about operators, then one intersection. */
import { lazy } from '../../grammar/lazy';
import { frontier } from '../../grammar/tree';
import type { Choice, Course } from '../course';
import type { Warning } from '../dialogue';
import { startAt } from '../progress';
import type { Outcome } from '../rulings';
import type { Setting } from '../setting';
import { settleRest } from '../settle';
import { actionNotes, sentenceText } from '../wording';
import { findDuels, isDirect } from './duels';
import { DeclaringJudge, RewritingJudge, type Answered, type Judge } from './judges';
import { picturesOf } from './pictures';
import { OperatorQuestions, type OperatorAnswer } from './questions';

/** From this many states on, to rewrite for each option would keep the user waiting. */
const LARGE_AUTOMATON = 2500;

function choiceFor(
  setting: Setting,
  judge: Judge,
  answered: Answered,
  answer: OperatorAnswer,
  others: readonly OperatorAnswer[],
): Choice {
  const { grammar } = setting.reading;
  const { label, order, duel, current } = answer;
  const pictures = picturesOf(grammar, duel);
  const outcome = order.outcome(duel) as Outcome;
  const symbols = frontier(pictures.shift);
  const notes = current || outcome === 'error' ? [] : actionNotes(setting.reading, pictures.shift, pictures.reduce);
  const rejection: Warning = {
    kind: 'loses-sentence',
    message: `Removes sentences: ${sentenceText(grammar, symbols)} becomes a syntax error.`,
  };
  return {
    label,
    current,
    tree: outcome === 'error' ? undefined : pictures[outcome],
    subject: symbols.map((symbol) => grammar.name(symbol)).join(' '),
    warnings: lazy(() =>
      outcome === 'error'
        ? [rejection]
        : judge.warnings(
            answered.order,
            order,
            others.map((other) => other.order),
          ),
    ),
    notes: () => notes,
    next: lazy(() =>
      courseFrom(setting, judge, { order, labels: [...answered.labels, label], notes: [...answered.notes, ...notes] }),
    ),
  };
}

export function courseFrom(setting: Setting, judge: Judge, answered: Answered): Course {
  const question = judge.questions.next(answered.order);
  if (!question) return judge.goOn(answered);
  const choices = question.answers.map((answer) =>
    choiceFor(
      setting,
      judge,
      answered,
      answer,
      question.answers.filter((other) => other !== answer),
    ),
  );
  const recommended =
    (judge.mistrustsConvention() && choices.find((choice) => choice.warnings().length === 0)) || choices[0];
  return {
    title: question.title,
    choices: [recommended, ...choices.filter((choice) => choice !== recommended)],
    length: () => judge.lengthFrom(answered.order),
  };
}

/** The judges to try, each over the duels that it would ask about. */
function* judgesFor(setting: Setting): Generator<Judge> {
  const { automaton, grammar } = setting.first;
  const all = findDuels(automaton, setting.group);
  if (all.length === 0) return;
  const questions = new OperatorQuestions(all);
  const isLarge = automaton.stateCount >= LARGE_AUTOMATON;
  if (isLarge) yield new DeclaringJudge(setting, questions);
  yield new RewritingJudge(setting, questions);
  const direct = all.filter((duel) => isDirect(grammar, duel));
  if (direct.length < all.length) yield new RewritingJudge(setting, new OperatorQuestions(direct));
  if (!isLarge && setting.form !== 'rewrite') yield new DeclaringJudge(setting, questions);
}

/** The whole course of a group's repair. Duels whose conventional order would lose a sentence are asked about singly. */
export function beginCourse(setting: Setting): Course {
  for (const judge of judgesFor(setting))
    if (judge.isFit()) return courseFrom(setting, judge, { order: judge.questions.declared, labels: [], notes: [] });
  return settleRest(setting, startAt(setting.first));
}
