/** An example's trees, to draw and to choose from. */
import type { ExampleTree, ExampleTrees } from '../../../../shared/examples';
import type { DrawnTree } from '../../../../shared/protocol';
import type { Case } from '../../examples/cases';
import { Chart, type Part } from '../../examples/chart';
import { ambiguities, forestOf, withGroups, type Forest } from '../../examples/forest';
import type { Label } from '../../examples/grow/draw';
import { withBrackets } from '../../examples/grow/negate';
import { afterPrecedence, tablesFor } from '../../examples/tables';
import { groupsOf, located, nodesOf, treeAt } from '../../examples/trees';
import { useful } from '../../grammar/sets';
import { sameTree, type Tree } from '../../grammar/tree';
import { LimitExceeded } from '../../grammar/work';
import { automatonOf } from '../../lr/build';
import { Refusal, type Problem } from '../problem';
import { touches, type Extent } from '../text';
import { drawnTree } from '../trees';
import { selectionIn, type Sheet } from './sheet';
import { excerpt } from './verdicts';

/** A picture of more is of no use, so a longer example is drawn only around the cursor. */
const MOST_TOKENS_DRAWN = 80;
const MOST_TREES_LISTED = 60;
/** A longer example gets a forest only for each of its ambiguous parts. */
const MOST_TOKENS_IN_ONE_FOREST = 1000;

