/** The repair of one group of conflicts, as a dialogue. */
import type { Cause } from '../conflicts/cause';
import { uniqueBy } from '../grammar/collections';
import type { Grammar } from '../grammar/grammar';
import { lazy } from '../grammar/lazy';
import type { Reading } from '../grammar/reading';
import { bracketed } from '../grammar/tree';
import { isEnd, type Course, type End, type Fork } from './course';
import type { Leftover, Option, Question, Repair, RepairOptions, Step } from './dialogue';
import { topicOf } from './disputes';
import { proposePrecedence } from './forms/precedence';
import { isProposal, type Attempt } from './forms/reread';
import { proposeRewrite } from './forms/rewrite';
import { beginCourse } from './operators/stage';
import { settingFor, type Setting } from './setting';
import { disputeText, leftoverFor } from './wording';

export function questionAt(grammar: Grammar, fork: Fork, step: number): Question {
  const trees = fork.choices.flatMap(({ tree }) => tree ?? []);
  const distinct = [...new Map(trees.map((tree) => [JSON.stringify(tree), tree]))];
  const examples = new Map(
    bracketed(
      grammar,
      distinct.map(([, tree]) => tree),
    ).map((example, i) => [distinct[i][0], example]),
  );
  const options = fork.choices.map((choice, i): Option => ({
    label: choice.label,
    example: examples.get(JSON.stringify(choice.tree)) ?? choice.subject ?? '',
    tree: choice.tree,
    recommended: i === 0,
    current: choice.current,
    get warnings() {
      return choice.warnings();
    },
    get notes() {
      return choice.notes();
    },
  }));
  const steps = lazy(() => step - 1 + Math.max(1, fork.length()));
  return {
    title: fork.title,
    step,
    options,
    get steps() {
      return steps();
    },
  };
}

/** Why conflicts of a group stay: one reason for each reduction in dispute. */
export function leftoversOf(setting: Setting, { leftovers, progress }: End, attempt: Attempt): Leftover[] {
  const { trial } = progress;
  const reasons = uniqueBy(setting.ours(trial), topicOf).map(
    (dispute) => leftovers.get(dispute.pair) ?? leftoverFor(trial.draft, dispute, 'untried'),
  );
  if (isProposal(attempt)) return reasons;
  if (trial === setting.first && reasons.length > 0 && progress.answers.length === 0) return reasons;
  const declare =
    setting.form === 'rewrite' && isProposal(proposePrecedence(setting, progress))
      ? 'Declare precedence instead, with `--form precedence`.'
      : undefined;
  const subject = setting.group.length > 0 ? disputeText(setting.first.draft, setting.group[0]) : 'This conflict';
  return [
    {
      subject,
      reason: `The repair failed its check, so nothing was changed. ${attempt.failure}`,
      nextStep: declare ?? 'Choose other trees, or add a token that tells apart the two readings of that input.',
    },
  ];
}

export function conclude(setting: Setting, end: End): Exclude<Step, { kind: 'question' }> {
  const attempts = [proposeRewrite(setting, end.progress), proposePrecedence(setting, end.progress)];
  const proposals = attempts.filter(isProposal);
  return proposals.length > 0
    ? { kind: 'done', proposals }
    : { kind: 'out-of-reach', leftover: leftoversOf(setting, end, attempts[0])[0] };
}

/** Nothing is computed until the first step is asked for. */
export function startRepair(reading: Reading, cause: Cause, options: RepairOptions = {}): Repair {
  const setting = lazy(() => settingFor(reading, cause.conflicts, options));
  const beginning = lazy(() => beginCourse(setting()));
  const conclusions = new Map<End, Step>();
  return {
    step(answers: readonly number[]): Step {
      const course = answers.reduce((at: Course, answer, i) => {
        if (isEnd(at) || !at.choices[answer])
          throw new RangeError(`Question ${i + 1} of this repair has no option ${answer}.`);
        return at.choices[answer].next();
      }, beginning());
      if (!isEnd(course))
        return { kind: 'question', question: questionAt(reading.grammar, course, answers.length + 1) };
      if (!conclusions.has(course)) conclusions.set(course, conclude(setting(), course));
      return conclusions.get(course) as Step;
    },
  };
}
