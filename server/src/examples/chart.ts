/**
 * Earley's chart ("An efficient context-free parsing algorithm"), with Aycock and Horspool's step over nullable symbols
 * ("Practical Earley Parsing"). It needs no tables, and takes any context-free grammar.
 * An item enters a set only if the next token can follow its dot, which keeps right-recursive lists linear.
 * Each item points to the goal that it serves, so finishing one needs no search.
 */
import { groupBy } from '../grammar/collections';
import type { Grammar, Production, Sym } from '../grammar/grammar';
import { nullable } from '../grammar/sets';
import { LimitExceeded, UNWATCHED, type Work } from '../grammar/work';
import { ANY, dotsOf, NONE, type Dots } from './dots';

const MOST_STEPS = 20_000_000;

export class Item {
  /** The next of the items that wait for the same goal. */
  nextWaiting?: Item = undefined;
  /** The items that it also advances, where the symbol before its dot can begin in several places. */
  otherPrevious?: Item[] = undefined;
  /** Whether another finished item derives the same tokens from the same symbol. */
  hasRival = false;

  /**
   * The tokens before its dot run from `start` to `end`.
   * @param previous The item that it advances.
   * @param child The finished item that it advances over, unless that is empty.
   */
  constructor(
    readonly dot: number,
    readonly production: Production,
    readonly goal: Goal,
    readonly end: number,
    readonly previous?: Item,
    readonly child?: Item,
  ) {}

  get start(): number {
    return this.goal.set.position;
  }
}

/** A symbol that the items of one set wait for. */
interface Goal {
  readonly set: ItemSet;
  waiting?: Item;
  /** The first item that finished it in the latest set where any did. */
  finished?: Item;
  finishedIn?: ItemSet;
}

interface ItemSet {
  readonly position: number;
  readonly items: Item[];
  /** The goal for the token at its position. */
  scanning?: Goal;
  /** Its finished items by their head and start, once they are asked for. */
  index?: Map<number, Item[]>;
  /** Its other items by the symbol after their dot, likewise. */
  waiting?: Map<Sym, Item[]>;
}

/** A symbol over a range of tokens. */
export interface Part {
  readonly symbol: Sym;
  readonly start: number;
  readonly end: number;
}

export interface ChartOptions {
  /** Where in the sentence to begin and to stop. */
  readonly from?: number;
  readonly to?: number;
  /** Rules out that a nonterminal derives a range of tokens. */
  readonly forbids?: (symbol: Sym, start: number, end: number) => boolean;
  /** Keeps in every set the items that the next token rules out. */
  readonly unfiltered?: boolean;
  readonly work?: Work;
}

/** The sets for the longest prefix that some derivation from the roots can begin with. Its last set is complete: it assumes no lookahead. */
export class Chart {
  readonly from: number;
  private readonly sets: ItemSet[] = [];
  private readonly dots: Dots;
  /** The latest goal for each symbol. */
  private readonly goals: (Goal | undefined)[];
  private steps = 0;

  constructor(
    readonly grammar: Grammar,
    private readonly roots: readonly Sym[],
    private readonly sentence: readonly Sym[],
    private readonly options: ChartOptions = {},
  ) {
    const { from = 0, to = sentence.length } = options;
    this.from = from;
    this.dots = dotsOf(grammar);
    this.goals = new Array(grammar.symbols.length);
    while (this.end + 1 < to) {
      this.addSet(options.unfiltered ? ANY : sentence[this.end + 1]);
      if (this.sets[this.sets.length - 1].scanning) continue;
      this.sets.pop();
      break;
    }
    this.addSet(ANY);
  }

  /** The position after the last token that was read. */
  get end(): number {
    return this.from + this.sets.length - 1;
  }

  /** Gives up the last token. */
  retreat(): void {
    this.sets.length -= 2;
    this.addSet(ANY);
  }

  /** The finished items by which the symbol derives these tokens. */
  derivations(symbol: Sym, start: number, end: number): readonly Item[] {
    const set = this.sets[end - this.from];
    const keyOf = (head: Sym, position: number): number => position * this.grammar.symbols.length + head;
    set.index ??= groupBy(this.finishedAt(end), (item) => keyOf(item.production.lhs, item.start));
    return set.index.get(keyOf(symbol, start)) ?? [];
  }

