/** The generated parser, one token at a time. Equal stacks are one object, so a search can branch freely and see where it has been. */
import { obtain } from '../grammar/collections';
import { END, ERROR, type Sym } from '../grammar/grammar';
import { shortestTree, shortestWeight } from '../grammar/sentences';
import { frontier } from '../grammar/tree';
import type { Action, Automaton, State } from '../lr/automaton';

export class Stack {
  readonly depth: number;
  /** The latest step of the parser that came by. */
  visit = 0;
  private above?: Map<State, Stack>;

  constructor(
    readonly state: State,
    private readonly below?: Stack,
  ) {
    this.depth = below ? below.depth + 1 : 0;
  }

  push(state: State): Stack {
    let stack = (this.above ??= new Map()).get(state);
    if (!stack) this.above.set(state, (stack = new Stack(state, this)));
    return stack;
  }

  pop(count: number): Stack {
    return count > 0 && this.below ? this.below.pop(count - 1) : this;
  }
}

/** Where a parser that has accepted stands. */
export const ACCEPTED = new Stack(-1);

/** Empty rules can be reduced without end. No honest grammar stacks this many for one token. */
const MOST_EMPTY_REDUCTIONS = 100;
/** A GLR parser's stacks can double with each reduction. */
const MOST_BRANCHES = 50;
/** A rule may spell out the end of the input, which can then be read again. */
const MOST_ENDS = 3;

const actionRows = new WeakMap<Automaton, (readonly Action[])[][]>();

export class Stepper {
  /** How many actions it has taken, as a measure of work that is the same on every machine. */
  effort = 0;
  /** Whether it has followed every branch of a GLR parser so far. */
  isExhaustive = true;
  private readonly rows: (readonly Action[])[][];
  private steps = 0;

  constructor(readonly automaton: Automaton) {
    this.rows = actionRows.get(automaton) ?? [];
    actionRows.set(automaton, this.rows);
  }

  start(root: Sym): Stack {
    return new Stack(this.automaton.startState(root));
  }

  /** The stacks once the token is shifted: none at a syntax error, and several only for a GLR parser. */
  read(from: Stack, token: Sym): Stack[] {
    const shifted: Stack[] = [];
    const pending = token < 0 ? [] : [from];
    const step = ++this.steps;
    let branches = 0;
    for (const stack of pending) {
      if (stack.visit === step || stack.depth > from.depth + MOST_EMPTY_REDUCTIONS) continue;
      stack.visit = step;
      this.effort++;
      const actions = this.actions(stack.state, token);
      if (actions.length > 1 && ++branches > MOST_BRANCHES) {
        this.isExhaustive = false;
        break;
      }
      for (const action of actions) {
        if (action.kind === 'reduce') pending.push(this.reduce(stack, action.production));
        else shifted.push(action.kind === 'shift' ? stack.push(action.target) : ACCEPTED);
      }
    }
    return shifted;
  }

  /** Whether the parser accepts if these tokens are all that is left. */
  accepts(from: Stack, rest: readonly Sym[] = []): boolean {
    let stacks = rest.reduce((current, token) => this.readAll(current, token), [from]);
    for (let ends = 0; ends < MOST_ENDS && stacks.length > 0; ends++) {
      stacks = this.readAll(stacks, END);
      if (stacks.includes(ACCEPTED)) return true;
    }
    return false;
  }

  /** The position of the token that the parser refuses, and those that it would take there. */
  refusal(root: Sym, sentence: readonly Sym[]): { at: number; expected: Sym[] } {
    let stacks = [this.start(root)];
    let at = 0;
    for (; at < sentence.length; at++) {
      const next = this.readAll(stacks, sentence[at]);
      if (next.length === 0) break;
      stacks = next;
    }
    const tokens = Array.from({ length: this.automaton.grammar.tokenCount }, (_, token) => token);
    return { at, expected: tokens.filter((token) => token !== ERROR && this.readAll(stacks, token).length > 0) };
  }

  /** The shortest tokens that finish a sentence, by the grammar alone: precedence or a conflict may still refuse them. */
  shortestEnding(from: Stack): Sym[] | undefined {
    const { grammar } = this.automaton;
    const ways = new Map<Stack, Way>([[from, { weight: 0, symbols: [] }]]);
    const pending = new Set([from]);
    let best: Way | undefined;
    for (const stack of pending) {
      pending.delete(stack);
      const earlier = ways.get(stack) as Way;
      for (const { production, dot } of this.automaton.kernel(stack.state)) {
        const symbols = production.rhs.slice(dot).filter((symbol) => symbol !== END);
        const way = {
          weight: symbols.reduce((sum, symbol) => sum + shortestWeight(grammar, symbol), earlier.weight),
          symbols,
          earlier,
        };
        if (production.index >= grammar.productions.length) {
          if (way.weight < (best?.weight ?? Infinity)) best = way;
          continue;
        }
        const next = this.reduce(stack, production.index, dot);
        if (way.weight >= obtain(ways, next, () => ({ weight: Infinity, symbols: [] })).weight) continue;
        ways.set(next, way);
        pending.add(next);
      }
    }
    const symbols: Sym[] = [];
    for (let way = best; way; way = way.earlier) symbols.unshift(...way.symbols);
    return best && symbols.flatMap((symbol) => frontier(shortestTree(grammar, symbol)));
  }

  private readAll(stacks: readonly Stack[], token: Sym): Stack[] {
    const next = [...new Set(stacks.flatMap((stack) => (stack === ACCEPTED ? [] : this.read(stack, token))))];
    if (next.length > MOST_BRANCHES) this.isExhaustive = false;
    return next.sort((a, b) => a.depth - b.depth).slice(0, MOST_BRANCHES);
  }

  private reduce(stack: Stack, production: number, popped?: number): Stack {
    const { lhs, rhs } = this.automaton.production(production);
    const below = stack.pop(popped ?? rhs.length);
    return below.push(this.automaton.goto(below.state, lhs));
  }

  private actions(state: State, token: Sym): readonly Action[] {
    const row = (this.rows[state] ??= new Array(this.automaton.grammar.tokenCount));
    return (row[token] ??= this.automaton
      .actions(state, token)
      .slice(0, this.automaton.grammar.generator.generalised ? undefined : 1));
  }
}

/** The symbols that finish one item, after those that finished the items above it. */
interface Way {
  readonly weight: number;
  readonly symbols: readonly Sym[];
  readonly earlier?: Way;
}
