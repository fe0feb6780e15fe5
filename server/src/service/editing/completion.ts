/** What can be written at an offset: directives after `%`, and else symbols. */
import { uniqueBy } from '../../grammar/collections';
import type { Occurrence, Reading } from '../../grammar/reading';
import type { Analysis } from '../analysis';
import { touches } from '../text';
import { definitions, textAt } from './names';
import { traitsOf } from './symbols';

export interface Completion {
  readonly word: string;
  readonly kind: Occurrence['kind'] | 'directive' | 'library';
  readonly detail: string;
}

export interface Completions {
  /** Where the word that is being typed begins. */
  readonly start: number;
  readonly items: readonly Completion[];
}

const LONGEST_WORD = 200;

/** A comment that ends with its line still holds the offset at that end. */
function isInCodeOrComment(reading: Reading, offset: number): boolean {
  const { text } = reading.files[0];
  return reading.outline().regions.some(({ kind, span }) => {
    if (span.file !== 0 || (kind !== 'code' && kind !== 'comment') || offset <= span.start) return false;
    return offset < span.end || (offset === span.end && !/(\}|\*\/|\*\)|>)$/.test(text.slice(span.end - 2, span.end)));
  });
}

function isInQuotes(reading: Reading, offset: number): boolean {
  return reading
    .outline()
    .occurrences.some(
      ({ span }) => span.file === 0 && span.start < offset && offset < span.end && /^['"]/.test(textAt(reading, span)),
    );
}

function symbolsFor(analysis: Analysis, offset: number): Completion[] {
  const { reading } = analysis;
  const { rules, vocabulary } = reading.outline();
  const isBeingTyped = ({ span }: Occurrence): boolean => span.file === 0 && touches(span, offset);
  const own = definitions(reading)
    .filter((occurrence) => !isBeingTyped(occurrence))
    .map((occurrence): Completion => ({
      word: textAt(reading, occurrence.span),
      kind: occurrence.kind,
      detail: traitsOf(analysis, occurrence).join(' '),
    }));
  const rule = rules.findLast(({ span }) => span.file === 0 && span.start <= offset);
  if (!rule) return own;
  return [
    ...rule.parameters.map((word): Completion => ({ word, kind: 'parameter', detail: `a parameter of ${rule.name}` })),
    ...own,
    { word: 'error', kind: 'token', detail: 'where the parser recovers from a syntax error' },
    ...vocabulary
      .filter(({ word }) => !word.startsWith('%'))
      .map((entry): Completion => ({ ...entry, kind: 'library' })),
  ];
}

export function completionsAt(analysis: Analysis, offset: number): Completions {
  const { reading } = analysis;
  const before = analysis.project.main.text.slice(Math.max(0, offset - LONGEST_WORD), offset);
  const [typed] = /%*[\w.-]*$/.exec(before) ?? [''];
  const start = offset - typed.length;
  if (typed.startsWith('%%') || isInCodeOrComment(reading, offset) || isInQuotes(reading, offset))
    return { start, items: [] };
  if (!typed.startsWith('%')) return { start, items: uniqueBy(symbolsFor(analysis, offset), ({ word }) => word) };
  return {
    start,
    items: reading
      .outline()
      .vocabulary.filter(({ word }) => word.startsWith('%'))
      .map((entry) => ({ ...entry, kind: 'directive' })),
  };
}
