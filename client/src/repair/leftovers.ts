import type { RepairLeftover } from '../../../shared/repair';
import type { Card, Preview } from '../../webviews/preview/state';
import type { Frame } from '../kit/frame';
import { counted, warn } from '../kit/messages';
import { Panel } from '../kit/panel';

function leftoverCard({ subject, reason, nextStep }: RepairLeftover): Card {
  return { title: subject, warnings: [`Why it stays: ${reason}`], notes: [`Next step: ${nextStep}`] };
}

/** Names the conflicts that no repair reaches. */
export async function reportLeftovers({ context }: Frame, leftovers: readonly RepairLeftover[]): Promise<void> {
  const [first, ...others] = leftovers;
  if (!first) return;
  const more = others.length > 0 ? ` (and ${counted(others.length, 'other')})` : '';
  if (!(await warn(`Out of reach: ${first.subject}${more}. ${first.reason} ${first.nextStep}`, 'Show All Details')))
    return;
  new Panel<Preview>(context, 'preview', {}).show('Out of reach', {
    title: 'These conflicts are out of reach',
    cards: leftovers.map(leftoverCard),
  });
}
