/**
 * The parse condition: the grammar is LL(1) and its parser accepts the sentence, where either may be left free
 * (Kalita et al., "Symbolic encoding of LL(1) parsing and its applications", §3 and §4).
 *
 * The paper lays each sentence's parse tree out in an array of bounded length. Here a variable says that a symbol, or the rest
 * of a production, consumes a stretch of input. Equal stretches share their variables, also between sentences, no bound is
 * needed, and rejection can be stated too. The parser's two steps are:
 *
 *     predict   a nonterminal consumes a stretch by the production that the table has for the stretch's first token
 *     match     a production's next symbol consumes the longest prefix that it can, and the rest consumes what is left
 *
 * The longest prefix is the only one: if a symbol could both stop before a token and take it, that would be a FIRST/FOLLOW conflict.
 */
import { obtain } from '../grammar/collections';
import type { Sym } from '../grammar/grammar';
import { constant, FALSE, type Literal } from './formula';
import type { SymbolicGrammar } from './symbolic-grammar';
import { SymbolicTable, type Property } from './symbolic-table';

/** A known token, or one literal for each token, of which exactly one holds. */
export type Letter = Sym | readonly Literal[];
type Stretch = readonly Letter[];

const keyOf = (stretch: Stretch): string => JSON.stringify(stretch);

export class ParseCondition {
  readonly table: SymbolicTable;
  /** What consumes each stretch. */
  private readonly consumers = new Map<string, Property>();
  private readonly justified = new Set<Property>();

  constructor(readonly grammar: SymbolicGrammar) {
    this.table = new SymbolicTable(grammar);
    this.consumers.set(keyOf([]), this.table.nullable);
    this.justified.add(this.table.nullable);
  }

  accept(sentence: Stretch): void {
    this.grammar.formula.require(this.justify(sentence).symbol[this.grammar.start]);
  }

  reject(sentence: Stretch): void {
    this.grammar.formula.require(-this.consumersOf(sentence).symbol[this.grammar.start]);
  }

  private is(letter: Letter, token: Sym): Literal {
    return typeof letter === 'number' ? constant(letter === token) : letter[token];
  }

  /** The tokens that a stretch may begin with, each with the literal that says that it does. */
  private lookaheads([letter]: Stretch): [Sym, Literal][] {
    return this.grammar.tokens
      .map((token): [Sym, Literal] => [token, this.is(letter, token)])
      .filter(([, is]) => is !== FALSE);
  }

  /** Each way to cut a stretch in two, by the length of the prefix. */
  private cuts(stretch: Stretch, of: (part: Stretch) => Property): [Property, Property][] {
    return Array.from({ length: stretch.length + 1 }, (_, length) => [
      of(stretch.slice(0, length)),
      of(stretch.slice(length)),
    ]);
  }

  /** Variables that hold for all that consumes the stretch. Until they are justified they may hold for more, which is enough to reject. */
  private consumersOf(stretch: Stretch): Property {
    const key = keyOf(stretch);
    const isNew = !this.consumers.has(key);
    const consumers = obtain(this.consumers, key, () => this.declare(stretch));
    if (isNew) this.derive(stretch, consumers);
    return consumers;
  }

  private declare(stretch: Stretch): Property {
    const { grammar } = this;
    const symbol = grammar.unknownOfNonterminals((token) =>
      stretch.length === 1 ? this.is(stretch[0], token) : FALSE,
    );
    return {
      symbol,
      slot: grammar.atSlots(symbol),
      rest: [...grammar.slots.map(() => grammar.formula.fresh()), FALSE],
    };
  }

  private derive(stretch: Stretch, { symbol, rest }: Property): void {
    const { formula, opens, nonterminals } = this.grammar;
    const cuts = this.cuts(stretch, (part) => this.consumersOf(part));
    opens.forEach((head, k) => {
      for (const [prefix, suffix] of cuts) formula.imply([prefix.slot[k], suffix.rest[k + 1]], rest[k]);
      for (const nonterminal of nonterminals) formula.imply([head[nonterminal], rest[k]], symbol[nonterminal]);
    });
    for (const [token, isNext] of this.lookaheads(stretch)) {
      const first = this.table.first[token];
      for (const k of opens.keys()) formula.imply([isNext, rest[k]], first.rest[k]);
      for (const nonterminal of nonterminals) formula.imply([isNext, symbol[nonterminal]], first.symbol[nonterminal]);
    }
  }

  /** Makes the stretch's variables hold only by steps of the parser. */
  private justify(stretch: Stretch): Property {
    const consumers = this.consumersOf(stretch);
    if (this.justified.has(consumers)) return consumers;
    this.justified.add(consumers);
    const cuts = this.cuts(stretch, (part) => this.justify(part));
    for (const k of this.grammar.slots.keys()) {
      this.predict(stretch, consumers, k);
      this.match(stretch, consumers.rest[k], cuts, k);
    }
    return consumers;
  }

  private predict(stretch: Stretch, { symbol, rest }: Property, k: number): void {
    const { formula, nonterminals } = this.grammar;
    for (const [token, isNext] of this.lookaheads(stretch)) {
      const { predicts } = this.table.first[token];
      for (const nonterminal of nonterminals)
        formula.imply([isNext, symbol[nonterminal], predicts[nonterminal][k]], rest[k]);
    }
  }

  private match(
    stretch: Stretch,
    consumes: Literal,
    [[empty, whole], ...cuts]: [Property, Property][],
    k: number,
  ): void {
    const { formula } = this.grammar;
    const prefixes = cuts.map(([prefix]) => prefix.slot[k]);
    formula.imply([consumes], empty.slot[k], ...prefixes);
    for (const [token, isNext] of this.lookaheads(stretch)) {
      const takesToken = this.table.first[token].slot[k];
      formula.imply([consumes, isNext, takesToken], ...prefixes);
      formula.imply([consumes, isNext, -takesToken], whole.rest[k + 1]);
    }
    cuts.forEach(([, suffix], i) =>
      formula.imply([consumes, prefixes[i]], ...prefixes.slice(i + 1), suffix.rest[k + 1]),
    );
  }
}
