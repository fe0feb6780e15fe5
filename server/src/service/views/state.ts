/** One state in full: its items with their lookaheads, and its rows of ACTION and GOTO. */
import type { ActionRow, StateDetail, TableAction, TableItem } from '../../../../shared/table';
import { groupBy } from '../../grammar/collections';
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import { activeTokenSet } from '../../lr/active-tokens';
import type { Action, Automaton, State } from '../../lr/automaton';
import { resolutionsByState, shortestPath } from './transitions';

export function ruleNumber(grammar: Grammar, { index }: Production): number {
  return index < grammar.productions.length ? index + 1 : 0;
}

export function productionNumbered(grammar: Grammar, rule: number): Production | undefined {
  return grammar.productions[rule - 1];
}

function itemsOf(automaton: Automaton, state: State): TableItem[] {
  const { grammar } = automaton;
  const kernelSize = automaton.kernel(state).length;
  return automaton.closure(state).map(({ production, dot }, position) => {
    const reduction =
      dot === production.rhs.length
        ? automaton.reductions(state).find((each) => each.production === production.index)
        : undefined;
    return {
      rule: ruleNumber(grammar, production),
      head: grammar.name(production.lhs),
      body: production.rhs.map((symbol) => grammar.name(symbol)),
      dot,
      isKernel: position < kernelSize,
      lookahead: reduction?.lookahead.toArray().map((token) => grammar.name(token)),
    };
  });
}

/** The tokens that have an action before precedence. */
export function activeTokens(automaton: Automaton, state: State): Sym[] {
  return activeTokenSet(automaton, state).toArray();
}

export function tableAction(automaton: Automaton, action: Action): TableAction {
  if (action.kind !== 'reduce') return action;
  const production = automaton.production(action.production);
  return { kind: 'reduce', rule: ruleNumber(automaton.grammar, production), text: automaton.grammar.show(production) };
}

export function actionInWords(action: TableAction): string {
  if (action.kind === 'shift') return `shift to ${action.target}`;
  return action.kind === 'reduce' ? `reduce by rule ${action.rule}, ${action.text}` : 'accept';
}

function actionRows(automaton: Automaton, state: State): ActionRow[] {
  const settled = new Set(
    resolutionsByState(automaton)
      .get(state)
      ?.map(({ token }) => token),
  );
  const cells = activeTokens(automaton, state).map((token) => ({
    token,
    actions: automaton.actions(state, token),
    byPrecedence: settled.has(token),
  }));
  const groups = groupBy(cells, ({ actions, byPrecedence }) => JSON.stringify([actions, byPrecedence]));
  const rows = [...groups.values()].map((alike) => ({
    tokens: alike.map(({ token }) => automaton.grammar.name(token)),
    actions: alike[0].actions.map((action) => tableAction(automaton, action)),
    byPrecedence: alike[0].byPrecedence,
  }));
  return rows.sort((a, b) => Number(b.actions.length > 1) - Number(a.actions.length > 1));
}

export function gotosOf(automaton: Automaton, state: State): ReturnType<Automaton['transitions']> {
  return automaton.transitions(state).filter(({ symbol }) => !automaton.grammar.isToken(symbol));
}

export function stateDetail(automaton: Automaton, state: State): StateDetail {
  return {
    state,
    path: shortestPath(automaton, state),
    items: itemsOf(automaton, state),
    actions: actionRows(automaton, state),
    gotos: gotosOf(automaton, state).map(({ symbol, target }) => ({ symbol: automaton.grammar.name(symbol), target })),
  };
}
