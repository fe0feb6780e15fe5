/** Lines and indentation, for edits that follow a file's own layout. */
import type { Range } from './edits';

const TAB_WIDTH = 8;

/** The line end that the text uses first. */
export function lineEnding(text: string): string {
  return text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
}

/** `fragment` with every line end spelled as `ending`. */
export function withLineEnding(fragment: string, ending: string): string {
  return fragment.replace(/\r?\n/g, ending);
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** Where the line's content ends, before its CR or LF. */
export function lineEnd(text: string, offset: number): number {
  const feed = text.indexOf('\n', offset);
  if (feed < 0) return text.length;
  return feed > offset && text[feed - 1] === '\r' ? feed - 1 : feed;
}

/** The end of the text if there is no further line. */
export function nextLineStart(text: string, offset: number): number {
  return text.indexOf('\n', offset) + 1 || text.length;
}

/** Whether only blanks stand before `offset` on its line. */
export function startsLine(text: string, offset: number): boolean {
  let before = offset - 1;
  while (before >= 0 && text[before] !== '\n' && /\s/.test(text[before])) before--;
  return before < 0 || text[before] === '\n';
}

/** Whether only blanks stand after `offset` on its line. */
export function endsLine(text: string, offset: number): boolean {
  return text.slice(offset, lineEnd(text, offset)).trim() === '';
}

/** The blanks that begin the line of `offset`. */
export function indentationAt(text: string, offset: number): string {
  const line = text.slice(lineStart(text, offset), lineEnd(text, offset));
  return line.slice(0, line.search(/[^ \t]|$/));
}

/** The column of `offset` on screen, from 0. */
export function columnAt(text: string, offset: number): number {
  let column = 0;
  for (let i = lineStart(text, offset); i < offset; i++)
    column += text[i] === '\t' ? TAB_WIDTH - (column % TAB_WIDTH) : 1;
  return column;
}

/** The blanks that lead from one column to another, and at least one. */
export function padding(from: number, to: number, useTabs = false): string {
  const tabs = useTabs ? Math.floor(to / TAB_WIDTH) - Math.floor(from / TAB_WIDTH) : 0;
  return tabs > 0 ? '\t'.repeat(tabs) + ' '.repeat(to % TAB_WIDTH) : ' '.repeat(Math.max(1, to - from));
}

/** The range with its whole lines, if it has them to itself: what to delete so that no blank line is left. */
export function withOwnLines(text: string, range: Range): Range {
  if (!startsLine(text, range.start) || !endsLine(text, range.end)) return range;
  return { start: lineStart(text, range.start), end: nextLineStart(text, range.end) };
}
