/**
 * A generalised LR recogniser on Tomita's graph-structured stack ("Efficient Parsing for Natural Language").
 * As in Lang's "Deterministic Techniques for Efficient Non-Deterministic Parsers", a reduction pops one symbol at a time.
 * Each node remembers the pops that have passed through it and replays them along any edge that it gains later, which
 * makes empty rules, hidden left recursion and cycles no special case, and the time at most cubic.
 */
import { END, type Sym } from '../grammar/grammar';
import type { Automaton, State } from './automaton';

interface RecogniserOptions {
  /**
   * - `open`: the actions that precedence leaves, as a `%glr-parser` follows them. This is the default.
   * - `all`: every action, which recognises the language of the bare grammar.
   */
  readonly follow?: 'open' | 'all';
  readonly start?: Sym;
}

/** The rest of a reduction: `symbols to pop × stride + head`. */
type Pop = number;

interface StackNode {
  readonly state: State;
  readonly below: StackNode[];
  /** The pops that have reached this node while the token at `position` was ahead. */
  pops: Pop[];
  position: number;
}

class Recogniser {
  private readonly stride: number;
  private position = 0;
  /** The tops of the stacks, before and after the token ahead is shifted. */
  private tops = new Map<State, StackNode>();
  private shifted = new Map<State, StackNode>();
  /** The pops that are still to do, and the nodes at which they stand. */
  private readonly pendingPops: Pop[] = [];
  private readonly pendingNodes: StackNode[] = [];

  constructor(
    private readonly automaton: Automaton,
    private readonly follow: 'open' | 'all',
  ) {
    this.stride = automaton.grammar.symbols.length;
  }

  run(tokens: readonly Sym[], start: Sym): boolean {
    this.nodeIn(this.tops, this.automaton.startState(start));
    for (; this.tops.size > 0; this.position++) {
      if (this.acceptsOn(this.position < tokens.length ? tokens[this.position] : END)) return true;
      this.tops = this.shifted;
      this.shifted = new Map();
    }
    return false;
  }

  /** Takes every action on the token. The loop also visits the tops that its reductions add. */
  private acceptsOn(token: Sym): boolean {
    const { automaton } = this;
    for (const top of this.tops.values()) {
      for (const action of this.follow === 'all'
        ? automaton.actionsBeforePrecedence(top.state, token)
        : automaton.actions(top.state, token)) {
        if (action.kind === 'accept') return true;
        if (action.kind === 'reduce') {
          const { lhs, rhs } = automaton.production(action.production);
          this.schedule(top, rhs.length * this.stride + lhs);
        } else if (token === END) {
          // A rule may mention the end of the input, which is still ahead afterwards.
          this.link(action.target, top);
        } else {
          this.nodeIn(this.shifted, action.target).below.push(top);
        }
      }
      for (let node = this.pendingNodes.pop(); node; node = this.pendingNodes.pop())
        this.pop(node, this.pendingPops.pop() as Pop);
    }
    return false;
  }

  private schedule(node: StackNode, pop: Pop): void {
    this.pendingNodes.push(node);
    this.pendingPops.push(pop);
  }

  private pop(node: StackNode, pop: Pop): void {
    if (node.position !== this.position) {
      node.position = this.position;
      node.pops = [];
    }
    if (node.pops.includes(pop)) return;
    node.pops.push(pop);
    if (pop < this.stride) this.link(this.automaton.goto(node.state, pop), node);
    else for (const below of node.below) this.schedule(below, pop - this.stride);
  }

  /** Puts a state on a node without consuming a token. No edge comes twice, since no pop reaches a node twice. */
  private link(state: State, below: StackNode): void {
    const top = this.nodeIn(this.tops, state);
    top.below.push(below);
    for (const pop of top.pops) if (pop >= this.stride) this.schedule(below, pop - this.stride);
  }

  private nodeIn(nodes: Map<State, StackNode>, state: State): StackNode {
    let node = nodes.get(state);
    if (!node) nodes.set(state, (node = { state, below: [], pops: [], position: this.position }));
    return node;
  }
}

/** Whether some run of the parser accepts the sentence of tokens, to which it adds `END`. */
export function recognises(automaton: Automaton, tokens: readonly Sym[], options: RecogniserOptions = {}): boolean {
  const { follow = 'open', start = automaton.grammar.starts[0] } = options;
  return tokens.every((token) => token >= 0) && new Recogniser(automaton, follow).run(tokens, start);
}
