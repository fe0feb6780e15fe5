/** What the generators report, besides conflicts, once they have built the automaton. */
import { groupBy, uniqueBy } from '../grammar/collections';
import { END, type Sym } from '../grammar/grammar';
import type { Finding, Reading, Span } from '../grammar/reading';
import type { Automaton, Conflict } from './automaton';
import { expectationFindings } from './expectations';
import { precedenceFindings } from './uselessPrecedence';

const TOKENS_SHOWN = 4;

/** A production that the construction added is shown at its start symbol. */
function spanOf(reading: Reading, automaton: Automaton, production: number): Span {
  if (production < automaton.grammar.productions.length) return reading.origin(production).span;
  return reading.definition(automaton.production(production).rhs[0]) ?? { file: 0, start: 0, end: 0 };
}

function neverReducedFindings(reading: Reading, automaton: Automaton): Finding[] {
  const { grammar } = automaton;
  if (grammar.generator.generalised) return [];
  return automaton.neverReduced().map((index) => {
    const production = automaton.production(index);
    const what =
      index < grammar.productions.length
        ? `reduces ${grammar.show(production)}`
        : `accepts ${grammar.name(production.rhs[0])}`;
    const message = `The parser never ${what}, because conflicts are settled against it.`;
    return { severity: 'warning', code: 'never-reduced', message, span: spanOf(reading, automaton, index) };
  });
}

/** The real tokens on which the states of these conflicts would go on. */
function continuations(automaton: Automaton, conflicts: readonly Conflict[]): string {
  const tokens: Sym[] = [];
  for (let token = END + 1; token < automaton.grammar.tokenCount; token++) {
    if (conflicts.some(({ state }) => automaton.actions(state, token).length > 0)) tokens.push(token);
  }
  const names = tokens
    .slice(0, TOKENS_SHOWN)
    .map((token) => automaton.grammar.name(token))
    .join(', ');
  return tokens.length > TOKENS_SHOWN ? `${names} or ${tokens.length - TOKENS_SHOWN} other tokens` : names;
}

function endOfStreamFindings(reading: Reading, automaton: Automaton): Finding[] {
  const { grammar } = automaton;
  return [...groupBy(automaton.endOfStreamConflicts, ({ reductions }) => reductions[0])].map(([index, conflicts]) => {
    const production = automaton.production(index);
    const after = index < grammar.productions.length ? grammar.show(production) : grammar.name(production.rhs[0]);
    const message =
      `End-of-stream conflict: after ${after} the input may be over, or go on with ${continuations(automaton, conflicts)}. ` +
      'Menhir reads on, so the parser cannot stop here. End the start symbol with a token such as EOF.';
    return { severity: 'warning', code: 'end-of-stream', message, span: spanOf(reading, automaton, index) };
  });
}

/**
 * Codes: `wrong-expect`, `end-of-stream`, `never-reduced`, `useless-precedence`, `useless-associativity`.
 * The productions that one alternative expands to share one finding.
 */
export function automatonFindings(reading: Reading, automaton: Automaton): Finding[] {
  const ofProductions = [...endOfStreamFindings(reading, automaton), ...neverReducedFindings(reading, automaton)];
  return [
    ...expectationFindings(reading, automaton),
    ...uniqueBy(ofProductions, ({ code, span }) => `${code} ${span.file} ${span.start}`),
    ...precedenceFindings(reading, automaton),
  ];
}
