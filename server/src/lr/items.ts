import { END, type Grammar, type Production, type Sym } from '../grammar/grammar';
import { nullable, productive, useful } from '../grammar/sets';
import type { Item } from './automaton';
import { Rows } from './rows';

/** An item's number. Moving the dot one symbol to the right adds one. */
export type ItemId = number;

/** Stands after the dot of a complete item. */
export const NO_SYMBOL = -1;

/** The augmented grammar, as numbered LR(0) items. */
export class Items {
  /** The grammar's own, then `$accept: start $end` (yacc) or `$accept: start` (Menhir) for each start symbol. */
  readonly productions: readonly Production[];
  /** For each symbol, the first items of its productions. Yacc leaves out the useless ones, and Menhir keeps them. */
  readonly predictions = new Rows();
  readonly symbolAfter: Int32Array;
  readonly productionOf: Int32Array;
  /** 1 where all that follows the dot derives the empty sentence. */
  readonly restIsNullable: Uint8Array;
  private readonly firstItems: ItemId[] = [];

  constructor(readonly grammar: Grammar) {
    const ending = grammar.generator.shiftsEnd ? [END] : [];
    this.productions = grammar.productions.concat(
      grammar.starts.map((start, nth) => ({
        index: grammar.productions.length + nth,
        lhs: grammar.symbols.length,
        rhs: [start, ...ending],
      })),
    );
    const count = this.productions.reduce((sum, { rhs }) => sum + rhs.length + 1, 0);
    this.symbolAfter = new Int32Array(count);
    this.productionOf = new Int32Array(count);
    this.restIsNullable = new Uint8Array(count);
    this.numberItems();
    this.listPredictions();
  }

  /** The item that the parser begins with for each start symbol. */
  get startItems(): ItemId[] {
    return this.firstItems.slice(this.grammar.productions.length);
  }

  isAdded(production: number): boolean {
    return production >= this.grammar.productions.length;
  }

  /** Whether the item is found in closures alone, and in no kernel. */
  isPredicted(item: ItemId): boolean {
    const production = this.productionOf[item];
    return this.firstItems[production] === item && !this.isAdded(production);
  }

  completeItem(production: number): ItemId {
    return this.firstItems[production] + this.productions[production].rhs.length;
  }

  headOf(item: ItemId): Sym {
    return this.productions[this.productionOf[item]].lhs;
  }

  describe(item: ItemId): Item {
    const production = this.productionOf[item];
    return { production: this.productions[production], dot: item - this.firstItems[production] };
  }

  /** The kernel, then the items that it predicts, in the grammar's order. */
  closure(kernel: readonly ItemId[]): ItemId[] {
    const wanted = new Set(kernel.map((item) => this.symbolAfter[item]));
    const predicted: ItemId[] = [];
    for (const symbol of wanted) {
      if (symbol < this.grammar.tokenCount) continue;
      for (const item of this.predictions.row(symbol)) {
        predicted.push(item);
        wanted.add(this.symbolAfter[item]);
      }
    }
    return kernel.concat(predicted.sort((a, b) => a - b));
  }

  private numberItems(): void {
    const vanishes = nullable(this.grammar);
    let first = 0;
    for (const { index, rhs } of this.productions) {
      this.firstItems.push(first);
      let restIsNullable = 1;
      for (let dot = rhs.length; dot >= 0; dot--) {
        if (dot < rhs.length) restIsNullable &= vanishes[rhs[dot]];
        this.symbolAfter[first + dot] = dot < rhs.length ? rhs[dot] : NO_SYMBOL;
        this.productionOf[first + dot] = index;
        this.restIsNullable[first + dot] = restIsNullable;
      }
      first += rhs.length + 1;
    }
  }

  private listPredictions(): void {
    const { grammar } = this;
    const keepsAll = grammar.generator.keepsUselessRules;
    const isUseful = keepsAll ? (): boolean => true : usefulness(grammar);
    for (let symbol = 0; symbol < grammar.symbols.length; symbol++) {
      for (const production of grammar.productionsOf(symbol))
        if (isUseful(production)) this.predictions.push(this.firstItems[production.index]);
      this.predictions.endRow();
    }
  }
}

/** Tells whether a production stands in the derivation of some sentence. */
export function usefulness(grammar: Grammar): (production: Production) => boolean {
  const [reached, derives] = [useful(grammar), productive(grammar)];
  return ({ lhs, rhs }) => reached[lhs] === 1 && rhs.every((symbol) => derives[symbol]);
}
