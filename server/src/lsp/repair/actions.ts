/** Our own client opens its dialogue. Any other gets one code action for each tree of the first question. */
import type { Diagnostic } from 'vscode-languageserver';
import { CLIENT_COMMANDS, type DocumentParams, type Request } from '../../../../shared/protocol';
import type { RepairStepParams } from '../../../../shared/repair';
import { chooserFor } from '../../repair/choosers';
import type { Leftover, Option, Proposal, Question } from '../../repair/dialogue';
import { causesWithin, type ConflictData, type LocatedCause } from '../../service/conflicts';
import { Refusal } from '../../service/problem';
import { fixAll, lastStep, presentOffer, stepAfter } from '../../service/repair/steps';
import { concluded } from '../../service/restrict/repairs';
import { deferred, handle, pinned, type Action, type ActionProvider, type Context, type Resolved } from '../feature';

/** The edit for a whole group, with the recommended answers after those given. */
export const REPAIR_EDIT: Request<RepairStepParams, Resolved> = { method: 'espalier/repairEdit' };
const FIX_ALL_EDIT: Request<DocumentParams, Resolved> = { method: 'espalier/fixAllEdit' };

const MOST_CAUSES_OFFERED = 4;

function describeLeftover({ subject, reason, nextStep }: Leftover): string {
  return `${subject}: ${reason} ${nextStep}`;
}

/** Nothing where the only edit reorders actions. A plain code action shows no diff first, so it never makes that one. */
function preferred({ analysis }: Context, all: readonly Proposal[]): Proposal | undefined {
  const proposals = all.filter(({ effects }) => !effects.includes('reordered'));
  const wanted = analysis.project.settings['repair.form'];
  const forms: readonly string[] =
    wanted === 'smallest' || wanted === 'precedence' ? ['smallest', 'precedence'] : [wanted];
  return proposals.find(({ form }) => forms.includes(form)) ?? proposals[0];
}

function onlyByReordering([{ notes }]: readonly Proposal[]): string {
  return [
    'The only edit that was found changes the order of actions. `espalier fix` offers it in a terminal.',
    ...notes,
  ].join(' ');
}

export const EDIT_HANDLERS = [
  handle(REPAIR_EDIT, { lane: 'analysis', progress: 'Repairing the conflict' }, (context, { cause, answers }) => {
    const step = lastStep(context.analysis, cause, answers, context.work);
    if (step.kind === 'out-of-reach') throw new Refusal(describeLeftover(step.leftover));
    const end = context.analysis.project.restrict && concluded(context.analysis, cause, step, context.work);
    if (end?.kind === 'out-of-reach') throw new Refusal(describeLeftover(end.leftover));
    const offer =
      end?.offers.find(({ effects }) => !effects.includes('reordered')) ?? preferred(context, step.proposals);
    if (!offer) throw new Refusal(onlyByReordering(step.proposals));
    const { edit, notes } = presentOffer(context.analysis, offer, context.work);
    return { edit, notes };
  }),
  handle(FIX_ALL_EDIT, { lane: 'background', progress: 'Fixing all conflicts' }, async ({ analysis, work }) => {
    const { proposal, leftovers } = await fixAll(
      analysis,
      chooserFor('recommended'),
      analysis.project.settings['repair.form'],
      work,
    );
    const left = leftovers.map(describeLeftover);
    if (!proposal) throw new Refusal(['No conflict could be repaired.', ...left].join(' '));
    return { edit: proposal.edit, notes: [...proposal.notes, ...left] };
  }),
];

function optionTitle({ label, example, recommended, current, warnings, notes }: Option, { steps }: Question): string {
  const marks = [
    recommended && 'recommended',
    current && 'as today',
    steps > 1 && 'other questions take the recommended answers',
  ].filter(Boolean);
  const cautions = [...warnings.map(({ message }) => `Warning: ${message}`), ...notes];
  return [`${label}: ${example}`, ...(marks.length > 0 ? [`(${marks.join('; ')})`] : []), ...cautions].join(' ');
}

function plainActions(context: Context, { rank }: LocatedCause): Action[] {
  const step = stepAfter(context.analysis, rank, [], context.work);
  const after = (answers: number[]): Action['deferred'] =>
    deferred(REPAIR_EDIT, { ...pinned(context.file), cause: rank, answers });
  switch (step.kind) {
    case 'question':
      return step.question.options.map((option, i) => ({
        title: optionTitle(option, step.question),
        isPreferred: i === 0,
        deferred: after([i]),
      }));
    case 'done': {
      const proposal = preferred(context, step.proposals);
      if (!proposal) return [{ title: 'Repair this conflict', disabled: onlyByReordering(step.proposals) }];
      return [{ title: [...proposal.summary, ...proposal.notes].join(' '), isPreferred: true, deferred: after([]) }];
    }
    case 'out-of-reach':
      return [{ title: 'Repair this conflict', disabled: describeLeftover(step.leftover) }];
  }
}

function dialogueAction({ analysis, file, work }: Context, { cause, rank }: LocatedCause, isAlone: boolean): Action {
  const { grammar } = analysis.effective(work);
  const title = isAlone
    ? 'Repair this conflict…'
    : `Repair ${grammar.show(grammar.productions[cause.productions[0]])} before ${grammar.name(cause.tokens[0])}…`;
  return {
    title,
    isPreferred: isAlone,
    command: { title, command: CLIENT_COMMANDS.repair, arguments: [{ ...pinned(file), cause: rank }] },
  };
}

function fixAllAction({ file, clientCommands }: Context): Action {
  const title = 'Fix all conflicts in this file';
  if (clientCommands)
    return { title: `${title}…`, command: { title, command: CLIENT_COMMANDS.fixAll, arguments: [pinned(file)] } };
  return { title: `${title} with the recommended answers`, deferred: deferred(FIX_ALL_EDIT, pinned(file)) };
}

export const CONFLICT_ACTIONS: ActionProvider = {
  documents: ['grammar'],
  provide(context, selection, diagnostics) {
    const { analysis, work } = context;
    const marksOf = ({ rank }: LocatedCause): Diagnostic[] =>
      diagnostics.filter(({ data }) => (data as ConflictData | undefined)?.cause === rank);
    const within = causesWithin(analysis, selection, work);
    const named = within.filter((cause) => marksOf(cause).length > 0);
    const causes = (named.length > 0 ? named : within).slice(0, context.clientCommands ? MOST_CAUSES_OFFERED : 1);
    if (causes.length === 0) return [];
    if (analysis.hasErrors)
      return [{ title: 'Repair this conflict', disabled: 'Correct the errors in the grammar first.' }];
    const actions = causes.flatMap((cause) => {
      const offered = context.clientCommands
        ? [dialogueAction(context, cause, causes.length === 1)]
        : plainActions(context, cause);
      return offered.map((action) => ({ ...action, diagnostics: marksOf(cause) }));
    });
    return analysis.causes(work).length > 1 ? [...actions, fixAllAction(context)] : actions;
  },
};
