/** What goes wrong when the code of one action is written out twice: all actions share one function. */
import { applyEdits, replacement } from '../../text/edits';
import { withoutLiterals } from '../effects';
import { numberedName } from '../names';
import type { Context } from './frame';
import type { Node } from './nodes';

/** A label at the start of a statement or a line, and the target of a `goto`. */
const LABEL = /(?<=(?:^|[;{}:)]|\belse)\s*)\b[A-Za-z_]\w*(?=\s*:(?![:=]))/gm;
const TARGET = /(?<=\bgoto\s+)\w+/g;
const STATIC_VARIABLE = /\bstatic\b(?![^;=]*\bconst(?:expr)?\b)/;

/** How many copies of a node's action come before it, counting the original if that stays. */
function earlierCopies({ model, shapes, untouched }: Context, node: Node): number {
  const { grammar, sources } = model;
  const copies = shapes.all
    .flatMap(({ nodes }) => nodes)
    .filter(({ production, hole }) => production === node.production && !hole);
  return copies.indexOf(node) + (untouched(grammar.productions[sources[node.production!].host].lhs) ? 1 : 0);
}

/** The code of an application with `goto` labels of its own, if it is a further copy. A static variable cannot be shared, which is harm. */
export function distinguishCopy(context: Context, node: Node, code: string): string {
  const { model, notes } = context;
  const bare = withoutLiterals(code);
  const isTarget = ([label]: RegExpMatchArray): boolean => new RegExp(`\\bgoto\\s+${label}\\b`).test(model.syntax.text);
  const labels = [...bare.matchAll(LABEL)].filter(isTarget);
  const hasState = STATIC_VARIABLE.test(bare);
  const copy = labels.length > 0 || hasState ? earlierCopies(context, node) : 0;
  if (copy === 0) return code;
  if (hasState) {
    const head = model.sources[node.production!].rule.head.lexeme.text;
    notes.harm = `An action of ${head} has a static variable, and each of its copies now has its own. Move the variable to the prologue.`;
    notes.add(notes.harm);
  }
  const jumps = [...bare.matchAll(TARGET)].filter(([target]) => labels.some(([label]) => label === target));
  const renamed = (label: string): string =>
    numberedName(`${label}_${copy + 1}`, (name) => !model.syntax.text.includes(name));
  return applyEdits(
    code,
    [...labels, ...jumps].map(({ 0: label, index }) =>
      replacement({ start: index, end: index + label.length }, renamed(label)),
    ),
  );
}
