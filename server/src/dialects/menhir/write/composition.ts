/**
 * Writes a tree of alternatives as one, with an action that does what theirs did.
 *
 *     item: m = boption(MUT) x = ID { Var (m, x) }     becomes     item: MUT x = ID { let m = true in Var (m, x) }
 *
 * Inner actions run first, from left to right. Position keywords are redirected to the symbols that now hold those positions.
 */
import { applyEdits, Refusal, replacement } from '../../text/edits';
import { columnAt } from '../../text/lines';
import { symbolCounter } from '../meaning/effects';
import type { Model } from '../meaning/model';
import type { Branch } from '../meaning/expansion';
import type { Clause } from '../meaning/scope';
import { LIBRARY_FILE } from '../meaning/source';
import { mentionsIn, producersRead, type Mention } from '../meaning/values';
import { insideOf, textOf, variableOf, type Producer, type RuleSyntax } from '../syntax/tree';
import { isOperand, type Child, type Expression, type Folded } from './folding';
import type { Habits } from './habits';
import { operandsOf, Sequence, type Arrangement } from './sequence';
import { Variables } from './variables';

export interface Composed {
  readonly symbols: string;
  readonly action: string;
  /** Whether the action read a symbol that the arrangement leaves out. */
  readonly lacksValue: boolean;
  /** Whether all line breaks in the action are new, so that they may be indented anew. */
  readonly hangs: boolean;
}

/** `let … in` lines, then an expression. */
interface Code {
  readonly bindings: readonly string[];
  readonly body: string;
}

