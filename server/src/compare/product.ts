/**
 * Runs two LR parsers side by side on all inputs at once, and finds each place where they part.
 *
 * Call a reduction a merge if two or more of its symbols cover tokens. Two parsers give an input the same groups exactly
 * if they make the same merges before each token, whatever else they do with unit rules and empty ones. For as long as
 * they do, their stacks cut the input into the same stretches, so the two together are one pushdown automaton. Its
 * reachable stacks form a finite graph (stacks.ts), which is built here as a GLR parser builds its own, but for every
 * next token. The graph may hold more stacks than the parsers reach, and never fewer. So if they part nowhere in it,
 * they accept the same inputs and group them alike.
 *
 * Phrases are taken shortest first, as in Knuth, "A Generalization of Dijkstra's Algorithm", so that each step also knows a
 * shortest phrase that leads to it.
 */
import { BitSet } from '../grammar/bitset';
import type { Budget } from '../grammar/budget';
import { obtain } from '../grammar/collections';
import { END, ERROR, type Sym } from '../grammar/grammar';
import { Queue } from '../grammar/queue';
import type { State } from '../lr/automaton';
import { Letters, newAmong } from './letters';
import { ACCEPT, NO_STATE, REFUSE, Rows, SHIFT, SHIFT_END, type Cell, type Move } from './rows';
import { both, BOTH, NEW, OLD, type Both, type Sides, type Which } from './sides';
import { across, NO_LETTERS, Segment, stateOf, type Edge, type Node, type Phrase, type Popping } from './stacks';

/** Where the parsers are: `tops` lie on `node` and cover `phrase`, and one of `letters` comes next. */
interface Configuration {
  readonly node: Node;
  readonly tops: Both<Segment>;
  readonly letters: Letters;
  readonly phrase: Phrase;
}

/** A configuration from which the two do not go on alike. Both may still refuse the letter in the end. */
export interface Parting extends Configuration {
  /** For a parser that is in the middle of a merge. */
  readonly popping?: Both<Popping>;
  /** Whether each has an action at all. */
  readonly goesOn: Both<boolean>;
}

/** Both parsers merge, and have popped all that lies above some node. */
interface Merge {
  readonly popping: Both<Popping>;
  readonly letters: Letters;
  readonly phrase: Phrase;
}

interface Visited extends Node {
  /** The letters that each thing was done for: by its tops, a configuration above this node or a shift from it. */
  readonly reached: Map<number, Letters>;
  readonly shifted: Map<number, Letters>;
  readonly merged: Map<Both<Popping>, Letters>;
  readonly merges: Merge[];
}

interface Task {
  readonly cost: number;
  run(): void;
}

interface PairOfCells {
  readonly letters: Letters;
  readonly moves: Both<Move>;
}

/** One number for two, which stays small while they do (Szudzik's pairing). */
function keyOf(a: number, b: number): number {
  return a >= b ? a * a + a + b : b * b + a;
}

function keyOfTops(tops: Both<Segment>): number {
  return keyOf(tops[OLD].id, tops[NEW].id);
}

export class Product {
  readonly rows: Both<Rows>;
  /** Those that are alike in what each parser does are listed together. */
  readonly partings = new Map<string, Parting[]>();
  /** Whether the budget sufficed to find them all. */
  readonly isComplete: boolean;
  private readonly floors = both(Segment.floor);
  private readonly nodes = new Map<number, Visited>();
  private readonly pairRows: Map<State, readonly PairOfCells[]>[] = [];
  private readonly poppings: Map<number, Both<Popping>>[] = [];
  private readonly queue = new Queue<Task>();
  /** Steps that read nothing, and so come before all that the queue holds. */
  private readonly immediate: Configuration[] = [];
  private readonly words: Letters;
  private readonly phrases: readonly Phrase[];

