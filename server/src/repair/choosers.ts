/** Answers that need no person. None of them gives up an input. */
import { Random } from '../grammar/random';
import type { Chooser, Option, Question } from './dialogue';

function keepsInputs({ warnings }: Option): boolean {
  return warnings.every(({ kind }) => kind !== 'loses-sentence');
}

function automatic(policy: Chooser['policy'], pick: (options: readonly Option[]) => number): Chooser {
  return Object.assign(async ({ options }: Question) => Math.max(0, pick(options)), { policy });
}

/** For `recommended`, `current` or `random:SEED`, and nothing for other text. */
export function chooserFor(answers: 'recommended' | 'current'): Chooser;
export function chooserFor(answers: string): Chooser | undefined;
export function chooserFor(answers: string): Chooser | undefined {
  if (answers === 'recommended') return automatic(answers, () => 0);
  if (answers === 'current')
    return automatic(answers, (options) => options.findIndex((option) => option.current && keepsInputs(option)));
  const seed = /^random:(-?\d+)$/.exec(answers)?.[1];
  if (seed === undefined) return undefined;
  const random = new Random(Number(seed));
  return automatic('random', (options) => {
    const untried = [...options.keys()];
    while (untried.length > 0) {
      const [index] = untried.splice(random.below(untried.length), 1);
      if (options[index].warnings.length === 0) return index;
    }
    return 0;
  });
}
