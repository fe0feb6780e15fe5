/**
 * FIRST, FOLLOW and a table without conflicts, as clauses (Kalita et al., "Symbolic encoding of LL(1) parsing and its applications", §5).
 *
 * The paper unrolls a witness for each member of a set, to get the least fixpoint. Here none is needed. An LL(1) grammar has
 * no left recursion, and without it the equations for nullable and FIRST have one solution. FOLLOW is only bounded from below:
 * a larger set can add conflicts but hide none, so the clauses can be satisfied exactly if the least FOLLOW satisfies them.
 */
import { END, type Sym } from '../grammar/grammar';
import { constant, FALSE, TRUE, type Literal } from './formula';
import type { BySymbol, SymbolicGrammar } from './symbolic-grammar';

/** A property, such as being nullable, of each symbol, of each slot's symbol, and of each production's rest from a slot on. */
export interface Property {
  readonly symbol: BySymbol;
  readonly slot: readonly Literal[];
  /** With a false entry past the last slot. */
  readonly rest: readonly Literal[];
}

/** What begins with one token. */
export interface Column extends Property {
  /** For a nonterminal and a slot, whether the table predicts the production that begins there, by its FIRST. */
  readonly predicts: readonly (readonly Literal[])[];
}

export class SymbolicTable {
  readonly nullable: Property;
  /** For each token. */
  readonly first: readonly Column[];
  /** Whether a nonterminal's FOLLOW has any member. */
  readonly isFollowed: BySymbol;

  constructor(readonly grammar: SymbolicGrammar) {
    this.isFollowed = grammar.unknownOfNonterminals();
    this.nullable = this.defineNullable();
    this.first = grammar.tokens.map((token) => this.defineFirst(token));
    for (const token of grammar.tokens) this.forbidFirstFollowConflicts(token, this.boundFollow(token));
    this.forbidLeftRecursion();
  }

  /** Builds a property of rests from right to left. */
  private ofRests(step: (k: number, next: Literal) => Literal): Literal[] {
    const rest = [FALSE];
    for (let k = this.grammar.slots.length - 1; k >= 0; k--) rest.unshift(step(k, rest[0]));
    return rest;
  }

  /** A nonterminal has a property if one of its productions has. Two such productions are a conflict `when` they share a cell. */
  private defineCell(nonterminal: Sym, { symbol, rest }: Property, when: Literal): Literal[] {
    const { formula, opens } = this.grammar;
    const productions = opens.map((head, k) => formula.and(head[nonterminal], rest[k]));
    formula.defineAsAny(symbol[nonterminal], productions);
    formula.atMostOne(productions, when);
    return productions;
  }

  private defineNullable(): Property {
    const { grammar } = this;
    const { formula, slots } = grammar;
    const symbol = grammar.unknownOfNonterminals();
    const slot = grammar.atSlots(symbol);
    const nullable = {
      symbol,
      slot,
      rest: this.ofRests((k, next) => formula.or(slots[k].stop, formula.and(slot[k], next))),
    };
    for (const nonterminal of grammar.nonterminals)
      this.defineCell(nonterminal, nullable, this.isFollowed[nonterminal]);
    return nullable;
  }

  private defineFirst(token: Sym): Column {
    const { grammar } = this;
    const { formula } = grammar;
    const isUsed = grammar.slots.some(({ holds }) => holds[token] !== FALSE);
    const symbol = isUsed
      ? grammar.unknownOfNonterminals((other) => constant(other === token))
      : grammar.symbols.map(() => FALSE);
    const slot = grammar.atSlots(symbol);
    const first = {
      symbol,
      slot,
      rest: this.ofRests((k, next) => formula.or(slot[k], formula.and(this.nullable.slot[k], next))),
    };
    return {
      ...first,
      predicts: grammar.symbols.map((head) => (head < grammar.tokens.length ? [] : this.defineCell(head, first, TRUE))),
    };
  }

  private boundFollow(token: Sym): BySymbol {
    const { grammar } = this;
    const { formula } = grammar;
    const follows = grammar.unknownOfNonterminals();
    if (token === END) formula.require(follows[grammar.start]);
    grammar.slots.forEach(({ holds, head }, k) => {
      const [followsHead, followsSlot] = [formula.fresh(), formula.fresh()];
      formula.imply([this.first[token].rest[k + 1]], followsSlot);
      formula.imply([this.nullable.rest[k + 1], followsHead], followsSlot);
      for (const nonterminal of grammar.nonterminals) {
        formula.imply([head[nonterminal], follows[nonterminal]], followsHead);
        formula.imply([holds[nonterminal], followsSlot], follows[nonterminal]);
      }
    });
    return follows;
  }

  private forbidFirstFollowConflicts(token: Sym, follows: BySymbol): void {
    const { formula, nonterminals } = this.grammar;
    for (const nonterminal of nonterminals) {
      formula.imply([follows[nonterminal]], this.isFollowed[nonterminal]);
      formula.imply([follows[nonterminal], this.nullable.symbol[nonterminal]], -this.first[token].symbol[nonterminal]);
    }
  }

  /** "Can begin with" is transitive, and no nonterminal can begin with itself. */
  private forbidLeftRecursion(): void {
    const { formula, slots, symbols, nonterminals } = this.grammar;
    const beginsWith = symbols.map((from) => symbols.map((to) => (from === to ? FALSE : formula.fresh())));
    const pairs = nonterminals.flatMap((from) => nonterminals.map((to) => [from, to]));
    let isLeading = TRUE;
    slots.forEach(({ holds, head, stop }, k) => {
      for (const [from, to] of pairs) formula.imply([isLeading, head[from], holds[to]], beginsWith[from][to]);
      isLeading = formula.or(stop, formula.and(isLeading, this.nullable.slot[k]));
    });
    for (const [from, to] of pairs) {
      for (const between of nonterminals)
        formula.imply([beginsWith[from][between], beginsWith[between][to]], beginsWith[from][to]);
    }
  }
}
