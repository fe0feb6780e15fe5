import { commands, type TextDocument } from 'vscode';
import { CLIENT_COMMANDS } from '../../../shared/protocol';
import type { ConflictParams, RepairLeftover } from '../../../shared/repair';
import type { Card, Preview } from '../../webviews/preview/state';
import type { Frame } from '../kit/frame';
import { counted, warn } from '../kit/messages';
import { Panel } from '../kit/panel';

function leftoverCard({ subject, reason, nextStep }: RepairLeftover): Card {
  return { title: subject, warnings: [`Why it stays: ${reason}`], notes: [`Next step: ${nextStep}`] };
}

/** Names the conflicts that no repair reaches. `conflict` is the one that the user asked about, if it was only one. */
export async function reportLeftovers(
  frame: Frame,
  document: TextDocument,
  leftovers: readonly RepairLeftover[],
  conflict?: ConflictParams,
): Promise<void> {
  const [first, ...others] = leftovers;
  if (!first) return;
  const more = others.length > 0 ? ` (and ${counted(others.length, 'other')})` : '';
  const message = `Out of reach: ${first.subject}${more}. ${first.reason} ${first.nextStep}`;
  const button = await warn(message, 'Show Ways Out', 'Show All Details');
  if (button === 'Show Ways Out') await commands.executeCommand(CLIENT_COMMANDS.waysOut, conflict ?? document.uri);
  if (button !== 'Show All Details') return;
  new Panel<Preview>(frame.context, 'preview', {}).show('Out of reach', {
    title: 'These conflicts are out of reach',
    cards: leftovers.map(leftoverCard),
  });
}
