/** The repair dialogue in the protocol's terms. */
import type { FixAllResult, RepairOption, RepairProposal, RepairStep, WholeRepair } from '../../../../shared/repair';
import type { PreferredForm } from '../../../../shared/settings';
import type { Grammar } from '../../grammar/grammar';
import type { Work } from '../../grammar/work';
import type { Chooser, Form, Option, Outcome, Repair, RepairOptions, Step } from '../../repair/dialogue';
import { repairAll, startRepair } from '../../repair/repair';
import { saveAll } from '../../restrict/saving/all';
import type { Analysis } from '../analysis';
import { previewOf } from '../compare/report';
import { changeTo, workspaceEdit } from '../edits';
import { lexiconOf, witnessesOf } from '../examples/sheet';
import { Refusal } from '../problem';
import { requireSoundRestrictions } from '../restrict/problems';
import { carriedBack, concluded, generationOf, restrictFileOf, subjectOf, type Offer } from '../restrict/repairs';
import { positionAt } from '../text';
import { drawnTree } from '../trees';
import { withAftermath } from './aftermath';

const FORM_TITLES: Record<Offer['form'], string> = {
  rewrite: 'Rewrite the rules',
  smallest: 'Make the smallest edit',
  precedence: 'Declare precedence',
  expect: 'Accept the conflict with %expect',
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

export function optionsFor(analysis: Analysis, work: Work): RepairOptions {
  requireRepairable(analysis);
  requireSoundRestrictions(analysis, work);
  return { work, witnesses: witnessesOf(analysis, work), tokenTexts: lexiconOf(analysis).writtenTexts };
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
  analysis: Analysis,
  { form, text, summary, notes, remaining, drops, effects, comparison, wayOut }: Offer,
): RepairProposal {
  const { project } = analysis;
  const file = form === 'restriction' ? restrictFileOf(project) : project.main;
  const { edits, linesAdded, linesRemoved } = changeTo(file, text);
  const edit = workspaceEdit({ file, edits });
  if (form === 'restriction' && !project.restrict) edit.documentChanges?.unshift({ kind: 'create', uri: file.uri });
  return {
    form,
    title: wayOut ?? (effects.includes('reordered') ? 'Repair it, and reorder actions' : FORM_TITLES[form]),
    edit,
    linesAdded,
    linesRemoved,
    summary,
    notes,
    remaining,
    drops,
    effects,
    comparison: comparison && previewOf(analysis, comparison),
  };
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

/**
 * The outcome's text is the repaired grammar as generated, or for the form `restriction` the new `.restrict` file.
 * With `auto` the outcome is the form to preselect, and has the others as its alternatives.
 */
export async function repairEverything(
  analysis: Analysis,
  chooser: Chooser,
  forms: 'auto' | 'restriction' | readonly Form[],
  work: Work,
): Promise<Outcome> {
  const options = optionsFor(analysis, work);
  const generation = generationOf(analysis, work);
  if (forms === 'restriction') return saveAll(analysis.reading, generation, chooser, options);
  const outcome = await repairAll(generation.generated, chooser, {
    ...options,
    forms: forms === 'auto' ? undefined : forms,
  });
  const alternatives = outcome.alternatives.map((proposal) => withAftermath(analysis, proposal, work));
  return { ...withAftermath(analysis, outcome, work), alternatives };
}

/** Where there is a `.restrict` file, the answers go there for as long as some can. */
export async function fixAll(
  analysis: Analysis,
  chooser: Chooser,
  form: PreferredForm,
  work: Work,
): Promise<FixAllResult> {
  const { main, restrict } = analysis.project;
  const present = (offer: Offer): WholeRepair => ({
    ...presentProposal(analysis, offer),
    text: offer.text,
    leftovers: offer.leftovers,
  });
  const saved = restrict && (await repairEverything(analysis, chooser, 'restriction', work));
  if (saved && saved.text !== restrict.text)
    return { proposal: present({ ...saved, form: 'restriction' }), alternatives: [], leftovers: saved.leftovers };
  const outcome = await repairEverything(analysis, chooser, form === 'auto' ? form : [form], work);
  const [proposal, ...alternatives] = [outcome, ...outcome.alternatives].flatMap((offer) => {
    const text = carriedBack(analysis, offer.text, work);
    return text === undefined || text === main.text
      ? []
      : present({ ...offer, text, form: form === 'auto' ? offer.form : form });
  });
  const isCarriedBack = proposal || carriedBack(analysis, outcome.text, work) !== undefined;
  return {
    proposal,
    alternatives,
    leftovers: proposal?.leftovers ?? (isCarriedBack ? outcome : saved)?.leftovers ?? [],
  };
}
