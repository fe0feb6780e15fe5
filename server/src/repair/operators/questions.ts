/**
 * The questions that put operators in order. Neighbours in the conventional order are asked about first, so with the
 * usual answers transitivity settles all other pairs.
 */
import { partition, uniqueBy } from '../../grammar/collections';
import type { Outcome } from '../spines';
import type { OperatorConflict, Operator, Side } from './conflicts';
import { Order, type Claim } from './order';

export interface OperatorAnswer {
  readonly label: string;
  readonly order: Order;
  /** The conflict that shows this answer. */
  readonly conflict: OperatorConflict;
  /** Whether all that it decides is decided as the generator does today, by shifting. */
  readonly current: boolean;
}

export interface OperatorQuestion {
  readonly title: string;
  /** The one that the file's declarations suggest first, or else the conventional one. */
  readonly answers: readonly OperatorAnswer[];
}

interface Suggestion {
  readonly label: string;
  readonly claims: readonly Claim[];
  readonly showsReverse?: boolean;
}

function sidesOf({ left, right }: Operator): Side[] {
  return [left, right].filter((side) => side !== undefined);
}

export function claimFor({ before, after }: OperatorConflict, outcome: Outcome): Claim {
  const [right, left] = [before.right as Side, after.left as Side];
  if (outcome === 'error') return [right, '=', left];
  return outcome === 'reduce' ? [right, '>', left] : [left, '>', right];
}

function tighter(a: Operator, b: Operator): Suggestion {
  return {
    label: `${a.name} binds tighter than ${b.name}`,
    claims: sidesOf(a).flatMap((strong) => sidesOf(b).map((weak): Claim => [strong, '>', weak])),
  };
}

const OUTCOME_OF_GROUPING = { left: 'reduce', right: 'shift' } as const;

function groupings({ convention }: Operator): ('left' | 'right')[] {
  return convention.groups === 'left' ? ['left', 'right'] : ['right', 'left'];
}

function aboutOne(conflict: OperatorConflict): Suggestion[] {
  const { name } = conflict.before;
  return [
    ...groupings(conflict.before).map((side) => ({
      label: `${name} groups to the ${side}`,
      claims: [claimFor(conflict, OUTCOME_OF_GROUPING[side])],
    })),
    { label: `${name} is non-associative`, claims: [claimFor(conflict, 'error')] },
  ];
}

/** `looser` comes before `other` in the conventional order. */
function aboutTwo(looser: Operator, other: Operator, conflicts: readonly OperatorConflict[]): Suggestion[] {
  const ranked = [tighter(other, looser), tighter(looser, other)];
  if (new Set(conflicts.map(({ before }) => before)).size < 2) return ranked;
  const together: Claim[] = [
    [looser.left as Side, '=', other.left as Side],
    [looser.right as Side, '=', other.right as Side],
  ];
  const level = groupings(looser).map((side) => ({
    label: `${looser.name} and ${other.name} share a level, and group to the ${side}`,
    claims: [...together, claimFor(conflicts[0], OUTCOME_OF_GROUPING[side])],
    showsReverse: true,
  }));
  return looser.convention.rank === other.convention.rank ? [...level, ...ranked] : [...ranked, ...level];
}

/** For where no order of whole operators says it: decides these conflicts and no more. */
function plainly(conflicts: readonly OperatorConflict[], outcome: 'shift' | 'reduce'): Suggestion {
  const { before, after } = conflicts[0];
  const [winner, loser] = outcome === 'shift' ? [after, before] : [before, after];
  const isMutual = conflicts.some((conflict) => conflict.before !== before);
  const label = isMutual
    ? `Of ${before.name} and ${after.name}, the ${outcome === 'shift' ? 'later' : 'earlier'} one binds tighter`
    : `${winner.name} binds tighter than a ${outcome === 'shift' ? 'preceding' : 'following'} ${loser.name}`;
  return { label, claims: conflicts.map((conflict) => claimFor(conflict, outcome)), showsReverse: isMutual };
}

/** What the file's declarations say of two operators, though they do not reach this conflict. */
function intendedOutcome({ before, after }: OperatorConflict): Outcome | undefined {
  const [own, next] = [before.right?.declared ?? before.right?.intended, after.left?.declared];
  if (!own || !next || own.scale !== next.scale) return undefined;
  if (own.level !== next.level) return own.level > next.level ? 'reduce' : 'shift';
  return own.associativity === 'left' || own.associativity === 'right'
    ? OUTCOME_OF_GROUPING[own.associativity]
    : undefined;
}

/** An operator with no convention of its own stays between the well-known ones that it is declared between.
 * One that the file makes looser than it usually is goes to the bottom of that range. */
