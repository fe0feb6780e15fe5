/** The quick fix: from a conflict, through the questions, to one edit. */
import { commands, type TextDocument } from 'vscode';
import { CLIENT_COMMANDS } from '../../../shared/protocol';
import {
  CONFLICTS,
  type ConflictParams,
  type ConflictSummary,
  type RepairLeftover,
  type RepairProposal,
} from '../../../shared/repair';
import { Dialogue } from '../kit/dialogue';
import { grammarEditor, nameOf, paramsOf, rangeOf, targetDocument, type CommandTarget } from '../kit/documents';
import { applyEdit } from '../kit/edits';
import type { Frame } from '../kit/frame';
import { inform } from '../kit/messages';
import { conflictsLeft } from './cards';
import { reportLeftovers } from './leftovers';
import { askRepair } from './questions';

/** All of a document's causes, those on the cursor's line first. */
async function causesOf({ server }: Frame, dialogue: Dialogue, document: TextDocument): Promise<ConflictParams[]> {
  const params = paramsOf(document);
  const causes = await server.request(CONFLICTS, params, dialogue.watcher);
  const editor = grammarEditor();
  const line = editor?.document === document ? document.lineAt(editor.selection.active).range : undefined;
  const distance = ({ ranges }: ConflictSummary): number =>
    ranges.some((range) => line?.intersection(rangeOf(range))) ? 0 : 1;
  return causes.toSorted((a, b) => distance(a) - distance(b)).map(({ cause }) => ({ ...params, cause }));
}

/** The repair of the first cause that has one, or else why none has. */
async function firstRepair(
  { server }: Frame,
  dialogue: Dialogue,
  causes: readonly ConflictParams[],
): Promise<RepairProposal | RepairLeftover[]> {
  const leftovers = new Map<string, RepairLeftover>();
  for (const cause of causes) {
    const conclusion = await askRepair(server, dialogue, cause);
    if ('proposal' in conclusion) return conclusion.proposal;
    leftovers.set(conclusion.leftover.subject, conclusion.leftover);
  }
  return [...leftovers.values()];
}

async function offerNext(document: TextDocument, { remaining }: RepairProposal): Promise<void> {
  const next = { 'Repair Next': CLIENT_COMMANDS.repair, 'Fix All': CLIENT_COMMANDS.fixAll };
  const buttons = remaining > 0 ? (Object.keys(next) as (keyof typeof next)[]) : [];
  const button = await inform(`Repaired. ${conflictsLeft(remaining)}`, ...buttons);
  if (button) await commands.executeCommand(next[button], document.uri);
}

async function repair(frame: Frame, target: ConflictParams | CommandTarget): Promise<void> {
  const document = await targetDocument(target);
  const outcome = await Dialogue.hold(frame.context, document, `Repair ${nameOf(document)}`, async (dialogue) =>
    firstRepair(frame, dialogue, target && 'cause' in target ? [target] : await causesOf(frame, dialogue, document)),
  );
  if (!Array.isArray(outcome)) {
    await applyEdit(outcome.edit);
    void offerNext(document, outcome);
  } else if (outcome.length > 0) {
    void reportLeftovers(frame, document, outcome, target && 'cause' in target ? target : undefined);
  } else {
    void inform(`${nameOf(document)} has no conflict.`);
  }
}

export function registerRepair(frame: Frame): void {
  frame.command(CLIENT_COMMANDS.repair, (target: ConflictParams | CommandTarget) => repair(frame, target));
}
