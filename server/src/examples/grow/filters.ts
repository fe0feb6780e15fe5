/**
 * The priority and associativity filters of "Interactive Parser Synthesis by Example", §3.2, as restrictions along spines.
 * The paper's filters forbid a child at every position, which removes sentences such as `a * -b`. These forbid it only where it competes for text.
 */
import type { SpineRestriction } from '../../automata/restriction';
import { groupBy, obtain } from '../../grammar/collections';
import type { Associativity, Grammar, Production } from '../../grammar/grammar';
import { sift, type Forest } from '../forest';
import { includes } from './shapes';

/** A production with the copies that earlier rewrites made of it in other levels of its rule. */
export type Operator = readonly Production[];

export type Filter =
  | { readonly kind: 'priority'; readonly operators: readonly [higher: Operator, lower: Operator] }
  | { readonly kind: Associativity; readonly operators: readonly Operator[] };

/** That `inner` may not stand on a spine of an operand of `outer`: the left spine of a later one, or the right spine of an earlier one. */
export interface Ban {
  readonly outer: Operator;
  readonly spine: SpineRestriction['kind'];
  readonly inner: Operator;
}

/** The productions that begin or end with a nonterminal, and so can compete for an operand. */
export function operatorsOf(grammar: Grammar): Operator[] {
  const open = grammar.productions.filter(
    ({ rhs }) => rhs.length > 1 && !(grammar.isToken(rhs[0]) && grammar.isToken(rhs[rhs.length - 1])),
  );
  const related = (a: Production, b: Production): boolean =>
    includes(grammar)(a.lhs, b.lhs) || includes(grammar)(b.lhs, a.lhs);
  return [
    ...groupBy(open, ({ rhs }) => rhs.map((symbol) => (grammar.isToken(symbol) ? symbol : '_')).join()).values(),
  ].flatMap((alike) => {
    const isCopy = (a: Production, b: Production): boolean => a === b || (a.lhs !== b.lhs && related(a, b));
    return [...groupBy(alike, (production) => alike.find((other) => isCopy(production, other))).values()];
  });
}

const SPINES: Readonly<Record<Filter['kind'], readonly Ban['spine'][]>> = {
  left: ['left-spine'],
  right: ['right-spine'],
  nonassoc: ['left-spine', 'right-spine'],
  priority: ['left-spine', 'right-spine'],
  precedence: [],
};

interface Level {
  kind?: Associativity;
  readonly members: Operator[];
}

/** MERGE-FILTERS and CONSISTENT: all that the filters forbid together, or nothing where they contradict one another. */
export function bansOf(filters: readonly Filter[]): Ban[] | undefined {
  const levels = new Map<Operator, Level>();
  const levelOf = (operator: Operator): Level => obtain(levels, operator, () => ({ members: [operator] }));
  for (const { kind, operators } of filters) {
    if (kind === 'priority') continue;
    const joined = [...new Set(operators.map(levelOf))];
    if (joined.some((level) => (level.kind ?? kind) !== kind)) return undefined;
    const level = { kind, members: joined.flatMap(({ members }) => members) };
    for (const member of level.members) levels.set(member, level);
  }
  const priorities = filters.filter(({ kind }) => kind === 'priority').map(({ operators }) => operators.map(levelOf));
  const pairs = (upper: Level, lower: Level, kind: Filter['kind']): Ban[] =>
    upper.members.flatMap((outer) =>
      lower.members.flatMap((inner) => SPINES[kind].map((spine) => ({ outer, spine, inner }))),
    );
  const bans: Ban[] = [];
  for (const level of new Set(levels.values())) {
    const below = new Set(priorities.filter(([upper]) => upper === level).map(([, lower]) => lower));
    for (const reached of below) for (const [upper, lower] of priorities) if (upper === reached) below.add(lower);
    if (below.has(level)) return undefined;
    bans.push(
      ...pairs(level, level, level.kind ?? 'precedence'),
      ...[...below].flatMap((lower) => pairs(level, lower, 'priority')),
    );
  }
  return bans;
}

