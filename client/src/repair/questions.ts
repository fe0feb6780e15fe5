/** Asks one group's questions, then for the form of the answers. */
import { CancellationError } from 'vscode';
import {
  REPAIR_STEP,
  type ConflictParams,
  type RepairLeftover,
  type RepairProposal,
  type RepairQuestion,
} from '../../../shared/repair';
import type { Dialogue } from '../kit/dialogue';
import type { Server } from '../kit/server';
import { optionCard, proposalCard } from './cards';

export type Conclusion = { readonly proposal: RepairProposal } | { readonly leftover: RepairLeftover };

function askQuestion(
  dialogue: Dialogue,
  { title, step, steps, options }: RepairQuestion,
  active?: number,
): Promise<number | 'back'> {
  return dialogue.ask({ title, step, steps, cards: options.map(optionCard), active, canGoBack: step > 1 });
}

/** Where the answers have just one form, with nothing to know about it, there is nothing to ask. */
async function askForm(
  dialogue: Dialogue,
  proposals: readonly RepairProposal[],
  answered: number,
): Promise<number | 'back'> {
  const isRefactoring = answered === 0;
  if (!isRefactoring && proposals.length === 1 && proposals[0].notes.length === 0) return 0;
  const title = isRefactoring
    ? 'There is no tree to choose here. Apply this change?'
    : 'How should your answers be written?';
  const fewest = Math.min(...proposals.map(({ remaining }) => remaining));
  const cards = await Promise.all(
    proposals.map((proposal) => proposalCard(proposal, isRefactoring, proposal.remaining > fewest)),
  );
  if (!proposals[0].effects.includes('reordered')) return dialogue.ask({ title, cards, canGoBack: !isRefactoring });
  const leave = {
    title: 'Leave the grammar as it is',
    badges: ['recommended'],
    notes: ['The only edit changes the order of actions.'],
  };
  const answer = await dialogue.ask({ title, cards: [leave, ...cards], canGoBack: !isRefactoring });
  if (answer === 0) throw new CancellationError();
  return answer === 'back' ? answer : answer - 1;
}

/** Answers that lead nowhere can be taken back, so that the ones before them are not lost. */
async function offerToGoBack(dialogue: Dialogue, { reason, nextStep }: RepairLeftover): Promise<void> {
  const card = { title: 'Leave the grammar as it is', warnings: [reason], notes: [nextStep] };
  const answer = await dialogue.ask({
    title: 'These answers cannot be carried out. Go back to change them.',
    cards: [card],
    canGoBack: true,
  });
  if (answer !== 'back') throw new CancellationError();
}

export async function askRepair(server: Server, dialogue: Dialogue, conflict: ConflictParams): Promise<Conclusion> {
  const answers: number[] = [];
  let withdrawn: number | undefined;
  for (;;) {
    const step = await server.request(REPAIR_STEP, { ...conflict, answers }, dialogue.watcher);
    if (step.kind === 'question') {
      const answer = await askQuestion(dialogue, step, withdrawn);
      if (answer !== 'back') {
        answers.push(answer);
        withdrawn = undefined;
        continue;
      }
    } else if (step.kind === 'done') {
      const form = await askForm(dialogue, step.proposals, answers.length);
      if (form !== 'back') return { proposal: step.proposals[form] };
    } else {
      if (answers.length === 0) return { leftover: step.leftover };
      await offerToGoBack(dialogue, step.leftover);
    }
    withdrawn = answers.pop();
  }
}
