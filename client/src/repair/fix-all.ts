/** "Fix all conflicts in this file": the recommended answers, as a diff to review. */
import { CLIENT_COMMANDS } from '../../../shared/protocol';
import { FIX_ALL, type WholeRepair } from '../../../shared/repair';
import { nameOf, paramsOf, targetDocument, type CommandTarget } from '../kit/documents';
import type { Frame } from '../kit/frame';
import { inform } from '../kit/messages';
import { changedLines, conflictsLeft } from './cards';
import { reportLeftovers } from './leftovers';

function buttonFor(repair: WholeRepair): string {
  const name = { rewrite: 'Rewrite', expect: '%expect' }[repair.form as string] ?? 'Smallest';
  return `${name}: +${repair.linesAdded} −${repair.linesRemoved}`;
}

/** Shows one form of the repair, with a button for each of the others. */
async function review(frame: Frame, shown: WholeRepair, all: readonly WholeRepair[]): Promise<void> {
  const others = all.filter((repair) => repair !== shown);
  const message = [
    `With the recommended answers: ${changedLines(shown)}.`,
    conflictsLeft(shown.remaining),
    shown.comparison,
    ...shown.notes,
  ];
  const picked = await frame.reviews.review({
    edit: shown.edit,
    title: 'proposed repair',
    message: message.filter(Boolean).join(' '),
    alternatives: others.map(buttonFor),
  });
  const other = others.find((repair) => buttonFor(repair) === picked);
  if (other) await review(frame, other, all);
}

async function fixAll(frame: Frame, target: CommandTarget): Promise<void> {
  const document = await targetDocument(target);
  const { proposal, alternatives, leftovers } = await frame.server.requestWithProgress(
    `Fixing ${nameOf(document)}`,
    FIX_ALL,
    paramsOf(document),
  );
  void reportLeftovers(frame, document, leftovers);
  if (proposal) await review(frame, proposal, [proposal, ...alternatives]);
  else if (leftovers.length === 0) void inform(`${nameOf(document)} has no conflict.`);
}

export function registerFixAll(frame: Frame): void {
  frame.command(CLIENT_COMMANDS.fixAll, (target: CommandTarget) => fixAll(frame, target));
}
