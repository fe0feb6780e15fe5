/** The deterministic LR driver, on which every run of a generated parser is built. Of a conflict it takes the first action. */
import { END, type Sym } from '../grammar/grammar';
import type { Action, Automaton, State } from './automaton';

/** An automaton's own table, or one that differs from it, say by default reductions. */
export type Table = Pick<Automaton, 'actions' | 'goto' | 'production'>;

/** Immutable, so that several tokens can be tried from one place. */
export class Stack {
  readonly depth: number;

  constructor(
    readonly state: State,
    readonly below?: Stack,
  ) {
    this.depth = below ? below.depth + 1 : 0;
  }

  push(state: State): Stack {
    return new Stack(state, this);
  }

  pop(count: number): Stack {
    return count > 0 && this.below ? this.below.pop(count - 1) : this;
  }
}

/** Equal stacks over one bottom are one object, so that a search sees where it has been. */
export class SharedStack extends Stack {
  private above?: Map<State, SharedStack>;

  override push(state: State): SharedStack {
    let stack = (this.above ??= new Map()).get(state);
    if (!stack) this.above.set(state, (stack = new SharedStack(state, this)));
    return stack;
  }
}

/** @param popped Fewer than the production has, where its last symbols are only imagined. */
export function reduced(table: Table, stack: Stack, production: number, popped?: number): Stack {
  const { lhs, rhs } = table.production(production);
  const below = stack.pop(popped ?? rhs.length);
  return below.push(table.goto(below.state, lhs));
}

/**
 * Notices a parser that goes round without reading. It does so once the same two states are on top again and the lower one
 * has not been popped in between. As in Brent's cycle detection, one stack is remembered, for twice as long each time.
 */
class LoopWatch {
  private steps = 0;
  private patience = 1;

  constructor(private mark: Stack) {}

  repeats(stack: Stack): boolean {
    const { mark } = this;
    const isAbove = stack.depth >= mark.depth;
    if (isAbove && stack.state === mark.state && stack.below?.state === mark.below?.state) return true;
    if (++this.steps === this.patience) this.patience *= 2;
    else if (isAbove) return false;
    this.mark = stack;
    return false;
  }
}

export interface Step {
  /** A parser that `loops` would reduce for ever instead of reporting an error. */
  readonly outcome: 'shifted' | 'accepted' | 'refused' | 'loops';
  /** After the last action. */
  readonly stack: Stack;
}

/**
 * Runs until the token is consumed. A rule may mention `END`, which the lexer then repeats.
 * @param observe Is told of each shift and reduction, with the stack that it is taken on.
 */
export function feed(table: Table, from: Stack, token: Sym, observe?: (action: Action, on: Stack) => void): Step {
  const watch = new LoopWatch(from);
  for (let stack = from; ;) {
    const action = token < 0 ? undefined : table.actions(stack.state, token).at(0);
    if (!action) return { outcome: 'refused', stack };
    if (action.kind === 'accept') return { outcome: 'accepted', stack };
    observe?.(action, stack);
    stack = action.kind === 'shift' ? stack.push(action.target) : reduced(table, stack, action.production);
    if (action.kind === 'shift' && token !== END) return { outcome: 'shifted', stack };
    if (watch.repeats(stack)) return { outcome: 'loops', stack };
  }
}
