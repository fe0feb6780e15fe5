/**
 * Finds parser stacks on which a token can follow given nonterminals.
 *
 * The search walks the automaton backwards and carries, for each reduction, the nonterminal that the token must follow.
 * This is the lookahead-sensitive path of Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts", §4,
 * for several reductions at once. A canonical LR(1) item has a lookahead exactly if such a walk exists along the
 * state's own prefix. So where no one stack serves two reductions, no canonical state holds their conflict.
 */
import { END, type Sym } from '../grammar/grammar';
import { shortestWeight } from '../grammar/sentences';
import { isNullableSequence } from '../grammar/sets';
import type { Automaton, State } from '../lr/automaton';
import type { Budget } from '../grammar/budget';
import { accessingSymbol, isAccept, itemsBefore, perAutomaton } from './items';
import { leadingPositions } from './leading';
import { Queue } from '../grammar/queue';

/** From a start state to the top. */
export type Stack = readonly State[];

/** The token must follow this nonterminal, which begins `depth` symbols below the top of the stack. */
export interface Obligation {
  readonly symbol: Sym;
  readonly depth: number;
}

/** Makes a shift that precedence forbids the last resort. */
const FORBIDDEN_SHIFT_WEIGHT = 1e7;
/** Menhir keeps rules that derive nothing, and the states behind them need a way too. */
const UNPRODUCTIVE_WEIGHT = 1e12;

function symbolWeight({ grammar }: Automaton, symbol: Sym): number {
  return Math.min(shortestWeight(grammar, symbol), UNPRODUCTIVE_WEIGHT);
}

function transitionWeight(automaton: Automaton, from: State, symbol: Sym): number {
  const { grammar } = automaton;
  const isForbidden = grammar.isToken(symbol) && !automaton.actions(from, symbol).some(({ kind }) => kind !== 'reduce');
  return symbolWeight(automaton, symbol) + (isForbidden ? FORBIDDEN_SHIFT_WEIGHT : 0);
}

/** For each state, the weight of the shortest input that leads to it, and the state before it on that way. */
const shortestWays = perAutomaton((automaton) => {
  const distance = new Float64Array(automaton.stateCount).fill(Infinity);
  const previous = new Int32Array(automaton.stateCount).fill(-1);
  const symbols = Array.from(distance, (_, state) => accessingSymbol(automaton, state));
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    symbols.forEach((symbol, state) => {
      if (symbol === undefined) distance[state] = 0;
      else {
        const least = symbolWeight(automaton, symbol);
        for (const from of automaton.predecessors(state)) {
          if (distance[from] + least >= distance[state]) continue;
          const through = distance[from] + transitionWeight(automaton, from, symbol);
          if (through < distance[state]) [distance[state], previous[state], hasChanged] = [through, from, true];
        }
      }
    });
  }
  return { distance, previous };
});

/** The top of a stack, from `state` upwards. */
interface Top {
  readonly state: State;
  readonly above?: Top;
  readonly weight: number;
}

interface Walk {
  readonly top: Top;
  readonly obligations: readonly Obligation[];
  readonly cost: number;
}

function wholeStack(automaton: Automaton, top: Top): Stack {
  const { previous } = shortestWays(automaton);
  const stack: State[] = [];
  for (let state = previous[top.state]; state >= 0; state = previous[state]) stack.unshift(state);
  for (let part: Top | undefined = top; part; part = part.above) stack.push(part.state);
  return stack;
}

/** What can become of an obligation whose nonterminal begins in this state: it is met, or passed on to a parent. */
function outcomes(automaton: Automaton, state: State, symbol: Sym, token: Sym): Obligation[][] {
  if (isAccept(automaton, symbol)) return token === END ? [[]] : [];
  const { grammar } = automaton;
  const parents = itemsBefore(automaton, state, symbol);
  if (parents.some(({ production, dot }) => leadingPositions(grammar, production, dot + 1, token).length > 0))
    return [[]];
  return parents
    .filter(({ production, dot }) => isNullableSequence(grammar, production.rhs, dot + 1))
    .map(({ production, dot }) => [{ symbol: production.lhs, depth: dot }]);
}

/**
 * A short stack with one of `tops` on top, on which all the obligations are met.
 * It is `none` where there is provably no such stack, and undefined where the budget ran out.
 */
export function findStack(
  automaton: Automaton,
  tops: readonly State[],
  token: Sym,
  wanted: readonly Obligation[],
  budget?: Budget,
): Stack | 'none' | undefined {
  const { distance } = shortestWays(automaton);
  const queue = new Queue<Walk>();
  const visit = (top: Top, obligations: readonly Obligation[]): void =>
    queue.push({ top, obligations, cost: top.weight + distance[top.state] });
  for (const state of tops) visit({ state, weight: 0 }, wanted);

  const seen = new Set<string>();
  for (let walk = queue.pop(); walk; walk = queue.pop()) {
    const { top, obligations } = walk;
    if (obligations.length === 0) return wholeStack(automaton, top);
    const key = `${top.state} ${obligations
      .map(({ symbol, depth }) => `${symbol}@${depth}`)
      .sort()
      .join()}`;
    if (seen.has(key)) continue;
    seen.add(key);
    if (budget && !budget.spend()) return undefined;

    const due = obligations.find(({ depth }) => depth === 0);
    if (due) {
      const others = obligations.filter((obligation) => obligation !== due);
      for (const outcome of outcomes(automaton, top.state, due.symbol, token)) visit(top, [...others, ...outcome]);
    } else {
      const symbol = accessingSymbol(automaton, top.state) as Sym;
      const lower = obligations.map((obligation) => ({ ...obligation, depth: obligation.depth - 1 }));
      for (const state of automaton.predecessors(top.state)) {
        visit({ state, above: top, weight: top.weight + transitionWeight(automaton, state, symbol) }, lower);
      }
    }
  }
  return 'none';
}
