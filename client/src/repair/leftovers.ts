import { ViewColumn, window } from 'vscode';
import type { RepairLeftover } from '../../../shared/repair';
import type { Frame } from '../kit/frame';
import { counted, warn } from '../kit/messages';

function paragraph({ subject, reason, nextStep }: RepairLeftover): string {
  return `${subject}\n  Why it stays: ${reason}\n  Next step: ${nextStep}\n`;
}

/** Names the conflicts that no repair reaches. */
export async function reportLeftovers(frame: Frame, leftovers: readonly RepairLeftover[]): Promise<void> {
  const [first, ...others] = leftovers;
  if (!first) return;
  const more = others.length > 0 ? ` (and ${counted(others.length, 'other')})` : '';
  if (!(await warn(`Out of reach: ${first.subject}${more}. ${first.reason} ${first.nextStep}`, 'Show All Details'))) return;
  const report = frame.readOnly.create('Conflicts out of reach.txt', leftovers.map(paragraph).join('\n'));
  await window.showTextDocument(report, { viewColumn: ViewColumn.Beside });
}
