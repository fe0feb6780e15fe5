/** What a search has assumed so far about the parser's stack below a conflict. */
import { obtain } from '../grammar/collections';
import type { Sym } from '../grammar/grammar';
import type { Automaton, Item, State } from '../lr/automaton';
import type { Budget } from '../grammar/budget';
import { mix } from './hash';
import { accessingSymbol, isAccept } from './items';
import type { Stack } from './stacks';

/** The steps that handling this many states or items counts for. A large automaton gets a discount, or even its plain conflicts would be out of reach. */
function stepsFor({ stateCount }: Automaton, count: number): number {
  return count / Math.max(64, stateCount / 4);
}

/** An item that a nonterminal can stand in, after the dot. */
export class Parent {
  /** Those at the nonterminal's beginning that hold the item. */
  readonly states: State[] = [];
  private assumed?: LeftContext;

  constructor(
    readonly item: Item,
    private readonly outer: LeftContext,
    private readonly depth: number,
  ) {}

  /** The context with this parent assumed. Most parents are never asked. */
  get context(): LeftContext {
    return (this.assumed ??= this.outer.assuming(this.depth, this.states).reaching(this.depth + this.item.dot));
  }
}

/**
 * For each depth below the conflict, the states that the stack may hold there. Every state lies on a path through
 * all the levels. Sets of states let one search stand for all the places where, say, an expression can occur.
 */
export class LeftContext {
  readonly hash: number;
  private readonly parentsAt = new Map<number, Parent[]>();
  private readonly narrowed = new Map<string, LeftContext>();
  private deeper?: LeftContext;

  constructor(
    private readonly automaton: Automaton,
    private readonly budget: Budget,
    private readonly levels: readonly (readonly State[])[],
  ) {
    budget.spend(levels.length + stepsFor(automaton, this.bottom.length));
    this.hash = levels.reduce(
      (hash, [state]) => mix(hash, accessingSymbol(automaton, state) ?? -1),
      this.bottom.reduce(mix, 1),
    );
  }

  /** How many symbols of the stack are known. */
  get depth(): number {
    return this.levels.length - 1;
  }

  get bottom(): readonly State[] {
    return this.levels[this.depth];
  }

  /** Extends the context down to `depth`, where all its states are known to share their symbols. */
  reaching(depth: number): LeftContext {
    if (depth <= this.depth) return this;
    this.deeper ??= new LeftContext(this.automaton, this.budget, [
      ...this.levels,
      this.bottom.flatMap((state) => this.automaton.predecessors(state)),
    ]);
    return this.deeper.reaching(depth);
  }

  /** Keeps the paths that pass through one of `states` at `depth`. */
  assuming(depth: number, states: readonly State[]): LeftContext {
    if (states.length === this.levels[depth].length) return this;
    return obtain(this.narrowed, `${depth} ${states.join()}`, () => this.narrow(depth, states));
  }

  /** The items that can take a nonterminal which begins at `depth`. */
  parents(depth: number, symbol: Sym): readonly Parent[] {
    if (isAccept(this.automaton, symbol)) return [];
    return obtain(this.parentsAt, depth * this.automaton.grammar.symbols.length + symbol, () =>
      this.findParents(depth, symbol),
    );
  }

  /** Carries a stack that ends in a state of the bottom level on to the conflict. */
  completed(lower: Stack): Stack {
    const stack = [...lower];
    for (let depth = this.depth; depth > 0; depth--) stack.push(this.up(stack[stack.length - 1], depth));
    return stack;
  }

  private narrow(depth: number, states: readonly State[]): LeftContext {
    const levels = this.levels.with(depth, states);
    for (let i = depth + 1; i < levels.length; i++) {
      const above = new Set(levels[i - 1]);
      levels[i] = levels[i].filter((state) => above.has(this.up(state, i)));
    }
    for (let i = depth - 1; i > 0; i--) {
      const reached = new Set(levels[i + 1].map((state) => this.up(state, i + 1)));
      levels[i] = levels[i].filter((state) => reached.has(state));
    }
    return new LeftContext(this.automaton, this.budget, levels);
  }

  private findParents(depth: number, symbol: Sym): Parent[] {
    const { automaton } = this;
    const parents = new Map<number, Parent>();
    const itemStride = automaton.grammar.productions.length + automaton.grammar.starts.length;
    for (const state of this.levels[depth]) {
      const kernel = automaton.kernel(automaton.goto(state, symbol));
      this.budget.spend(stepsFor(automaton, kernel.length));
      for (const { production, dot } of kernel) {
        const key = dot * itemStride + production.index;
        obtain(parents, key, () => new Parent({ production, dot: dot - 1 }, this, depth)).states.push(state);
      }
    }
    return [...parents.values()];
  }

  /** The state that lies on a state at `depth`. */
  private up(state: State, depth: number): State {
    return this.automaton.goto(state, accessingSymbol(this.automaton, this.levels[depth - 1][0]) as Sym);
  }
}
