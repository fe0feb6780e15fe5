/** The steps of a repair so far, each linked to the one before it. */
import type { Restriction } from '../automata/restriction';
import { obtain } from '../grammar/collections';
import type { Sym } from '../grammar/grammar';
import { lazy } from './lazy';
import type { Move } from './moves/move';
import type { Outcome } from './rulings';
import type { Setting } from './setting';
import type { Trial } from './trial';
import { isHarmless, worse, type Loss } from './verification/guard';
import { targetedSamples, type Sample } from './verification/samples';

const TARGETED_SAMPLES = 120;

/** What wins between one of the original's productions and a token, as a precedence declaration could say it. */
export interface Decision {
  readonly production: number;
  readonly token: Sym;
  readonly outcome: Outcome;
}

export interface Progress {
  readonly trial: Trial;
  readonly previous?: Progress;
  /** The move that led here, and what it was tried on. A step without a move only records answers. */
  readonly move?: Move;
  readonly samples?: readonly Sample[];
  readonly loss?: Loss;
  readonly answers?: readonly string[];
  readonly notes?: readonly string[];
  readonly decisions?: readonly Decision[];
}

/** The steps after `since`, the earliest first. */
export function stepsOf(progress: Progress, since?: Progress): Progress[] {
  const steps: Progress[] = [];
  for (let step: Progress | undefined = progress; step && step !== since; step = step.previous) steps.unshift(step);
  return steps;
}

/** A sentence that one step left unparsed counts only if the last step still does. */
export function lossOf(progress: Progress, since?: Progress): Loss | undefined {
  return stepsOf(progress, since).map(({ loss }) => (loss?.kind === 'unparsed' ? undefined : loss)).reduce(worse, undefined);
}

/** What the steps lose, or else what the last one's parser rejects of that which the parser at `since` accepts. */
export function totalLoss(setting: Setting, progress: Progress, since?: Progress): Loss | undefined {
  const known = lossOf(progress, since);
  if (progress.trial.conflicts === 0 || !isHarmless(known)) return known;
  const samples = [...stepsOf(progress, since).flatMap((step) => step.samples ?? []), ...setting.samples(), ...(since ? [] : setting.moreSamples())];
  return worse(known, setting.guard.loss((since?.trial ?? setting.first).parser, progress.trial.parser, samples));
}

/** The step to a trial that carries out a move. A refactoring keeps every tree, so only restrictions are tried on samples, and only on demand. */
export function advance(setting: Setting, previous: Progress, move: Move, trial: Trial): Progress {
  if (!('restrictions' in move)) return { trial, previous, move };
  const { guard } = setting;
  const [before, after] = [previous.trial.parser, trial.parser];
  const samples = (): readonly Sample[] => samplesFor(setting, previous.trial, move.restrictions);
  const loss = lazy(() => {
    const aimed = guard.loss(before, after, samples());
    return aimed?.kind === 'lost' ? aimed : worse(aimed, guard.loss(before, after, setting.samples()));
  });
  return { trial, previous, move, get samples() { return samples(); }, get loss() { return loss(); } };
}

const sampled = new WeakMap<readonly Restriction[], readonly Sample[]>();

function samplesFor({ work }: Setting, { grammar }: Trial, restrictions: readonly Restriction[]): readonly Sample[] {
  return obtain(sampled, restrictions, () => targetedSamples(grammar, restrictions, TARGETED_SAMPLES, work));
}
