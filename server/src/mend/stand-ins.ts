/**
 * A symbol that takes the place of one of the same type can serve its action unchanged: `a = sum` becomes `a = expr`.
 * An amendment can only keep a symbol or drop it, so the old one is kept, and its name is then replaced in the text.
 */
import type { PlannedRule, Written } from '../grammar/changes';
import type { Reading } from '../grammar/reading';
import type { Draft, Rule } from './draft';

/** The positions at which a patched rule has such a symbol. */
export function standInsOf(reading: Reading, draft: Draft, { body, like }: Rule): number[] {
  if (like === undefined) return [];
  const { grammar } = reading;
  const { rhs } = grammar.productions[like];
  if (rhs.length !== body.length || body.some(({ kept }, position) => kept !== undefined && kept !== position))
    return [];
  return reading.action(like).reads.filter((position) => {
    const { symbol, kept } = body[position];
    const added = draft.nonterminals.get(symbol);
    if (kept !== undefined) return false;
    if (added) return added.isPartOfOld === true;
    const known = grammar.find(draft.grammar.name(symbol));
    return (
      known !== undefined &&
      grammar.isToken(known) === grammar.isToken(rhs[position]) &&
      reading.typeOf(known) === reading.typeOf(rhs[position])
    );
  });
}

export interface StandIn {
  /** The production as it was written, with the old symbol. */
  readonly lhs: string;
  readonly rhs: readonly string[];
  readonly position: number;
  readonly name: string;
}

/** Undefined where a place cannot be found. Of equal productions the last is the copy. */
export function withStandIns(reading: Reading, standIns: readonly StandIn[]): string | undefined {
  const { grammar } = reading;
  const places = standIns.flatMap(({ lhs, rhs, position, name }) => {
    const symbols = [lhs, ...rhs].map((word) => grammar.find(word));
    const production = grammar.productions.findLast(
      (candidate) => String([candidate.lhs, ...candidate.rhs]) === String(symbols),
    );
    const within = production && reading.origin(production.index).symbols[position];
    const written =
      within &&
      reading
        .outline()
        .occurrences.findLast(
          ({ span, use }) => use !== 'value' && span.file === 0 && span.start >= within.start && span.end <= within.end,
        );
    return written ? [{ ...written.span, name }] : [];
  });
  if (new Set(places.map(({ start }) => start)).size < standIns.length) return undefined;
  return places
    .sort((a, b) => b.start - a.start)
    .reduce((text, { start, end, name }) => text.slice(0, start) + name + text.slice(end), reading.files[0].text);
}

/** Makes each production `lhs: name` pass its value on, where an amendment could only leave a mark. */
export function withValuesPassed(
  reading: Reading,
  units: readonly { readonly lhs: string; readonly name: string }[],
): Written {
  const { grammar } = reading;
  const rules = units.flatMap(({ lhs, name }): PlannedRule[] => {
    const head = grammar.find(lhs);
    if (head === undefined) return [];
    const alternatives = grammar.productionsOf(head).map(({ index, rhs }) => {
      const holes = rhs.map((_, at) => ({ at, part: 0 }));
      return {
        rhs,
        values: rhs.length === 1 && rhs[0] === grammar.find(name) ? holes : [{ production: index, children: holes }],
      };
    });
    return [{ head, parts: [head], alternatives }];
  });
  return rules.length === 0 ? { text: reading.files[0].text, notes: [] } : reading.rewrite({ rules, removed: [] });
}