/** What the file's precedence declarations say of these operators. */
export function declaredFilters(operators: readonly Operator[]): Filter[] {
  const declared = operators.flatMap((operator) =>
    operator[0].precedence ? [{ operator, ...operator[0].precedence }] : [],
  );
  return [...groupBy(declared, ({ scale }) => scale).values()].flatMap((onScale) => {
    const levels = [
      ...groupBy(
        onScale.sort((a, b) => a.level - b.level),
        ({ level }) => level,
      ).values(),
    ];
    return levels.flatMap((members, i): Filter[] => [
      { kind: members[0].associativity, operators: members.map(({ operator }) => operator) },
      ...(i > 0 ? [{ kind: 'priority', operators: [members[0].operator, levels[i - 1][0].operator] } as const] : []),
    ]);
  });
}

/** The operands of `outer` at whose edge `inner` could take text away: at its ends, between two nonterminals, and before a dangling `else`. */
function contested(grammar: Grammar, outer: Production, spine: Ban['spine'], inner: Production): number[] {
  const isRule = ({ rhs }: Production, at: number): boolean => rhs[at] !== undefined && !grammar.isToken(rhs[at]);
  const extend = (short: Production, long: Production): boolean =>
    isRule(long, short.rhs.length - 1) &&
    short.rhs.length < long.rhs.length &&
    short.rhs.every((symbol, at) => symbol === long.rhs[at] || (isRule(short, at) && isRule(long, at)));
  const last = outer.rhs.length - 1;
  return [...outer.rhs.keys()].filter((at) => {
    if (!isRule(outer, at)) return false;
    if (spine === 'left-spine')
      return (
        at > 0 &&
        ((isRule(inner, 0) && (at === last || isRule(outer, at - 1))) || (at === last && extend(outer, inner)))
      );
    const end = inner.rhs.length - 1;
    return (
      at < last && isRule(inner, end) && (at === 0 || isRule(outer, at + 1) || (at === end && extend(inner, outer)))
    );
  });
}

export function restrictionsOf(grammar: Grammar, bans: readonly Ban[]): SpineRestriction[] {
  const single = bans.flatMap(({ outer, spine, inner }) =>
    outer.flatMap((parent) =>
      inner.flatMap((child) =>
        contested(grammar, parent, spine, child).map((position) => ({
          production: parent.index,
          spine,
          position,
          child: child.index,
        })),
      ),
    ),
  );
  return [...groupBy(single, ({ production, spine, position }) => `${production} ${spine} ${position}`).values()].map(
    (alike) => {
      const [{ production, spine, position }] = alike;
      return {
        kind: spine,
        parent: { production },
        position,
        forbidden: alike.map(({ child }) => ({ production: child })),
      };
    },
  );
}

/** The trees that keep to the restrictions. A node's state has two bits for each production: whether it is forbidden on its left spine, and on its right. */
export function restricted(forest: Forest, restrictions: readonly SpineRestriction[]): Forest | undefined {
  const bits = new Map<number, bigint>();
  const imposed = new Map<number | undefined, bigint[]>();
  for (const { kind, parent, position, forbidden } of restrictions) {
    const masks = obtain(imposed, parent?.production, () => []);
    for (const { production } of forbidden) {
      const bit = obtain(bits, production, () => 1n << BigInt(2 * bits.size));
      masks[position] = (masks[position] ?? 0n) | (kind === 'left-spine' ? bit : bit << 1n);
    }
  }
  const leftBits = [...bits.values()].reduce((all, bit) => all | bit, 0n);
  return sift<bigint>(forest, 0n, ({ production, children }, state, node) => {
    if (state & (3n * (bits.get(production.index) ?? 0n))) return undefined;
    return children.map(
      ({ end }, at) =>
        (at === 0 ? state & leftBits : 0n) |
        (end === node.end ? state & ~leftBits : 0n) |
        (imposed.get(production.index)?.[at] ?? 0n),
    );
  });
}

/** `expr: expr '*' expr binds tighter than expr: expr '+' expr`. */
export function describeFilter(grammar: Grammar, { kind, operators }: Filter): string {
  const [first, second] = operators.map(([production]) => {
    const tokens = production.rhs.filter((symbol) => grammar.isToken(symbol));
    const isInfix = tokens.length === 1 && production.rhs.length === 3 && production.rhs[1] === tokens[0];
    return isInfix ? grammar.name(tokens[0]) : `(${grammar.show(production)})`;
  });
  if (kind === 'priority') return `${first} binds tighter than ${second}`;
  const associativity = kind === 'left' || kind === 'right' ? `${kind}-associative` : 'non-associative';
  return second ? `${first} and ${second} share a ${associativity} level` : `${first} is ${associativity}`;
}