  constructor({ sides, letterCount, starts }: Sides, budget: Budget) {
    const all = Letters.alphabet(BitSet.of(letterCount, new Array(letterCount).keys()));
    this.words = all.without(all.of([ERROR]));
    this.phrases = Array.from({ length: letterCount }, (_, first) => ({ cost: 1, first }));
    this.rows = both((which) => new Rows(sides[which], this.words));
    for (const start of starts) {
      const states = both((which) => (start[which] < 0 ? NO_STATE : sides[which].automaton.startState(start[which])));
      const node = this.nodeOf(both((which) => this.floors[which].push(states[which], false)));
      node.distance = 0;
      this.reach(node, this.floors, this.words, NO_LETTERS);
    }
    for (
      let task: Task | undefined = { cost: 0, run: () => undefined };
      task && budget.spend();
      task = this.queue.pop()
    ) {
      task.run();
      for (let next; (next = this.immediate.pop()) && budget.spend();) this.expand(next);
    }
    this.isComplete = budget.left > 0;
  }

  private nodeOf(segments: Both<Segment>): Visited {
    return obtain(this.nodes, keyOfTops(segments), () => ({
      id: this.nodes.size,
      segments,
      edges: new Map(),
      distance: Infinity,
      reached: new Map(),
      shifted: new Map(),
      merged: new Map(),
      merges: [],
    }));
  }

  private reach(node: Node, tops: Both<Segment>, all: Letters, phrase: Phrase): void {
    const letters = newAmong((node as Visited).reached, keyOfTops(tops), all);
    if (letters) this.immediate.push({ node, tops, letters, phrase });
  }

  /** The branches of GLR parsers are set side by side in their order. */
  private cellsOf(old: State, now: State): readonly PairOfCells[] {
    const row = (this.pairRows[old + 1] ??= new Map());
    let cells = row.get(now);
    if (cells) return cells;
    cells = this.rows[OLD].of(old).flatMap((a) =>
      this.rows[NEW].of(now)
        .filter((b) => a.letters.bits.intersects(b.letters.bits) && (a.moves[0] !== REFUSE || b.moves[0] !== REFUSE))
        .flatMap((b) =>
          Array.from({ length: Math.max(a.moves.length, b.moves.length) }, (_, i): PairOfCells => {
            const moves: Both<Move> = [a.moves[i] ?? REFUSE, b.moves[i] ?? REFUSE];
            return { letters: a.letters.within(b.letters), moves };
          }),
        ),
    );
    row.set(now, cells);
    return cells;
  }

  private expand(at: Configuration): void {
    const { node, tops, letters } = at;
    for (const cell of this.cellsOf(stateOf(node, OLD, tops[OLD]), stateOf(node, NEW, tops[NEW]))) {
      const common = letters === this.words ? cell.letters : letters.within(cell.letters);
      if (!common.isEmpty) this.take(at, cell.moves, common);
    }
  }

  private take(at: Configuration, moves: Both<Move>, letters: Letters): void {
    const { node, tops, phrase } = at;
    const [old, now] = moves;
    if (old === REFUSE || now === REFUSE) return old === now ? undefined : this.part({ ...at, letters }, moves);
    const next = [this.withinTop(node, tops[OLD], OLD, old), this.withinTop(node, tops[NEW], NEW, now)];
    if (next[OLD] || next[NEW]) {
      for (const which of BOTH) {
        const endless = this.endlessAmong(letters, node, which, moves[which], next[which]);
        if (!endless) continue;
        if (this.rows[which].side.grammar.generator.generalised) return this.part({ ...at, letters }, moves);
        this.take(
          at,
          both((side) => (side === which ? REFUSE : moves[side])),
          endless,
        );
        letters = letters.without(endless);
        if (letters.isEmpty) return;
      }
      return this.reach(node, [next[OLD] ?? tops[OLD], next[NEW] ?? tops[NEW]], letters, phrase);
    }
    if (old === SHIFT && now === SHIFT) return this.shift({ node, tops, letters, phrase });
    if (old >= 0 && now >= 0) {
      const before = this.rows[OLD].side.grammar.productions[old];
      const after = this.rows[NEW].side.grammar.productions[now];
      const popping = this.popping(
        before.rhs.length - tops[OLD].depth,
        before.lhs,
        after.rhs.length - tops[NEW].depth,
        after.lhs,
      );
      return this.merge(node as Visited, popping, letters, phrase);
    }
    if (old !== ACCEPT || now !== ACCEPT) this.part({ ...at, letters }, moves);
  }

