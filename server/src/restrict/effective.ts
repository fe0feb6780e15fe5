/** The generated grammar as the editor shows it: its tables and conflicts, at the places where the user wrote their rules. */
import { groupBy, uniqueBy } from '../grammar/collections';
import { lazy } from '../grammar/lazy';
import type { Expectation, Outline, PrecedenceMention, ProductionOrigin, Reading, Span } from '../grammar/reading';
import type { Generation } from './generate';

const NOWHERE: Span = { file: 0, start: 0, end: 0 };
const UNCHANGEABLE = { refusal: 'the grammar is generated from its .restrict file.' };

/** For each original, those that stand for it. */
function heirsOf(origins: readonly (number | undefined)[]): (original: number) => number[] {
  const heirs = groupBy(origins.keys(), (index) => origins[index]);
  return (original) => heirs.get(original) ?? [];
}

export function effectiveReading(written: Reading, { generated, lineage }: Generation): Reading {
  if (generated === written) return written;
  const { grammar } = generated;
  const [variants, copies] = [heirsOf(lineage.symbols), heirsOf(lineage.productions)];

  const definition = (symbol: number): Span | undefined => {
    const original = lineage.symbols[symbol];
    return original === undefined ? undefined : written.definition(original);
  };
  const origin = (production: number): ProductionOrigin => {
    const { lhs, rhs } = grammar.productions[production];
    const original = lineage.productions[production];
    const found = original === undefined ? undefined : written.origin(original);
    const span = found?.span ?? definition(lhs) ?? NOWHERE;
    return found?.symbols.length === rhs.length ? found : { span, symbols: rhs.map(() => span) };
  };
  const expectations = written.expectations.flatMap((expectation): Expectation[] =>
    expectation.production === undefined
      ? [expectation]
      : copies(expectation.production).map((production) => ({ ...expectation, production })),
  );
  const precedenceMentions = lazy(() =>
    written.precedenceMentions().map((mention): PrecedenceMention => ({
      ...mention,
      token: mention.token === undefined ? undefined : variants(mention.token)[0],
      productions: mention.productions.flatMap(copies),
    })),
  );
  const outline = lazy((): Outline => {
    const { rules, occurrences, values, regions, vocabulary } = written.outline();
    return {
      rules,
      values,
      regions,
      vocabulary,
      occurrences: occurrences.map((name) => ({ ...name, symbols: uniqueBy(name.symbols.flatMap(variants)) })),
    };
  });

  return {
    format: written.format,
    files: written.files,
    findings: written.findings,
    grammar,
    expectations,
    precedenceMentions,
    origin,
    definition,
    outline,
    typeOf: (symbol) => generated.typeOf(symbol),
    action: (production) => generated.action(production),
    isFreeName: (name) => generated.isFreeName(name),
    rewrite: () => UNCHANGEABLE,
    amend: () => UNCHANGEABLE,
    reread: (text) => written.reread(text),
  };
}
