/** The repair dialogue in the protocol's terms. */
import type { FixAllResult, RepairOption, RepairProposal, RepairStep } from '../../../../shared/repair';
import type { Grammar } from '../../grammar/grammar';
import type { Work } from '../../grammar/work';
import { repairAll } from '../../repair/all';
import type { Chooser, Form, Option, Outcome, Repair, RepairOptions, Step } from '../../repair/dialogue';
import { startRepair } from '../../repair/repair';
import { saveAll } from '../../restrict/saving/all';
import type { Analysis } from '../analysis';
import { changeTo, workspaceEdit } from '../edits';
import { witnessesOf } from '../examples/sheet';
import { Refusal } from '../problem';
import { requireSoundRestrictions } from '../restrict/problems';
import { carriedBack, concluded, generationOf, restrictFileOf, subjectOf, type Offer } from '../restrict/repairs';
import { positionAt } from '../text';
import { drawnTree } from '../trees';
import { withAftermath } from './aftermath';

const FORM_TITLES: Record<Offer['form'], string> = {
  rewrite: 'Rewrite the rules',
  precedence: 'Declare precedence',
  restriction: 'Save as restriction',
};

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
  requireSoundRestrictions(analysis, work);
  return { work, witnesses: witnessesOf(analysis, work) };
}

function repairOf(analysis: Analysis, rank: number, work: Work): Repair {
  const { generation, cause } = subjectOf(analysis, rank, work);
  const started = repairs.get(analysis) ?? new Map<number, Repair>();
  const repair = started.get(rank) ?? startRepair(generation.generated, cause, optionsFor(analysis, work));
  repairs.set(analysis, started.set(rank, repair));
  return repair;
}

/** The engine's step after these answers, each of which must be an option of its question. */
export function stepAfter(analysis: Analysis, rank: number, answers: readonly number[], work: Work): Step {
  const repair = repairOf(analysis, rank, work);
  let step = repair.step([]);
  answers.forEach((answer, i) => {
    if (step.kind !== 'question' || !step.question.options[answer])
      throw new Refusal(`Question ${i + 1} has no option ${answer}.`);
    step = repair.step(answers.slice(0, i + 1));
  });
  return step;
}

function presentOption(grammar: Grammar, { tree, warnings, ...option }: Option): RepairOption {
  return { ...option, tree: tree && drawnTree(grammar, tree), warnings: warnings.map(({ message }) => message) };
}

export function presentProposal(
  { project }: Analysis,
  { form, text, summary, notes, remaining }: Offer,
): RepairProposal {
  const file = form === 'restriction' ? restrictFileOf(project) : project.main;
  const { edits, linesAdded, linesRemoved } = changeTo(file, text);
  const edit = workspaceEdit({ file, edits });
  if (form === 'restriction' && !project.restrict) edit.documentChanges?.unshift({ kind: 'create', uri: file.uri });
  return { form, title: FORM_TITLES[form], edit, linesAdded, linesRemoved, summary, notes, remaining };
}

/** The repair of one group, with notes on what it leaves behind. */
export function presentOffer(analysis: Analysis, offer: Offer, work: Work): RepairProposal {
  return presentProposal(analysis, offer.form === 'restriction' ? offer : withAftermath(analysis, offer, work));
}

export function repairStep(analysis: Analysis, rank: number, answers: readonly number[], work: Work): RepairStep {
  const step = stepAfter(analysis, rank, answers, work);
  switch (step.kind) {
    case 'question': {
      const { grammar } = subjectOf(analysis, rank, work).generation.generated;
      return {
        ...step.question,
        kind: 'question',
        options: step.question.options.map((option) => presentOption(grammar, option)),
      };
    }
    case 'done': {
      const end = concluded(analysis, rank, step, work);
      return end.kind === 'done'
        ? { kind: 'done', proposals: end.offers.map((offer) => presentOffer(analysis, offer, work)) }
        : end;
    }
    case 'out-of-reach':
      return step;
  }
}

/** The step that ends the dialogue when the questions after these answers take the recommended ones. */
export function lastStep(
  analysis: Analysis,
  rank: number,
  answers: readonly number[],
  work: Work,
): Exclude<Step, { kind: 'question' }> {
  const given = [...answers];
  let step = stepAfter(analysis, rank, given, work);
  while (step.kind === 'question') {
    given.push(0);
    step = repairOf(analysis, rank, work).step(given);
  }
  return step;
}

/** The outcome's text is the repaired grammar as generated, or for the form `restriction` the new `.restrict` file. */
export async function repairEverything(
  analysis: Analysis,
  chooser: Chooser,
  form: Offer['form'],
  work: Work,
): Promise<Outcome> {
  const options = optionsFor(analysis, work);
  if (form === 'restriction') return saveAll(analysis.reading, generationOf(analysis, work), chooser, options);
  return withAftermath(analysis, await repairAll(generationOf(analysis, work).generated, chooser, form, options), work);
}

/** Where there is a `.restrict` file, the answers go there for as long as some can. */
export async function fixAll(analysis: Analysis, chooser: Chooser, form: Form, work: Work): Promise<FixAllResult> {
  const { main, restrict } = analysis.project;
  const offering = (offer: Offer & Outcome): FixAllResult => ({
    proposal: { ...presentProposal(analysis, offer), text: offer.text },
    leftovers: offer.leftovers,
  });
  const saved = restrict && (await repairEverything(analysis, chooser, 'restriction', work));
  if (saved && saved.text !== restrict.text) return offering({ ...saved, form: 'restriction' });
  const outcome = await repairEverything(analysis, chooser, form, work);
  const text = carriedBack(analysis, outcome.text, work);
  if (text === undefined) return { leftovers: saved?.leftovers ?? [] };
  return text === main.text ? { leftovers: outcome.leftovers } : offering({ ...outcome, text, form });
}
