/** What the chart needs to know of a grammar, computed as it is first asked for. */
import type { BitSet } from '../grammar/bitset';
import { perGrammar, type Grammar, type Production, type Sym } from '../grammar/grammar';
import { firstOfSequence, follow, isNullableSequence } from '../grammar/sets';

export const NONE = -1;
/** A lookahead that lets every item in. */
export const ANY = -2;

/** Numbers each place that a dot can take in a production. The next place has the next number. */
export class Dots {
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
    return (bySymbol[symbol] ??= this.grammar
      .productionsOf(symbol)
      .map(({ index }) => this.first[index])
      .filter((dot) => this.admits(dot, lookahead)));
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

export const dotsOf = perGrammar((grammar) => new Dots(grammar));
