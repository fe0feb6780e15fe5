/** The steps of a repair so far. */
import { obtain } from '../grammar/collections';
import type { Sym } from '../grammar/grammar';
import { lazy } from '../grammar/lazy';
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

/** A move that was carried out. It is tried on samples only when they or its loss are asked for. */
export interface Moved {
  readonly move: Move;
  readonly before: Trial;
  readonly after: Trial;
  samples(): readonly Sample[];
  loss(): Loss | undefined;
}

/** What the user answered, and what they were told. */
export interface Answers {
  readonly labels: readonly string[];
  readonly notes: readonly string[];
  readonly decisions: readonly Decision[];
  /** A loss that the chosen option warned of. */
  readonly accepted?: Loss;
  /** How many moves had been made once these answers were carried out. */
  readonly moves: number;
}

export interface Progress {
  readonly trial: Trial;
  readonly moves: readonly Moved[];
  readonly answers: readonly Answers[];
}

export function startAt(trial: Trial): Progress {
  return { trial, moves: [], answers: [] };
}

/** Goes on with moves that start where the progress ends. */
export function extend({ trial, moves, answers }: Progress, more: readonly Moved[]): Progress {
  return { trial: more.at(-1)?.after ?? trial, moves: [...moves, ...more], answers };
}

export function record(progress: Progress, answers: Omit<Answers, 'moves'>): Progress {
  return { ...progress, answers: [...progress.answers, { ...answers, moves: progress.moves.length }] };
}

export function decisionsOf({ answers }: Progress): Decision[] {
  return answers.flatMap(({ decisions }) => decisions);
}

/** The progress after each of its moves. */
export function stagesOf({ moves, answers }: Progress): Progress[] {
  return moves.map(({ after }, i) => ({
    trial: after,
    moves: moves.slice(0, i + 1),
    answers: answers.filter((given) => given.moves <= i + 1),
  }));
}

const sampled = new WeakMap<Move, readonly Sample[]>();

/** A refactoring keeps every tree, so only restrictions can lose a sentence. */
export function advance(
  { guard, work, samples: general }: Setting,
  progress: Progress,
  move: Move,
  after: Trial,
): Progress {
  const before = progress.trial;
  const samples = (): readonly Sample[] =>
    'restrictions' in move
      ? obtain(sampled, move, () => targetedSamples(before.grammar, move.restrictions, TARGETED_SAMPLES, work))
      : [];
  const loss = lazy(() =>
    'restrictions' in move ? guard.loss(before.parser, after.parser, [...samples(), ...general()]) : undefined,
  );
  return extend(progress, [{ move, before, after, samples, loss }]);
}

/** The worst sentence that the moves remove. One that a move merely left unparsed may be parsed again after the next. */
export function lossOf({ moves }: Progress): Loss | undefined {
  return moves
    .map((moved) => moved.loss())
    .filter((loss) => loss?.kind !== 'unparsed')
    .reduce(worse, undefined);
}

/** What the moves lose, or else what a larger sample shows between the first parser and the last. */
export function totalLoss({ guard, samples, moreSamples }: Setting, progress: Progress): Loss | undefined {
  const { trial, moves } = progress;
  const known = lossOf(progress);
  if (moves.length === 0 || !isHarmless(known)) return known;
  return worse(
    known,
    guard.loss(moves[0].before.parser, trial.parser, [
      ...moves.flatMap((moved) => moved.samples()),
      ...samples(),
      ...moreSamples(),
    ]),
  );
}
