/** The repair dialogue in the protocol's terms. */
import type { FixAllResult, RepairOption, RepairProposal, RepairStep } from '../../../../shared/repair';
import type { Grammar } from '../../grammar/grammar';
import type { Work } from '../../grammar/work';
import { repairAll } from '../../repair/all';
import type { Chooser, Form, Option, Outcome, Proposal, Repair, RepairOptions, Step } from '../../repair/dialogue';
import { startRepair } from '../../repair/repair';
import type { Analysis } from '../analysis';
import { changeTo, workspaceEdit } from '../edits';
import { witnessesOf } from '../examples/sheet';
import { Refusal } from '../problem';
import { positionAt } from '../text';
import { drawnTree } from '../trees';

const FORM_TITLES: Record<Form, string> = { rewrite: 'Rewrite the rules', precedence: 'Declare precedence' };

/** Each version's repairs, by the rank of their cause, so that a dialogue's steps build on each other. */
const repairs = new WeakMap<Analysis, Map<number, Repair>>();

/** A repair is verified against the whole grammar, so all of it must have been read. */
export function requireRepairable(analysis: Analysis): void {
  const error = analysis.reading.findings.find(({ severity }) => severity === 'error');
  if (!error) return;
  const { file, start } = analysis.place(error.span);
  throw new Refusal(`Correct the error on line ${positionAt(file, start).line + 1} first: ${error.message}`);
}

function optionsFor(analysis: Analysis, work: Work): RepairOptions {
  requireRepairable(analysis);
  return { work, witnesses: witnessesOf(analysis, work) };
}

function repairOf(analysis: Analysis, rank: number, work: Work): Repair {
  const cause = analysis.causes(work)[rank];
  if (!cause) throw new Refusal('That conflict is no longer there.');
  const started = repairs.get(analysis) ?? new Map<number, Repair>();
  const repair = started.get(rank) ?? startRepair(analysis.effective(work), cause, optionsFor(analysis, work));
  repairs.set(analysis, started.set(rank, repair));
  return repair;
}

/** The engine's step after these answers, each of which must be an option of its question. */
export function stepAfter(analysis: Analysis, rank: number, answers: readonly number[], work: Work): Step {
  const repair = repairOf(analysis, rank, work);
  let step = repair.step([]);
  answers.forEach((answer, i) => {
    if (step.kind !== 'question' || !step.question.options[answer]) throw new Refusal(`Question ${i + 1} has no option ${answer}.`);
    step = repair.step(answers.slice(0, i + 1));
  });
  return step;
}

function presentOption(grammar: Grammar, { tree, warnings, ...option }: Option): RepairOption {
  return { ...option, tree: tree && drawnTree(grammar, tree), warnings: warnings.map(({ message }) => message) };
}

export function presentProposal({ project: { main } }: Analysis, { form, text, summary, notes, remaining }: Proposal): RepairProposal {
  const { edits, linesAdded, linesRemoved } = changeTo(main, text);
  return { form, title: FORM_TITLES[form], edit: workspaceEdit({ file: main, edits }), linesAdded, linesRemoved, summary, notes, remaining };
}

export function repairStep(analysis: Analysis, rank: number, answers: readonly number[], work: Work): RepairStep {
  const step = stepAfter(analysis, rank, answers, work);
  switch (step.kind) {
    case 'question': {
      const { grammar } = analysis.effective(work);
      return { ...step.question, kind: 'question', options: step.question.options.map((option) => presentOption(grammar, option)) };
    }
    case 'done':
      return { kind: 'done', proposals: step.proposals.map((proposal) => presentProposal(analysis, proposal)) };
    case 'out-of-reach':
      return step;
  }
}

/** The step that ends the dialogue when the questions after these answers take the recommended ones. */
export function lastStep(analysis: Analysis, rank: number, answers: readonly number[], work: Work): Exclude<Step, { kind: 'question' }> {
  const given = [...answers];
  let step = stepAfter(analysis, rank, given, work);
  while (step.kind === 'question') {
    given.push(0);
    step = repairOf(analysis, rank, work).step(given);
  }
  return step;
}

export function repairEverything(analysis: Analysis, chooser: Chooser, form: Form, work: Work): Promise<Outcome> {
  return repairAll(analysis.effective(work), chooser, form, optionsFor(analysis, work));
}

export async function fixAll(analysis: Analysis, chooser: Chooser, form: Form, work: Work): Promise<FixAllResult> {
  const outcome = await repairEverything(analysis, chooser, form, work);
  const { text, leftovers } = outcome;
  if (text === analysis.project.main.text) return { leftovers };
  return { proposal: { ...presentProposal(analysis, { ...outcome, form }), text }, leftovers };
}
