/** From the tree chosen for an ambiguous example to verified changes of the grammar. */
import type { Resolution } from '../../../../shared/examples';
import { suiteOf } from '../../examples/cases';
import { derive } from '../../examples/derive';
import { withGroups, type Forest } from '../../examples/forest';
import { describeFilter } from '../../examples/grow/filters';
import { resolutions } from '../../examples/grow/resolve';
import { Run } from '../../examples/run';
import { afterPrecedence, tablesFor } from '../../examples/tables';
import { UNKNOWN, type Token } from '../../examples/tokenise';
import { groupsOf, located } from '../../examples/trees';
import type { Grammar } from '../../grammar/grammar';
import type { Proposal } from '../../repair/dialogue';
import { enforce } from '../../repair/enforce';
import type { Analysis } from '../analysis';
import { Refusal } from '../problem';
import { presentProposal } from '../repair/steps';
import type { Extent } from '../text';
import { abridged } from '../../grammar/words';
import { requireOwnGrammar } from './growing';
import { witnessesOf, type Sheet } from './sheet';
import { requireAmbiguity } from './trees';

const MOST_LINES_NAMED = 5;
const NO_FILTERS =
  'No priorities and associativities leave only this tree. Repair the conflict in the grammar, which can make other changes.';

/** Whether the chosen tree's grouping is the only one that the new grammar gives its tokens. */
function leavesOnly(sheet: Sheet, grammar: Grammar, chosen: Forest, tokens: readonly Token[]): boolean {
  const root = grammar.find(sheet.reading.grammar.name(chosen.symbol));
  if (root === undefined) return false;
  const sentence = tokens.slice(chosen.start, chosen.end).map(({ name }) => grammar.find(name) ?? UNKNOWN);
  const all = derive(grammar, sentence, [root], sheet.work).forest();
  const open = all && afterPrecedence(tablesFor(grammar, root, sheet.work), all, sentence);
  return open?.count === 1 && withGroups(open, groupsOf(chosen)) !== undefined;
}

/** Names the examples that pass now and would fail on the new grammar. */
function breakage(sheet: Sheet, grammar: Grammar): string[] {
  const passing = new Set(
    sheet.tests.filter((example) => sheet.run(example)?.ok).map(({ example, file }) => `${example.line} ${file?.path}`),
  );
  const broken = suiteOf(sheet.content, grammar, sheet.surroundings, sheet.work).cases.filter(
    (example) =>
      passing.has(`${example.example.line} ${example.file?.path}`) && !new Run(grammar, example, sheet.work).ok,
  );
  const lines = [...new Set(broken.map(({ example }) => `line ${example.line}`))];
  return lines.length > 0 ? [`It breaks the example on ${abridged(lines, MOST_LINES_NAMED)}.`] : [];
}

/** The restrictions of this rank by cost. Precedence declarations come first: they keep a growing grammar flat, and so easy to add to. */
export function resolution(analysis: Analysis, sheet: Sheet, extent: Extent, tree: number, rank: number): Resolution {
  requireOwnGrammar(analysis, sheet);
  const { reading, work } = sheet;
  const { example, forest, choices } = requireAmbiguity(sheet, extent);
  if (!choices[tree]) throw new Refusal(`This text has no tree ${tree}.`);
  const chosen = located(reading.grammar, choices[tree], forest.start);
  const search = resolutions(reading.grammar, forest, chosen, work);
  for (let skipped = 0; skipped < rank && !search.next().done;) skipped++;
  const found = search.next();
  if (found.done) return { restrictions: [], proposals: [], refusal: NO_FILTERS, hasNext: false };

  const step = enforce(reading, found.value.restrictions, { work, witnesses: witnessesOf(analysis, work) });
  const verified = (step.kind === 'done' ? step.proposals : []).flatMap((proposal): Proposal[] => {
    const { grammar } = reading.reread(proposal.text);
    return leavesOnly(sheet, grammar, chosen, example.tokens)
      ? [{ ...proposal, notes: [...breakage(sheet, grammar), ...proposal.notes] }]
      : [];
  });
  const failure =
    step.kind === 'done' ? 'The changed grammar would not give this text only the chosen tree.' : step.leftover.reason;
  return {
    restrictions: found.value.filters.map((filter) => describeFilter(reading.grammar, filter)),
    proposals: verified
      .sort((a, b) => Number(b.form === 'precedence') - Number(a.form === 'precedence'))
      .map((proposal) => presentProposal(analysis, proposal)),
    refusal: verified.length > 0 ? undefined : failure,
    hasNext: !search.next().done,
  };
}
