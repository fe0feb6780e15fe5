/**
 * What a generated parser does with a broken input. It may go on reducing before it notices the error, by default reductions.
 * Then it pops states until it can shift `error`, and skips tokens until one fits.
 */
import { minBy, obtain, partition } from '../grammar/collections';
import { END, ERROR, type Sym } from '../grammar/grammar';
import { activeTokenSet } from './active-tokens';
import type { Action, Automaton, State } from './automaton';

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

/** A parser that takes this many steps for each token goes round without reading. */
const STEPS_FOR_EACH_TOKEN = 200;

/** @param tokens In them `ERROR` stands for a token that fits nowhere. */
export function recover(automaton: Automaton, tokens: readonly Sym[], start: Sym): Recovery {
  const { reducesBeforeError } = automaton.grammar.generator;
  const stack = [automaton.startState(start)];
  const [reductions, errors]: number[][] = [[], []];
  let [position, isInError, hasJustRecovered] = [0, false, false];
  const actionIn = (state: State, token: Sym): Action | undefined => {
    if (isInError) return automaton.actions(state, ERROR).find(({ kind }) => kind === 'shift' || reducesBeforeError);
    const isActive = token !== ERROR && automaton.actionsBeforePrecedence(state, token).length > 0;
    return isActive ? automaton.actions(state, token).at(0) : defaultsOf(automaton, state).action;
  };
  for (let steps = STEPS_FOR_EACH_TOKEN * (tokens.length + 1); steps > 0 && stack.length > 0; steps--) {
    const action = actionIn(stack[stack.length - 1], tokens[position] ?? END);
    if (action?.kind === 'accept') return { recovers: true, reductions, errors };
    if (action?.kind === 'reduce') {
      const { lhs, rhs } = automaton.production(action.production);
      reductions.push(action.production);
      stack.length -= rhs.length;
      stack.push(automaton.goto(stack[stack.length - 1], lhs));
    } else if (action) {
      stack.push(action.target);
      if (!isInError) position = Math.min(position + 1, tokens.length);
      [hasJustRecovered, isInError] = [isInError, false];
    } else if (isInError) stack.pop();
    else if (hasJustRecovered && position++ === tokens.length) break;
    else {
      errors.push(position);
      isInError = true;
    }
  }
  return { recovers: false, reductions, errors };
}
