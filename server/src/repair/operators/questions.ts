/**
 * The questions that put operators in order. Neighbours in the conventional order are asked about first, so with the
 * usual answers transitivity settles all other pairs.
 */
import { partition, uniqueBy } from '../../grammar/collections';
import type { Outcome } from '../rulings';
import type { Duel, Operator, Side } from './duels';
import { Order, type Claim } from './order';

export interface OperatorAnswer {
  readonly label: string;
  readonly order: Order;
  /** The duel that shows this answer. */
  readonly duel: Duel;
  /** Whether all that it decides is decided as the generator does today, by shifting. */
  readonly current: boolean;
}

export interface OperatorQuestion {
  readonly title: string;
  /** The conventional one first. */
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

export function claimFor({ before, after }: Duel, outcome: Outcome): Claim {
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

function aboutOne(duel: Duel): Suggestion[] {
  const { name } = duel.before;
  return [
    ...groupings(duel.before).map((side) => ({
      label: `${name} groups to the ${side}`,
      claims: [claimFor(duel, OUTCOME_OF_GROUPING[side])],
    })),
    { label: `${name} is non-associative`, claims: [claimFor(duel, 'error')] },
  ];
}

/** `looser` comes before `other` in the conventional order. */
function aboutTwo(looser: Operator, other: Operator, duels: readonly Duel[]): Suggestion[] {
  const ranked = [tighter(other, looser), tighter(looser, other)];
  if (new Set(duels.map(({ before }) => before)).size < 2) return ranked;
  const together: Claim[] = [
    [looser.left as Side, '=', other.left as Side],
    [looser.right as Side, '=', other.right as Side],
  ];
  const level = groupings(looser).map((side) => ({
    label: `${looser.name} and ${other.name} share a level, and group to the ${side}`,
    claims: [...together, claimFor(duels[0], OUTCOME_OF_GROUPING[side])],
    showsReverse: true,
  }));
  return looser.convention.rank === other.convention.rank ? [...level, ...ranked] : [...ranked, ...level];
}

/** For where no order of whole operators says it: decides these duels and no more. */
function plainly(duels: readonly Duel[], outcome: 'shift' | 'reduce'): Suggestion {
  const { before, after } = duels[0];
  const [winner, loser] = outcome === 'shift' ? [after, before] : [before, after];
  const isMutual = duels.some((duel) => duel.before !== before);
  const label = isMutual
    ? `Of ${before.name} and ${after.name}, the ${outcome === 'shift' ? 'later' : 'earlier'} one binds tighter`
    : `${winner.name} binds tighter than a ${outcome === 'shift' ? 'preceding' : 'following'} ${loser.name}`;
  return { label, claims: duels.map((duel) => claimFor(duel, outcome)), showsReverse: isMutual };
}

/** An operator with no convention of its own stays between the well-known ones that it is declared between. */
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
    return Math.min(
      Math.max(operator.convention.rank, ...ranks(-1).map((rank) => rank + 0.25)),
      ...ranks(1).map((rank) => rank - 0.25),
    );
  };
  return operators.toSorted((a, b) => rankOf(a) - rankOf(b) || (levelOf(a) ?? 0) - (levelOf(b) ?? 0));
}

export class OperatorQuestions {
  readonly declared: Order;
  /** The duels between two operators, in the order to ask about them. */
  private readonly pairs: { readonly looser: Operator; readonly other: Operator; readonly duels: readonly Duel[] }[];

  constructor(readonly duels: readonly Duel[]) {
    const operators = inConventionalOrder(uniqueBy(duels.flatMap(({ before, after }) => [before, after])));
    this.declared = Order.declared(operators.flatMap(sidesOf));
    const places = new Map(operators.map((operator, place) => [operator, place]));
    const placesOf = ({ before, after }: Duel): number[] =>
      [before, after].map((operator) => places.get(operator) as number).sort((a, b) => a - b);
    const pairs = partition(duels, (duel) => placesOf(duel).join()).map((between) => ({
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
      duels: between.toSorted((a, b) => Number(b.before === operators[low]) - Number(a.before === operators[low])),
    }));
  }

  /** Nothing once the order decides every duel. */
  next(order: Order): OperatorQuestion | undefined {
    const pair = this.pairs.find(({ duels }) => duels.some((duel) => !order.outcome(duel)));
    if (!pair) return undefined;
    const { looser, other } = pair;
    const open = pair.duels.filter((duel) => !order.outcome(duel));
    const undecided = this.duels.filter((duel) => !order.outcome(duel));
    const consistent = (suggestions: readonly Suggestion[]): OperatorAnswer[] =>
      suggestions.flatMap(({ label, claims, showsReverse }) => {
        const next = order.with(claims);
        if (!next) return [];
        return {
          label,
          order: next,
          duel: open[showsReverse ? open.length - 1 : 0],
          current: undecided.every((duel) => (next.outcome(duel) ?? 'shift') === 'shift'),
        };
      });
    const effect = (answer: OperatorAnswer): string => open.map((duel) => answer.order.outcome(duel)).join();
    const answers = uniqueBy(
      consistent(looser === other ? aboutOne(open[0]) : aboutTwo(looser, other, pair.duels)),
      effect,
    );
    if (!answers.some(({ current }) => current)) answers.push(...consistent([plainly(open, 'shift')]));
    if (answers.every((answer) => answer.order.outcome(open[0]) === 'shift'))
      answers.push(...consistent([plainly(open, 'reduce')]));
    return {
      title:
        looser === other ? `How does ${looser.name} group?` : `Which binds tighter, ${looser.name} or ${other.name}?`,
      answers,
    };
  }

  /** The orders after each question that is left, with the conventional answers or else with what the generator does today. */
  path(order: Order, asToday = false): Order[] {
    const question = this.next(order);
    if (!question) return [];
    const { order: next } = (asToday && question.answers.find(({ current }) => current)) || question.answers[0];
    return [next, ...this.path(next, asToday)];
  }

  complete(order: Order, asToday = false): Order {
    return this.path(order, asToday).at(-1) ?? order;
  }
}
