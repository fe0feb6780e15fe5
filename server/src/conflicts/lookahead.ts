/**
 * Proves that the rest of the input tells two actions apart, so that no sentence has a tree for each.
 * After Bermudez and Schimpf, "Practical Arbitrary Lookahead LR Parsing" (1990).
 *
 * Each action starts a set of parser stacks, of which only the top few states are kept. A reduction that pops more
 * goes on from every state that could lie below, so a set accepts at least what the real parser could after that action.
 * There are finitely many pairs of such sets. If no input keeps both alive to its end, the actions exclude each other.
 * Precedence is left out, so the proof holds for the bare grammar.
 */
import { BitSet } from '../grammar/bitset';
import { obtain, uniqueBy } from '../grammar/collections';
import { END, type Sym } from '../grammar/grammar';
import { activeTokenSet } from '../lr/active-tokens';
import type { Automaton, Conflict, State } from '../lr/automaton';
import { closerOf, restOfBrackets } from './brackets';
import type { Budget } from '../grammar/budget';
import type { Rival } from './cause';
import { isAccept, perAutomaton } from './items';
import { keyOf, pop, push, topOf, type Depth, type StackTop } from './stack-tops';

interface Precision extends Depth {
  /** Whether to jump from a bracket to its partner, which is the same token in both parses whatever lies between. */
  readonly skipsBrackets: boolean;
}

const PRECISIONS: readonly Precision[] = [
  { statesKept: 4, remembersDropped: false, skipsBrackets: false },
  { statesKept: 3, remembersDropped: true, skipsBrackets: true },
  { statesKept: 10, remembersDropped: false, skipsBrackets: true },
];
/** A proof that has to look further than this without coming round to a known pair is given up. */
const LONGEST_INPUT = 40;

const tokensByState = perAutomaton(() => new Map<State, BitSet>());

function tokensWithAction(automaton: Automaton, state: State): BitSet {
  return obtain(tokensByState(automaton), state, () => {
    const tokens = activeTokenSet(automaton, state);
    if (automaton.actions(state, END).length > 0) tokens.add(END);
    return tokens;
  });
}

class Proof {
  /** For each pair of sets, how many more tokens can keep both alive. A pair that is being explored may be on a cycle. */
  private readonly reach = new Map<string, number>();

  constructor(
    private readonly automaton: Automaton,
    private readonly precision: Precision,
    private readonly budget: Budget,
  ) {}

  tokensNeeded({ state, token }: Conflict, rivals: readonly Rival[]): number | undefined {
    const start = { states: [state] };
    const [one, other] = rivals.map((rival) =>
      rival.kind === 'shift' ? this.shift(start, token) : this.read(this.reduce(start, rival.production), token),
    );
    return this.afterToken(token, one, other, 1);
  }

  /** How many tokens, from this one on, decide between the sets that it led to. Undefined where the proof fails. */
  private afterToken(
    token: Sym,
    one: readonly StackTop[],
    other: readonly StackTop[],
    length: number,
  ): number | undefined {
    if (token === END || length > LONGEST_INPUT || this.budget.left === 0) return undefined;
    if (one.length === 0 || other.length === 0) return 1;
    const further = this.separate(one, other, length);
    if (further === undefined) return undefined;
    return this.closerToSkipTo(token) === undefined ? 1 + further : Infinity;
  }

  private separate(one: readonly StackTop[], other: readonly StackTop[], length: number): number | undefined {
    const [ones, others] = [one, other].map((stacks) => new Set(stacks.map(keyOf).sort()));
    if ([...ones].some((stack) => others.has(stack))) return undefined;
    const key = `${[...ones].join(' ')}|${[...others].join(' ')}`;
    const known = this.reach.get(key);
    if (known !== undefined) return known;

    this.reach.set(key, Infinity);
    const tokensOfOther = this.nextTokens(other);
    let most = 1;
    for (const token of this.nextTokens(one)) {
      if (!tokensOfOther.has(token)) continue;
      const needed = this.afterToken(token, this.read(one, token), this.read(other, token), length + 1);
      if (needed === undefined) return undefined;
      most = Math.max(most, needed);
    }
    this.reach.set(key, most);
    return most;
  }

  private nextTokens(stacks: readonly StackTop[]): BitSet {
    const tokens = BitSet.empty(this.automaton.grammar.tokenCount);
    for (const stack of stacks) tokens.addAll(tokensWithAction(this.automaton, topOf(stack)));
    return tokens;
  }

  /** Makes any reductions and then shifts the token. The result is cut short where the budget runs out. */
  private read(stacks: readonly StackTop[], token: Sym): StackTop[] {
    const reached = new Map(stacks.map((stack) => [keyOf(stack), stack]));
    const shifted: StackTop[] = [];
    for (const stack of reached.values()) {
      if (!this.budget.spend()) break;
      shifted.push(...this.shift(stack, token));
      for (const { production, lookahead } of this.automaton.reductions(topOf(stack))) {
        if (lookahead.has(token))
          for (const reduced of this.reduce(stack, production)) reached.set(keyOf(reduced), reduced);
      }
    }
    return uniqueBy(shifted, keyOf);
  }

  private shift(stack: StackTop, token: Sym): StackTop[] {
    const target = this.automaton.goto(topOf(stack), token);
    if (target < 0) return [];
    const closer = this.closerToSkipTo(token);
    if (closer === undefined) return [this.push(stack, token)];
    return this.automaton
      .kernel(target)
      .map(({ production, dot }) =>
        restOfBrackets(production.rhs, dot - 1, closer).reduce(
          (lower, symbol) => this.push(lower, symbol),
          this.push(stack, token),
        ),
      );
  }

  private reduce(stack: StackTop, production: number): StackTop[] {
    const { lhs, rhs } = this.automaton.production(production);
    if (isAccept(this.automaton, lhs)) return [];
    const rests = pop(this.automaton, stack, rhs.length);
    this.budget.spend(rests.length / 2);
    return rests.map((rest) => this.push(rest, lhs));
  }

  private push(stack: StackTop, symbol: Sym): StackTop {
    return push(this.automaton, stack, symbol, this.precision);
  }

  private closerToSkipTo(token: Sym): Sym | undefined {
    return this.precision.skipsBrackets ? closerOf(this.automaton.grammar, token) : undefined;
  }
}

/**
 * A number of tokens, the conflict's own among them, that is enough to choose between the rivals: infinite where
 * the input always decides, but at no bounded distance that the proof shows. Undefined where there is no proof.
 */
export function lookaheadNeeded(
  automaton: Automaton,
  conflict: Conflict,
  rivals: readonly Rival[],
  budget: Budget,
): number | undefined {
  const share = budget.left / PRECISIONS.length;
  for (const precision of PRECISIONS) {
    const needed = new Proof(automaton, precision, budget.part(share)).tokensNeeded(conflict, rivals);
    if (needed !== undefined) return needed;
  }
  return undefined;
}
