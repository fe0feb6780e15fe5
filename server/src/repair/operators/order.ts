/**
 * What is known of the operators' binding powers: a partial order on their sides, closed under transitivity.
 * An operand goes to the stronger of the two sides that face it. An order never changes; an answer makes a new one.
 */
import { partition, uniqueBy } from '../../grammar/collections';
import type { Outcome } from '../spines';
import type { OperatorConflict, Side } from './conflicts';

/** That the first side is stronger than the second, or as strong. */
export type Claim = readonly [Side, '>' | '=', Side];

const UNKNOWN = 0;
const AT_LEAST = 1;
const STRONGER = 2;

export class Order {
  private constructor(
    private readonly numbers: ReadonlyMap<string, number>,
    private readonly relation: Uint8Array,
    private readonly sides: readonly Side[],
  ) {}

  /** The order that the file's precedence declarations give these sides. */
  static declared(sides: readonly Side[]): Order {
    const distinct = uniqueBy(sides, ({ key }) => key);
    const relation = new Uint8Array(distinct.length ** 2);
    distinct.forEach((_, i) => (relation[i * distinct.length + i] = AT_LEAST));
    const claims = partition(
      distinct.filter(({ declared }) => declared),
      ({ declared }) => declared?.scale,
    ).flatMap((scale) => scale.flatMap((a) => scale.flatMap((b) => declaredClaims(a, b))));
    return new Order(new Map(distinct.map(({ key }, i) => [key, i])), relation, distinct).with(claims) as Order;
  }

  /** Nothing where the claims contradict what is known. */
  with(claims: readonly Claim[]): Order | undefined {
    const order = new Order(this.numbers, this.relation.slice(), this.sides);
    for (const [a, sign, b] of claims) {
      order.add(a, b, sign === '>' ? STRONGER : AT_LEAST);
      if (sign === '=') order.add(b, a, AT_LEAST);
      if (order.between(a, a) === STRONGER) return undefined;
    }
    order.keepLevelsWhole();
    return this.sides.some((side) => order.between(side, side) === STRONGER) ? undefined : order;
  }

  outcome({ before, after }: OperatorConflict): Outcome | undefined {
    const [right, left] = [before.right as Side, after.left as Side];
    if (this.between(right, left) === STRONGER) return 'reduce';
    if (this.between(left, right) === STRONGER) return 'shift';
    return this.between(left, right) === UNKNOWN ? undefined : 'error';
  }

  /** Nothing fits between the two sides of a declared level, or no precedence table could say the order. */
  private keepLevelsWhole(): void {
    const levels = partition(
      this.sides.filter(({ declared }) => declared),
      ({ declared }) => `${declared?.scale} ${declared?.level}`,
    );
    const others = this.sides.filter(({ declared }) => !declared);
    for (const [one, two] of levels.filter(({ length }) => length === 2)) {
      const [high, low] = this.between(one, two) === STRONGER ? [one, two] : [two, one];
      for (const side of this.between(high, low) === STRONGER ? others : []) {
        if (this.between(side, low) === STRONGER) this.add(side, high, side.faces === high.faces ? AT_LEAST : STRONGER);
        if (this.between(high, side) === STRONGER) this.add(low, side, side.faces === low.faces ? AT_LEAST : STRONGER);
      }
    }
  }

  private numberOf({ key }: Side): number {
    return this.numbers.get(key) as number;
  }

  private between(a: Side, b: Side): number {
    return this.relation[this.numberOf(a) * this.numbers.size + this.numberOf(b)];
  }

  private add(upper: Side, lower: Side, strength: number): void {
    if (this.between(upper, lower) >= strength) return;
    const {
      relation,
      numbers: { size },
    } = this;
    const [a, b] = [this.numberOf(upper), this.numberOf(lower)];
    for (let above = 0; above < size; above++) {
      const toUpper = relation[above * size + a];
      for (let below = 0; toUpper !== UNKNOWN && below < size; below++) {
        const fromLower = relation[b * size + below];
        if (fromLower !== UNKNOWN)
          relation[above * size + below] = Math.max(relation[above * size + below], toUpper, strength, fromLower);
      }
    }
  }
}

function declaredClaims(a: Side, b: Side): Claim[] {
  const [mine, theirs] = [a.declared?.level ?? 0, b.declared?.level ?? 0];
  if (mine !== theirs) return mine > theirs ? [[a, '>', b]] : [];
  if (a.faces !== 'right' || b.faces !== 'left') return [];
  const byAssociativity: Record<string, Claim[]> = {
    left: [[a, '>', b]],
    right: [[b, '>', a]],
    nonassoc: [[a, '=', b]],
  };
  return byAssociativity[a.declared?.associativity ?? ''] ?? [];
}