  /** The new top after a move that neither reads a token nor merges. */
  private withinTop(node: Node, top: Segment, which: Which, move: Move): Segment | undefined {
    const { automaton, grammar } = this.rows[which].side;
    if (move === SHIFT_END) return top.push(automaton.goto(stateOf(node, which, top), END), true);
    if (move < 0) return undefined;
    const { lhs, rhs } = grammar.productions[move];
    if (rhs.length > top.depth) return undefined;
    const below = top.pop(rhs.length);
    return below.push(automaton.goto(stateOf(node, which, below), lhs), rhs.length <= top.emptyCount);
  }

  /**
   * The letters before which a move may set a parser going round for ever, if there are any. It then accepts nothing, and
   * must not pass for one that keeps in step.
   */
  private endlessAmong(letters: Letters, node: Node, which: Which, move: Move, from?: Segment): Letters | undefined {
    const rows = this.rows[which];
    const { grammar } = rows.side;
    if (!from || from.repeatsState) return from && letters;
    if (move < 0 || !rows.cyclic.has(grammar.productions[move].lhs)) return undefined;
    const isEndless = (letter: number): boolean => {
      const seen = new Set<Segment>();
      for (let top: Segment | undefined = from; top;) {
        if (top.repeatsState || seen.size === seen.add(top).size) return true;
        const { moves } = rows.of(top.state).find((cell) => cell.letters.has(letter)) as Cell;
        top = this.withinTop(node, top, which, moves[0]);
      }
      return false;
    };
    const endless = grammar.generator.generalised ? letters.bits.toArray() : letters.bits.toArray().filter(isEndless);
    return endless.length > 0 ? letters.of(endless) : undefined;
  }

  private part(at: Configuration, moves: Both<Move>): void {
    const goesOn = both((which) => moves[which] !== REFUSE);
    const told = BOTH.map((which) => (moves[which] === SHIFT ? 'shift' : moves[which]));
    const shifter = BOTH.find((which) => moves[which] === SHIFT);
    for (const letter of shifter === undefined ? [-1] : at.letters.bits) {
      const letters = letter < 0 ? at.letters : at.letters.of([letter]);
      const key = `${told} ${shifter === undefined ? '' : this.productionShifting(at, shifter, letter)}`;
      obtain(this.partings, key, () => []).push({ ...at, letters, goesOn });
    }
  }

  private productionShifting({ node, tops }: Configuration, which: Which, letter: number): string {
    const { automaton, tokens } = this.rows[which].side;
    const target = automaton.goto(stateOf(node, which, tops[which]), tokens[letter]);
    return automaton
      .kernel(target)
      .map(({ production }) => production.index)
      .join();
  }

  /** What covers the phrase becomes a node. The empty entries above it go with the token that is shifted. */
  private shift({ node: below, tops, letters, phrase }: Configuration): void {
    const isAtStart = phrase === NO_LETTERS;
    const node = isAtStart ? (below as Visited) : this.nodeOf(both((which) => tops[which].pop(tops[which].emptyCount)));
    if (!isAtStart) this.link(node, below, letters, phrase);
    const empties = both((which) => tops[which].emptyTop);
    const fresh = newAmong(node.shifted, keyOfTops(empties), letters);
    if (!fresh) return;
    this.queue.push({ cost: 1, run: () => this.read(node, empties, fresh) });
  }

