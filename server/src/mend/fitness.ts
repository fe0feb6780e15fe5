/** How a grammar does on a suite, and whether a patch improves on it (§3.2 of the paper). */
import type { Tree } from '../grammar/tree';
import { ACCEPTED, type Outcome, type Parser, type Trial } from './parser';

export class Fitness {
  readonly reaches: readonly number[];
  /** The indices of the trials that fail. */
  readonly failures: readonly number[];

  constructor(
    readonly parser: Parser,
    readonly trials: readonly Trial[],
    outcomes: readonly Outcome[] = trials.map((trial) => parser.run(trial)),
  ) {
    this.reaches = outcomes.map(({ reach }) => reach);
    this.failures = [...trials.keys()].filter((index) => !this.passes(index));
  }

  passes(index: number): boolean {
    return (this.reaches[index] === ACCEPTED) === this.trials[index].isPositive;
  }
}

/** What getting further in a sentence is worth, where a test that is made to pass is worth 1. */
export function progressMade(before: number, after: number, length: number): number {
  if (after <= before) return 0;
  return after === ACCEPTED ? 1 : 0.15 + (0.3 * (after - before)) / (length + 1 - before);
}

export interface Improvement {
  readonly fitness: Fitness;
  readonly gain: number;
  /** Those of the positive trials that pass. */
  readonly trees: readonly Tree[];
}

/**
 * How much better a patched grammar does, or undefined if the patch is not viable: no positive test may get less far.
 * Unlike in the paper a negative test may begin to fail, at a price, since one fault can hide that another accepts it.
 * The failing tests run first, because most patches fall at them.
 */
export function improvement(before: Fitness, parser: Parser, trials: readonly Trial[]): Improvement | undefined {
  const outcomes = new Array<Outcome>(trials.length);
  let gain = 0;
  for (const group of [before.failures, [...trials.keys()].filter((index) => before.passes(index))]) {
    for (const index of group) {
      const { sentence, isPositive } = trials[index];
      const { reach } = (outcomes[index] = parser.run(trials[index]));
      if (!isPositive) gain += Number(reach !== ACCEPTED) - Number(before.passes(index));
      else if (reach < before.reaches[index]) return undefined;
      else gain += progressMade(before.reaches[index], reach, sentence.length);
    }
    if (gain <= 0) return undefined;
  }
  const trees = outcomes.flatMap(({ tree }, index) => (tree && trials[index].isPositive ? [tree] : []));
  return { fitness: new Fitness(parser, trials, outcomes), gain, trees };
}
