/** A flat production with symbols added, dropped or moved, and its action kept. */
import type { Flat } from '../meaning/inlining';
import { textOf, type RuleSyntax } from '../syntax/tree';
import type { Editor } from './editor';
import { isOperand, operand, type Child, type Folded, type Operand } from './folding';
import type { Entry } from './layout';
import type { Arrangement } from './sequence';

/** A number keeps that position of the flat production. */
export type Rhs = readonly (string | number)[];

interface Options {
  readonly syntax: RuleSyntax;
  readonly override?: string;
  /** Whether the production itself stays too. */
  readonly isPattern: boolean;
}

/** Splices only the inline rules that must be: one with a single expansion stays if its symbols stay together. */
function arrange(
  { model, folder }: Editor,
  root: Flat,
  rhs: Rhs,
): { children: readonly Child[]; arrangement: Arrangement } {
  const operands = new Map<number, Operand>();
  const staysTogether = (first: number, { length }: readonly unknown[]): boolean =>
    length > 0 &&
    rhs.includes(first) &&
    Array.from({ length }).every((_, i) => rhs[rhs.indexOf(first) + i] === first + i);
  let next = 0;
  const build = ({ branch, inlined }: Flat): Folded => ({
    branch,
    children: inlined.map((inner, i) => {
      const symbol = branch.symbols[i];
      if (inner && !(model.inlining.flatsOf(symbol).length === 1 && staysTogether(next, inner.rhs)))
        return build(inner);
      const whole = operand(symbol);
      operands.set(next, whole);
      next += inner?.rhs.length ?? 1;
      return whole;
    }),
  });
  const { children } = build(root);
  return {
    children,
    arrangement: rhs.flatMap((item) =>
      typeof item === 'string' ? folder.expressionOf(item) : (operands.get(item) ?? []),
    ),
  };
}

/** An action in angle brackets can stay while the producers that it takes keep their order. */
function pointFreeEntry(
  editor: Editor,
  { branch: { clause } }: Flat,
  children: readonly Child[],
  arrangement: Arrangement,
): Pick<Entry, 'symbols' | 'action'> | undefined {
  const { producers, action, override } = clause.alternative;
  const bound = children.filter((_, i) => producers[i].pattern);
  const kept = arrangement.filter((item) => bound.includes(item as Child));
  const keepsOrder = kept.length === bound.length && kept.every((item, i) => item === bound[i]);
  if (
    !action?.isPointFree ||
    override ||
    clause.source !== editor.model.main ||
    !children.every(isOperand) ||
    !keepsOrder
  )
    return undefined;
  const texts = arrangement.map((item) =>
    'expression' in item ? editor.speller.slice(producers[children.indexOf(item)]) : editor.speller.spell(item),
  );
  return { symbols: editor.habits.sequence(texts, 'let'), action: textOf(editor.tree, action) };
}

export function revisedEntry(editor: Editor, flat: Flat, rhs: Rhs, { syntax, override, isPattern }: Options): Entry {
  const { children, arrangement } = arrange(editor, flat, rhs);
  const entry = editor.entries.composed({ branch: flat.branch, override, children }, syntax, arrangement, isPattern);
  const isPlainLet = syntax === 'let' && override === undefined && flat.branch.owner.args.length === 0;
  return { ...entry, ...(isPlainLet && pointFreeEntry(editor, flat, children, arrangement)) };
}