  /** Hundreds of keywords may stand for one name. Of those that both parsers at once reduce to the same rules, one will do. */
  private read(node: Node, empties: Both<Segment>, letters: Letters): void {
    const [old, now] = [this.rows[OLD].side, this.rows[NEW].side];
    const from = both((which) => stateOf(node, which, empties[which]));
    const spare = this.rows[OLD].synonymsOf(from[OLD])
      .flatMap((before) => this.rows[NEW].synonymsOf(from[NEW]).map((after) => before.within(after).within(letters)))
      .filter(({ isEmpty }) => !isEmpty);
    const distinct = spare.reduce((rest, alike) => rest.without(alike).with(alike.first), letters);
    for (const letter of distinct.bits) {
      const before = empties[OLD].push(old.automaton.goto(from[OLD], old.tokens[letter]), false);
      const after = empties[NEW].push(now.automaton.goto(from[NEW], now.tokens[letter]), false);
      this.expand({ node, tops: [before, after], letters: this.words, phrase: this.phrases[letter] });
    }
  }

  private link(node: Visited, below: Node, letters: Letters, phrase: Phrase): void {
    const edge = obtain(node.edges, below, () => []);
    const isNew = edge.length === 0;
    if (edge.some((known) => letters.without(known.letters).isEmpty && known.phrase.cost <= phrase.cost)) return;
    edge.push({ letters, phrase });
    if (!isNew) edge.sort((a, b) => a.phrase.cost - b.phrase.cost);
    node.distance = Math.min(node.distance, below.distance + phrase.cost);
    for (const merge of node.merges) if (isNew || letters.has(merge.phrase.first)) this.cross(node, below, edge, merge);
  }

  private merge(node: Visited, popping: Both<Popping>, all: Letters, phrase: Phrase): void {
    const letters = newAmong(node.merged, popping, all);
    if (!letters) return;
    if (popping[OLD].count <= node.segments[OLD].depth !== popping[NEW].count <= node.segments[NEW].depth) {
      const parting: Parting = { node, tops: this.floors, letters, phrase, popping, goesOn: [true, true] };
      return void obtain(this.partings, JSON.stringify(popping), () => []).push(parting);
    }
    const merge = { popping, letters, phrase };
    node.merges.push(merge);
    for (const [below, edge] of node.edges) this.cross(node, below, edge, merge);
  }

  /** Equal ones are one object. */
  private popping(oldCount: number, oldHead: Sym, newCount: number, newHead: Sym): Both<Popping> {
    const byCounts = (this.poppings[keyOf(oldCount, newCount)] ??= new Map());
    const key = keyOf(oldHead, newHead);
    return (
      byCounts.get(key) ??
      obtain(byCounts, key, () => [
        { count: oldCount, head: oldHead },
        { count: newCount, head: newHead },
      ])
    );
  }

  /** Takes a merge over a node, to the one below. There it ends, or goes on. */
  private cross({ segments }: Node, below: Node, edge: Edge, { popping, letters, phrase: right }: Merge): void {
    const phrase = across(edge, right);
    const [old, now] = popping;
    if (old.count > segments[OLD].depth) {
      const rest = this.popping(old.count - segments[OLD].depth, old.head, now.count - segments[NEW].depth, now.head);
      return this.queue.push({ cost: phrase.cost, run: () => this.merge(below as Visited, rest, letters, phrase) });
    }
    const topOf = (which: Which): Segment => {
      const kept = segments[which].pop(popping[which].count);
      return kept.push(this.rows[which].side.automaton.goto(stateOf(below, which, kept), popping[which].head), false);
    };
    const tops = [topOf(OLD), topOf(NEW)] as const;
    // Most phrases end where a shorter one has been.
    if ((below as Visited).reached.get(keyOfTops(tops)) === this.words) return;
    this.queue.push({ cost: phrase.cost, run: () => this.reach(below, tops, letters, phrase) });
  }
}
