/** What a search has assumed so far about the parser's stack below a conflict. */
import { obtain } from '../grammar/collections';
import type { Sym } from '../grammar/grammar';
import type { Automaton, Item, State } from '../lr/automaton';
import { accessingSymbol, isAccept } from './items';
import type { Stack } from './stacks';

export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** An item that a nonterminal can stand in, after the dot. */
export class Parent {
  /** Those at the nonterminal's beginning that hold the item. */
  readonly states: State[] = [];
  private narrowed?: LeftContext;

  constructor(readonly item: Item, private readonly outer: LeftContext, private readonly depth: number) {}

  /** The context with this parent assumed. Most parents are never asked. */
  get context(): LeftContext {
    return (this.narrowed ??= this.outer.assuming(this.depth, this.states).reaching(this.depth + this.item.dot));
  }
}

/**
 * For each depth below the conflict, the states that the stack may hold there. Every state lies on a path through
 * all the levels. Sets of states let one search stand for all the places where, say, an expression can occur.
 */
export class LeftContext {
  readonly hash: number;
  private readonly parentsAt = new Map<number, Parent[]>();

  constructor(private readonly automaton: Automaton, private readonly levels: readonly (readonly State[])[]) {
    this.hash = levels.reduce((hash, [state]) => mix(hash, accessingSymbol(automaton, state) ?? -1), this.bottom.reduce(mix, 1));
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
    const levels = [...this.levels];
    while (levels.length <= depth) levels.push(levels[levels.length - 1].flatMap((state) => this.automaton.predecessors(state)));
    return new LeftContext(this.automaton, levels);
  }

  /** Keeps the paths that pass through one of `states` at `depth`. */
  assuming(depth: number, states: readonly State[]): LeftContext {
    if (states.length === this.levels[depth].length) return this;
    const levels = this.levels.with(depth, states);
    for (let i = depth + 1; i < levels.length; i++) {
      const above = new Set(levels[i - 1]);
      levels[i] = levels[i].filter((state) => above.has(this.up(state, i)));
    }
    for (let i = depth - 1; i > 0; i--) {
      const reached = new Set(levels[i + 1].map((state) => this.up(state, i + 1)));
      levels[i] = levels[i].filter((state) => reached.has(state));
    }
    return new LeftContext(this.automaton, levels);
  }

  /** The items that can take a nonterminal which begins at `depth`. */
  parents(depth: number, symbol: Sym): readonly Parent[] {
    if (isAccept(this.automaton, symbol)) return [];
    return obtain(this.parentsAt, depth * this.automaton.grammar.symbols.length + symbol, () => this.findParents(depth, symbol));
  }

  /** Carries a stack that ends in a state of the bottom level on to the conflict. */
  completed(lower: Stack): Stack {
    const stack = [...lower];
    for (let depth = this.depth; depth > 0; depth--) stack.push(this.up(stack[stack.length - 1], depth));
    return stack;
  }

  private findParents(depth: number, symbol: Sym): Parent[] {
    const { automaton } = this;
    const parents = new Map<number, Parent>();
    const itemStride = automaton.grammar.productions.length + automaton.grammar.starts.length;
    for (const state of this.levels[depth]) {
      for (const { production, dot } of automaton.kernel(automaton.goto(state, symbol))) {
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
