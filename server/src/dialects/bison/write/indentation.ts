/** Moving text sideways without changing what its code means. */
import { columnAt, padding } from '../../text/lines';

/** A string that spans lines, whose blanks are content. */
const VERBATIM = /^[^`\n]*(?:`[^`\n]*`[^`\n]*)*`[^`\n]*$|\bR"[^\s(]*\((?!.*\)[^\s(]*")|"""|\\\r?\n/m;

export function endColumn(text: string): number {
  return columnAt(text, text.length);
}

export function blanks(columns: number, useTabs = false): string {
  return columns > 0 ? padding(0, columns, useTabs) : '';
}

/** Moves every line but the first by some columns. Empty lines and preprocessor lines stay. */
export function shiftLines(text: string, columns: number, useTabs = false): string {
  if (columns === 0 || VERBATIM.test(text)) return text;
  return text.replace(
    /\n(?![#\r\n])([ \t]*)/g,
    (_, indentation: string) => `\n${blanks(endColumn(indentation) + columns, useTabs || indentation.includes('\t'))}`,
  );
}