  /** The items of a set, by the symbol after their dot. */
  waitingAt(position: number): ReadonlyMap<Sym, readonly Item[]> {
    const set = this.sets[position - this.from];
    const { next } = this.dots;
    return (set.waiting ??= groupBy(
      set.items.filter(({ dot }) => next[dot] !== NONE),
      ({ dot }) => next[dot],
    ));
  }

  finishedAt(position: number): Item[] {
    return this.sets[position - this.from].items.filter(
      (item) => this.dots.next[item.dot] === NONE && !this.isForbidden(item),
    );
  }

  /** How many symbols stand before the item's dot. */
  dotOf({ dot, production }: Item): number {
    return dot - this.dots.first[production.index];
  }

  /** The roots that derive all that was read. */
  finishedRoots(): Sym[] {
    return this.roots.filter((root) => this.derivations(root, this.from, this.end).length > 0);
  }

  /** The outermost parts that have several trees, where the root derives all that was read. Much cheaper than the forest. */
  ambiguousParts(root: Sym): Part[] {
    const found: Part[] = [];
    const pending = this.derivations(root, this.from, this.end).slice(0, 1);
    for (let finished = pending.pop(); finished; finished = pending.pop()) {
      const before = pending.length;
      let isAmbiguous = finished.hasRival;
      for (let item: Item | undefined = finished; item; item = item.previous) {
        if (item.child) pending.push(item.child);
        if (item.otherPrevious) isAmbiguous = true;
      }
      if (!isAmbiguous) continue;
      pending.length = before;
      found.push({ symbol: finished.production.lhs, start: finished.start, end: finished.end });
    }
    return found;
  }

  /** The tokens that could come next. */
  expected(): Sym[] {
    return [...this.waitingAt(this.end).keys()].filter((symbol) => this.grammar.isToken(symbol)).sort((a, b) => a - b);
  }

  private isForbidden(item: Item): boolean {
    return this.options.forbids?.(item.production.lhs, item.start, item.end) ?? false;
  }

  private addSet(lookahead: Sym): void {
    const { dots, sets, goals } = this;
    const end = this.end + 1;
    const set: ItemSet = { position: end, items: [], scanning: undefined };
    const vanishes = nullable(this.grammar);
    let advanced: Map<number, Item> | undefined;

    const goalFor = (symbol: Sym): Goal => {
      const known = goals[symbol];
      if (known?.set === set) return known;
      const goal: Goal = { set, waiting: undefined, finished: undefined, finishedIn: undefined };
      for (const dot of dots.predicted(symbol, lookahead))
        set.items.push(new Item(dot, dots.production[dot], goal, end));
      return (goals[symbol] = goal);
    };
    const advance = (item: Item, child?: Item): void => {
      if (!dots.admits(item.dot + 1, lookahead)) return;
      this.steps++;
      // An item can come twice only if what it passes can begin in two places, which its first symbol cannot.
      const key = item.previous && item.start * dots.next.length + item.dot;
      const known = key === undefined ? undefined : advanced?.get(key);
      if (known) return void (known.otherPrevious ??= []).push(item);
      const moved = new Item(item.dot + 1, item.production, item.goal, end, item, child);
      if (key !== undefined) (advanced ??= new Map()).set(key, moved);
      set.items.push(moved);
    };
    const advanceAll = (goal: Goal | undefined, child?: Item): void => {
      for (let item = goal?.waiting; item; item = item.nextWaiting) advance(item, child);
    };
    const finish = (item: Item): void => {
      const { goal } = item;
      if (goal.finished && goal.finishedIn === set) {
        goal.finished.hasRival = true;
      } else if (!this.isForbidden(item)) {
        goal.finished = item;
        goal.finishedIn = set;
        if (goal.set !== set) advanceAll(goal, item);
      }
    };

    if (sets.length === 0) this.roots.forEach(goalFor);
    else advanceAll(sets[sets.length - 1].scanning);
    for (const item of set.items) {
      const symbol = dots.next[item.dot];
      if (symbol === NONE) {
        finish(item);
      } else {
        const goal = goalFor(symbol);
        item.nextWaiting = goal.waiting;
        goal.waiting = item;
        if (symbol === this.sentence[end]) set.scanning = goal;
        if (vanishes[symbol]) advance(item);
      }
    }
    sets.push(set);
    if ((end & 63) === 63) (this.options.work ?? UNWATCHED).checkpoint();
    if (this.steps > MOST_STEPS)
      throw new LimitExceeded('The text is too long for a grammar as ambiguous as this one.');
  }
}
