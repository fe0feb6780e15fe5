/**
 * Finds the precedence levels in a repair's restrictions. Where one operator forbids another on a spine of its operand,
 * it is at least as tight. Operators that are each as tight as the other share a level.
 */
import type { Restriction, Shape, SpineRestriction } from '../../automata/restriction';
import { groupBy, obtain, uniqueBy } from '../../grammar/collections';
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import { first } from '../../grammar/sets';
import type { Level } from '../levels';
import { fixityOf, operandOf, operatorsWith, signPosition } from '../operators';
import type { LevelKeyword } from '../syntax/tree';
import type { Printer } from './printer';

/** A production's nodes with one sign. Juxtaposition has none. */
interface Newcomer {
  readonly production: Production;
  readonly token?: Sym;
}

/** An operator that has a level in the file is that level. */
type Rung = Newcomer | Level;

interface Step {
  readonly outer: Rung;
  readonly inner: Rung;
  readonly kind: SpineRestriction['kind'];
}

/** Operators to add to a level of the file, or a new level with the tightest of the file's that it lies above. */
export interface Placement {
  readonly keyword: LevelKeyword;
  readonly operators: Newcomer[];
  readonly joins?: Level;
  readonly above?: Level;
}

/** Whether a restriction speaks of two operators that compete for an operand. */
export function isAboutOperators(grammar: Grammar, restriction: Restriction): restriction is SpineRestriction {
  if (!('forbidden' in restriction) || !restriction.parent) return false;
  const [side, facing] =
    restriction.kind === 'right-spine' ? (['left', 'right'] as const) : (['right', 'left'] as const);
  const parent = grammar.productions[restriction.parent.production];
  const operand = operandOf(grammar, parent, side);
  const isAtOperand = restriction.position === (side === 'left' ? 0 : parent.rhs.length - 1);
  const competes = ({ production }: Shape): boolean =>
    operandOf(grammar, grammar.productions[production], facing) === operand;
  return isAtOperand && operand !== undefined && restriction.forbidden.every(competes);
}

function stepsOf(grammar: Grammar, restrictions: readonly SpineRestriction[], levels: readonly Level[]): Step[] {
  const newcomers = new Map<string, Newcomer>();
  const rungsOf = ({ production: index, from }: Shape): Rung[] => {
    const production = grammar.productions[index];
    const sign = signPosition(grammar, production);
    const tokens =
      sign === undefined
        ? [undefined]
        : from?.position === sign
          ? from.tokens
          : first(grammar)[production.rhs[sign]].toArray();
    return tokens.map(
      (token) =>
        levels.find(({ operators }) =>
          operators.some((operator) => operator.production === production && (operator.token ?? token) === token),
        ) ?? obtain(newcomers, `${index} ${token}`, () => ({ production, token })),
    );
  };
  return restrictions.flatMap(({ kind, parent, forbidden }) =>
    rungsOf(parent as Shape).flatMap((outer) => forbidden.flatMap(rungsOf).map((inner) => ({ outer, inner, kind }))),
  );
}

function keywordFor(grammar: Grammar, operators: readonly Newcomer[], within: readonly Step[]): LevelKeyword {
  const [groupsLeft, groupsRight] = ['left-spine', 'right-spine'].map((spine) =>
    within.some(({ kind }) => kind === spine),
  );
  if (groupsRight) return groupsLeft ? 'nonassoc' : 'right';
  const fixity = fixityOf(grammar, operators[0].production);
  return !groupsLeft && (fixity === 'prefix' || fixity === 'postfix') ? fixity : 'left';
}

/** Prefix operators never compete with each other, nor do postfix ones, so neighbours can share a line. */
function joinUnary(placements: readonly Placement[]): Placement[] {
  const joined: Placement[] = [];
  for (const placement of placements) {
    const last = joined.at(-1);
    const isAlike =
      last?.keyword === placement.keyword && last.above === placement.above && !last.joins && !placement.joins;
    if (isAlike && (last.keyword === 'prefix' || last.keyword === 'postfix'))
      last.operators.push(...placement.operators);
    else joined.push(placement);
  }
  return joined;
}

/** From the loosest to the tightest. */
export function placementsFor(
  grammar: Grammar,
  restrictions: readonly SpineRestriction[],
  levels: readonly Level[],
): Placement[] {
  const steps = stepsOf(grammar, restrictions, levels);
  const next = groupBy(
    [...steps, ...levels.slice(1).map((outer, i) => ({ outer, inner: levels[i] }))],
    ({ outer }) => outer as Rung,
  );
  const rungs = uniqueBy([...levels, ...steps.flatMap(({ outer, inner }) => [outer, inner])]);
  const below = new Map(
    rungs.map((rung) => {
      const reached = new Set([rung]);
      for (const from of reached) for (const { inner } of next.get(from) ?? []) reached.add(inner);
      return [rung, reached];
    }),
  );
  const isAtLeast = (a: Rung, b: Rung): boolean => below.get(a)?.has(b) ?? false;
  const ordered = rungs.toSorted((a, b) => (below.get(a)?.size ?? 0) - (below.get(b)?.size ?? 0));
  const equals = groupBy(ordered, (rung) => ordered.find((other) => isAtLeast(rung, other) && isAtLeast(other, rung)));
  return joinUnary(
    [...equals.values()].flatMap((alike): Placement[] => {
      const operators = alike
        .filter((rung) => 'production' in rung)
        .sort((a, b) => a.production.index - b.production.index);
      if (operators.length === 0) return [];
      const joins = alike.find((rung) => 'keyword' in rung);
      const within = steps.filter(({ outer, inner }) => alike.includes(outer) && alike.includes(inner));
      const above = levels.findLast((level) => isAtLeast(alike[0], level));
      return [{ keyword: joins?.keyword ?? keywordFor(grammar, operators, within), operators, joins, above }];
    }),
  );
}

/** Each operator by its token where that names no other, and else by a label. */
export function operatorWords(grammar: Grammar, { keyword, operators }: Placement, printer: Printer): string[] {
  return uniqueBy(
    operators.map(({ production, token }) => {
      if (token === undefined) return printer.node(production.index, new Map());
      const named = operatorsWith(grammar, token, keyword).map((operator) => operator.production);
      const isListed = (other: Production): boolean =>
        operators.some((operator) => operator.production === other && operator.token === token);
      if (named.includes(production) && named.every(isListed) && !/^[^"'].*[.-]/.test(grammar.name(token)))
        return grammar.name(token);
      return printer.node(
        production.index,
        new Map([[signPosition(grammar, production) as number, `begins(${grammar.name(token)})`]]),
      );
    }),
  );
}
