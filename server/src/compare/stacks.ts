/** The stacks of two parsers that run in step, as one graph. product.ts builds it, and endings.ts finds ways through it. */
import type { Sym } from '../grammar/grammar';
import type { State } from '../lr/automaton';
import type { Letters } from './letters';
import type { Both, Letter } from './sides';

/** Some entries of a stack, each marked if its symbol covers no token. Equal ones over one floor are one object. */
export class Segment {
  readonly depth: number;
  readonly id: number;
  private above?: Map<number, Segment>;

  private constructor(
    private readonly count: { segments: number },
    readonly state: State,
    readonly isEmpty: boolean,
    readonly below?: Segment,
  ) {
    this.depth = below ? below.depth + 1 : 0;
    this.id = count.segments++;
  }

  /** The segment of no entries. */
  static floor(): Segment {
    return new Segment({ segments: 0 }, -1, false);
  }

  push(state: State, isEmpty: boolean): Segment {
    const key = 2 * state + Number(isEmpty);
    let segment = (this.above ??= new Map()).get(key);
    if (!segment) this.above.set(key, (segment = new Segment(this.count, state, isEmpty, this)));
    return segment;
  }

  pop(count: number): Segment {
    return count > 0 && this.below ? this.below.pop(count - 1) : this;
  }

  /** How many entries on top are empty. */
  get emptyCount(): number {
    return this.isEmpty ? 1 + (this.below as Segment).emptyCount : 0;
  }

  /** Whether the top state also stands among the empty entries just below it. A deterministic parser then stacks it for ever. */
  get repeatsState(): boolean {
    for (let entry = this.isEmpty ? this.below : undefined; entry?.isEmpty; entry = entry.below)
      if (entry.state === this.state) return true;
    return false;
  }

  /** The empty entries on top as a segment of their own. */
  get emptyTop(): Segment {
    return this.isEmpty ? (this.below as Segment).emptyTop.push(this.state, true) : this.pop(this.depth);
  }
}

/** Some letters, joined without copying. */
export interface Phrase {
  /** The number of letters, and more for a phrase that the parsers may not read as it was meant. */
  readonly cost: number;
  /** -1 if it is empty. */
  readonly first: Letter;
  readonly parts?: Both<Phrase>;
}

export const NO_LETTERS: Phrase = { cost: 0, first: -1 };

export function joined(left: Phrase, right: Phrase, penalty = 0): Phrase {
  return {
    cost: left.cost + right.cost + penalty,
    first: left.first < 0 ? right.first : left.first,
    parts: [left, right],
  };
}

export function lettersOf(phrase: Phrase): Letter[] {
  const letters: Letter[] = [];
  for (let pending = [phrase], next; (next = pending.pop());) {
    if (next.parts) pending.push(next.parts[1], next.parts[0]);
    else if (next.first >= 0) letters.push(next.first);
  }
  return letters;
}

/** The same stretch of input on both stacks: on each, some empty entries and then the one that covers it. */
export interface Node {
  readonly id: number;
  readonly segments: Both<Segment>;
  /** By the node below. A start node has none. */
  readonly edges: Map<Node, Edge>;
  /** At least this many letters lead up to its end. */
  distance: number;
}

/** A shortest phrase that leads from a node to the one above, for each letter that may follow. The shortest come first. */
export type Edge = { readonly letters: Letters; readonly phrase: Phrase }[];

/** A reduction under way: so many more entries are to be popped, and then its head is pushed. */
export interface Popping {
  readonly count: number;
  readonly head: Sym;
}

/** Puts a phrase whose first letter cannot follow an edge after all phrases that can. */
const MISFIT = 1000;

/** The phrase, with that of the edge before it. */
export function across(edge: Edge, phrase: Phrase): Phrase {
  const fitting = edge.find(({ letters }) => phrase.first < 0 || letters.has(phrase.first));
  return joined((fitting ?? edge[0]).phrase, phrase, fitting ? 0 : MISFIT);
}

/** The state on top of one parser's stack, where `top` lies on the node. */
export function stateOf(node: Node, which: number, top: Segment): State {
  return (top.depth > 0 ? top : node.segments[which]).state;
}
