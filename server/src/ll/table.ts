/**
 * The LL(1) table (Kalita et al., "Symbolic encoding of LL(1) parsing and its applications", §2.2 and §2.3).
 * A row is built when it is first asked for.
 */
import type { BitSet } from '../grammar/bitset';
import { groupBy, obtain } from '../grammar/collections';
import { perGrammar, type Grammar, type Production, type Sym } from '../grammar/grammar';
import { firstOfSequence, follow, isNullableSequence } from '../grammar/sets';

/** What the parser predicts for a nonterminal on a token. More than one production is a conflict. */
export interface Cell {
  readonly nonterminal: Sym;
  readonly token: Sym;
  readonly productions: readonly Production[];
}

/** The tokens on which the parser predicts a production: its FIRST, and its head's FOLLOW where it can be empty. */
export function predictingTokens(grammar: Grammar, { lhs, rhs }: Production): BitSet {
  const tokens = firstOfSequence(grammar, rhs);
  if (isNullableSequence(grammar, rhs)) tokens.addAll(follow(grammar)[lhs]);
  return tokens;
}

export class LL1Table {
  private readonly rows = new Map<Sym, ReadonlyMap<Sym, Cell>>();

  constructor(readonly grammar: Grammar) {}

  /** The cells that are not empty, in the order of their tokens. */
  row(nonterminal: Sym): Cell[] {
    return [...this.cellsOf(nonterminal).values()];
  }

  predict(nonterminal: Sym, token: Sym): readonly Production[] {
    return this.cellsOf(nonterminal).get(token)?.productions ?? [];
  }

  /** The cells with more than one production. The grammar is LL(1) if there is none. */
  conflicts(): Cell[] {
    return this.grammar.nonterminals.flatMap((nonterminal) =>
      this.row(nonterminal).filter((cell) => cell.productions.length > 1),
    );
  }

  private cellsOf(nonterminal: Sym): ReadonlyMap<Sym, Cell> {
    return obtain(this.rows, nonterminal, () => {
      const entries = this.grammar
        .productionsOf(nonterminal)
        .flatMap((production) =>
          predictingTokens(this.grammar, production)
            .toArray()
            .map((token) => ({ token, production })),
        )
        .sort((a, b) => a.token - b.token);
      const cells = new Map<Sym, Cell>();
      for (const [token, group] of groupBy(entries, (entry) => entry.token)) {
        cells.set(token, { nonterminal, token, productions: group.map((entry) => entry.production) });
      }
      return cells;
    });
  }
}

export const ll1Table = perGrammar((grammar) => new LL1Table(grammar));
