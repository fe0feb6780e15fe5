import type { Grammar } from '../server/src/grammar/grammar';
import { Random } from '../server/src/grammar/random';
import { UNWATCHED } from '../server/src/grammar/work';
import { reviewTable } from '../server/src/service/ll1/review';
import { grammarOf } from '../test/support/grammars';
import { COURSE_GRAMMARS, seedsFor, sheetOf, type Seed } from './ll/seeded-tables';
import type { Figure, Section } from './support/section';

const SEEDS_PER_GRAMMAR = 20;

interface Trial {
  readonly sheet: string;
  /** Of the true cause. */
  readonly rank: number;
  readonly line: number;
  readonly isTied: boolean;
  readonly milliseconds: number;
}

function trial(grammar: Grammar, seed: Seed, withSets: boolean): Trial {
  const sheet = sheetOf(grammar, seed, withSets);
  const began = performance.now();
  const [causes = []] = reviewTable(grammar, 'table.csv', sheet, UNWATCHED).mistakes;
  const milliseconds = performance.now() - began;
  const index = causes.findIndex(({ rule, symbol }) => rule === seed.rule && symbol === grammar.name(seed.symbol));
  if (index < 0) return { sheet, rank: Infinity, line: Infinity, isTied: false, milliseconds };
  const { rank } = causes[index];
  return {
    sheet,
    rank,
    line: index + 1,
    isTied: causes.filter((cause) => cause.rank === rank).length > 1,
    milliseconds,
  };
}

function* figuresOf(label: string, trials: readonly Trial[], goal?: number): Generator<Figure> {
  const share = (what: string, holds: (one: Trial) => boolean): Figure => ({
    what: `${label}: ${what}`,
    value: (100 * trials.filter(holds).length) / trials.length,
    unit: '%',
  });
  yield { ...share('true cause alone in first place', ({ rank, isTied }) => rank === 1 && !isTied), atLeast: goal };
  yield share('tied for first place', ({ rank, isTied }) => rank === 1 && isTied);
  yield { ...share('rank 3 or better', ({ rank }) => rank <= 3), atLeast: 100 };
  yield share('on the first line', ({ line }) => line === 1);
  yield share('in the first three lines', ({ line }) => line <= 3);
  yield {
    what: `${label}: different sheets`,
    value: `${new Set(trials.map(({ sheet }) => sheet)).size} of ${trials.length}`,
  };
  yield {
    what: `${label}: slowest review`,
    value: Math.max(...trials.map(({ milliseconds }) => milliseconds)),
    unit: 'ms',
    atMost: 1000,
  };
}

export const section: Section = {
  title: 'LL(1) table review',
  method: `A separate textbook construction leaves out one condition of FIRST, FOLLOW or the table for one nonterminal, and half of the time for one token only,
in eight course grammars. The review must name that condition and that nonterminal (the Cyclops paper: 86% at rank 1, where ties share a rank).
Each mistake is reviewed twice: on the sheet that \`--blank\` exports, which has columns for the sets, and on the table alone, as in the paper.
On the table alone, different mistakes often give the very same sheet. No ranking can then put each alone in first place, so the goal of 90% is out of reach there.`,
  *measure() {
    const random = new Random(1);
    const cases = COURSE_GRAMMARS.map((text) => grammarOf(text)).flatMap((grammar) =>
      seedsFor(grammar, SEEDS_PER_GRAMMAR, random).map((seed) => ({ grammar, seed })),
    );
    yield* figuresOf(
      'With the sets',
      cases.map(({ grammar, seed }) => trial(grammar, seed, true)),
      90,
    );
    yield* figuresOf(
      'Table alone',
      cases.map(({ grammar, seed }) => trial(grammar, seed, false)),
    );
  },
};