/** A part's trees that precedence leaves. Nothing where there are too many to keep. */
function treesOf(sheet: Sheet, example: Case, { symbol, start, end }: Part): Forest | undefined {
  const { grammar } = sheet.reading;
  try {
    const forest = forestOf(
      new Chart(grammar, [symbol], example.sentence, { from: start, to: end, work: sheet.work }),
      symbol,
    );
    if (!forest || forest.count === 1 || !grammar.productions.some(({ precedence }) => precedence)) return forest;
    return afterPrecedence(tablesFor(grammar, symbol, sheet.work), forest, example.sentence);
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

export function treesOfLabel(sheet: Sheet, example: Case, { rule, start, end }: Label): Forest | undefined {
  return rule === undefined ? undefined : treesOf(sheet, example, { symbol: rule, start, end });
}

/** The outermost parts of an example that have several trees. Where the tables have no conflict, only a rule that they lack can have any. */
function ambiguitiesIn(sheet: Sheet, example: Case): Forest[] {
  const { grammar } = sheet.reading;
  if (example.example.kind === 'reject' || example.roots.length === 0) return [];
  const run = example.example.kind === 'accept' ? sheet.run(example) : undefined;
  const whole = example.tokens.length <= MOST_TOKENS_IN_ONE_FOREST ? run?.openTrees() : undefined;
  if (whole) return ambiguities(whole);
  const hasConflicts = automatonOf(grammar, sheet.work).conflicts.length > 0;
  const labels = run?.accepted && hasConflicts ? sheet.drawing(example) : sheet.labels(example);
  const doubts = labels
    .flatMap((label) => label.doubts)
    .filter(({ symbol }) => hasConflicts || !useful(grammar)[symbol]);
  return doubts.map((part) => treesOf(sheet, example, part)).flatMap((forest) => (forest ? ambiguities(forest) : []));
}

function treeCount({ count }: Forest): string {
  return count > 1e6 ? 'more than a million trees' : `${count.toLocaleString('en')} trees`;
}

export function ambiguityProblems(sheet: Sheet): Problem[] {
  return sheet.inline.flatMap((example) =>
    ambiguitiesIn(sheet, example).map((forest): Problem => ({
      severity: 'warning',
      code: 'example-ambiguous',
      message: `This ${sheet.reading.grammar.name(forest.symbol)} has ${treeCount(forest)}.`,
      place: sheet.place(example, [forest.start, forest.end]),
      page: 'growing.md#resolve',
    })),
  );
}

export interface Ambiguity {
  readonly example: Case;
  readonly forest: Forest;
  /** The first of the trees that the example's brackets allow, or of all where they allow none. */
  readonly choices: readonly Tree[];
}

/** The ambiguous text at a place, or else the first on its line. */
export function ambiguityAt(sheet: Sheet, extent: Extent): Ambiguity | undefined {
  const example = sheet.caseAt(extent);
  if (!example) return undefined;
  const { text } = sheet.file;
  const line = { start: text.lastIndexOf('\n', extent.start - 1) + 1, end: `${text}\n`.indexOf('\n', extent.start) };
  const all = ambiguitiesIn(sheet, example);
  const [forest] = [extent, line].flatMap((wanted) =>
    all.filter(({ start, end }) => touches(sheet.place(example, [start, end]), wanted.start, wanted.end)),
  );
  if (!forest) return undefined;
  const allowed = withGroups(forest, example.groups) ?? forest;
  return {
    example,
    forest,
    choices: Array.from({ length: Math.min(allowed.count, MOST_TREES_LISTED) }, (_, index) => treeAt(allowed, index)),
  };
}

export function requireAmbiguity(sheet: Sheet, extent: Extent): Ambiguity {
  const ambiguity = ambiguityAt(sheet, extent);
  if (!ambiguity) throw new Refusal('The text at the cursor is not ambiguous.');
  return ambiguity;
}

/** Shows the real text of the tokens that have many, below their names. */
function withTexts(drawn: DrawnTree, texts: (string | undefined)[]): DrawnTree {
  if (drawn.kind !== 'token') return { ...drawn, children: drawn.children.map((child) => withTexts(child, texts)) };
  const text = texts.shift();
  return text === undefined ? drawn : { ...drawn, label: `${drawn.label} ${excerpt(text)}` };
}

function present(sheet: Sheet, example: Case, tree: Tree, start: number, current: boolean): ExampleTree {
  const { grammar } = sheet.reading;
  const placed = located(grammar, tree, start);
  const tokens = example.tokens.slice(placed.start, placed.end);
  const texts = tokens.map(({ written, text }) => (written === 'varying' ? text : undefined));
  return { example: withBrackets(tokens, groupsOf(placed)), tree: withTexts(drawnTree(grammar, tree), texts), current };
}

export function presentAmbiguity(sheet: Sheet, { example, forest, choices }: Ambiguity): ExampleTrees {
  if (forest.end - forest.start > 10 * MOST_TOKENS_DRAWN)
    throw new Refusal('This ambiguous text is too long to draw. Write a shorter example of it.');
  const parsed = example.example.kind === 'accept' ? sheet.run(example)?.parsed : undefined;
  const same =
    parsed &&
    nodesOf(parsed).find(
      ({ symbol, start, end }) => symbol === forest.symbol && start === forest.start && end === forest.end,
    );
  const current = same && treeAt(same, 0);
  const trees = choices.map((tree) =>
    present(sheet, example, tree, forest.start, current !== undefined && sameTree(tree, current)),
  );
  const shown = choices.length < forest.count ? `; ${choices.length} shown` : '';
  return { title: `This ${sheet.reading.grammar.name(forest.symbol)} has ${treeCount(forest)}${shown}`, trees };
}

/** The parser's tree for the example at a place. Where it has none, the trees of the label there. */
export function treesAt(sheet: Sheet, extent: Extent): ExampleTrees {
  const {
    example,
    tokens: [at],
  } = selectionIn(sheet, extent);
  const holds = ({ start, end }: Extent): boolean => start <= at && (at < end || start === end);
  const parsed = example.example.kind === 'sample' ? undefined : sheet.run(example)?.tree();
  const ambiguity = parsed ? undefined : ambiguityAt(sheet, extent);
  if (ambiguity) return presentAmbiguity(sheet, ambiguity);
  const label = parsed ? undefined : sheet.drawing(example).find(holds);
  const whole = parsed ?? (label && treesOfLabel(sheet, example, label));
  const part = whole && nodesOf(whole).find((node) => holds(node) && node.end - node.start <= MOST_TOKENS_DRAWN);
  if (!part) throw new Refusal('No rule derives the text at the cursor.');
  const title = `${parsed ? "The parser's tree" : 'A part that parses'}${part === whole ? '' : ', around the cursor'}`;
  return { title, trees: [present(sheet, example, treeAt(part, 0), part.start, parsed !== undefined)] };
}
