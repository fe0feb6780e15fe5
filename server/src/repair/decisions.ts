/**
 * The answers to a repair's questions fix an action for each conflicted state and token. Any edit whose parser takes those
 * actions, and agrees with today's elsewhere, is a correct repair.
 */
import { groupBy, obtain } from '../grammar/collections';
import type { Convention } from '../grammar/conventions';
import type { Grammar, Sym } from '../grammar/grammar';
import type { Sample } from '../grammar/samples';
import { firstOfSequence } from '../grammar/sets';
import { withActions, type Action, type Automaton } from '../lr/automaton';
import type { Draft } from './draft/draft';
import type { ActionPair } from './pairs';
import type { Outcome } from './spines';

/** What the user answered, and what they were told. */
export interface Answer {
  readonly labels: readonly string[];
  readonly notes: readonly string[];
  /**
   * What carrying it out may cost.
   * - `dropped`: sentences that the rules derive and today's parser rejects. That is the price of a real ambiguity only.
   * - `parsed`: also inputs that parse today, since the option warned of it.
   */
  readonly mayLose: 'nothing' | 'dropped' | 'parsed';
  /** The input that the option warned of. */
  readonly loses?: Sample;
}

/** For decisions that are only being tried out. */
export const UNANSWERED: Answer = { labels: [], notes: [], mayLose: 'dropped' };

/** What wins between reducing a production and its rival, before a token. */
export interface Decision {
  readonly production: number;
  readonly token: Sym;
  /** The earlier production of a reduce/reduce conflict. Otherwise the rival is the shift. */
  readonly rival?: number;
  /** `shift` stands for the rival, which is what the parser does today. */
  readonly outcome: Outcome;
  /** Where the production hides its operator in a nonterminal, the operator that this is about. */
  readonly operator?: { readonly position: number; readonly token: Sym };
  /** For two operators, the usual levels of the production and of the token. */
  readonly levels?: readonly [Convention, Convention];
  readonly answer: Answer;
}

export function decide({ reduction, rival, shifts, conflict }: ActionPair, outcome: Outcome, answer: Answer): Decision {
  return {
    production: reduction,
    token: conflict.token,
    rival: shifts ? undefined : rival.production.index,
    outcome,
    answer,
  };
}

export function cellOf({ production, token, rival }: Pick<Decision, 'production' | 'token' | 'rival'>): string {
  return `${production} ${token} ${rival ?? ''}`;
}

const indexes = new WeakMap<readonly Decision[], Map<string, Decision[]>>();

function byCell(decisions: readonly Decision[]): Map<string, Decision[]> {
  return obtain(indexes, decisions, () => groupBy(decisions, cellOf));
}

/** Whether a decision holds for a copy of its production with these symbols. */
function holdsFor({ operator }: Decision, grammar: Grammar, rhs: readonly Sym[]): boolean {
  return !operator || firstOfSequence(grammar, rhs, operator.position).has(operator.token);
}

/** The decisions on a pair of a draft. There are several where its production hides several operators. */
export function decisionsOn(decisions: readonly Decision[], draft: Draft, pair: ActionPair): Decision[] {
  const production = draft.origin(pair.reduction) ?? -1;
  const rival = pair.shifts ? undefined : (draft.origin(pair.rival.production.index) ?? -1);
  return (byCell(decisions).get(cellOf({ production, token: pair.conflict.token, rival })) ?? []).filter((decision) =>
    holdsFor(decision, draft.grammar, draft.grammar.productions[pair.reduction].rhs),
  );
}

export function isBetweenOperators(decisions: readonly Decision[], draft: Draft, pair: ActionPair): boolean {
  return decisionsOn(decisions, draft, pair).some(({ levels }) => levels);
}

/** Those that a parse table can hold: all but the ones that depend on a hidden operator. */
export function tabular(decisions: readonly Decision[]): Decision[] {
  return [...byCell(decisions).values()]
    .filter((alike) => alike.every(({ outcome }) => outcome === alike[0].outcome))
    .map(([decision]) => decision);
}

/** The decisions that bear on these competing actions. */
export function decisionsAmong(decisions: readonly Decision[], actions: readonly Action[], token: Sym): Decision[] {
  const rivals = actions.map((action) => (action.kind === 'reduce' ? action.production : undefined));
  return rivals.flatMap((production) =>
    production === undefined
      ? []
      : rivals.flatMap((rival) => byCell(decisions).get(cellOf({ production, token, rival })) ?? []),
  );
}

/** The actions that no decision is against. */
export function survivors(actions: readonly Action[], decisions: readonly Decision[]): Action[] {
  return actions.filter((action) => {
    const own = action.kind === 'reduce' ? action.production : undefined;
    return !decisions.some(
      ({ production, rival, outcome }) =>
        (own === production && outcome !== 'reduce') || (own === rival && outcome !== 'shift'),
    );
  });
}

/** The parser that takes the decided actions, without building its tables again. */
export function decided(automaton: Automaton, decisions: readonly Decision[]): Automaton {
  const table = tabular(decisions);
  const known = new Map<readonly Action[], readonly Action[]>();
  const actions = (state: number, token: Sym): readonly Action[] => {
    const competing = automaton.actions(state, token);
    return competing.length < 2
      ? competing
      : obtain(known, competing, () => survivors(competing, decisionsAmong(table, competing, token)));
  };
  const conflicts = automaton.conflicts.filter(({ state, token }) => actions(state, token).length > 1);
  return Object.assign(withActions(automaton, actions), { conflicts });
}

/**
 * The same decisions for a changed grammar.
 * @param origins For each production of `to`, the production of `from` that it stands for.
 */
export function carriedOver(
  decisions: readonly Decision[],
  from: Grammar,
  to: Grammar,
  origins: readonly (number | undefined)[],
): Decision[] {
  const copies = groupBy(to.productions, ({ index }) => origins[index]);
  const renumbered = (token: Sym): Sym => to.find(from.name(token)) as Sym;
  return decisions.flatMap(({ production, rival, token, operator, ...rest }) => {
    const moved = {
      ...rest,
      token: renumbered(token),
      operator: operator && { ...operator, token: renumbered(operator.token) },
    };
    const rivals = rival === undefined ? [undefined] : (copies.get(rival) ?? []).map(({ index }) => index);
    return (copies.get(production) ?? []).flatMap(({ index, rhs }) =>
      rivals
        .map((copy) => ({ ...moved, production: index, rival: copy }))
        .filter((decision) => holdsFor(decision, to, rhs)),
    );
  });
}
