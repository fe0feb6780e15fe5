/**
 * ANNOTATE, of "Interactive Parser Synthesis by Example", §3.3.2: the labels inside a selection, and the tokens between them,
 * become the body of a production. It is then generalised against the rule's other productions.
 */
import type { Amendment } from '../../grammar/changes';
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import { nameOfMark } from '../../grammar/conventions';
import { literalOf, UNKNOWN, type Group, type Token } from '../tokenise';
import { mostGeneral, type Canvas, type Label } from './draw';
import { generalise, type Piece } from './generalise';
import { Names } from './naming';
import { contains, includes, labelling, tightestLevel } from './shapes';

export type Annotation =
  | {
      readonly text: string;
      /** The production that was added or generalised, as text. */
      readonly production: string;
      readonly notes: readonly string[];
    }
  | { readonly refusal: string };

/** The marks that touch from `at` on, if together they are an operator that the grammar has not met, such as `<=`. */
function newOperator(tokens: readonly Token[], at: number, end: number): { text: string; length: number } | undefined {
  const runs = [3, 2].filter((length) => at + length <= end).map((length) => tokens.slice(at, at + length));
  const touching = runs.filter((run) =>
    run.every(({ start, text }, i) => text !== '' && (i === 0 || start === run[i - 1].end)),
  );
  return touching
    .map((run) => ({ text: run.map(({ text }) => text).join(''), length: run.length }))
    .find(({ text }) => nameOfMark(text));
}

function tokenName(canvas: Canvas, at: number, names: Names): string {
  const { name, symbol, text, written } = canvas.tokens[at];
  if (canvas.isKeyword(at)) return names.ofText(text);
  if (symbol !== UNKNOWN) return name;
  const literal = literalOf(name);
  if (literal === undefined) return names.ofClass(name);
  return names.ofText(written === 'name' ? literal : text);
}

/**
 * The name under which a labelled part enters the body. The head's own label is best, so that `1 + 2` gives `expr '+' expr`.
 * But a rule that only wraps another gives way to it, so that two statements named `program` give `statement statement`.
 */
function nameInBody(grammar: Grammar, label: Label, head: Sym | undefined): string {
  const wraps = (rule: Sym): boolean => {
    const [{ rhs }, other] = grammar.productionsOf(rule);
    return !other && rhs.length === 1 && !grammar.isToken(rhs[0]) && (rule === head || grammar.starts.includes(rule));
  };
  const rules = label.rules.filter((rule) => !wraps(rule));
  const rule = head !== undefined && rules.includes(head) ? head : mostGeneral(grammar, rules);
  return rule === undefined ? label.name : grammar.name(rule);
}

/** GEN-PROD. */
function bodyOf(
  canvas: Canvas,
  [start, end]: Group,
  labels: readonly Label[],
  head: Sym | undefined,
  names: Names,
): string[] {
  const body: string[] = [];
  for (let at = start; at < end;) {
    const label = labels.find((candidate) => candidate.start === at && candidate.rules.length > 0);
    const operator = newOperator(canvas.tokens, at, end);
    if (label) body.push(nameInBody(canvas.grammar, label, head));
    else body.push(operator ? names.ofText(operator.text) : tokenName(canvas, at, names));
    at = label?.end ?? at + (operator?.length ?? 1);
  }
  return body;
}

function labelOfWhole(labels: readonly Label[], [start, end]: Group): Label | undefined {
  return labels.find((label) => label.start === start && label.end === end);
}

/** A rule that includes the head may not label the whole selection: the two would derive one another. */
function labelsInside(canvas: Canvas, selection: Group, head: Sym | undefined): Label[] {
  const { grammar } = canvas;
  const labels = canvas.draw(selection);
  if (head === undefined || !labelOfWhole(labels, selection)) return labels;
  return canvas.draw(
    selection,
    labelling(grammar).filter((rule) => rule === head || !includes(grammar)(rule, head)),
  );
}

function generalised(
  grammar: Grammar,
  head: Sym,
  body: readonly string[],
  names: Names,
): { production: Production; pieces: Piece[] } | undefined {
  const isText = (name: string): boolean =>
    names.isNewText(name) || grammar.symbols[grammar.find(name) ?? -1]?.literal !== undefined;
  const isToken = (name: string): boolean => grammar.isToken(grammar.find(name) ?? 0);
  for (const production of grammar.productionsOf(head)) {
    const other = production.rhs.map((symbol) => grammar.name(symbol));
    const pieces = generalise(other, body, {
      canRepeat: (name) => !isText(name),
      canSeparate: (name) => isToken(name),
    });
    // A list of something that includes the head would derive the head by itself.
    const isCircular = pieces?.length === 1 && includes(grammar)(production.rhs[0], head);
    if (pieces && !isCircular) return { production, pieces };
  }
  return undefined;
}

/** A rule that comes to stand above the start symbol takes its place. */
function becomesStart(grammar: Grammar, head: Sym | undefined, body: readonly string[]): boolean {
  if (grammar.starts.length !== 1) return grammar.starts.length === 0;
  const [start] = grammar.starts;
  const symbols = body.map((name) => grammar.find(name)).filter((symbol) => symbol !== undefined);
  if (head === start || !symbols.some((symbol) => contains(grammar)(symbol, start))) return false;
  return head === undefined || !contains(grammar)(start, head) || (body.length === 1 && symbols[0] === start);
}

/** The grammar's text with the selected tokens as a form of the rule `name`. */
export function annotate(reading: Reading, canvas: Canvas, selection: Group, name: string): Annotation {
  const { grammar } = canvas;
  const head = grammar.find(name);
  if (head === undefined ? !reading.isFreeName(name) : grammar.symbols[head].role !== 'rule')
    return { refusal: `${name} cannot be the name of a rule.` };
  const labels = labelsInside(canvas, selection, head);
  if (head !== undefined && labelOfWhole(labels, selection)?.rules.includes(head))
    return { refusal: `${name} already derives this text.` };

  const names = new Names(reading, name);
  const body = bodyOf(canvas, selection, labels, head, names);
  const level =
    head === undefined
      ? undefined
      : tightestLevel(grammar, head, body.length > 1 && [body[0], body.at(-1)].includes(name));
  const lhs = level === undefined ? name : grammar.name(level);
  const merged = level === undefined ? undefined : generalised(grammar, level, body, names);
  const rhs = merged?.pieces.map((piece) => (typeof piece === 'number' ? piece : names.ofList(piece))) ?? body;
  const change: Amendment = merged
    ? { kind: 'change-production', production: merged.production.index, rhs }
    : { kind: 'add-production', lhs, rhs };
  const start: Amendment[] = becomesStart(grammar, head, body) ? [{ kind: 'set-start', name }] : [];

  const written = reading.amend([...names.declarations, change, ...names.lists, ...start]);
  if ('refusal' in written) return written;
  const words = rhs
    .map((symbol) => (typeof symbol === 'string' ? symbol : grammar.name(merged?.production.rhs[symbol] ?? 0)))
    .map((word) => grammar.symbols[grammar.find(word) ?? -1]?.identifier ?? word);
  const notes = [
    ...(merged ? ['It replaces a production that differed only by repetition.'] : []),
    ...(lhs === name ? [] : [`It went to ${lhs}, the tightest level of ${name}, so that it can be an operand.`]),
    ...(start.length > 0 && grammar.starts.length > 0 ? [`${name} is now the start symbol.`] : []),
  ];
  return { text: written.text, production: `${lhs}: ${words.join(' ')}`, notes: [...notes, ...written.notes] };
}
