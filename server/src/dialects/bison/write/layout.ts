/**
 * Lays out a rule the way that the author laid out another. A rule is its head, then bodies with joints between them, then a tail:
 *
 *     expr  ⟨:␣⟩  expr '+' expr  ⟨↵␣␣␣␣|␣⟩  NUM  ⟨↵␣␣␣␣;⟩
 */
import { replacement, type Edit, type Range } from '../../text/edits';
import { columnAt, endsLine, indentationAt, lineStart, padding, startsLine } from '../../text/lines';
import { commentsIn, type Alternative, type Rule, type Syntax } from '../syntax';
import { alignedColumn, extentOf, gapOf, type Body } from './body';
import { commonest } from './habits';
import { blanks, endColumn, shiftLines } from './indentation';

interface Layout {
  /** The rule's first line, up to its first body. */
  readonly opening: string;
  readonly joint: string;
  readonly tail: string;
  /** How far this rule stands to the right of the one that it imitates. */
  readonly shift: number;
}

const DEFAULT_LAYOUT = { colon: '\n    : ', joint: '\n    | ', tail: '\n    ;' };
const ACTION_INDENT = 4;

function slice({ text }: Syntax, { start, end }: Range): string {
  return text.slice(start, end);
}

function jointOf(syntax: Syntax, rule: Rule, index: number): Range {
  const start = index === 0 ? rule.head.end : extentOf(syntax, rule.alternatives[index - 1]).end;
  return { start, end: extentOf(syntax, rule.alternatives[index]).start };
}

function tailOf(syntax: Syntax, rule: Rule): Range {
  const { end } = extentOf(syntax, rule.alternatives.at(-1)!);
  return { start: end, end: Math.max(end, rule.end) };
}

/** The blanks at the end of a text, without empty lines. */
function closingBlanks(text: string): string {
  const closing = text.slice(text.trimEnd().length);
  return closing.slice(Math.max(0, closing.lastIndexOf('\n')));
}

/** A joint without its comments. */
function plainJoint(syntax: Syntax, rule: Rule, index: number): string {
  const joint = jointOf(syntax, rule, index);
  const { opener } = rule.alternatives[index];
  const before = closingBlanks(slice(syntax, { start: joint.start, end: opener.start }));
  return `${before}${index === 0 ? ':' : '|'}${closingBlanks(slice(syntax, { start: opener.end, end: joint.end })) || (joint.end === extentOf(syntax, rule.alternatives[index]).end ? ' ' : '')}`;
}

function hasBarsUnderColon({ text }: Syntax, { alternatives: [first, second] }: Rule): boolean {
  return second !== undefined && startsLine(text, second.opener.start) && columnAt(text, second.opener.start) === columnAt(text, first.opener.start);
}

/** The rule's usual joint. One with a single alternative borrows that of the nearest rule with several. */
function usualJoint(syntax: Syntax, rule: Rule): string {
  const { text, rules } = syntax;
  if (rule.alternatives.length > 1) return commonest(rule.alternatives.slice(1).map((_, i) => plainJoint(syntax, rule, i + 1)))!;
  const hasSeveral = ({ alternatives }: Rule): boolean => alternatives.length > 1;
  const neighbour = rules.slice(0, rules.indexOf(rule)).findLast(hasSeveral) ?? rules.find(hasSeveral);
  if (neighbour && !hasBarsUnderColon(syntax, neighbour)) return usualJoint(syntax, neighbour);
  const { opener, start } = rule.alternatives[0];
  const column = startsLine(text, start) ? columnAt(text, start) - 2 : columnAt(text, opener.start);
  return `\n${blanks(column, text.slice(lineStart(text, start), start).includes('\t'))}| `;
}

function commentsAbove(syntax: Syntax, rule: Rule | undefined, { origin, comments = [], dropsComments }: Body): string[] {
  const index = rule && origin && !dropsComments ? rule.alternatives.indexOf(origin) : -1;
  const own = index > 0 ? commentsIn(syntax, jointOf(syntax, rule!, index)) : [];
  return [...own.map((comment) => slice(syntax, comment)), ...comments];
}

