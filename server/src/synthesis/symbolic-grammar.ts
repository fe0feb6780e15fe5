/**
 * A grammar as the solver sees it: one row of slots, which holds each production's body followed by a stop.
 * Unlike the paper's template of padded productions, it has no slot to spare and needs no bound on a body's length.
 */
import type { Grammar, Sym } from '../grammar/grammar';
import { constant, FALSE, TRUE, type Formula, type Literal } from './formula';

/** One literal for each symbol. */
export type BySymbol = readonly Literal[];

export interface Slot {
  /** Which symbol stands here. None does at a stop. */
  readonly holds: BySymbol;
  /** Whether a production ends here. */
  readonly stop: Literal;
  /** Whose production the slot is part of. */
  readonly head: BySymbol;
}

export class SymbolicGrammar {
  readonly symbols: readonly Sym[];
  readonly tokens: readonly Sym[];
  readonly nonterminals: readonly Sym[];
  /** For each slot, whose production begins there. */
  readonly opens: readonly BySymbol[];

  constructor(
    readonly formula: Formula,
    readonly slots: readonly Slot[],
    tokenCount: number,
    readonly start: Sym,
  ) {
    this.symbols = [...slots[0].holds.keys()];
    this.tokens = this.symbols.slice(0, tokenCount);
    this.nonterminals = this.symbols.slice(tokenCount);
    this.opens = slots.map(({ head }, k) => head.map((owns) => formula.and(owns, this.begins(k))));
  }

  /** The same grammar with nothing left free. */
  static fixed(formula: Formula, grammar: Grammar): SymbolicGrammar {
    const only = (chosen?: Sym): Literal[] => grammar.symbols.map((_, symbol) => constant(symbol === chosen));
    const slots = grammar.productions.flatMap(({ lhs, rhs }) => [
      ...rhs.map((symbol) => ({ holds: only(symbol), stop: FALSE, head: only(lhs) })),
      { holds: only(), stop: TRUE, head: only(lhs) },
    ]);
    return new SymbolicGrammar(formula, slots, grammar.tokenCount, grammar.starts[0]);
  }

  /** Whether a production begins at the slot. */
  begins(k: number): Literal {
    return k === 0 ? TRUE : this.slots[k - 1].stop;
  }

  /** A new variable for each nonterminal, after what is known of each token. */
  unknownOfNonterminals(ofToken: (token: Sym) => Literal = (): Literal => FALSE): BySymbol {
    return [...this.tokens.map(ofToken), ...this.nonterminals.map(() => this.formula.fresh())];
  }

  /** For each slot, whether its symbol has a property. */
  atSlots(property: BySymbol): Literal[] {
    return this.slots.map(({ holds }) => this.formula.select(holds, property));
  }

  /** The productions in the solver's model. */
  read(): { lhs: Sym; rhs: Sym[] }[] {
    const holds = (literal: Literal): boolean => this.formula.solver.holds(literal);
    const productions = [];
    let rhs: Sym[] = [];
    for (const slot of this.slots) {
      if (holds(slot.stop)) {
        productions.push({ lhs: slot.head.findIndex(holds), rhs });
        rhs = [];
      } else {
        rhs.push(slot.holds.findIndex(holds));
      }
    }
    return productions;
  }
}
