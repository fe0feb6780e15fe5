/** A repair decides first and writes afterwards: all the questions, and then one edit for each form. */
import type { Cause } from '../conflicts/cause';
import { obtain } from '../grammar/collections';
import type { Grammar } from '../grammar/grammar';
import { lazy } from '../grammar/lazy';
import type { Reading } from '../grammar/reading';
import { bracketed } from '../grammar/tree';
import type { Chooser, Form, Option, Outcome, Proposal, Question, Repair, RepairOptions, Step } from './dialogue';
import { propose, proposeAll } from './edits/proposals';
import { OperatorDialogue } from './questions/operators';
import { isAnswered, recommendedEnd, type Answered, type Fork, type QuestionTree } from './questions/tree';
import { unrevised, type Revision } from './revision';

function questionAt(grammar: Grammar, fork: Fork, step: number): Question {
  const trees = fork.branches.flatMap(({ tree }) => tree ?? []);
  const distinct = [...new Map(trees.map((tree) => [JSON.stringify(tree), tree]))];
  const texts = bracketed(
    grammar,
    distinct.map(([, tree]) => tree),
  );
  const examples = new Map(distinct.map(([key], i) => [key, texts[i]]));
  const options = fork.branches.map((branch, i): Option => ({
    label: branch.label,
    example: examples.get(JSON.stringify(branch.tree)) ?? branch.subject ?? '',
    tree: branch.tree,
    recommended: i === 0,
    current: branch.current,
    get warnings() {
      const broken = branch.breaks.map(({ label }) => `Breaks the example on ${label}.`);
      return [...branch.warnings(), ...broken.map((message) => ({ kind: 'breaks-example' as const, message }))];
    },
    get notes() {
      return branch.notes();
    },
  }));
  return {
    title: fork.title,
    step,
    options,
    get steps() {
      return step - 1 + recommendedEnd(fork).questions;
    },
  };
}

function questionsOn(revision: Revision, examplesDecide: boolean): QuestionTree {
  const dialogue = OperatorDialogue.about(revision, examplesDecide);
  return dialogue.from(dialogue.questions.declared);
}

function proposalsFor(
  revision: Revision,
  answered: Answered,
  forms: readonly Form[] | undefined,
  isSeen: boolean,
): Proposal[] {
  return forms?.map((form) => propose(revision, answered, form, isSeen)) ?? proposeAll(revision, answered, isSeen);
}

/** The proposals that change something, or else why there is none. */
export function conclude({ reading }: Revision, proposals: readonly Proposal[]): Exclude<Step, { kind: 'question' }> {
  const changing = proposals.filter(({ text }) => text !== reading.files[0].text);
  return changing.length > 0
    ? { kind: 'done', proposals: changing }
    : { kind: 'out-of-reach', leftover: proposals[0].leftovers[0] };
}

/** The repair of a cause's group of conflicts. Nothing is computed until the first step is asked for. */
export function startRepair(reading: Reading, cause: Cause, options: RepairOptions = {}): Repair {
  const revision = lazy(() => unrevised(reading, cause.conflicts, options));
  const root = lazy(() => questionsOn(revision(), true));
  const conclusions = new Map<Answered, Step>();
  return {
    step(answers: readonly number[]): Step {
      const tree = answers.reduce((at: QuestionTree, answer, i) => {
        if (isAnswered(at) || !at.branches[answer])
          throw new RangeError(`Question ${i + 1} of this repair has no option ${answer}.`);
        return at.branches[answer].next();
      }, root());
      if (!isAnswered(tree))
        return { kind: 'question', question: questionAt(reading.grammar, tree, answers.length + 1) };
      return obtain(conclusions, tree, () => conclude(revision(), proposalsFor(revision(), tree, options.forms, true)));
    },
  };
}

/** The outcome of a repair that has changed nothing. */
export function untouched(text: string, remaining: number): Outcome {
  const nothing = {
    summary: [],
    notes: [],
    leftovers: [],
    drops: [],
    effects: [],
    alternatives: [],
    lines: 0,
    copies: 0,
    questions: 0,
  };
  return { ...nothing, form: 'rewrite', text, remaining, stopped: false };
}

/** Asks about every conflict of the file, so that all the decisions are written together. */
export async function repairAll(reading: Reading, chooser: Chooser, options: RepairOptions = {}): Promise<Outcome> {
  const revision = unrevised(reading, undefined, { ...options, keepsTrees: chooser.policy === 'current' });
  const path = [questionsOn(revision, chooser.policy !== 'current')];
  for (;;) {
    const [tree, questions] = [path[path.length - 1], path.length - 1];
    if (isAnswered(tree)) {
      const [first, ...alternatives] = proposalsFor(revision, tree, options.forms, !chooser.policy);
      return { ...first, alternatives, questions, stopped: false };
    }
    const answer = await chooser(questionAt(reading.grammar, tree, path.length));
    if (answer === 'stop')
      return { ...untouched(reading.files[0].text, revision.base.conflicts), questions, stopped: true };
    if (answer !== 'back') path.push(tree.branches[answer].next());
    else if (questions > 0) path.pop();
  }
}
