/** What an edit costs the one who reviews it. */
import { diffArrays } from 'diff';
import { groupBy, uniqueBy } from '../../grammar/collections';
import type { Revision } from '../revision';

/** In lines. A copy of an action must be kept in step with its original for ever, and a new name must be learnt. */
const PRICE_OF_LONG_COPY = 12;
const PRICE_OF_SHORT_COPY = 1;
const PRICE_OF_NAME = 2;
/** In characters without blanks. A shorter action only builds a node or passes on a value. */
const LONG_ACTION = 36;

export interface Cost {
  /** Added and removed, whatever their white space. */
  readonly lines: number;
  /** How many more times the actions are written than before. */
  readonly copies: number;
  /** The lines, with a price for each copy and each new rule. */
  readonly total: number;
}

function linesOf({ reading }: Revision): string[] {
  return reading.files[0].text
    .split(/\r?\n|\r/)
    .map((line) => line.replace(/\s+/g, ''))
    .filter(Boolean);
}

/** For each action of today's file, by its code, in how many places the revision's text has it. */
function placesOfActions({ reading, origins, scope }: Revision): Map<string, number> {
  const places = origins.flatMap((origin, production) => {
    const { file, start } = reading.origin(production).span;
    return origin === undefined ? [] : { code: scope.reading.action(origin).key, place: `${file} ${start}` };
  });
  const written = uniqueBy(
    places.filter(({ code }) => code),
    ({ place }) => place,
  );
  return new Map([...groupBy(written, ({ code }) => code)].map(([code, { length }]) => [code, length]));
}

export function costOf(before: Revision, after: Revision): Cost {
  const changes = diffArrays(linesOf(before), linesOf(after)).filter(({ added, removed }) => added || removed);
  const lines = changes.reduce((sum, { count }) => sum + count, 0);
  const known = placesOfActions(before);
  const copied = [...placesOfActions(after)].flatMap(([code, count]) =>
    new Array<string>(Math.max(0, count - (known.get(code) ?? count))).fill(code),
  );
  const long = copied.filter((code) => code.replace(/\s/g, '').length > LONG_ACTION).length;
  const names = after.reading.grammar.symbols.filter(
    ({ name, role }) => role === 'rule' && before.reading.grammar.find(name) === undefined,
  );
  const prices =
    long * PRICE_OF_LONG_COPY + (copied.length - long) * PRICE_OF_SHORT_COPY + names.length * PRICE_OF_NAME;
  return { lines, copies: copied.length, total: lines + prices };
}
