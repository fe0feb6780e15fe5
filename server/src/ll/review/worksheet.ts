/** The table as a sheet to fill in: a row for each nonterminal, a column for each token, and three for the sets. */
import { END, type Grammar, type Production, type Sym } from '../../grammar/grammar';
import { first, follow, mentions, nullable } from '../../grammar/sets';
import { ll1Table } from '../table';

export const SET_COLUMNS = { nullable: 'Nullable?', first: 'FIRST set', follow: 'FOLLOW set' } as const;
export type SetColumn = keyof typeof SET_COLUMNS;

/** The tokens that the rules use, then the end of the input. */
export function tokenColumns(grammar: Grammar): Sym[] {
  return [
    ...[...Array(grammar.tokenCount).keys()].filter((token) => token !== END && mentions(grammar)[token].length > 0),
    END,
  ];
}

/** In ASCII, which every spreadsheet saves unharmed. */
export function productionsText(grammar: Grammar, productions: readonly Production[]): string {
  return productions
    .map(({ lhs, rhs }) => `${grammar.name(lhs)} -> ${rhs.map((symbol) => grammar.name(symbol)).join(' ') || '%empty'}`)
    .join(' | ');
}

export function setText(grammar: Grammar, column: SetColumn, symbol: Sym): string {
  if (column === 'nullable') return nullable(grammar)[symbol] ? 'yes' : 'no';
  const set = (column === 'first' ? first : follow)(grammar)[symbol];
  return (
    set
      .toArray()
      .map((token) => grammar.name(token))
      .join(' ') || '{}'
  );
}

export function worksheet(
  grammar: Grammar,
  { filled }: { filled: boolean },
  nonterminals: readonly Sym[] = grammar.nonterminals,
): string[][] {
  const tokens = tokenColumns(grammar);
  const setColumns = Object.keys(SET_COLUMNS) as SetColumn[];
  const cellsOf = (symbol: Sym): string[] => [
    ...tokens.map((token) => (filled ? productionsText(grammar, ll1Table(grammar).predict(symbol, token)) : '')),
    ...setColumns.map((column) => (filled ? setText(grammar, column, symbol) : '')),
  ];
  const header = ['Nonterminal', ...tokens.map((token) => grammar.name(token)), ...Object.values(SET_COLUMNS)];
  return [header, ...nonterminals.map((symbol) => [grammar.name(symbol), ...cellsOf(symbol)])];
}
