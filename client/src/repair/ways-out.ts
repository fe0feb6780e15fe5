/** For the conflicts that no repair reaches: edits that change the language, or the kind of parser. None is preselected. */
import { CLIENT_COMMANDS } from '../../../shared/protocol';
import { WAYS_OUT, type ConflictParams, type WayOut } from '../../../shared/repair';
import type { Card } from '../../webviews/preview/state';
import { Dialogue } from '../kit/dialogue';
import { nameOf, paramsOf, targetDocument, type CommandTarget } from '../kit/documents';
import { applyEdit } from '../kit/edits';
import type { Frame } from '../kit/frame';
import { inform } from '../kit/messages';
import { conflictsLeft, proposalCard } from './cards';

const LEAVE: Card = { title: 'Leave the grammar as it is', absence: 'The conflict stays, and nothing changes.' };

async function wayOutCard(way: WayOut): Promise<Card> {
  const { notes = [], ...card } = await proposalCard(way, false, way.remaining > 0);
  const isChange = (note: string): boolean => note.startsWith('Changes the language');
  return { ...card, warnings: notes.filter(isChange), notes: notes.filter((note) => !isChange(note)) };
}

/** A conflict stands for its group, if the document is still as it was then. Otherwise the whole file is meant. */
async function offerWaysOut(frame: Frame, target: ConflictParams | CommandTarget): Promise<void> {
  const document = await targetDocument(target);
  const params =
    target && 'cause' in target && target.textDocument.version === document.version ? target : paramsOf(document);
  const picked = await Dialogue.hold(frame.context, document, `Ways out for ${nameOf(document)}`, async (dialogue) => {
    const ways = await frame.server.request(WAYS_OUT, params, dialogue.watcher);
    if (ways.length === 0) return void inform('No small change of the language was found that removes the conflict.');
    const cards = [LEAVE, ...(await Promise.all(ways.map(wayOutCard)))];
    return ways[Number(await dialogue.ask({ title: 'Each of these does more than a repair may.', cards })) - 1];
  });
  if (!picked) return;
  await applyEdit(picked.edit);
  void inform(`Changed. ${conflictsLeft(picked.remaining)}`);
}

export function registerWaysOut(frame: Frame): void {
  frame.command(CLIENT_COMMANDS.waysOut, (target: ConflictParams | CommandTarget) => offerWaysOut(frame, target));
}
