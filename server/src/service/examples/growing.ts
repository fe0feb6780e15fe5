/** Drawing, annotating and negating, in the protocol's terms. */
import { Position } from 'vscode-languageserver-types';
import type { Annotated, Colour, LabelChoices, WrongLabel } from '../../../../shared/examples';
import { withLines } from '../../examples/file';
import { annotate } from '../../examples/grow/annotate';
import { negationLine } from '../../examples/grow/negate';
import { labelling } from '../../examples/grow/shapes';
import { nodesOf } from '../../examples/trees';
import { groupBy, uniqueBy } from '../../grammar/collections';
import type { Analysis } from '../analysis';
import { editTo } from '../edits';
import { Refusal } from '../problem';
import { requireRepairable } from '../repair/steps';
import { lineAt, rangeOf, type Extent } from '../text';
import { selectionIn, type Sheet } from './sheet';
import { treesOfLabel } from './trees';
import { excerpt } from './verdicts';

const MOST_WRONG_LABELS = 6;
const LONGEST_BODY = 200;

export function colouring(sheet: Sheet): Colour[] {
  const labelled = sheet.inline.flatMap((example) => sheet.labels(example).map((label) => ({ example, label })));
  return [...groupBy(labelled, ({ label }) => label.name)].map(([name, uses]) => ({
    label: name,
    ranges: uses.map(({ example, label }) => rangeOf(sheet.place(example, [label.start, label.end]))),
    legends: [...new Set(uses.map(({ example }) => example.example.line - 1))].map((line) =>
      Position.create(line, lineAt(sheet.file, line).length),
    ),
  }));
}

function requireSelection(sheet: Sheet, extent: Extent): ReturnType<typeof selectionIn> {
  const selection = selectionIn(sheet, extent);
  if (selection.tokens[0] === selection.tokens[1]) throw new Refusal("Select some of an example's text first.");
  return selection;
}

function textOf(sheet: Sheet, { start, end }: Extent): string {
  return excerpt(sheet.file.text.slice(start, end));
}

export function labelChoices(sheet: Sheet, extent: Extent): LabelChoices {
  const { example, tokens } = requireSelection(sheet, extent);
  const { grammar } = sheet.reading;
  return {
    text: textOf(sheet, sheet.place(example, tokens)),
    rules: labelling(grammar).map((rule) => grammar.name(rule)),
  };
}

/** Labels and trees are those of the restricted grammar, and say nothing of how to change the one that is written. */
export function requireOwnGrammar(analysis: Analysis, sheet: Sheet): void {
  if (analysis.hasGrammar) requireRepairable(analysis);
  if (sheet.reading.grammar !== analysis.reading.grammar)
    throw new Refusal('A grammar with a .restrict file cannot be grown by example. Apply its restrictions first.');
}

export function annotated(analysis: Analysis, sheet: Sheet, extent: Extent, name: string): Annotated {
  const { example, tokens } = requireSelection(sheet, extent);
  requireOwnGrammar(analysis, sheet);
  const canvas = sheet.canvas(example);
  const parts = canvas.draw(tokens).reduce((count, { start, end }) => count - (end - start - 1), tokens[1] - tokens[0]);
  if (parts > LONGEST_BODY)
    throw new Refusal(`This would be a production of more than ${LONGEST_BODY} symbols. Label its parts first.`);
  const annotation = annotate(analysis.reading, canvas, tokens, name.trim());
  if ('refusal' in annotation) throw new Refusal(annotation.refusal);
  const { main, lacksGrammar } = analysis.project;
  const { documentChanges = [] } = editTo(main, annotation.text);
  return {
    edit: { documentChanges: lacksGrammar ? [{ kind: 'create', uri: main.uri }, ...documentChanges] : documentChanges },
    notes: [`Added ${annotation.production}.`, ...annotation.notes],
  };
}

/** The label that is shown at a place comes first, then the nodes below it from the innermost out. */
export function wrongLabelsAt(sheet: Sheet, extent: Extent): WrongLabel[] {
  const {
    example,
    tokens: [from, to],
  } = selectionIn(sheet, extent);
  const holds = ({ start, end }: Extent): boolean => start <= from && to <= end && from < to;
  const label = sheet.labels(example).find(holds);
  if (!label) return [];
  const { grammar } = sheet.reading;
  const forest = treesOfLabel(sheet, example, label);
  const { negated } = sheet.canvas(example);
  const nodes = (forest ? nodesOf(forest) : []).filter(
    (node) =>
      holds(node) &&
      labelling(grammar).includes(node.symbol) &&
      !negated(grammar.name(node.symbol), node.start, node.end),
  );
  const word =
    to - from === 1 && example.tokens[from].written === 'varying'
      ? [{ name: example.tokens[from].name, start: from, end: to }]
      : [];
  const labels = [
    label,
    ...word,
    ...nodes.reverse().map(({ symbol, start, end }) => ({ name: grammar.name(symbol), start, end })),
  ];
  return uniqueBy(labels, ({ name, start, end }) => `${name} ${start} ${end}`)
    .slice(0, MOST_WRONG_LABELS)
    .map(({ name, start, end }) => ({
      label: name,
      text: textOf(sheet, sheet.place(example, [start, end])),
      edit: editTo(
        sheet.file,
        withLines(sheet.file.text, [negationLine(name, example.tokens, [start, end], sheet.file.text)]),
      ),
    }));
}
