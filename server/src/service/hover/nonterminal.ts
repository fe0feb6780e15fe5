/** A nonterminal's type, nullability, FIRST, FOLLOW, shortest sentence and row of the LL(1) table. */
import type { BitSet } from '../../grammar/bitset';
import { groupBy, minBy } from '../../grammar/collections';
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import { shortestWeight } from '../../grammar/sentences';
import { first, follow, nullable, productive } from '../../grammar/sets';
import { predictingTokens } from '../../ll/table';
import { code, paragraphs, table } from '../markdown';
import { abridged, counted } from '../../grammar/words';
import type { Links } from './links';

const MOST_TOKENS = 24;
const MOST_ROWS = 6;
const MOST_PER_CELL = 4;

function tokenSet(grammar: Grammar, symbol: Sym, set: BitSet, links: Links): string {
  const name = grammar.name(symbol);
  const tokens = set.toArray().map((token) => grammar.name(token));
  const shown = tokens.slice(0, MOST_TOKENS).map((token) => links.toSets(code(token), name, token));
  if (tokens.length > MOST_TOKENS) shown.push(links.toSets(`and ${tokens.length - MOST_TOKENS} more`, name));
  return shown.join(' ') || 'empty';
}

/** Only as far as it is shown, since a few rules can make it exponentially long. */
function shortestSentence(grammar: Grammar, symbol: Sym): string {
  if (!productive(grammar)[symbol]) return 'none, since it derives no sentence';
  const tokens: string[] = [];
  const pending = [symbol];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (tokens.length === MOST_TOKENS) return code(`${tokens.join(' ')} …`);
    if (grammar.isToken(next)) tokens.push(grammar.name(next));
    else if (!nullable(grammar)[next]) pending.push(...shortestProduction(grammar, next).rhs.toReversed());
  }
  return code(tokens.join(' ') || 'ε');
}

/** Of a productive nonterminal. */
function shortestProduction(grammar: Grammar, symbol: Sym): Production {
  const weightOf = ({ rhs }: Production): number => rhs.reduce((sum, child) => sum + shortestWeight(grammar, child), 0);
  return minBy(grammar.productionsOf(symbol), weightOf) as Production;
}

/** The tokens that predict the same productions share a line. */
function ll1Lines(grammar: Grammar, symbol: Sym): { tokens: Sym[]; productions: Production[] }[] {
  const all = grammar.productionsOf(symbol);
  const predictors = all.map((production) => predictingTokens(grammar, production));
  const cells = Array.from({ length: grammar.tokenCount }, (_, token) => ({
    token,
    productions: all.filter((_, i) => predictors[i].has(token)),
  }));
  const lines = groupBy(
    cells.filter(({ productions }) => productions.length > 0),
    ({ productions }) => productions.map(({ index }) => index).join(),
  );
  return [...lines.values()].map((alike) => ({
    tokens: alike.map(({ token }) => token),
    productions: alike[0].productions,
  }));
}

function ll1Row(grammar: Grammar, symbol: Sym, links: Links): string | undefined {
  const groups = ll1Lines(grammar, symbol);
  if (groups.length === 0) return undefined;
  const rows = groups.slice(0, MOST_ROWS).map(({ tokens, productions }) => {
    const bodies = productions.map(({ rhs }) => code(rhs.map((child) => grammar.name(child)).join(' ') || 'ε'));
    const names = tokens.map((token) => code(grammar.name(token)));
    return [
      abridged(names, MOST_PER_CELL, ' '),
      `${bodies.length > 1 ? '**conflict:** ' : ''}${abridged(bodies, MOST_PER_CELL)}`,
    ];
  });
  const rest = groups.length > MOST_ROWS && links.toTable(`and ${counted(groups.length - MOST_ROWS, 'more line')}`);
  return paragraphs(table(['On', 'LL(1) predicts'], rows), rest);
}

export function describeNonterminal(reading: Reading, symbol: Sym, links: Links): string {
  const { grammar } = reading;
  const name = grammar.name(symbol);
  const type = reading.typeOf(symbol);
  const traits = [
    type && `type ${code(type)}`,
    nullable(grammar)[symbol] ? 'nullable' : 'not nullable',
    counted(grammar.productionsOf(symbol).length, 'production'),
  ];
  return paragraphs(
    `**Nonterminal** ${code(name)}: ${traits.filter(Boolean).join(', ')}`,
    `**FIRST** ${tokenSet(grammar, symbol, first(grammar)[symbol], links)}`,
    `**FOLLOW** ${tokenSet(grammar, symbol, follow(grammar)[symbol], links)}`,
    `**Shortest sentence** ${shortestSentence(grammar, symbol)}`,
    ll1Row(grammar, symbol, links),
    links.enabled && links.toSets('Why is each token in FIRST or FOLLOW?', name),
  );
}
