/** The moves that have been made on the drafts of one revision, and are not yet written. */
import { lazy } from '../../grammar/lazy';
import type { Candidate } from '../candidate';
import type { Answer } from '../decisions';
import { actionsOf } from '../draft/terms';
import type { Move } from '../moves/move';
import { samplesAgainst, type Revision } from '../revision';
import { isConstruct, keepsInputs, worse, type Loss } from '../verification/losses';
import type { Sample } from '../../grammar/samples';
import { regrouping } from '../verification/trees';

/** A move that was carried out. It is tried on samples only when they or its loss are asked for. */
export interface Moved {
  readonly move: Move;
  readonly before: Candidate;
  readonly after: Candidate;
  /** The answer that this move completes. */
  readonly answer?: Answer;
  samples(): readonly Sample[];
  loss(): Loss | undefined;
}

export interface Progress {
  readonly revision: Revision;
  readonly candidate: Candidate;
  readonly moves: readonly Moved[];
}

export function startAt(revision: Revision, candidate = revision.base): Progress {
  return { revision, candidate, moves: [] };
}

/** Goes on with moves that start where the progress ends, and that together carry out the answer. */
export function extend(progress: Progress, more: readonly Moved[], answer?: Answer): Progress {
  const moves = [...progress.moves, ...more.map((moved, i) => (i === more.length - 1 ? { ...moved, answer } : moved))];
  return { ...progress, candidate: moves.at(-1)?.after ?? progress.candidate, moves };
}

/** Whether a production with symbols has gone. To drop all that it was written for is never the price of a tree. */
function deletesConstruct(before: Candidate, after: Candidate): boolean {
  const kept = new Set(after.draft.values.flat().flatMap(actionsOf));
  return before.draft.values
    .flat()
    .flatMap(actionsOf)
    .some((index) => !kept.has(index) && isConstruct(before.draft.original.productions[index]));
}

/** A refactoring keeps every tree, so only restrictions can lose a sentence. */
export function advance(progress: Progress, move: Move, after: Candidate, answer?: Answer): Progress {
  const { scope } = progress.revision;
  const before = progress.candidate;
  const samples = lazy(() => ('restrictions' in move ? samplesAgainst(scope, before, move.restrictions) : []));
  const loss = lazy(() => {
    if (!('restrictions' in move)) return undefined;
    const found = scope.verifier.loss(before.automaton, after.automaton, [...samples(), ...scope.quickSamples()]);
    return found?.kind === 'dropped' && deletesConstruct(before, after)
      ? { ...found, kind: 'deleted' as const }
      : found;
  });
  return extend(progress, [{ move, before, after, samples, loss }], answer);
}

/** The worst sentence that the moves remove. One that a move merely left unparsed may be parsed again after the next. */
export function lossOfMoves({ moves }: Progress): Loss | undefined {
  return moves
    .map((moved) => moved.loss())
    .filter((loss) => loss?.kind !== 'unparsed')
    .reduce(worse, undefined);
}

export function samplesOf({ revision, moves }: Progress): Sample[] {
  return [...moves.flatMap((moved) => moved.samples()), ...revision.scope.allSamples()];
}

/** What the moves lose, or else what all the samples show between the first parser and the last. */
export function totalLoss(progress: Progress): Loss | undefined {
  const { revision, candidate, moves } = progress;
  const known = lossOfMoves(progress);
  if (moves.length === 0 || !keepsInputs(known)) return known;
  const samples = samplesOf(progress);
  const loss = worse(
    known,
    revision.scope.verifier.loss(moves[0].before.automaton, candidate.automaton, samples, !known),
  );
  return keepsInputs(loss) ? worse(loss, regrouping(revision, moves[0].before, candidate, samples)) : loss;
}
