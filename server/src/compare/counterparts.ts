/** Which production of one grammar is which of the other. Actions do not count, not even those in the middle of a rule. */
import { groupBy } from '../grammar/collections';
import type { Grammar, Production, Sym } from '../grammar/grammar';
import { leaf, node, type Tree } from '../grammar/tree';
import { both, NEW, OLD, type Both, type Sides, type Which } from './sides';

function isMidRule({ symbols }: Grammar, symbol: Sym): boolean {
  return symbols[symbol].role === 'action';
}

function bodyOf(grammar: Grammar, { rhs }: Production): Sym[] {
  return rhs.filter((symbol) => !isMidRule(grammar, symbol));
}

export class Counterparts {
  private readonly grammars: Both<Grammar>;
  private readonly heads = both(() => new Map<Sym, Sym>());
  private readonly productions = both(() => new Map<number, number>());

  /** Nonterminals go by their names. One that was renamed is known by the place where an otherwise equal production has it. */
  constructor(private readonly sides: Sides) {
    const [old, now] = (this.grammars = both((which) => sides.sides[which].grammar));
    for (const symbol of old.nonterminals)
      this.bind(symbol, isMidRule(old, symbol) ? -1 : (now.find(old.name(symbol)) ?? -1));
    for (const [before, after] of sides.starts) this.bind(before, after);
    for (const head of this.heads[OLD].keys()) this.findRenamed(head);
    for (const head of this.heads[OLD].keys())
      for (const [before, after] of this.alike(head)) {
        this.productions[OLD].set(before.index, after.index);
        this.productions[NEW].set(after.index, before.index);
      }
  }

  /** The other grammar's production. */
  of(which: Which, production: number): number | undefined {
    return this.productions[which].get(production);
  }

  /** The other grammar's nonterminal. */
  headOf(which: Which, symbol: Sym): Sym | undefined {
    return this.heads[which].get(symbol);
  }

  /** Whether the edit has removed this production of the old grammar, or added it to the new one. */
  isChanged(which: Which, production: number): boolean {
    const grammar = this.grammars[which];
    return this.of(which, production) === undefined && !isMidRule(grammar, grammar.productions[production].lhs);
  }

  /** The same tree in the other grammar. It must have no changed production. */
  carried(which: Which, { symbol, production, children }: Tree): Tree {
    const [own, other] = [this.sides.sides[which], this.sides.sides[1 - which]];
    if (production === undefined) return leaf(other.tokens[own.letters[symbol]]);
    const rest = children.filter((child) => !isMidRule(own.grammar, child.symbol));
    const counterpart = other.grammar.productions[this.of(which, production) as number];
    return node(
      counterpart,
      counterpart.rhs.map((child) =>
        isMidRule(other.grammar, child)
          ? node(other.grammar.productionsOf(child)[0])
          : this.carried(which, rest.shift() as Tree),
      ),
    );
  }

  private bind(old: Sym, now: Sym): void {
    if (old < 0 || now < this.grammars[NEW].tokenCount || this.heads[OLD].has(old) || this.heads[NEW].has(now)) return;
    this.heads[OLD].set(old, now);
    this.heads[NEW].set(now, old);
  }

  /** A production's symbols in terms that both grammars share, with `unknown` for a nonterminal that has no counterpart. */
  private shapeOf(which: Which, production: Production, unknown: string): string {
    const { grammar, letters } = this.sides.sides[which];
    const shared = (symbol: Sym): unknown => {
      if (grammar.isToken(symbol)) return `t${letters[symbol]}`;
      return this.heads[which].has(symbol) ? (which === OLD ? symbol : this.heads[NEW].get(symbol)) : unknown;
    };
    return bodyOf(grammar, production).map(shared).join();
  }

  /** The productions of a rule that have one shape in both grammars, each with the one of the same rank. */
  private alike(head: Sym, unknown: Both<string> = ['old', 'new']): Both<Production>[] {
    const [before, after] = both((which) =>
      groupBy(
        this.grammars[which].productionsOf(which === OLD ? head : (this.heads[OLD].get(head) as Sym)),
        (production) => this.shapeOf(which, production, unknown[which]),
      ),
    );
    return [...before].flatMap(([shape, all]) =>
      (after.get(shape) ?? []).slice(0, all.length).map((other, i): Both<Production> => [all[i], other]),
    );
  }

  private findRenamed(head: Sym): void {
    const [old, now] = this.grammars;
    const isKnown = ({ rhs }: Production): boolean =>
      rhs.every((symbol) => old.isToken(symbol) || this.heads[OLD].has(symbol));
    if (old.productionsOf(head).every(isKnown)) return;
    for (const [before, after] of this.alike(head, ['?', '?']))
      bodyOf(old, before).forEach((symbol, i) => old.isToken(symbol) || this.bind(symbol, bodyOf(now, after)[i]));
  }
}
