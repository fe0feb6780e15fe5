/** A rule that has the same symbols twice, as written or once they are expanded. The parser only ever takes the first. */
import { obtain, uniqueBy } from '../grammar/collections';
import { perGrammar } from '../grammar/grammar';
import { lineOf, type Reading, type Span } from '../grammar/reading';
import { useful } from '../grammar/sets';
import type { Slip } from './slip';

/** For each production that repeats an earlier one, that one. Mid-rule actions do not tell two productions apart. */
export const originalOf = perGrammar((grammar): ReadonlyMap<number, number> => {
  const [firsts, originals] = [new Map<string, number>(), new Map<number, number>()];
  for (const { index, lhs, rhs } of grammar.productions) {
    if (!useful(grammar)[lhs]) continue;
    const symbols = rhs.filter((symbol) => grammar.symbols[symbol].role !== 'action');
    const first = obtain(firsts, `${lhs}:${symbols.join()}`, () => index);
    if (first !== index) originals.set(index, first);
  }
  return originals;
});

function isSamePlace(a: Span, b: Span): boolean {
  return a.file === b.file && a.start === b.start && a.end === b.end;
}

/** The code that a production runs, with that of its mid-rule actions. */
function codeOf(reading: Reading, production: number): string {
  const { grammar } = reading;
  const parts = grammar.productions[production].rhs.map((symbol) =>
    grammar.symbols[symbol].role === 'action' ? reading.action(grammar.productionsOf(symbol)[0].index).key : '',
  );
  return JSON.stringify([...parts, reading.action(production).key]);
}

/** Whether nothing that the author wrote is lost with the repeat: it runs the same code, or is one more expansion of the same text. */
export function isHarmlessRepeat(reading: Reading, repeat: number): boolean {
  const original = originalOf(reading.grammar).get(repeat);
  return (
    original !== undefined &&
    (codeOf(reading, repeat) === codeOf(reading, original) ||
      isSamePlace(reading.origin(repeat).span, reading.origin(original).span))
  );
}

function slipFor(reading: Reading, repeat: number, original: number): Slip {
  const { grammar } = reading;
  const [span, earlier] = [repeat, original].map((index) => reading.origin(index).span);
  const [line, earlierLine] = [span, earlier].map((place) => lineOf(reading, place));
  const shown = `\`${grammar.show(grammar.productions[repeat])}\``;
  const isOneText = isSamePlace(span, earlier);
  const isExpanded = (place: Span): boolean =>
    grammar.productions.filter(({ index }) => isSamePlace(reading.origin(index).span, place)).length > 1;
  const where =
    span.file === earlier.file && line === earlierLine
      ? 'This alternative repeats an earlier one'
      : `Line ${line} repeats line ${earlierLine}${span.file === earlier.file ? '' : ` of ${reading.files[earlier.file].path}`}`;
  const what = isOneText
    ? `This alternative expands to ${shown} in two ways.`
    : `${where}: both ${isExpanded(span) || isExpanded(earlier) ? 'expand to' : 'are'} ${shown}.`;
  const consequence = isHarmlessRepeat(reading, repeat)
    ? 'The parser only takes the first.'
    : 'Their actions differ, and this one never runs.';
  return {
    severity: 'warning',
    code: 'duplicate-production',
    message: `${what} ${consequence}`,
    span,
    related: isOneText ? undefined : [{ message: 'The first is here.', span: earlier }],
    production: repeat,
    corrections: [
      { title: `Remove the repeated ${shown}`, amendments: [{ kind: 'remove-production', production: repeat }] },
    ],
  };
}

/** A GLR parser may be meant to build both and merge them, and a predicate may choose between them. */
export function duplicateProductions(reading: Reading): Slip[] {
  const { grammar } = reading;
  const isMeant = (index: number): boolean =>
    !!grammar.generator.generalised &&
    (!!reading.action(index).settlement ||
      grammar.productions[index].rhs.some((symbol) => grammar.symbols[symbol].role === 'action'));
  const slips = [...originalOf(grammar)]
    .filter((both) => !both.some(isMeant))
    .map(([repeat, original]) => slipFor(reading, repeat, original));
  return uniqueBy(slips, ({ span }) => `${span.file} ${span.start}`);
}
