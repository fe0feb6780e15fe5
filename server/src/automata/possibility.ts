/**
 * Cheap and cautious emptiness tests. They keep a product small: a demand that every tree of a symbol meets
 * does not split that symbol, and a case that no tree meets is not explored.
 */
import type { Grammar, Production, Sym } from '../grammar/grammar';
import { LimitExceeded } from '../grammar/work';
import { all, disjointCases, literalsOf, substitute, type Formula, type Literal } from './formula';

/** How often the cases of one production may branch. */
const CHOICE_LIMIT = 10_000;

/** Names a set of demands on one symbol, whatever their order. */
export function demandsKey(symbol: Sym, literals: readonly Literal[]): string {
  const codes = new Set(literals.map(({ property, holds }) => property.id * 2 + Number(holds)));
  return `${symbol}:${[...codes].sort((a, b) => a - b).join()}`;
}

/** What these demands on a node ask of its children. */
export function unfold(literals: readonly Literal[], production: Production): Formula {
  return all(literals.map(({ property, holds }) => property.at(production, holds)));
}

interface Claim {
  readonly key: number;
  readonly symbol: Sym;
  readonly literal: Literal;
}

export class Possibility {
  private readonly alone = new Map<number, boolean>();
  private readonly together = new Map<string, boolean>();

  constructor(private readonly grammar: Grammar) {}

  /** The disjoint ways for children with these symbols to satisfy a formula. */
  cases(formula: Formula, rhs: readonly Sym[]): (readonly Literal[])[] {
    const simplified = substitute(formula, (literal) => {
      if (!this.canHold(rhs[literal.at], literal)) return false;
      return this.canHold(rhs[literal.at], { ...literal, holds: !literal.holds }) ? undefined : true;
    });
    let room = CHOICE_LIMIT;
    return disjointCases(simplified, (choices) => {
      if (--room < 0) throw new LimitExceeded(`one production would be split in more than ${CHOICE_LIMIT} ways`);
      return this.canSelect(rhs, choices, choices[choices.length - 1].at);
    });
  }

  /** Whether the selecting literals on one child can hold at once. On a cycle the answer is yes. */
  private canSelect(rhs: readonly Sym[], choices: readonly Literal[], at: number): boolean {
    const selectors = choices.filter((literal) => literal.at === at && literal.property.selects);
    if (selectors.length < 2) return true;
    const key = demandsKey(rhs[at], selectors);
    if (!this.together.has(key)) {
      this.together.set(key, true);
      const fits = (production: Production): boolean =>
        this.cases(unfold(selectors, production), production.rhs).some((found) =>
          production.rhs.every((_, i) => this.canSelect(production.rhs, found, i)),
        );
      this.together.set(key, this.grammar.productionsOf(rhs[at]).some(fits));
    }
    return this.together.get(key) as boolean;
  }

  private claim(symbol: Sym, literal: Literal): Claim {
    return {
      key: (literal.property.id * 2 + Number(literal.holds)) * this.grammar.symbols.length + symbol,
      symbol,
      literal,
    };
  }

  private canHold(symbol: Sym, literal: Literal): boolean {
    if (this.grammar.isToken(symbol)) return !literal.holds;
    const claim = this.claim(symbol, literal);
    if (!this.alone.has(claim.key)) this.settle(claim);
    return this.alone.get(claim.key) as boolean;
  }

  /** The least fixed point over the claims that this one depends on. */
  private settle(first: Claim): void {
    const unproved: { key: number; ways: { rhs: readonly Sym[]; formula: Formula }[] }[] = [];
    const pending = [first];
    for (const { key, symbol, literal } of pending) {
      if (this.alone.has(key) || this.grammar.isToken(symbol)) continue;
      const ways = this.grammar
        .productionsOf(symbol)
        .map((production) => ({ rhs: production.rhs, formula: literal.property.at(production, literal.holds) }))
        .filter(({ formula }) => formula !== false);
      const isPlain = ways.some(({ formula }) => formula === true);
      this.alone.set(key, isPlain);
      if (isPlain) continue;
      unproved.push({ key, ways });
      for (const { rhs, formula } of ways)
        for (const next of literalsOf(formula)) pending.push(this.claim(rhs[next.at], next));
    }
    unproved.reverse();
    for (let grew = true; grew;) {
      grew = false;
      for (const { key, ways } of unproved) {
        if (
          this.alone.get(key) ||
          !ways.some(({ rhs, formula }) => substitute(formula, (next) => this.canHold(rhs[next.at], next)))
        )
          continue;
        this.alone.set(key, true);
        grew = true;
      }
    }
  }
}