const IS_SIMPLE = /^[\w$'.]+$|^\(\)$|^\[\]$/;
const LONG_LINE = 80;

function flatten({ bindings, body }: Code): string {
  return [...bindings, body].join(' ');
}

/** `let x = e in x` is `e`. */
function simplified(code: Code): Code {
  const prefix = `let ${code.body} = `;
  const last = code.bindings.at(-1);
  return last?.startsWith(prefix)
    ? simplified({ bindings: code.bindings.slice(0, -1), body: last.slice(prefix.length, -' in'.length) })
    : code;
}

function codeOf({ source, alternative: { action } }: Clause): string {
  return action && !action.isPointFree ? textOf(source.tree, insideOf(action)).trim() : '';
}

/** Whether leaving it out can change nothing. */
function isIdle(child: Child): boolean {
  if (isOperand(child)) return true;
  const { clause } = child.branch as Branch;
  const code = codeOf(clause);
  return (
    (clause.source.file === LIBRARY_FILE ||
      (code === '' ? !clause.alternative.action?.isPointFree : IS_SIMPLE.test(code))) &&
    child.children.every(isIdle)
  );
}

/** Whether its symbols up to the first token are the ones that were written, so that `$symbolstartpos` finds the same position. */
function beginsUnspliced({ children }: Folded): boolean {
  const firstToken = children.findIndex((child) => isOperand(child) && child.expression.head?.kind === 'terminal');
  return children
    .slice(0, firstToken < 0 ? undefined : firstToken + 1)
    .every((child) => isOperand(child) && child.partCount === 1);
}

class Composer {
  readonly sequence: Sequence;
  /** How many operands stand before each subtree. */
  private readonly offsets = new Map<Child, number>();

  constructor(
    private readonly model: Model,
    private readonly root: Folded,
    private readonly arrangement: Arrangement | undefined,
    private readonly variables: Variables,
    usesDollars: boolean,
    carriesPositions: boolean,
  ) {
    this.sequence = new Sequence(root, arrangement, this.variables, usesDollars, carriesPositions);
    this.measure(root, 0);
  }

  code(folded: Folded): Code {
    return folded.branch ? this.application(folded, folded.branch) : this.tuple(folded);
  }

  private measure(child: Child, offset: number): number {
    this.offsets.set(child, offset);
    return isOperand(child) ? offset + 1 : child.children.reduce((next, inner) => this.measure(inner, next), offset);
  }

  /** OCaml evaluates a tuple from the right, so its parts are bound first wherever two of them could interfere. */
  private tuple({ children }: Folded): Code {
    const isOrdered = children.filter((child) => !isIdle(child)).length > 1;
    const bindings: string[] = [];
    const wanted = children.filter((child) => !isOperand(child) || child.value !== 'unwanted');
    const parts = wanted.map((child) => {
      if (isOperand(child)) return this.sequence.valueOf(child, undefined, 'x');
      const code = flatten(this.code(child));
      if (wanted.length === 1 && children.length > 1) return code;
      if (!isOrdered) return IS_SIMPLE.test(code) || /^\[[^[\]]*\]$/.test(code) ? code : `(${code})`;
      const variable = this.variables.fresh('x');
      bindings.push(`let ${variable} = ${code} in`);
      return variable;
    });
    const positions = (this.sequence.carriesPositions ? children.slice(1) : []).flatMap((child, i) => [
      this.endOf(children[i], 'pos'),
      this.startOf(child, 'pos'),
    ]);
    return { bindings, body: parts.length === 1 ? parts[0] : `(${[...parts, ...positions].join(', ')})` };
  }

  private application(folded: Folded, { clause, symbols }: Branch): Code {
    const {
      source: { tree },
      alternative,
    } = clause;
    const read = producersRead(tree, alternative, 'value');
    const values = folded.children.map((child, i) =>
      read.has(i) ? this.valueOf(child, variableOf(alternative.producers[i]), symbols[i].head.name) : '_',
    );
    const evaluations = folded.children.flatMap((child, i) =>
      isOperand(child) || (!read.has(i) && isIdle(child)) ? [] : `let ${values[i]} = ${flatten(this.code(child))} in`,
    );
    const patterns = [...read]
      .sort((a, b) => a - b)
      .map((i) => this.match(clause, alternative.producers[i], values[i]));
    const body = this.body(
      folded,
      clause,
      values,
      patterns.flatMap(({ binders }) => binders),
    );
    return simplified({ bindings: [...evaluations, ...patterns.flatMap(({ bindings }) => bindings)], body });
  }

  /** Gives the variables of a producer's pattern their values. Only code needs them under their own names. */
  private match(clause: Clause, producer: Producer, value: string): { bindings: string[]; binders: string[] } {
    const { pattern } = producer;
    if (!pattern) return { bindings: [], binders: [] };
    if (pattern.kind !== 'tuple' && !codeOf(clause)) return { bindings: [], binders: [value] };
    const binders = pattern.binders.map(
      ({ text }) => variableOf(producer) ?? (text === '~' ? this.variables.fresh('x') : text),
    );
    const written = applyEdits(
      clause.source.tree.text,
      pattern.binders.map((binder, i) => replacement(binder, binders[i])),
      pattern,
    );
    return { bindings: written === value ? [] : [`let ${written} = ${value} in`], binders };
  }

  private valueOf(child: Child, own: string | undefined, hint: string): string {
    if (isOperand(child)) return this.sequence.valueOf(child, own, hint);
    return own === undefined ? this.variables.fresh(hint) : this.variables.claim(own);
  }

  private body(folded: Folded, clause: Clause, values: readonly string[], binders: readonly string[]): string {
    const {
      source: { tree },
      alternative,
    } = clause;
    const { action } = alternative;
    if (!action) return values[values.length - 1];
    if (action.isPointFree)
      return `${textOf(tree, insideOf(action)).trim()} ${binders.length === 1 ? binders[0] : `(${binders.join(', ')})`}`.trim();
    const counting = symbolCounter(this.model, clause);
    if (counting && !(this.arrangement && folded === this.root))
      throw new Refusal(`An action calls ${counting}, whose meaning would change with the symbols of its alternative.`);
    const edits = mentionsIn(tree, alternative).flatMap((mention) => {
      const { reference, position } = mention;
      if (reference.kind === 'keyword')
        return replacement(reference, this.position(folded, mention, reference.keyword) ?? textOf(tree, reference));
      return position === undefined || alternative.producers[position].pattern
        ? []
        : replacement(reference, values[position]);
    });
    return applyEdits(tree.text, edits, insideOf(action)).trim() || '()';
  }

  /** Nothing where the keyword can stay as it is. */
  private position(folded: Folded, { reference, position }: Mention, keyword: string): string | undefined {
    const flavour = keyword.endsWith('ofs') ? 'ofs' : 'pos';
    const hasSubject = reference.kind === 'keyword' && reference.subject !== undefined;
    const isSymbolStart = keyword === 'sloc' || keyword.startsWith('symbol');
    if (
      position === undefined &&
      folded === this.root &&
      (this.arrangement || (isSymbolStart && beginsUnspliced(folded)))
    )
      return undefined;
    if (position === undefined && hasSubject) return this.sequence.endAfter(this.offsets.get(folded) ?? 0, flavour);
    const subject = position === undefined ? folded : folded.children[position];
    if (keyword.startsWith('end')) return this.endOf(subject, flavour);
    const start = isSymbolStart ? this.symbolStartOf(folded, flavour) : this.startOf(subject, flavour);
    if (!keyword.endsWith('loc')) return start;
    return `(${start}, ${this.endOf(subject, flavour)})`.replace(
      /^\(\$startpos(\([\w$]+\))?, \$endpos\1\)$/,
      '$$loc$1',
    );
  }

  /** What is empty starts where the symbol before it ends. */
  private startOf(child: Child, flavour: string): string {
    if (isOperand(child)) return this.sequence.startOf(child, flavour);
    return child.children.length > 0 ? this.startOf(child.children[0], flavour) : this.endOf(child, flavour);
  }

  private endOf(child: Child, flavour: string): string {
    return this.sequence.endAfter((this.offsets.get(child) ?? 0) + operandsOf(child).length, flavour);
  }

  /** The start of the first child that covers any input. */
  private symbolStartOf(folded: Folded, flavour: string): string {
    const tests: string[] = [];
    for (const child of folded.children.filter((each) => operandsOf(each).length > 0)) {
      const start = this.startOf(child, flavour);
      if (operandsOf(child).some(({ expression }) => expression.head?.kind === 'terminal'))
        return tests.length > 0 ? `(${tests.join('')}${start})` : start;
      tests.push(`if ${start} <> ${this.endOf(child, flavour)} then ${start} else `);
    }
    return `(${tests.join('')}${this.endOf(folded, flavour)})`;
  }
}

/** Keeps the blanks inside the braces of the outermost action, and gives each `let` a line where the code is long. */
function braced(code: Code, root: Folded, habits: Habits): string {
  const clause = root.branch?.clause;
  const action = clause?.alternative.action;
  const isLong = flatten(code).length > LONG_LINE;
  const lines = [...code.bindings, code.body];
  if (!clause || !action || !codeOf(clause) || clause.source.file === LIBRARY_FILE)
    return habits.action(lines.join(isLong ? `${habits.newline}    ` : ' '));
  const inside = textOf(clause.source.tree, insideOf(action));
  const before = inside.slice(0, inside.length - inside.trimStart().length);
  const lineBreak = habits.newline + ' '.repeat(columnAt(clause.source.tree.text, action.start + 1 + before.length));
  return `{${before}${lines.join(isLong || inside.includes('\n') ? lineBreak : ' ')}${inside.slice(inside.trimEnd().length)}}`;
}

export function compose(
  model: Model,
  root: Folded,
  syntax: RuleSyntax,
  habits: Habits,
  spell: (expression: Expression) => string,
  { arrangement, carriesPositions }: { arrangement?: Arrangement; carriesPositions: boolean },
): Composed {
  const usesDollars = habits.usesDollars || (root.branch !== undefined && /\$[1-9]/.test(codeOf(root.branch.clause)));
  const composer = new Composer(
    model,
    root,
    arrangement,
    new Variables(root, habits.inlineWords),
    usesDollars && syntax === 'classic',
    carriesPositions,
  );
  const { bindings, body } = composer.code(root);
  const { sequence } = composer;
  const code = { bindings: [...sequence.unpacking(), ...bindings], body };
  const action = braced(code, root, habits);
  return {
    symbols: sequence.text(habits, syntax, spell),
    action,
    lacksValue: sequence.lacksValue,
    hangs: !flatten(code).includes('\n'),
  };
}
