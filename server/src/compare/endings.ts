/**
 * From a place where two parsers part to whole sentences that one of them may accept, the shortest first.
 *
 * It is an A* search that follows one parser alone. To the left it takes the edges of the stack graph as reductions pop
 * them. To the right it follows the table until the letter ahead is shifted, and then completes items by the rules alone.
 * Precedence or a conflict may still refuse such a sentence, so each is only a candidate. But where there is none, the
 * parser refuses the letter on every stack.
 */
import type { Budget } from '../grammar/budget';
import { obtain } from '../grammar/collections';
import { placesBelow, type Place } from '../grammar/contexts';
import { END, type Sym } from '../grammar/grammar';
import { Queue } from '../grammar/queue';
import { hasSentence, lengthOf, shortestTree, shortestWeight } from '../grammar/sentences';
import { frontier } from '../grammar/tree';
import type { State } from '../lr/automaton';
import { newAmong, type Letters } from './letters';
import type { Parting } from './product';
import { ACCEPT, REFUSE, SHIFT, SHIFT_END, type Rows } from './rows';
import type { Letter, Which } from './sides';
import { across, lettersOf, stateOf, type Node, type Phrase, type Popping, type Segment } from './stacks';

/** How often a place is gone through. After the first time, that is for other sentences in case the shortest is refused. */
const MOST_VISITS = 3;

/** The symbols to the right of the parting, the last first. */
interface Ending {
  readonly symbols: readonly Sym[];
  readonly length: number;
  readonly earlier?: Ending;
}

interface Way {
  /** No sentence that goes this way is shorter. */
  readonly cost: number;
  readonly node: Node;
  readonly top: Segment;
  readonly popping?: Popping;
  /** The letters that may be ahead, until one is shifted. */
  readonly ahead?: Letters;
  readonly left: Phrase;
  readonly right?: Ending;
  readonly isWhole?: boolean;
}

export class Endings {
  private readonly places: ReadonlyMap<Sym, Place>;
  private readonly lengths = new Map<State, { through: number; own: number }>();
  /** The letters with which a place has proved to lead to no sentence. */
  private readonly dead = new Map<string, Letters>();

  constructor(
    private readonly rows: Rows,
    private readonly which: Which,
    private readonly start: Sym,
  ) {
    this.places = placesBelow(rows.side.grammar, [start]);
  }

  /** It ends early where the budget does. */
  *from(partings: readonly Parting[], budget: Budget): Generator<Letter[]> {
    const { which } = this;
    const queue = new Queue<Way>();
    const [seen, visits] = [new Map<string, Letters>(), new Map<string, number>()];
    const plan = (way: Way): void => {
      const cost = Math.max(way.cost, way.left.cost + (way.right?.length ?? 0) + this.estimate(way));
      if (cost < Infinity) queue.push({ ...way, cost });
    };
    for (const { node, tops, popping, letters, phrase, goesOn } of partings)
      if (goesOn[which])
        plan({ cost: 0, node, top: tops[which], popping: popping?.[which], ahead: letters, left: phrase });
    let isDead = true;
    for (let way; (way = queue.pop());) {
      if (!budget.spend()) return;
      if (way.isWhole) {
        isDead = false;
        yield [...lettersOf(way.left), ...this.lettersOf(way.right)];
        continue;
      }
      const key = `${way.node.id} ${way.top.id} ${way.popping?.count} ${way.popping?.head}`;
      if (way.ahead) {
        const dead = this.dead.get(key);
        const alive = dead ? way.ahead.without(dead) : way.ahead;
        const ahead = !alive.isEmpty && newAmong(seen, key, alive);
        if (!ahead) continue;
        way = { ...way, ahead };
      } else if ((visits.set(key, (visits.get(key) ?? 0) + 1).get(key) as number) > MOST_VISITS) continue;
      (way.popping
        ? this.popped(way, way.popping)
        : way.ahead
          ? this.byTable(way, way.ahead)
          : this.byRules(way)
      ).forEach(plan);
    }
    if (isDead) for (const [key, letters] of seen) newAmong(this.dead, key, letters);
  }

