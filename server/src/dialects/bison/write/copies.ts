/** What goes wrong when the code of one action is written out twice: all actions share one function. */
import { normalisedCode } from '../facts';
import type { Context } from './frame';
import type { Node } from './nodes';

const LABEL = /(?<=^|[;{}])([A-Za-z_]\w*):(?![:=])/g;
const STATIC_VARIABLE = /\bstatic\b(?![^;=]*\bconst(?:expr)?\b)/;

/** How many copies of a node's action come before it, counting the original if that stays. */
function earlierCopies({ model, shapes, untouched }: Context, node: Node): number {
  const { grammar, sources } = model;
  const copies = shapes.all
    .flatMap(({ nodes }) => nodes)
    .filter(({ production, hole }) => production === node.production && !hole);
  return copies.indexOf(node) + (untouched(grammar.productions[sources[node.production!].host].lhs) ? 1 : 0);
}

/** The code of an application with `goto` labels of its own, if it is a further copy. A static variable cannot be shared, so it gets a note. */
export function distinguishCopy(context: Context, node: Node, code: string): string {
  const { model, notes } = context;
  const source = model.sources[node.production!];
  const normalised = normalisedCode(model, source);
  const labels = [...normalised.matchAll(LABEL)]
    .map(([, label]) => label)
    .filter((label) => new RegExp(`\\bgoto\\s+${label}\\b`).test(model.syntax.text));
  const hasState = STATIC_VARIABLE.test(normalised);
  const copy = labels.length > 0 || hasState ? earlierCopies(context, node) : 0;
  if (copy === 0) return code;
  if (hasState)
    notes.add(
      `An action of ${source.rule.head.lexeme.text} has a static variable, and each of its copies now has its own. Move the variable to the prologue.`,
    );
  return labels.reduce(
    (renamed, label) =>
      renamed.replace(new RegExp(`(?<=\\bgoto\\s+)${label}\\b|\\b${label}(?=\\s*:(?!:))`, 'g'), `${label}_${copy + 1}`),
    code,
  );
}
