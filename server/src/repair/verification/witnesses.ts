/** Checks a repair against the lines of the examples file. */
import type { Tree } from '../../grammar/tree';
import { treeOf } from '../../lr/parse';
import type { Warning, Witness } from '../dialogue';
import type { Trial } from '../trial';

function rangesOf(tree: Tree, start: number, found: Set<string>): number {
  let end = tree.production === undefined ? start + 1 : start;
  for (const child of tree.children) end = rangesOf(child, end, found);
  found.add(`${start} ${end}`);
  return end;
}

function holds({ automaton, draft }: Trial, { tokens, groups = [] }: Witness): boolean {
  const symbols = tokens.map((name) => draft.original.find(name) ?? -1);
  const tree = symbols.includes(-1)
    ? undefined
    : draft.grammar.starts.map((start) => treeOf(automaton, symbols, start)).find(Boolean);
  if (!tree || groups.length === 0) return tree !== undefined;
  const ranges = new Set<string>();
  rangesOf(draft.originalTrees(tree)[0], 0, ranges);
  return groups.every(([start, end]) => ranges.has(`${start} ${end}`));
}

/** A warning for each example that fails in the trial, and holds today or after another of the options. */
export function brokenWitnesses(
  witnesses: readonly Witness[],
  trial: Trial,
  others: () => readonly Trial[],
  first: Trial,
): Warning[] {
  return witnesses
    .filter(
      (witness) =>
        !holds(trial, witness) &&
        (others().some((other) => holds(other, witness)) || (!witness.groups?.length && holds(first, witness))),
    )
    .map(({ label }) => ({ kind: 'breaks-example', message: `Breaks the example ${label}.` }));
}
