/** The tables of a textbook, as rows and columns: ACTION and GOTO, the LL(1) table, and the sets. */
import type { Column, Entry, Sheet, SheetQuery, TableAction, TableFilter } from '../../../../shared/table';
import { obtain } from '../../grammar/collections';
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import type { Work } from '../../grammar/work';
import { ll1Table } from '../../ll/table';
import type { Action, Automaton, State } from '../../lr/automaton';
import type { Analysis } from '../analysis';
import { setsOf } from '../sets';
import { actionInWords, activeTokens, gotosOf, ruleNumber, tableAction } from './state';
import { findStates, matcher } from './states';

/** A page ends once its cells and entries together come to this many. */
const PAGE_SIZE = 6000;

/** A table whose rows are computed only when they are shown. Rows and columns have numbers as keys. */
export interface Source {
  readonly corner: string;
  readonly rows: readonly number[];
  head(row: number): Entry;
  cells(row: number): ReadonlyMap<number, readonly Entry[]>;
  column(key: number): Column;
}

function actionEntry(action: TableAction): Entry {
  const title = actionInWords(action);
  if (action.kind === 'shift') return { text: `s${action.target}`, title, link: { state: action.target } };
  return action.kind === 'reduce'
    ? { text: `r${action.rule}`, title, link: { rule: action.rule } }
    : { text: 'acc', title };
}

function stateEntry(state: State): Entry {
  return { text: String(state), link: { state } };
}

export function lrSource(automaton: Automaton, filter: TableFilter): Source {
  const { grammar } = automaton;
  // A large table has a million cells, but few different ones.
  const known = new Map<string, Entry[]>();
  const cellOf = (actions: readonly Action[]): Entry[] =>
    obtain(known, JSON.stringify(actions), () => actions.map((action) => actionEntry(tableAction(automaton, action))));
  return {
    corner: 'State',
    rows: findStates(automaton, filter).map(({ state }) => state),
    head: stateEntry,
    cells: (state) =>
      new Map<Sym, readonly Entry[]>([
        ...activeTokens(automaton, state).map((token) => [token, cellOf(automaton.actions(state, token))] as const),
        ...gotosOf(automaton, state).map(({ symbol, target }) => [symbol, [stateEntry(target)]] as const),
      ]),
    column: (symbol) => ({ name: grammar.name(symbol), group: grammar.isToken(symbol) ? 'ACTION' : 'GOTO' }),
  };
}

/** The rows of the two tables by nonterminal. Their conflicts are those of LL(1), and a name that is searched for exactly comes first. */
function byNonterminal(
  grammar: Grammar,
  { search, conflictsOnly }: TableFilter,
): Pick<Source, 'corner' | 'rows' | 'head'> {
  const matches = matcher(search);
  const hasConflict = (symbol: Sym): boolean =>
    ll1Table(grammar)
      .row(symbol)
      .some(({ productions }) => productions.length > 1);
  const found = grammar.nonterminals.filter(
    (symbol) => matches(grammar.name(symbol)) && (!conflictsOnly || hasConflict(symbol)),
  );
  return {
    corner: 'Nonterminal',
    rows: found.sort((a, b) => Number(grammar.name(b) === search) - Number(grammar.name(a) === search)),
    head(symbol) {
      const first = grammar.productionsOf(symbol).at(0);
      return { text: grammar.name(symbol), link: first && { rule: ruleNumber(grammar, first) } };
    },
  };
}

export function ll1Source(grammar: Grammar, filter: TableFilter): Source {
  const entry = (production: Production): Entry => ({
    text: production.rhs.map((symbol) => grammar.name(symbol)).join(' ') || 'ε',
    title: grammar.show(production),
    link: { rule: ruleNumber(grammar, production) },
  });
  return {
    ...byNonterminal(grammar, filter),
    cells: (symbol) =>
      new Map(
        ll1Table(grammar)
          .row(symbol)
          .map(({ token, productions }) => [token, productions.map(entry)]),
      ),
    column: (token) => ({ name: grammar.name(token) }),
  };
}

function setsSource(grammar: Grammar, filter: TableFilter): Source {
  return {
    ...byNonterminal(grammar, filter),
    cells(nonterminal) {
      const { symbol, nullable, first, follow } = setsOf(grammar, nonterminal);
      const entry = (token: string): Entry => ({ text: token, title: 'Why is it here?', link: { symbol, token } });
      return new Map([[{ text: nullable ? 'yes' : 'no' }], first.map(entry), follow.map(entry)].entries());
    },
    column: (key) => ({ name: ['Nullable', 'FIRST', 'FOLLOW'][key] }),
  };
}

/** The rows from `from` on, until the sheet has the given size. */
export function sheetOf(source: Source, from = 0, size = Infinity): Sheet {
  const rows = [];
  const used = new Set<number>();
  let entries = 0;
  for (const row of source.rows.slice(from)) {
    if (rows.length * used.size + entries >= size) break;
    const cells = source.cells(row);
    rows.push({ head: source.head(row), cells });
    for (const [key, cell] of cells) {
      used.add(key);
      entries += cell.length;
    }
  }
  const keys = [...used].sort((a, b) => a - b);
  const none: Entry[] = [];
  return {
    corner: source.corner,
    columns: keys.map(source.column),
    rows: rows.map(({ head, cells }) => ({ head, cells: keys.map((key) => cells.get(key) ?? none) })),
    from,
    total: source.rows.length,
  };
}

export function sheetPage(analysis: Analysis, query: SheetQuery, work: Work): Sheet {
  const { grammar } = analysis.effective(work);
  const source =
    query.kind === 'lr'
      ? lrSource(analysis.automaton(work), query)
      : { ll1: ll1Source, sets: setsSource }[query.kind](grammar, query);
  return sheetOf(source, query.from, PAGE_SIZE);
}
