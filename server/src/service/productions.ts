/** Between the flat productions and the text that they come from. */
import type { Reading, Span } from '../grammar/reading';
import { touches, type Extent } from './text';

export function spanKey({ file, start, end }: Span): string {
  return `${file}:${start}:${end}`;
}

/** The productions written at the offset of the main file: several where one alternative expands, and the innermost where they nest. */
export function productionsAt(
  reading: Reading,
  offset: number,
): { readonly extent: Extent; readonly productions: number[] } | undefined {
  let found: { extent: Extent; productions: number[] } | undefined;
  for (const { index } of reading.grammar.productions) {
    const { span } = reading.origin(index);
    if (span.file !== 0 || !touches(span, offset)) continue;
    if (found?.extent.start === span.start && found.extent.end === span.end) found.productions.push(index);
    else if (!found || span.end - span.start < found.extent.end - found.extent.start)
      found = { extent: span, productions: [index] };
  }
  return found;
}
