/** "Fix all conflicts in this file": the recommended answers, as a diff to review. */
import { CLIENT_COMMANDS } from '../../../shared/protocol';
import { FIX_ALL } from '../../../shared/repair';
import { nameOf, paramsOf, targetDocument, type CommandTarget } from '../kit/documents';
import type { Frame } from '../kit/frame';
import { inform } from '../kit/messages';
import { changedLines, conflictsLeft } from './cards';
import { reportLeftovers } from './leftovers';

async function fixAll(frame: Frame, target: CommandTarget): Promise<void> {
  const document = await targetDocument(target);
  const { proposal, leftovers } = await frame.server.requestWithProgress(
    `Fixing ${nameOf(document)}`,
    FIX_ALL,
    paramsOf(document),
  );
  void reportLeftovers(frame, leftovers);
  if (proposal) {
    const message = [
      `With the recommended answers: ${changedLines(proposal)}.`,
      conflictsLeft(proposal.remaining),
      ...proposal.notes,
    ].join(' ');
    await frame.reviews.review({ edit: proposal.edit, title: 'proposed repair', message });
  } else if (leftovers.length === 0) {
    void inform(`${nameOf(document)} has no conflict.`);
  }
}

export function registerFixAll(frame: Frame): void {
  frame.command(CLIENT_COMMANDS.fixAll, (target: CommandTarget) => fixAll(frame, target));
}