function endsInLineComment(body: string): boolean {
  return /\/\/[^\n]*$/.test(body.slice(body.lastIndexOf('\n') + 1).replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/\*.*?\*\//g, ''));
}

class RuleWriter {
  private lines = '';
  private line: string;
  private lastBody = '';

  constructor(private readonly syntax: Syntax, private readonly model: Rule | undefined, private readonly layout: Layout, private readonly isNew: boolean) {
    this.line = layout.opening;
  }

  write(bodies: readonly Body[]): string {
    const widest = Math.max(...bodies.filter(({ rest, gap }) => rest && !gap.includes('\n')).map(({ symbols }) => (symbols.includes('\n') ? 0 : symbols.length)));
    bodies.forEach((body, index) => {
      this.lead(body, index);
      this.body(body, this.isNew ? widest : 0);
    });
    this.punctuate(this.layout.tail);
    if (!this.isNew && this.layout.tail === '' && endsInLineComment(this.lastBody) && !endsLine(this.syntax.text, tailOf(this.syntax, this.model!).end)) this.append('\n');
    return this.lines + this.line;
  }

  private append(text: string): void {
    const all = this.line + text;
    const cut = all.lastIndexOf('\n') + 1;
    this.lines += all.slice(0, cut);
    this.line = all.slice(cut);
  }

  /** A joint or tail, which a line comment must not swallow. */
  private punctuate(text: string): void {
    const isSwallowed = text !== '' && !/^[ \t]*\r?\n/.test(text) && endsInLineComment(this.lastBody);
    this.append(isSwallowed ? `\n${blanks(ACTION_INDENT)}${text.trimStart()}` : shiftLines(text, this.layout.shift));
  }

  private ownerOf({ origin }: Body): Rule | undefined {
    if (!origin || this.model?.alternatives.includes(origin)) return this.model;
    return this.syntax.rules.find(({ alternatives }) => alternatives.includes(origin));
  }

  /** The joint and the comments before a body. */
  private lead(body: Body, index: number): void {
    const { syntax, model, layout } = this;
    const place = model && body.origin ? model.alternatives.indexOf(body.origin) : -1;
    const keepsJoint = !this.isNew && index > 0 && place > 0 && !body.comments?.length && !body.dropsComments;
    if (keepsJoint) return this.punctuate(slice(syntax, jointOf(syntax, model!, place)));
    const comments = commentsAbove(syntax, this.ownerOf(body), body);
    const barIndentation = index > 0 ? /^\n[ \t]*/.exec(layout.joint)?.[0] : undefined;
    if (barIndentation) return this.punctuate(comments.map((comment) => barIndentation + comment).join('') + layout.joint);
    if (index > 0) this.punctuate(layout.joint);
    const indentation = this.line.replace(/[^\t]/g, ' ');
    for (const comment of comments) this.append(`${comment}\n${indentation}`);
  }

  private body(body: Body, widest: number): void {
    const { shift } = this.layout;
    const isAsWritten = !this.isNew && body.origin !== undefined && this.isUnchanged(body, body.origin);
    if (!isAsWritten && /[:|]$/.test(this.line) && this.needsBlank(body)) this.append(' ');
    const start = endColumn(this.line);
    this.append(shiftLines(body.symbols, shift));
    const pattern = body.origin ?? this.model?.alternatives.find(({ action }) => action);
    const aligned = isAsWritten || !pattern || !body.rest || body.gap.includes('\n') ? undefined : this.alignment(body, pattern);
    const isBlock = !body.origin && body.rest.includes('\n');
    if (isBlock) {
      this.append(shiftLines(`\n${body.rest}`, start + ACTION_INDENT / 2));
    } else {
      const column = aligned && Math.max(aligned.column + shift, aligned.useTabs ? 0 : start + widest + 1);
      this.append(aligned ? padding(endColumn(this.line), column!, aligned.useTabs) : shiftLines(body.gap, shift));
      this.append(shiftLines(body.rest, shift));
    }
    this.lastBody = body.symbols + body.gap + body.rest;
  }

  /** Whether the opener stood without a blank only because nothing followed it. */
  private needsBlank({ symbols, rest }: Body): boolean {
    return symbols + rest !== '' && (this.model?.alternatives.some(({ start, end }) => start === end) ?? false);
  }

  private isUnchanged({ symbols, gap, rest }: Body, origin: Alternative): boolean {
    const isInPlace = this.lastBody !== '' || this.model!.alternatives[0] === origin || !/[:|]$/.test(this.line);
    return isInPlace && symbols + gap + rest === slice(this.syntax, extentOf(this.syntax, origin));
  }

  private alignment(body: Body, pattern: Alternative): { column: number; useTabs: boolean } | undefined {
    const column = alignedColumn(this.syntax, this.ownerOf(body)!, pattern);
    return column === undefined ? undefined : { column, useTabs: slice(this.syntax, gapOf(this.syntax, pattern)).includes('\t') };
  }
}

/** Gives a rule other alternatives. Those that stay as they were keep every byte. */
export function replaceAlternatives(syntax: Syntax, rule: Rule, bodies: readonly Body[]): Edit {
  const first = jointOf(syntax, rule, 0);
  const tail = tailOf(syntax, rule);
  const opening = slice(syntax, { start: lineStart(syntax.text, first.end), end: first.end });
  const written = new RuleWriter(syntax, rule, { opening, joint: usualJoint(syntax, rule), tail: slice(syntax, tail), shift: 0 }, false).write(bodies);
  return replacement({ start: first.end, end: tail.end }, written.slice(opening.length));
}

/** Keeps the colon and the first body in their columns where the author pads to them, and says how far what hangs below must move. */
function openingLike(syntax: Syntax, model: Rule, head: string): Pick<Layout, 'opening' | 'shift'> {
  const { text } = syntax;
  const [first, second] = model.alternatives;
  const [beforeColon, afterColon] = plainJoint(syntax, model, 0).split(':');
  const colonColumn = columnAt(text, first.opener.start);
  const bodyColumn = columnAt(text, extentOf(syntax, first).start);
  const padded = (line: string, gap: string, column: number): string =>
    line + (/^(?:\t| {2})[ \t]*$|^ \t/.test(gap) ? padding(endColumn(line), column, gap.includes('\t')) : gap);
  const overflowsTabs = beforeColon.includes('\t') && !beforeColon.includes('\n') && endColumn(head) >= colonColumn;
  const named = overflowsTabs ? `${head}\n${blanks(colonColumn, true)}` : padded(head, beforeColon, colonColumn);
  const opening = padded(`${named}:`, afterColon, bodyColumn);
  if (afterColon.includes('\n')) return { opening, shift: 0 };
  const joint = usualJoint(syntax, model);
  if (joint.startsWith('\n') && endColumn(joint.slice(0, joint.indexOf('|'))) === colonColumn) return { opening, shift: endColumn(named) - colonColumn };
  const hangs = second !== undefined && joint.includes('\n') && endColumn(joint) === bodyColumn && !afterColon.includes('\t');
  return { opening, shift: hangs ? endColumn(opening) - bodyColumn : 0 };
}

/** The text of a new rule, from the start of its line. */
export function newRule(syntax: Syntax, model: Rule | undefined, head: string, bodies: readonly Body[]): string {
  if (!model) return new RuleWriter(syntax, model, { ...DEFAULT_LAYOUT, opening: head + DEFAULT_LAYOUT.colon, shift: 0 }, true).write(bodies);
  const indentation = startsLine(syntax.text, model.start) ? indentationAt(syntax.text, model.start) : '';
  const oldTail = slice(syntax, tailOf(syntax, model));
  const tail = oldTail.endsWith(';') ? `${closingBlanks(oldTail.replace(/[\s;]*;$/, (end) => end.slice(0, end.indexOf(';'))))};` : '';
  return new RuleWriter(syntax, model, { ...openingLike(syntax, model, indentation + head), joint: usualJoint(syntax, model), tail }, true).write(bodies);
}