  private popped(way: Way, { count, head }: Popping): Way[] {
    const { node, top, left } = way;
    if (count <= top.depth) {
      const kept = top.pop(count);
      const state = this.rows.side.automaton.goto(stateOf(node, this.which, kept), head);
      return [{ ...way, top: kept.push(state, count <= top.emptyCount), popping: undefined }];
    }
    const popping = { count: count - top.depth, head };
    return [...node.edges].map(([below, edge]) => ({
      ...way,
      node: below,
      top: node.segments[this.which],
      popping,
      left: across(edge, left),
    }));
  }

  private byTable(way: Way, ahead: Letters): Way[] {
    const { automaton, grammar, tokens } = this.rows.side;
    const { node, top } = way;
    const state = stateOf(node, this.which, top);
    if (top.repeatsState && !grammar.generator.generalised) return [];
    return this.rows.of(state).flatMap(({ letters: all, moves }) => {
      const letters = all.within(ahead);
      return (letters.isEmpty ? [] : moves).flatMap((move): Way | Way[] => {
        if (move === REFUSE) return [];
        if (move === ACCEPT) return this.isAtStart(node) ? { ...way, isWhole: true } : [];
        if (move === SHIFT_END) return { ...way, ahead: letters, top: top.push(automaton.goto(state, END), true) };
        if (move !== SHIFT) {
          const { lhs, rhs } = grammar.productions[move];
          return { ...way, ahead: letters, popping: { count: rhs.length, head: lhs } };
        }
        return letters.bits.toArray().map((letter) => ({
          ...way,
          ahead: undefined,
          top: top.push(automaton.goto(state, tokens[letter]), false),
          right: { symbols: [tokens[letter]], length: 1 },
        }));
      });
    });
  }

  private byRules(way: Way): Way[] {
    const { automaton, grammar } = this.rows.side;
    return automaton.kernel(way.top.state).flatMap(({ production: { index, lhs, rhs }, dot }): Way | Way[] => {
      if (index >= grammar.productions.length) return this.isAtStart(way.node) ? { ...way, isWhole: true } : [];
      const symbols = rhs.slice(dot);
      if (!this.places.has(lhs) || !symbols.every((symbol) => hasSentence(grammar, symbol))) return [];
      const right = { symbols, length: (way.right?.length ?? 0) + this.lengthOf(symbols), earlier: way.right };
      return { ...way, right, popping: { count: dot, head: lhs } };
    });
  }

  private isAtStart({ segments }: Node): boolean {
    return segments[this.which].state === this.rows.side.automaton.startState(this.start);
  }

  /** At least this many letters are still missing: those that lead to the node, and those that the state's items need around its top. */
  private estimate({ node, top, popping, isWhole }: Way): number {
    if (isWhole) return 0;
    if (popping || top.depth === 0) return node.distance;
    let missing = this.lengthsAt(top.state).through;
    for (let entry = top; entry.below; entry = entry.below) missing -= this.lengthsAt(entry.state).own;
    return Math.max(node.distance, missing);
  }

  /** Of a shortest sentence through a state, and of a shortest phrase of the symbol that leads there. */
  private lengthsAt(state: State): { through: number; own: number } {
    return obtain(this.lengths, state, () => {
      const { automaton, grammar } = this.rows.side;
      const kernel = automaton.kernel(state);
      const around = (head: Sym): number =>
        head === grammar.symbols.length ? 0 : lengthOf(this.places.get(head)?.weight ?? Infinity);
      const [{ production, dot }] = kernel;
      return {
        through: Math.min(...kernel.map(({ production: { lhs, rhs } }) => around(lhs) + this.lengthOf(rhs))),
        own: this.lengthOf([production.rhs[dot - 1]]),
      };
    });
  }

  private lengthOf(symbols: readonly Sym[]): number {
    const { grammar } = this.rows.side;
    return symbols.reduce((sum, symbol) => sum + (symbol === END ? 0 : lengthOf(shortestWeight(grammar, symbol))), 0);
  }

  private lettersOf(ending: Ending | undefined): Letter[] {
    const { grammar, letters } = this.rows.side;
    const own = ending?.symbols.flatMap((symbol) => frontier(shortestTree(grammar, symbol))) ?? [];
    return ending
      ? [...this.lettersOf(ending.earlier), ...own.filter((token) => token !== END).map((token) => letters[token])]
      : [];
  }
}
