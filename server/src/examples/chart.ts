/**
 * Earley's chart ("An efficient context-free parsing algorithm"), with Aycock and Horspool's step over nullable symbols
 * ("Practical Earley Parsing"). It needs no tables, and takes any context-free grammar.
 * An item enters a set only if the next token can follow its dot, which keeps right-recursive lists linear.
 */
import type { BitSet } from '../grammar/bitset';
import { perGrammar, type Grammar, type Production, type Sym } from '../grammar/grammar';
import { firstOfSequence, follow, isNullableSequence, nullable } from '../grammar/sets';
import { LimitExceeded, UNWATCHED, type Work } from '../grammar/work';

const NONE = -1;
/** A lookahead that lets every item in. */
const ANY = -2;
const MOST_STEPS = 20_000_000;

/** Numbers each place that a dot can take in a production. The next place has the next number. */
class Dots {
  readonly first: number[] = [];
  readonly production: Production[] = [];
  /** `NONE` at a production's end. */
  readonly next: Sym[] = [];
  private readonly lookaheads: (BitSet | undefined)[];
  private readonly predictions: number[][][];

  constructor(private readonly grammar: Grammar) {
    for (const production of grammar.productions) {
      this.first.push(this.next.length);
      for (let dot = 0; dot <= production.rhs.length; dot++) {
        this.production.push(production);
        this.next.push(production.rhs[dot] ?? NONE);
      }
    }
    this.lookaheads = new Array(this.next.length);
    this.predictions = new Array(grammar.tokenCount - ANY);
  }

  /** The first dots of those productions of the symbol that admit the lookahead. */
  predicted(symbol: Sym, lookahead: Sym): readonly number[] {
    const bySymbol = (this.predictions[lookahead - ANY] ??= new Array(this.grammar.symbols.length));
    return (bySymbol[symbol] ??= this.grammar.productionsOf(symbol).map(({ index }) => this.first[index]).filter((dot) => this.admits(dot, lookahead)));
  }

  admits(dot: number, lookahead: Sym): boolean {
    if (lookahead < 0) return lookahead === ANY;
    return (this.lookaheads[dot] ??= this.lookaheadsAt(dot)).has(lookahead);
  }

  private lookaheadsAt(dot: number): BitSet {
    const { index, lhs, rhs } = this.production[dot];
    const tokens = firstOfSequence(this.grammar, rhs, dot - this.first[index]);
    if (isNullableSequence(this.grammar, rhs, dot - this.first[index])) tokens.addAll(follow(this.grammar)[lhs]);
    return tokens;
  }
}

const dotsOf = perGrammar((grammar) => new Dots(grammar));

export interface Item {
  readonly dot: number;
  readonly production: Production;
  /** The tokens before its dot run from `start` to `end`. */
  readonly start: number;
  readonly end: number;
  /** The items that it advances, one for each place where the symbol before its dot can begin. */
  readonly previous: Item[];
}

const NO_ITEMS: Item[] = [];

/** A symbol over a range of tokens. */
export interface Part {
  readonly symbol: Sym;
  readonly start: number;
  readonly end: number;
}

interface ItemSet {
  /** The items whose dot stands before each symbol. */
  readonly waiting: Map<Sym, Item[]>;
  /** The finished items, by their head and start. */
  readonly finished: Map<number, Item[]>;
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
    while (this.end + 1 < to) {
      this.addSet(options.unfiltered ? ANY : sentence[this.end + 1]);
      if (this.waitingAt(this.end).has(sentence[this.end])) continue;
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
    return this.sets[end - this.from].finished.get(start * this.grammar.symbols.length + symbol) ?? NO_ITEMS;
  }

  /** The items of a set, by the symbol after their dot. */
  waitingAt(position: number): ReadonlyMap<Sym, readonly Item[]> {
    return this.sets[position - this.from].waiting;
  }

  finishedAt(position: number): Item[] {
    return [...this.sets[position - this.from].finished.values()].flat();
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
    const pending: Part[] = [{ symbol: root, start: this.from, end: this.end }];
    for (let part = pending.pop(); part; part = pending.pop()) {
      const items = this.derivations(part.symbol, part.start, part.end);
      const before = pending.length;
      let item = items[0];
      for (; item.previous.length === 1; item = item.previous[0]) {
        const { dot, end } = item.previous[0];
        if (end < item.end && !this.grammar.isToken(this.dots.next[dot])) pending.push({ symbol: this.dots.next[dot], start: end, end: item.end });
      }
      if (items.length === 1 && item.previous.length === 0) continue;
      pending.length = before;
      found.push(part);
    }
    return found;
  }

  /** The tokens that could come next. */
  expected(): Sym[] {
    return [...this.waitingAt(this.end).keys()].filter((symbol) => this.grammar.isToken(symbol)).sort((a, b) => a - b);
  }

  private addSet(lookahead: Sym): void {
    const { grammar, dots, sets, from } = this;
    const end = this.end + 1;
    const set: ItemSet = { waiting: new Map(), finished: new Map() };
    const vanishes = nullable(grammar);
    const agenda: Item[] = [];
    const advanced = new Map<number, Item>();

    const predict = (symbol: Sym, waiting: Item[]): void => {
      for (const dot of dots.predicted(symbol, lookahead)) agenda.push({ dot, production: dots.production[dot], start: end, end, previous: NO_ITEMS });
      set.waiting.set(symbol, waiting);
    };
    const advance = (item: Item): void => {
      if (!dots.admits(item.dot + 1, lookahead)) return;
      this.steps++;
      // An item can come twice only if what it passes can begin in two places, which its first symbol cannot.
      const mayRecur = item.previous.length > 0;
      const key = item.start * dots.next.length + item.dot;
      const known = mayRecur ? advanced.get(key) : undefined;
      if (known) {
        known.previous.push(item);
      } else {
        const moved = { dot: item.dot + 1, production: item.production, start: item.start, end, previous: [item] };
        if (mayRecur) advanced.set(key, moved);
        agenda.push(moved);
      }
    };
    const finish = (item: Item): void => {
      const { production: { lhs }, start } = item;
      if (this.options.forbids?.(lhs, start, end)) return;
      const key = start * grammar.symbols.length + lhs;
      const known = set.finished.get(key);
      if (known) {
        known.push(item);
      } else {
        set.finished.set(key, [item]);
        if (start < end) sets[start - from].waiting.get(lhs)?.forEach(advance);
      }
    };

    if (end === from) for (const root of this.roots) predict(root, []);
    else sets[sets.length - 1].waiting.get(this.sentence[end - 1])?.forEach(advance);
    for (const item of agenda) {
      const symbol = dots.next[item.dot];
      if (symbol === NONE) {
        finish(item);
      } else {
        const waiting = set.waiting.get(symbol);
        if (waiting) waiting.push(item);
        else predict(symbol, [item]);
        if (vanishes[symbol]) advance(item);
      }
    }
    sets.push(set);
    if ((end & 63) === 63) (this.options.work ?? UNWATCHED).checkpoint();
    if (this.steps > MOST_STEPS) throw new LimitExceeded('The text is too long for a grammar as ambiguous as this one.');
  }
}
