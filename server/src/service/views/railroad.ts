/** The railroad diagrams of the rule at the cursor. */
import type { Railroad, Station, Track } from '../../../../shared/railroad';
import { uniqueBy } from '../../grammar/collections';
import type { Sym } from '../../grammar/grammar';
import type { Occurrence, OutlineRule, Span } from '../../grammar/reading';
import type { Analysis } from '../analysis';
import { locationOf } from '../text';
import { choice, sequence, trackOf } from './tracks';

const MOST_EXPANSIONS = 6;

function contains(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

function station(analysis: Analysis, isToken: boolean, name: string, definition?: Span): Station {
  return {
    kind: isToken ? 'token' : 'nonterminal',
    name,
    definition: definition && locationOf(analysis.place(definition)),
  };
}

/** An inlined rule is no part of the flat grammar, so it is drawn from the names in its text. */
function trackAsWritten(analysis: Analysis, rule: OutlineRule, occurrences: readonly Occurrence[]): Track {
  const { reading } = analysis;
  const overrides = reading.precedenceMentions().filter(({ isOverride }) => isOverride);
  const uses = occurrences.filter(
    ({ use, span }) =>
      ['reference', 'alias'].includes(use) && !overrides.some((override) => contains(override.span, span)),
  );
  const stationOf = ({ kind, key, span }: Occurrence): Station => {
    const definition = occurrences.find(
      (other) => other.key === key && ['definition', 'declaration'].includes(other.use),
    );
    return station(
      analysis,
      kind === 'token',
      reading.files[span.file].text.slice(span.start, span.end),
      definition?.span,
    );
  };
  return choice(
    rule.alternatives.map((alternative) =>
      sequence(uses.filter(({ span }) => contains(alternative, span)).map(stationOf)),
    ),
  );
}

export function railroadsAt(analysis: Analysis, offset: number): Railroad[] {
  const { reading } = analysis;
  const { grammar } = reading;
  const { rules, occurrences } = reading.outline();
  const own = rules.filter(({ span }) => span.file === 0);
  const rule = own.findLast(({ span }) => span.start <= offset) ?? own.at(0);
  const head = rule && occurrences.find(({ span }) => contains(rule.nameSpan, span));
  if (!rule || !head) return [];

  const mentions = occurrences.filter(({ key, use }) => key === head.key && use === 'reference');
  const users = rules.filter(
    ({ name, span }) => name !== rule.name && mentions.some((mention) => contains(span, mention.span)),
  );
  const usedBy = uniqueBy(users, ({ name }) => name).map(({ name, nameSpan }) =>
    station(analysis, false, name, nameSpan),
  );
  if (head.symbols.length === 0)
    return [{ name: rule.name, track: trackAsWritten(analysis, rule, occurrences), usedBy }];

  const stationOf = (symbol: Sym): Station =>
    station(analysis, grammar.isToken(symbol), grammar.name(symbol), reading.definition(symbol));
  return head.symbols
    .slice(0, MOST_EXPANSIONS)
    .map((symbol) => ({ name: grammar.name(symbol), track: trackOf(grammar, symbol, stationOf), usedBy }));
}
