/** A way for a production to accept more, before it is decided whether it replaces that production or joins it. */
import type { Production, Sym } from '../../grammar/grammar';
import { symbolsOf, type Draft, type NewNonterminal, type Rule } from '../draft';

export interface Widening {
  /** The item that it starts from. */
  readonly production: Production;
  readonly dot: number;
  /** What the new rule lets follow the dot. A repetition is written out once. */
  readonly tail: readonly Sym[];
  /** The dots within the tail, from 0, at which bigram validation looks. */
  readonly joints: readonly number[];
  /** The symbols that it brings in. */
  readonly inserted: readonly Sym[];
  /** How many symbols it changes. */
  readonly size: number;
  /** The changed production first, then any others. */
  readonly rules: readonly Rule[];
  readonly nonterminal?: NewNonterminal;
  /** Set where the patch's definition says what becomes of the old production. */
  readonly replaces?: boolean;
}

/** The widening by one edited rule, which agrees with the production up to the dot. */
export function wideningTo(
  rule: Rule,
  production: Production,
  dot: number,
  joints: readonly number[],
  inserted: readonly Sym[],
  size = 1,
): Widening {
  return { production, dot, tail: symbolsOf(rule.body.slice(dot)), joints, inserted, size, rules: [rule] };
}

/** The stem of a name for a rule that is made from this symbol. */
export function stemOf({ grammar }: Draft, symbol: Sym): string {
  const { name, identifier = name } = grammar.symbols[symbol];
  return (
    (grammar.isToken(symbol) ? identifier.toLowerCase() : identifier)
      .replace(/\W+/g, '_')
      .replace(/^[\d_]+|_+$/g, '') || 'item'
  );
}
