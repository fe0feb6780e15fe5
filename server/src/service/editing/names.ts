/** Names as written: what stands at an offset, where else it stands, and where it is defined. */
import { minBy, uniqueBy } from '../../grammar/collections';
import type { Occurrence, Outline, Reading, Span } from '../../grammar/reading';
import { spanKey } from '../productions';
import { touches } from '../text';

/** Of two that touch the offset, the one that holds it rather than ends there. */
function itemAt<T extends { readonly span: Span }>(items: readonly T[], offset: number): T | undefined {
  return minBy(
    items.filter(({ span }) => span.file === 0 && touches(span, offset)),
    ({ span }) => offset - span.start,
  );
}

export function occurrenceAt(reading: Reading, offset: number): Occurrence | undefined {
  return itemAt(reading.outline().occurrences, offset);
}

/** A reference to a value in an action, such as `$2`. */
export function valueAt(reading: Reading, offset: number): Outline['values'][number] | undefined {
  return itemAt(reading.outline().values, offset);
}

export function textAt(reading: Reading, { file, start, end }: Span): string {
  return reading.files[file].text.slice(start, end);
}

export function isWithin(inner: Span, outer: Span): boolean {
  return inner.file === outer.file && outer.start <= inner.start && inner.end <= outer.end;
}

/** All that name the same thing, itself included. */
export function namesakes(reading: Reading, { key }: Occurrence): Occurrence[] {
  return uniqueBy(
    reading.outline().occurrences.filter((other) => other.key === key),
    ({ span }) => spanKey(span),
  );
}

/** The definition of each token, rule and precedence name. A rule written in pieces has several. */
export function definitions(reading: Reading): Occurrence[] {
  return reading.outline().occurrences.filter(({ use, kind }) => use === 'definition' && kind !== 'parameter');
}

/** The spans of the first of these uses that the name has. */
export function spansOf(reading: Reading, occurrence: Occurrence, ...uses: readonly Occurrence['use'][]): Span[] {
  const all = namesakes(reading, occurrence);
  const use = uses.find((wanted) => all.some((other) => other.use === wanted));
  return all.filter((other) => other.use === use).map(({ span }) => span);
}

/** A reference in an action leads to its symbol in the production, and a symbol to its rule or declaration. */
export function definitionsAt(reading: Reading, offset: number): Span[] {
  const value = valueAt(reading, offset);
  if (value) return [value.target];
  const occurrence = occurrenceAt(reading, offset);
  return occurrence ? spansOf(reading, occurrence, 'definition', 'declaration') : [];
}

export interface Highlight {
  readonly span: Span;
  readonly defines: boolean;
}

/** In the main file: a name's namesakes, or a value's symbol and the other references to it. */
export function highlightsAt(reading: Reading, offset: number): Highlight[] {
  const value = valueAt(reading, offset);
  if (value) {
    const alike = reading
      .outline()
      .values.filter(({ target }) => isWithin(target, value.target) && isWithin(value.target, target));
    return [{ span: value.target, defines: true }, ...alike.map(({ span }) => ({ span, defines: false }))];
  }
  const occurrence = occurrenceAt(reading, offset);
  const own = occurrence ? namesakes(reading, occurrence).filter(({ span }) => span.file === 0) : [];
  return own.map(({ span, use }) => ({ span, defines: use === 'definition' }));
}
