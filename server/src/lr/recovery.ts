/**
 * What a generated parser does with a broken input. It may go on reducing before it notices the error, by default reductions.
 * Then it pops states until it can shift `error`, and skips tokens until one fits.
 */
import { minBy, obtain, partition } from '../grammar/collections';
import { END, ERROR, type Sym } from '../grammar/grammar';
import { activeTokenSet } from './active-tokens';
import { withActions, type Action, type Automaton, type State } from './automaton';
import { feed, Stack, type Table } from './driver';

interface Defaults {
  /** Taken on every token for which the state has no action of its own. */
  readonly action?: Action;
  /** Whether the state reads the next token before it acts. */
  readonly readsToken: boolean;
}

const known = new WeakMap<Automaton, Map<State, Defaults>>();

function defaultsOf(automaton: Automaton, state: State): Defaults {
  return obtain(
    obtain(known, automaton, () => new Map()),
    state,
    (): Defaults => {
      const { construction, hidesErrorsInDefaults } = automaton.grammar.generator;
      const actions = activeTokenSet(automaton, state)
        .toArray()
        .map((token) => automaton.actions(state, token).at(0));
      const reductions = partition(
        actions.filter((action) => action?.kind === 'reduce'),
        ({ production }) => production,
      );
      const commonest = minBy(reductions, (alike) => alike[0].production / 1e6 - alike.length);
      const isSole = commonest?.length === actions.length;
      const mayHide = hidesErrorsInDefaults && automaton.actions(state, ERROR).at(0)?.kind !== 'shift';
      const hasDefault = (isSole || mayHide) && !(hidesErrorsInDefaults && construction === 'canonical');
      return { action: hasDefault ? commonest?.[0] : undefined, readsToken: !(hasDefault && isSole) };
    },
  );
}

/** Whether the parser asks the lexer for a token before it acts in this state. If not, an action there can still steer the lexer. */
export function readsToken(automaton: Automaton, state: State): boolean {
  return defaultsOf(automaton, state).readsToken;
}

/** The production that a state reduces without reading a token, if it does. */
export function immediateReduction(automaton: Automaton, state: State): number | undefined {
  const { action, readsToken } = defaultsOf(automaton, state);
  return !readsToken && action?.kind === 'reduce' ? action.production : undefined;
}

export interface Recovery {
  /** Whether the parser reaches the end of the input. */
  readonly recovers: boolean;
  /** The productions that it reduces on the way. */
  readonly reductions: readonly number[];
  /** The positions of the tokens at which it notices an error. */
  readonly errors: readonly number[];
}

const tables = new WeakMap<Automaton, Record<'reading' | 'recovering', Table>>();

/** What the parser does on a token, with its default reductions, and what it does on `error`. */
function tablesOf(automaton: Automaton): Record<'reading' | 'recovering', Table> {
  const { reducesBeforeError } = automaton.grammar.generator;
  const rows: (readonly Action[])[][] = new Array(automaton.stateCount);
  const withDefault = (state: State, token: Sym): readonly Action[] => {
    if (token !== ERROR && automaton.actionsBeforePrecedence(state, token).length > 0)
      return automaton.actions(state, token);
    const { action } = defaultsOf(automaton, state);
    return action ? [action] : [];
  };
  return {
    reading: withActions(
      automaton,
      (state, token) =>
        ((rows[state] ??= new Array(automaton.grammar.tokenCount))[token] ??= withDefault(state, token)),
    ),
    recovering: withActions(automaton, (state) =>
      automaton.actions(state, ERROR).filter(({ kind }) => kind === 'shift' || reducesBeforeError),
    ),
  };
}

/** @param tokens In them `ERROR` stands for a token that fits nowhere. */
export function recover(automaton: Automaton, tokens: readonly Sym[], start: Sym): Recovery {
  const { reading, recovering } = obtain(tables, automaton, () => tablesOf(automaton));
  const [reductions, errors]: number[][] = [[], []];
  const observe = (action: Action): unknown => action.kind === 'reduce' && reductions.push(action.production);
  let stack: Stack | undefined = new Stack(automaton.startState(start));
  for (let position = 0, hasJustRecovered = false; stack;) {
    let step = feed(reading, stack, tokens[position] ?? END, observe);
    if (step.outcome === 'accepted') return { recovers: true, reductions, errors };
    stack = step.stack;
    if (step.outcome === 'shifted' || hasJustRecovered) position++;
    if (step.outcome === 'loops' || position > tokens.length) break;
    hasJustRecovered = step.outcome === 'refused';
    if (!hasJustRecovered) continue;
    errors.push(position);
    while (stack && (step = feed(recovering, stack, ERROR, observe)).outcome === 'refused') stack = step.stack.below;
    stack = step.outcome === 'shifted' ? step.stack : undefined;
  }
  return { recovers: false, reductions, errors };
}
