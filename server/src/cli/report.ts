/** Problems as a compiler prints them: `file:line:column`, the message, and the source line with the place marked. */
import type { Range } from 'vscode-languageserver-types';
import type { Severity } from '../grammar/reading';
import type { Problem } from '../service/problem';
import { lineAt, positionAt, rangeOf, type Place } from '../service/text';
import { print, printable, styled, type Style } from './terminal';

const COLOURS: Record<Severity, Style> = { error: 'red', warning: 'yellow', information: 'cyan', hint: 'dim' };
const MAX_EXCERPT = 140;
const LEAD = 40;

export function placeInWords({ file, start }: Place): string {
  const { line, character } = positionAt(file, start);
  return `${file.path}:${line + 1}:${character + 1}`;
}

function excerpt(place: Place, colour: Style): string[] {
  const { start, end } = rangeOf(place);
  const whole = printable(lineAt(place.file, start.line)).trimEnd();
  if (whole === '') return [];
  const from = whole.length > MAX_EXCERPT ? Math.max(0, start.character - LEAD) : 0;
  const line = whole.slice(from, from + MAX_EXCERPT);
  const blanks = line.slice(0, start.character - from).replace(/[^\t]/gu, ' ');
  const marked = line.slice(start.character - from, end.line === start.line ? end.character - from : undefined);
  const marks = `^${'~'.repeat(Math.max(0, [...marked].length - 1))}`;
  const number = String(start.line + 1).padStart(5);
  return [
    `${styled('dim', `${number} |`)} ${line}`,
    `${styled('dim', `${' '.repeat(number.length)} |`)} ${blanks}${styled(colour, marks)}`,
  ];
}

export function formatProblem({ severity, code, message, place, related = [] }: Problem): string {
  const colour = COLOURS[severity];
  return [
    `${styled('bold', printable(placeInWords(place)))}: ${styled(colour, severity)}: ${printable(message)} ${styled('dim', `[${code}]`)}`,
    ...excerpt(place, colour),
    ...related.map((other) => printable(`${placeInWords(other.place)}: note: ${other.message}`)),
  ].join('\n');
}

export function printProblems(problems: readonly Problem[]): void {
  for (const problem of problems) print(formatProblem(problem));
}

export function indented(text: string, indent = '    '): string {
  return text.replace(/^(?=.)/gm, indent);
}

/** A line of a GitHub workflow's log that marks a place. Without a range, it marks the file. */
export function annotation(level: string, title: string, message: string, file: string, range?: Range): string {
  const escaped = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const lines = range && { line: range.start.line + 1, endLine: range.end.line + 1 };
  const columns = range?.start.line === range?.end.line &&
    range && { col: range.start.character + 1, endColumn: range.end.character + 1 };
  const list = Object.entries({ file, ...lines, ...columns, title }).map(
    ([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${level} ${list.join(',')}::${escaped(message, /[%\r\n]/g)}`;
}
