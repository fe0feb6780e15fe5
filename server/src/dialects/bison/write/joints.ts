/**
 * The punctuation of a rule as its author spaces it. A rule is its head, then bodies with a joint before each, then a tail:
 *
 *     expr  ⟨:␣⟩  expr '+' expr  ⟨↵␣␣␣␣|␣⟩  NUM  ⟨↵␣␣␣␣;⟩
 */
import type { Range } from '../../text/edits';
import { columnAt, indentationAt, lineStart, padding, startsLine } from '../../text/lines';
import { textOf, type Alternative, type Rule, type Syntax } from '../syntax';
import { extentOf } from './body';
import { commonest } from './habits';
import { blanks, endColumn } from './indentation';

export interface Layout {
  /** From the start of the rule's line up to its first body. */
  readonly opening: string;
  readonly joint: string;
  readonly tail: string;
  /** How far this rule stands to the right of the one that it imitates. */
  readonly shift: number;
}

export function jointOf(syntax: Syntax, rule: Rule, index: number): Range {
  const start = index === 0 ? rule.head.end : extentOf(syntax, rule.alternatives[index - 1]).end;
  return { start, end: extentOf(syntax, rule.alternatives[index]).start };
}

export function tailOf(syntax: Syntax, rule: Rule): Range {
  const { end } = extentOf(syntax, rule.alternatives.at(-1)!);
  return { start: end, end: Math.max(end, rule.end) };
}

/** Whether an alternative has not even a comment, so that its joint ends with the bare `:` or `|`. */
export function isBlank(syntax: Syntax, alternative: Alternative): boolean {
  return textOf(syntax, extentOf(syntax, alternative)) === '';
}

/** The blanks at the end of a text, without empty lines. */
function closingBlanks(text: string): string {
  const closing = text.slice(text.trimEnd().length);
  return closing.slice(Math.max(0, closing.lastIndexOf('\n')));
}

/** The blanks before and after a joint's `:` or `|`, without its comments. */
function spacingOf(syntax: Syntax, rule: Rule, index: number): [string, string] {
  const { start, end } = jointOf(syntax, rule, index);
  const alternative = rule.alternatives[index];
  const after = isBlank(syntax, alternative) ? ' ' : closingBlanks(syntax.text.slice(alternative.opener.end, end));
  return [closingBlanks(syntax.text.slice(start, alternative.opener.start)), after];
}

function hasBarsUnderColon({ text }: Syntax, { alternatives: [first, second] }: Rule): boolean {
  return (
    startsLine(text, second.opener.start) && columnAt(text, second.opener.start) === columnAt(text, first.opener.start)
  );
}

/** The usual joint before a rule's alternatives with symbols. A rule without one follows the nearest that has one. */
function usualJoint(syntax: Syntax, rule: Rule): string {
  const { text, rules } = syntax;
  const isTelling = ({ items }: Alternative, index: number): boolean => index > 0 && items.length > 0;
  const own = commonest(
    rule.alternatives.flatMap((alternative, i) =>
      isTelling(alternative, i) ? [spacingOf(syntax, rule, i).join('|')] : [],
    ),
  );
  if (own) return own;
  if (rule.alternatives.length > 1) return `${spacingOf(syntax, rule, 1)[0]}| `;
  const tells = ({ alternatives }: Rule): boolean => alternatives.some(isTelling);
  const neighbour = rules.slice(0, rules.indexOf(rule)).findLast(tells) ?? rules.find(tells);
  const borrowed = neighbour && !hasBarsUnderColon(syntax, neighbour) ? usualJoint(syntax, neighbour) : undefined;
  if (borrowed && (borrowed.includes('\n') || !textOf(syntax, rule).includes('\n'))) return borrowed;
  const { opener, start } = rule.alternatives[0];
  const column = startsLine(text, start) ? columnAt(text, start) - '| '.length : columnAt(text, opener.start);
  return `\n${blanks(column, text.slice(lineStart(text, start), start).includes('\t'))}| `;
}

export function layoutOf(syntax: Syntax, rule: Rule): Layout {
  const { end } = jointOf(syntax, rule, 0);
  const opening = syntax.text.slice(lineStart(syntax.text, end), end);
  return { opening, joint: usualJoint(syntax, rule), tail: textOf(syntax, tailOf(syntax, rule)), shift: 0 };
}

/** A gap that is wider than one space is there to reach a column. */
function padded(line: string, gap: string, column: number): string {
  return (
    line +
    (gap.length > 0 && gap !== ' ' && !gap.includes('\n') ? padding(endColumn(line), column, gap.includes('\t')) : gap)
  );
}

/** Keeps the colon and the first body in their columns where the author pads to them, and says how far what hangs below must move. */
function openingLike(syntax: Syntax, pattern: Rule, head: string, joint: string): Pick<Layout, 'opening' | 'shift'> {
  const [first] = pattern.alternatives;
  const [beforeColon, afterColon] = spacingOf(syntax, pattern, 0);
  const colonColumn = columnAt(syntax.text, first.opener.start);
  const bodyColumn = columnAt(syntax.text, extentOf(syntax, first).start);
  const overflowsTabs = /^[ \t]*\t/.test(beforeColon) && endColumn(head) >= colonColumn;
  const named = overflowsTabs ? `${head}\n${blanks(colonColumn, true)}` : padded(head, beforeColon, colonColumn);
  const opening = padded(`${named}:`, afterColon, bodyColumn);
  if (afterColon.includes('\n') || !joint.includes('\n')) return { opening, shift: 0 };
  if (joint[0] === '\n' && endColumn(joint.slice(0, joint.indexOf('|'))) === colonColumn) {
    return { opening: `${named}:${afterColon}`, shift: endColumn(named) - colonColumn };
  }
  const hangsBelowBody = endColumn(joint) === bodyColumn && !afterColon.includes('\t');
  return { opening, shift: hangsBelowBody ? endColumn(opening) - bodyColumn : 0 };
}

/** The layout of a new rule that looks like `pattern`, if the file has a rule at all. */
export function layoutLike(syntax: Syntax, pattern: Rule | undefined, head: string): Layout {
  if (!pattern) return { opening: `${head}\n    : `, joint: '\n    | ', tail: '\n    ;', shift: 0 };
  const indentation = startsLine(syntax.text, pattern.start) ? indentationAt(syntax.text, pattern.start) : '';
  const joint = usualJoint(syntax, pattern);
  const oldTail = textOf(syntax, tailOf(syntax, pattern)).replace(/;[\s;]*$/, ';');
  const tail = oldTail.endsWith(';') ? `${closingBlanks(oldTail.slice(0, -1))};` : '';
  return { ...openingLike(syntax, pattern, indentation + head, joint), joint, tail };
}
