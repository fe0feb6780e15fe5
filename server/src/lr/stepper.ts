/** The generated parser, one token at a time, for searches that branch freely. A GLR parser has several stacks. */
import type { Budget } from '../grammar/budget';
import { obtain } from '../grammar/collections';
import { END, ERROR, type Sym } from '../grammar/grammar';
import { shortestTree, shortestWeight } from '../grammar/sentences';
import { frontier } from '../grammar/tree';
import { withActions, type Action, type Automaton } from './automaton';
import { feed, reduced, SharedStack, type Stack, type Table } from './driver';

/** Where a parser that has accepted stands. */
export const ACCEPTED = new SharedStack(-1);

/** Empty rules can be reduced without end. No honest grammar stacks this many for one token. */
const MOST_EMPTY_REDUCTIONS = 100;
/** A GLR parser's stacks can double with each reduction. */
const MOST_BRANCHES = 50;
export class Stepper {
  /** Is charged one step for each action. */
  budget?: Budget;
  /** Whether it has followed every branch of a GLR parser so far. */
  isExhaustive = true;
  private readonly table: Table;

  constructor(readonly automaton: Automaton) {
    this.table = withActions(automaton, (state, token) => {
      this.budget?.spend();
      return automaton.actions(state, token);
    });
  }

  start(root: Sym): Stack {
    return new SharedStack(this.automaton.startState(root));
  }

  /** The stacks once the token is shifted: none at a syntax error, and several only for a GLR parser. */
  read(from: Stack, token: Sym, observe?: (action: Action) => void): Stack[] {
    if (this.automaton.grammar.generator.generalised) return token < 0 ? [] : this.branches(from, token);
    const { outcome, stack } = feed(this.table, from, token, observe);
    return outcome === 'shifted' ? [stack] : outcome === 'accepted' ? [ACCEPTED] : [];
  }

  /** Whether the parser accepts if these tokens are all that is left. */
  accepts(from: Stack, rest: readonly Sym[] = []): boolean {
    return [...rest, END].reduce((current, token) => this.readAll(current, token), [from]).includes(ACCEPTED);
  }

  /** The position of the token that the parser refuses, or the sentence's length. */
  refusedAt(root: Sym, sentence: readonly Sym[]): number {
    return this.furthest(root, sentence).at;
  }

  /** That position, and the tokens that the parser would take there. */
  refusal(root: Sym, sentence: readonly Sym[]): { at: number; expected: Sym[] } {
    const { at, stacks } = this.furthest(root, sentence);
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
        const next = reduced(this.table, stack, production.index, dot);
        if (way.weight >= obtain(ways, next, () => ({ weight: Infinity, symbols: [] })).weight) continue;
        ways.set(next, way);
        pending.add(next);
      }
    }
    const symbols: Sym[] = [];
    for (let way = best; way; way = way.earlier) symbols.unshift(...way.symbols);
    return best && symbols.flatMap((symbol) => frontier(shortestTree(grammar, symbol)));
  }

  readAll(stacks: readonly Stack[], token: Sym): Stack[] {
    const next = [...new Set(stacks.flatMap((stack) => (stack === ACCEPTED ? [] : this.read(stack, token))))];
    if (next.length > MOST_BRANCHES) this.isExhaustive = false;
    return next.sort((a, b) => a.depth - b.depth).slice(0, MOST_BRANCHES);
  }

  private furthest(root: Sym, sentence: readonly Sym[]): { at: number; stacks: Stack[] } {
    let stacks = [this.start(root)];
    for (const [at, token] of sentence.entries()) {
      const next = this.readAll(stacks, token);
      if (next.length === 0) return { at, stacks };
      stacks = next;
    }
    return { at: sentence.length, stacks };
  }

  private branches(from: Stack, token: Sym): Stack[] {
    const shifted: Stack[] = [];
    const pending = new Set([from]);
    let forks = 0;
    for (const stack of pending) {
      if (stack.depth > from.depth + MOST_EMPTY_REDUCTIONS) continue;
      const actions = this.table.actions(stack.state, token);
      if (actions.length > 1 && ++forks > MOST_BRANCHES) {
        this.isExhaustive = false;
        break;
      }
      for (const action of actions) {
        if (action.kind === 'reduce') pending.add(reduced(this.table, stack, action.production));
        else if (action.kind === 'accept') shifted.push(ACCEPTED);
        else if (token === END) pending.add(stack.push(action.target));
        else shifted.push(stack.push(action.target));
      }
    }
    return shifted;
  }
}

/** The symbols that finish one item, after those that finished the items above it. */
interface Way {
  readonly weight: number;
  readonly symbols: readonly Sym[];
  readonly earlier?: Way;
}
