/** Answers that need no person. None of them gives up a sentence. */
import { Random } from '../grammar/random';
import type { Chooser, Option } from './dialogue';

function losesSentence({ warnings }: Option): boolean {
  return warnings.some(({ kind }) => kind === 'loses-sentence');
}

function safest(options: readonly Option[]): number {
  return Math.max(
    0,
    options.findIndex((option) => !losesSentence(option)),
  );
}

/** For `recommended`, `current` or `random:SEED`, and nothing for other text. */
export function chooserFor(answers: 'recommended' | 'current'): Chooser;
export function chooserFor(answers: string): Chooser | undefined;
export function chooserFor(answers: string): Chooser | undefined {
  if (answers === 'recommended') return async () => 0;
  if (answers === 'current') {
    return async ({ options }) => {
      const current = options.findIndex((option) => option.current && !losesSentence(option));
      return current >= 0 ? current : safest(options);
    };
  }
  const seed = /^random:(-?\d+)$/.exec(answers)?.[1];
  if (seed === undefined) return undefined;
  const random = new Random(Number(seed));
  return async ({ options }) => {
    const untried = [...options.keys()];
    while (untried.length > 0) {
      const [index] = untried.splice(random.below(untried.length), 1);
      if (options[index].warnings.length === 0) return index;
    }
    return 0;
  };
}
