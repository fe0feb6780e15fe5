/** A production's rows of the ACTION and GOTO tables. */
import { groupBy } from '../../grammar/collections';
import type { Production, Sym } from '../../grammar/grammar';
import { useful } from '../../grammar/sets';
import type { Work } from '../../grammar/work';
import type { Action, Automaton, State } from '../../lr/automaton';
import type { Analysis } from '../analysis';
import { code, paragraphs, table, type HoverPart } from '../markdown';
import { productionsAt } from '../productions';
import { abridged, counted } from '../../grammar/words';
import type { Links } from './links';

const MOST_ROWS = 10;
const MOST_STATES = 4;
const MOST_TOKENS = 6;
const MOST_EXPANSIONS = 2;

/** What the parser does with one item, in the states that treat it alike. */
interface Row {
  readonly states: readonly State[];
  readonly dot: number;
  readonly symbols: readonly Sym[];
  readonly action: string;
  readonly isConflict: boolean;
}

/** For each position of the dot, the states with that item. */
function statesOfItems(automaton: Automaton, { lhs, rhs }: Production): State[][] {
  const predicting = Array.from({ length: automaton.stateCount }, (_, state) => state).filter(
    (state) => automaton.goto(state, lhs) >= 0,
  );
  const states = [predicting];
  for (const symbol of rhs)
    states.push(
      [...new Set(states[states.length - 1].map((state) => automaton.goto(state, symbol)))].filter(
        (state) => state >= 0,
      ),
    );
  return states.map((all) => all.filter((state) => automaton.isReachable(state)).sort((a, b) => a - b));
}

function describeAction(automaton: Automaton, action: Action, own: Production): string {
  if (action.kind !== 'reduce') return action.kind === 'shift' ? `shift to ${action.target}` : 'accept';
  return action.production === own.index
    ? 'reduce'
    : `reduce ${code(automaton.grammar.show(automaton.production(action.production)))}`;
}

function tokenRow(automaton: Automaton, production: Production, state: State, dot: number, token: Sym): Row {
  const actions = automaton.actions(state, token);
  const isOwn = (action: Action): boolean =>
    action.kind === 'reduce' ? action.production === production.index : dot < production.rhs.length;
  const words = actions.map((action) => describeAction(automaton, action, production)).join(' or ') || 'error';
  const isConflict = actions.length > 1;
  const action = isConflict ? `**conflict:** ${words}` : `${words}${actions.some(isOwn) ? '' : ', by precedence'}`;
  return { states: [state], dot, symbols: [token], action, isConflict };
}

function rowsOfItem(automaton: Automaton, production: Production, state: State, dot: number): Row[] {
  const next = production.rhs.at(dot);
  if (next !== undefined && automaton.grammar.isToken(next)) return [tokenRow(automaton, production, state, dot, next)];
  if (next !== undefined)
    return [
      { states: [state], dot, symbols: [next], action: `goto ${automaton.goto(state, next)}`, isConflict: false },
    ];
  const lookahead =
    automaton
      .reductions(state)
      .find((reduction) => reduction.production === production.index)
      ?.lookahead.toArray() ?? [];
  const rows = lookahead.map((token) => tokenRow(automaton, production, state, dot, token));
  return [...groupBy(rows, ({ action }) => action).values()].map((alike) => ({
    ...alike[0],
    symbols: alike.flatMap(({ symbols }) => symbols),
  }));
}

/** Too many rows are cut, conflicts and later items last. */
function rowsOf(automaton: Automaton, production: Production): { shown: Row[]; omitted: number } {
  const each = statesOfItems(automaton, production).flatMap((states, dot) =>
    states.flatMap((state) => rowsOfItem(automaton, production, state, dot)),
  );
  const groups = groupBy(each, ({ dot, symbols, action }) => `${dot} ${symbols} ${action}`);
  const rows = [...groups.values()].map((alike) => ({ ...alike[0], states: alike.flatMap(({ states }) => states) }));
  const kept = new Set(
    rows.toSorted((a, b) => Number(b.isConflict) - Number(a.isConflict) || b.dot - a.dot).slice(0, MOST_ROWS),
  );
  return { shown: rows.filter((row) => kept.has(row)), omitted: rows.length - kept.size };
}

function describeProduction(automaton: Automaton, production: Production, links: Links): string {
  const { grammar } = automaton;
  const heading = `**Production** ${code(grammar.show(production))}`;
  const isUsed = [production.lhs, ...production.rhs].every((symbol) => useful(grammar)[symbol]);
  const { shown, omitted } = isUsed ? rowsOf(automaton, production) : { shown: [], omitted: 0 };
  if (shown.length === 0) return `${heading} is in no state of the parser.`;
  const cells = shown.map(({ states, dot, symbols, action }) => [
    abridged(
      states.map((state) => links.toTable(String(state), state)),
      MOST_STATES,
    ),
    code(grammar.show(production, dot).slice(grammar.name(production.lhs).length + 2)),
    abridged(
      symbols.map((symbol) => code(grammar.name(symbol))),
      MOST_TOKENS,
      ' ',
    ),
    action,
  ]);
  const rest = omitted > 0 && links.toTable(`and ${counted(omitted, 'more row')}`, shown[shown.length - 1].states[0]);
  return paragraphs(heading, table(['State', 'Item', 'On', 'ACTION or GOTO'], cells), rest);
}

export function productionHover(analysis: Analysis, offset: number, links: Links, work: Work): HoverPart | undefined {
  const found = analysis.hasGrammar ? productionsAt(analysis.effective(work), offset) : undefined;
  if (!found) return undefined;
  const automaton = analysis.automaton(work);
  const { extent, productions } = found;
  const markdown = paragraphs(
    ...productions
      .slice(0, MOST_EXPANSIONS)
      .map((index) => describeProduction(automaton, automaton.production(index), links)),
    productions.length > MOST_EXPANSIONS &&
      links.toTable(`and ${counted(productions.length - MOST_EXPANSIONS, 'more expansion')} of this alternative`),
  );
  return { ...extent, markdown };
}
