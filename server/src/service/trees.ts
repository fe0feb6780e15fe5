/** Parse trees as data for a client to draw, and drawn in text. */
import type { DrawnTree } from '../../../shared/protocol';
import type { Grammar } from '../grammar/grammar';
import type { Tree } from '../grammar/tree';

const EMPTY: DrawnTree = { label: 'ε', kind: 'empty', children: [] };
const GAP = 2;
/** What a hover or a terminal shows without wrapping. */
const MAX_WIDTH = 76;

export function drawnTree(grammar: Grammar, tree: Tree): DrawnTree {
  const isEmpty = tree.production !== undefined && tree.children.length === 0;
  return {
    label: grammar.name(tree.symbol),
    kind: grammar.isToken(tree.symbol) ? 'token' : 'nonterminal',
    children: isEmpty ? [EMPTY] : tree.children.map((child) => drawnTree(grammar, child)),
  };
}

/** Lines of equal width, with the column under the root's label. */
interface Picture {
  readonly lines: readonly string[];
  readonly width: number;
  readonly root: number;
}

function sideBySide(pictures: readonly Picture[], gap: number): string[] {
  const height = Math.max(...pictures.map(({ lines }) => lines.length));
  return Array.from({ length: height }, (_, row) =>
    pictures.map(({ lines, width }) => lines[row] ?? ' '.repeat(width)).join(' '.repeat(gap)),
  );
}

function branches(columns: readonly number[], root: number): string {
  const [left, right] = [columns[0], columns[columns.length - 1]];
  if (left === right) return `${' '.repeat(left)}│`;
  const marks = [...' '.repeat(left), ...'─'.repeat(right - left + 1)];
  for (const column of columns) marks[column] = '┬';
  marks[root] = columns.includes(root) ? '┼' : '┴';
  [marks[left], marks[right]] = ['┌', '┐'];
  return marks.join('');
}

function topDown({ label, children }: DrawnTree): Picture {
  const middle = (label.length - 1) >> 1;
  if (children.length === 0) return { lines: [label], width: label.length, root: middle };
  const below = children.map(topDown);
  let width = -GAP;
  const columns = below.map((child) => (width += GAP + child.width) - child.width + child.root);
  const centre = (columns[0] + columns[columns.length - 1]) >> 1;
  const root = columns.slice(1, -1).find((column) => Math.abs(column - centre) <= 1) ?? centre;
  const indent = Math.max(0, middle - root);
  const rest = [branches(columns, root), ...sideBySide(below, GAP)].map((line) => ' '.repeat(indent) + line);
  const top = ' '.repeat(root + indent - middle) + label;
  width = Math.max(width + indent, top.length);
  return { lines: [top, ...rest].map((line) => line.padEnd(width)), width, root: root + indent };
}

function indented({ label, children }: DrawnTree): string[] {
  if (children.every((child) => child.children.length === 0)) {
    return [children.length > 0 ? `${label}: ${children.map((child) => child.label).join(' ')}` : label];
  }
  const below = children.flatMap((child, i) => {
    const [first, next] = i === children.length - 1 ? ['└ ', '  '] : ['├ ', '│ '];
    return indented(child).map((line, row) => (row === 0 ? first : next) + line);
  });
  return [label, ...below];
}

function pictureOf(lines: readonly string[]): Picture {
  const width = Math.max(...lines.map((line) => line.length));
  return { lines: lines.map((line) => line.padEnd(width)), width, root: 0 };
}

/** The caption shares the root's line, for which the tree moves to the right as far as it must. */
function besideCaption(caption: string, lines: readonly string[]): Picture {
  const shift = ' '.repeat(Math.max(0, caption.length + GAP - lines[0].search(/\S/)));
  const [top, ...rest] = lines.map((line) => shift + line);
  return pictureOf([caption + top.slice(caption.length), ...rest]);
}

/**
 * Captioned trees in as few lines as fit, since a hover shows few: side by side, else one under the other,
 * and as an outline where even one is too wide.
 */
export function treesInText(trees: readonly { readonly caption: string; readonly tree: DrawnTree }[]): string {
  const drawings = trees.map(({ tree }) => topDown(tree));
  const fits = drawings.every(({ width }) => width <= MAX_WIDTH);
  const compact = trees.map(({ caption }, i) => besideCaption(caption, drawings[i].lines));
  const pictures = trees.map(({ caption, tree }, i) =>
    pictureOf([caption, ...(fits ? drawings[i].lines : indented(tree))]),
  );
  const row = (trees.length > 1 ? [compact, pictures] : [pictures])
    .map((each) => sideBySide(each, 3 * GAP))
    .find(([top]) => top.length <= MAX_WIDTH);
  const lines = row ?? pictures.flatMap((picture, i) => (i > 0 ? ['', ...picture.lines] : picture.lines));
  return lines.map((line) => line.trimEnd()).join('\n');
}
