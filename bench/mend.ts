import { mend, mendActively, type Mended } from '../server/src/mend/mend';
import type { Oracle } from '../server/src/mend/oracle';
import { accepts, accuracy, spelling, variants, type Accuracy, type Variant } from './mend/variants';
import { median } from './support/measure';
import type { Figure, Section } from './support/section';

/** For each of the four languages and each number of faults. */
const VARIANTS = 3;
const SEED = 2024;
const BUDGET_MS = 20_000;

interface Result extends Accuracy {
  readonly isFull: boolean;
  readonly addsConflict: boolean;
  readonly milliseconds: number;
  readonly questions: number;
}

function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

async function repair({ faulty, target, tests }: Variant, isActive: boolean): Promise<Result> {
  const seen = new Set(tests.map(({ words }) => spelling(words)));
  const given = seen.size;
  const oracle: Oracle = (words) => {
    seen.add(spelling(words));
    return Promise.resolve(accepts(target, words));
  };
  const began = cpuMilliseconds();
  const options = { isOutOfTime: () => cpuMilliseconds() - began > BUDGET_MS };
  const mended: Mended = isActive ? await mendActively(faulty, tests, oracle, options) : mend(faulty, tests, options);
  const milliseconds = cpuMilliseconds() - began;
  return {
    ...accuracy(faulty.reread(mended.text).grammar, target, seen),
    isFull: mended.failures.length === 0 && !mended.ranOut,
    addsConflict: mended.conflicts > mended.conflictsBefore,
    milliseconds,
    questions: seen.size - given,
  };
}

function accuracyFigure(mode: string, results: readonly Accuracy[]): Figure {
  const means = (['precision', 'recall', 'f1'] as const).map((measure) =>
    mean(results.map((result) => result[measure])),
  );
  return { what: `${mode}: mean precision, recall, F1`, value: means.map((value) => value.toFixed(3)).join(', ') };
}

export const section: Section = {
  title: 'Mending',
  method: `Four grammars of 79 to 109 rules each get ${VARIANTS} variants for each of one to four seeded faults (bench/mend/faults.ts), and each variant fails a test.
The tests cover each production of the correct grammar in each context, with one near miss for each. In active repair the correct grammar answers membership questions, and nothing else.
A repair is full if it passes every test and agrees with every answer, within ${BUDGET_MS / 1000} s. Times are CPU times.
Precision is the share of up to 1,000 random sentences of the repair that the correct grammar accepts, and recall the reverse; sentences that the repair saw are left out.
Passive repair cannot see a fault that accepts too much unless a near miss happens to hit it.`,
  async *measure() {
    const all = [...variants(VARIANTS, SEED)];
    yield { what: 'Variants', value: all.length, atLeast: 30 };
    yield accuracyFigure(
      'Unrepaired',
      all.map(({ faulty, target, tests }) =>
        accuracy(faulty.grammar, target, new Set(tests.map(({ words }) => spelling(words)))),
      ),
    );
    for (const mode of ['Passive', 'Active']) {
      const isActive = mode === 'Active';
      const results: Result[] = [];
      for (const variant of all) results.push(await repair(variant, isActive));
      yield {
        what: `${mode}: fully repaired`,
        value: 100 * mean(results.map(({ isFull }) => Number(isFull))),
        unit: '%',
        atLeast: 90,
      };
      yield {
        what: `${mode}: repairs that add a conflict`,
        value: `${results.filter(({ addsConflict }) => addsConflict).length} of ${results.length}`,
      };
      yield {
        what: `${mode}: median time`,
        value: median(results.map(({ milliseconds }) => milliseconds)),
        unit: 'ms',
        atMost: 2000,
      };
      if (isActive)
        yield {
          what: `${mode}: median questions beyond the tests`,
          value: median(results.map(({ questions }) => questions)),
        };
      yield accuracyFigure(mode, results);
      if (isActive) yield { what: `${mode}: 1 − mean F1`, value: 1 - mean(results.map(({ f1 }) => f1)), atMost: 0.03 };
    }
  },
};