function inConventionalOrder(operators: readonly Operator[]): Operator[] {
  const levelOf = ({ left, right }: Operator): number | undefined => (left ?? right)?.declared?.level;
  const isWellKnown = ({ convention: { word } }: Operator): boolean => word !== undefined && word !== 'postfix';
  const landmarks = operators.filter((operator) => isWellKnown(operator) && levelOf(operator) !== undefined);
  const rankOf = (operator: Operator): number => {
    const level = levelOf(operator);
    if (level === undefined || isWellKnown(operator)) return operator.convention.rank;
    const ranks = (side: number): number[] =>
      landmarks
        .filter((other) => side * ((levelOf(other) as number) - level) >= 0)
        .map(({ convention }) => convention.rank);
    const floor = Math.max(-1, ...ranks(-1)) + 0.25;
    return ranks(1).some((rank) => rank <= operator.convention.rank)
      ? floor
      : Math.max(operator.convention.rank, floor);
  };
  return operators.toSorted((a, b) => rankOf(a) - rankOf(b) || (levelOf(a) ?? 0) - (levelOf(b) ?? 0));
}

export class OperatorQuestions {
  readonly declared: Order;
  /** The conflicts between two operators, in the order to ask about them. */
  private readonly pairs: {
    readonly looser: Operator;
    readonly other: Operator;
    readonly conflicts: readonly OperatorConflict[];
  }[];

  constructor(readonly conflicts: readonly OperatorConflict[]) {
    const operators = inConventionalOrder(uniqueBy(conflicts.flatMap(({ before, after }) => [before, after])));
    this.declared = Order.declared(operators.flatMap(sidesOf));
    const places = new Map(operators.map((operator, place) => [operator, place]));
    const placesOf = ({ before, after }: OperatorConflict): number[] =>
      [before, after].map((operator) => places.get(operator) as number).sort((a, b) => a - b);
    const pairs = partition(conflicts, (conflict) => placesOf(conflict).join()).map((between) => ({
      places: placesOf(between[0]),
      between,
    }));
    const distance = ([low, high]: number[]): number => Math.max(1, high - low);
    pairs.sort(
      (a, b) => distance(a.places) - distance(b.places) || a.places[1] - b.places[1] || a.places[0] - b.places[0],
    );
    this.pairs = pairs.map(({ places: [low, high], between }) => ({
      looser: operators[low],
      other: operators[high],
      conflicts: between.toSorted((a, b) => Number(b.before === operators[low]) - Number(a.before === operators[low])),
    }));
  }

  /** Nothing once the order decides every conflict. */
  next(order: Order): OperatorQuestion | undefined {
    const pair = this.pairs.find(({ conflicts }) => conflicts.some((conflict) => !order.outcome(conflict)));
    if (!pair) return undefined;
    const { looser, other } = pair;
    const open = pair.conflicts.filter((conflict) => !order.outcome(conflict));
    const undecided = this.conflicts.filter((conflict) => !order.outcome(conflict));
    const consistent = (suggestions: readonly Suggestion[]): OperatorAnswer[] =>
      suggestions.flatMap(({ label, claims, showsReverse }) => {
        const next = order.with(claims);
        if (!next) return [];
        return {
          label,
          order: next,
          conflict: open[showsReverse ? open.length - 1 : 0],
          current: undecided.every((conflict) => (next.outcome(conflict) ?? 'shift') === 'shift'),
        };
      });
    const effect = (answer: OperatorAnswer): string => open.map((conflict) => answer.order.outcome(conflict)).join();
    const answers = uniqueBy(
      consistent(looser === other ? aboutOne(open[0]) : aboutTwo(looser, other, pair.conflicts)),
      effect,
    );
    if (!answers.some(({ current }) => current)) answers.push(...consistent([plainly(open, 'shift')]));
    if (answers.every((answer) => answer.order.outcome(open[0]) === 'shift'))
      answers.push(...consistent([plainly(open, 'reduce')]));
    const isIntended = (answer: OperatorAnswer): boolean =>
      open.every((conflict) => [undefined, answer.order.outcome(conflict)].includes(intendedOutcome(conflict)));
    if (!answers.some(isIntended)) answers.push(...consistent([plainly(open, 'reduce')]).filter(isIntended));
    answers.sort((a, b) => Number(isIntended(b)) - Number(isIntended(a)));
    return {
      title:
        looser === other ? `How does ${looser.name} group?` : `Which binds tighter, ${looser.name} or ${other.name}?`,
      answers,
    };
  }

  /** The orders after each question that is left, with the conventional answers. */
  path(order: Order): Order[] {
    const next = this.next(order)?.answers[0].order;
    return next ? [next, ...this.path(next)] : [];
  }

  complete(order: Order): Order {
    return this.path(order).at(-1) ?? order;
  }
}
