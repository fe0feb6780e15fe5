/** How the options and the proposals of a repair are shown. */
import { structuredPatch } from 'diff';
import type { RepairOption, RepairProposal } from '../../../shared/repair';
import type { Card } from '../../webviews/preview/state';
import { effectsOf, type Effect } from '../kit/edits';
import { counted } from '../kit/messages';

export function optionCard({ label, example, tree, recommended, current, warnings, notes }: RepairOption): Card {
  const badges = [...(recommended ? ['recommended'] : []), ...(current ? ['what the parser does today'] : [])];
  return {
    title: label,
    example,
    tree,
    absence: 'No tree: this input becomes a syntax error.',
    badges,
    warnings,
    notes,
  };
}

function diffLines({ before, after }: Effect): string[] {
  const { hunks } = structuredPatch('', '', before, after, '', '', { context: 1, stripTrailingCr: true });
  return hunks.flatMap(({ newStart, lines }) => [
    `@line ${newStart}`,
    ...lines.filter((line) => !line.startsWith('\\')),
  ]);
}

export function changedLines({ linesAdded, linesRemoved }: RepairProposal): string {
  return `+${linesAdded} −${linesRemoved} lines`;
}

export function conflictsLeft(remaining: number): string {
  return remaining === 0 ? 'No conflict is left.' : `${counted(remaining, 'conflict')} left.`;
}

/** @param leavesMore Whether another form of the same repair leaves fewer conflicts. */
export async function proposalCard(
  proposal: RepairProposal,
  isRefactoring: boolean,
  leavesMore = false,
): Promise<Card> {
  const diff = (await effectsOf(proposal.edit)).flatMap(diffLines);
  const notes = [...(isRefactoring ? proposal.summary : []), ...proposal.notes];
  return {
    title: proposal.title,
    badges: [changedLines(proposal), ...(leavesMore ? [conflictsLeft(proposal.remaining)] : [])],
    diff,
    notes,
    comparison: proposal.comparison,
  };
}
