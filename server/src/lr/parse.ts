/** The deterministic parser as generated: it takes the first action of a conflict. For broken input see recovery.ts. */
import { END, ERROR, type Sym } from '../grammar/grammar';
import { leaf, type Tree } from '../grammar/tree';
import type { Automaton, State } from './automaton';

interface ParseFailure {
  readonly ok: false;
  /** The index of the token that the parser refuses. The length of the input stands for its end. */
  readonly position: number;
  /** The tokens that it would take there, with `END` if the input could stop, and without `error`. */
  readonly expected: readonly Sym[];
  /** Whether the generated parser would reduce for ever instead of reporting an error. */
  readonly loops: boolean;
}

export type Parse = { readonly ok: true; readonly tree: Tree } | ParseFailure;

/** Immutable, so that several tokens can be tried from one place. */
interface Stack {
  readonly state: State;
  readonly depth: number;
  readonly tree: Tree;
  readonly below?: Stack;
}

/** `stack` is the stack after a shift, or at acceptance. */
type Step =
  { readonly outcome: 'shifted' | 'accepted'; readonly stack: Stack } | { readonly outcome: 'refused' | 'loops' };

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

function push(below: Stack, state: State, tree: Tree): Stack {
  return { state, depth: below.depth + 1, tree, below };
}

function reduce(automaton: Automaton, stack: Stack, production: number): Stack {
  const { lhs, rhs } = automaton.production(production);
  const children = new Array<Tree>(rhs.length);
  let base = stack;
  for (let i = rhs.length - 1; i >= 0; i--) {
    children[i] = base.tree;
    base = base.below as Stack;
  }
  return push(base, automaton.goto(base.state, lhs), { symbol: lhs, production, children });
}

/** Runs until the token is consumed. A rule may mention `END`, which the lexer then repeats. */
function feed(automaton: Automaton, from: Stack, token: Sym): Step {
  const watch = new LoopWatch(from);
  for (let stack = from; ;) {
    const action = automaton.actions(stack.state, token).at(0);
    if (!action) return { outcome: 'refused' };
    if (action.kind === 'accept') return { outcome: 'accepted', stack };
    stack =
      action.kind === 'shift' ? push(stack, action.target, leaf(token)) : reduce(automaton, stack, action.production);
    if (action.kind === 'shift' && token !== END) return { outcome: 'shifted', stack };
    if (watch.repeats(stack)) return { outcome: 'loops' };
  }
}

/** The last step, with the position of its token and the stack that it began with. */
function run(
  automaton: Automaton,
  tokens: readonly Sym[],
  start: Sym,
): { step: Step; position: number; before: Stack } {
  let before: Stack = { state: automaton.startState(start), depth: 0, tree: leaf(start) };
  for (let position = 0; ; position++) {
    const step = feed(automaton, before, position < tokens.length ? tokens[position] : END);
    if (step.outcome !== 'shifted') return { step, position, before };
    before = step.stack;
  }
}

/** Parses a sentence of tokens, to which it adds `END`. */
export function parse(automaton: Automaton, tokens: readonly Sym[], start: Sym = automaton.grammar.starts[0]): Parse {
  const { step, position, before } = run(automaton, tokens, start);
  if (step.outcome === 'accepted') return { ok: true, tree: step.stack.tree };
  const expected: Sym[] = [];
  for (let token = 0; token < automaton.grammar.tokenCount; token++) {
    if (token !== ERROR && 'stack' in feed(automaton, before, token)) expected.push(token);
  }
  return { ok: false, position, expected, loops: step.outcome === 'loops' };
}

/** As `parse`, without the cost of explaining a failure. */
export function treeOf(
  automaton: Automaton,
  tokens: readonly Sym[],
  start: Sym = automaton.grammar.starts[0],
): Tree | undefined {
  const { step } = run(automaton, tokens, start);
  return step.outcome === 'accepted' ? step.stack.tree : undefined;
}
