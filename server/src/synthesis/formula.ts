/** Propositional clauses, on their way to a solver. */

/** A variable's number, or its negation. */
export type Literal = number;

export const TRUE: Literal = 1;
export const FALSE: Literal = -1;

export function constant(value: boolean): Literal {
  return value ? TRUE : FALSE;
}

/** An incremental SAT solver. The host supplies one. */
export interface Solver {
  add(clause: readonly Literal[]): void;
  /** Pauses with `unknown` after a fixed amount of search, a fraction of a second, and goes on when asked again. */
  solve(): 'sat' | 'unsat' | 'unknown';
  /** In the model of the last `sat`. */
  holds(literal: Literal): boolean;
  dispose(): void;
}

/** Folds the constants away, so that a fixed grammar or sentence is the same encoding with fewer clauses. */
export class Formula {
  private variables = TRUE;

  constructor(readonly solver: Solver) {
    solver.add([TRUE]);
  }

  fresh(): Literal {
    return ++this.variables;
  }

  /** At least one of the literals holds. */
  require(...literals: Literal[]): void {
    if (literals.includes(TRUE)) return;
    const open = literals.filter((literal) => literal !== FALSE);
    this.solver.add(open.length > 0 ? open : [FALSE]);
  }

  /** If all premises hold, one of the conclusions does. */
  imply(premises: readonly Literal[], ...conclusions: Literal[]): void {
    this.require(...premises.map((premise) => -premise), ...conclusions);
  }

  and(...literals: Literal[]): Literal {
    if (literals.includes(FALSE)) return FALSE;
    const open = literals.filter((literal) => literal !== TRUE);
    if (open.length <= 1) return open[0] ?? TRUE;
    const all = this.fresh();
    this.imply(open, all);
    for (const literal of open) this.imply([all], literal);
    return all;
  }

  or(...literals: Literal[]): Literal {
    return -this.and(...literals.map((literal) => -literal));
  }

  /** The value that stands at the option that holds, and false if none does. At most one option may hold. */
  select(options: readonly Literal[], values: readonly Literal[]): Literal {
    const possible = [...options.keys()].filter((i) => options[i] !== FALSE && values[i] !== FALSE);
    if (possible.length <= 1)
      return possible.length === 0 ? FALSE : this.and(options[possible[0]], values[possible[0]]);
    const selected = this.fresh();
    for (const i of possible) {
      this.imply([options[i], values[i]], selected);
      this.imply([options[i], selected], values[i]);
    }
    this.imply([selected], ...possible.map((i) => options[i]));
    return selected;
  }

  /** Makes `whole` hold exactly when one of the parts does. */
  defineAsAny(whole: Literal, parts: readonly Literal[]): void {
    this.imply([whole], ...parts);
    for (const part of parts) this.imply([part], whole);
  }

  atMostOne(literals: readonly Literal[], when: Literal = TRUE): void {
    literals.forEach((literal, i) => literals.slice(0, i).forEach((other) => this.imply([when, literal], -other)));
  }

  /** New variables of which exactly one holds. */
  choice(count: number): Literal[] {
    const options = Array.from({ length: count }, () => this.fresh());
    this.require(...options);
    this.atMostOne(options);
    return options;
  }

  /** For each count from 0 to `limit`, whether at least so many of the literals hold. */
  count(literals: readonly Literal[], limit: number): Literal[] {
    const none = Array.from({ length: limit + 1 }, (_, count) => (count === 0 ? TRUE : FALSE));
    const withOneMore = (before: Literal[], literal: Literal): Literal[] =>
      before.map((reached, count) => (count === 0 ? TRUE : this.or(reached, this.and(before[count - 1], literal))));
    return literals.reduce(withOneMore, none);
  }

  atMost(limit: number, literals: readonly Literal[]): void {
    if (limit < literals.length) this.require(-this.count(literals, limit + 1)[limit + 1]);
  }
}
