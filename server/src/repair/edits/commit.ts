/** From one revision to the next. New text is read again and checked as the generator would check it, before anybody sees it. */
import type { Effect, Written } from '../../grammar/changes';
import { uniqueBy } from '../../grammar/collections';
import type { Grammar, Sym } from '../../grammar/grammar';
import { useful } from '../../grammar/sets';
import { automatonOf } from '../../lr/build';
import { Candidate } from '../candidate';
import { carriedOver, type Answer } from '../decisions';
import type { Draft } from '../draft/draft';
import { originsIn, planOf, write } from '../draft/plan';
import { actionsOf } from '../draft/terms';
import type { Revision } from '../revision';
import { changeOfRecovery, changesOfLookahead, delaysIn, reordering } from '../verification/effects';
import { keepsInputs, shortened, type Loss } from '../verification/losses';
import { deletionText, lossWarning, recoveryNote, reorderingText } from '../wording';
import { samplesOf, totalLoss, type Progress } from './progress';

export interface Failure {
  readonly failure: string;
}

export function isFailure(result: object): result is Failure {
  return 'failure' in result;
}

/** New text for a revision's file. */
export interface NewText {
  readonly written: Written;
  /** What it says. */
  readonly draft: Draft;
  /** For each production of the new text, the one of the revision that it stands for. */
  originsIn(grammar: Grammar): (number | undefined)[];
}

/** @param copied Expansions of parameterised rules that are to become rules of the file. */
export function textOf({ reading, scope }: Revision, draft: Draft, copied?: readonly Sym[]): NewText {
  const plan = planOf(draft, {
    isFreeName: (name) => reading.isFreeName(name),
    conventions: scope.conventions,
    copied,
  });
  const written = write(reading, draft, plan);
  return {
    written: 'harm' in written && written.harm ? { refusal: written.harm } : written,
    draft,
    originsIn: (grammar) => originsIn(grammar, draft, plan.nameOf),
  };
}

/** What a step did, for the user. */
export interface Account {
  readonly answers?: readonly Answer[];
  readonly summary?: readonly string[];
  readonly notes?: readonly string[];
  readonly drops?: readonly Loss[];
  readonly effects?: readonly [Effect, string][];
  /** By the productions of the revision before the step. */
  readonly timing?: Revision['timing'];
}

function effectsOfOrder(revision: Revision, draft: Draft): [Effect, string][] {
  const reordered = reordering(revision.reading, draft);
  return reordered ? [['reordered', `Makes ${reorderingText(revision, reordered)}.`]] : [];
}

function effectsOfRecovery(revision: Revision, candidate: Candidate): [Effect, string][] {
  const broken = changeOfRecovery(revision, candidate);
  return broken ? [['recovery', recoveryNote(revision.scope.reading.grammar, broken)]] : [];
}

/** The revision with the new text, unless the generator would refuse that. */
export function revised(
  revision: Revision,
  { written, draft, originsIn }: NewText,
  account: Account,
): Revision | Failure {
  if ('refusal' in written) return { failure: `It cannot be written: ${written.refusal}` };
  const reading = revision.reading.reread(written.text);
  const error = reading.findings.find(({ severity }) => severity === 'error');
  if (error) return { failure: `The new text would have an error: ${error.message}` };
  const base = Candidate.first(reading.grammar, revision.scope.work);
  const [before, after] = [revision.base.automaton, base.automaton];
  if (after.endOfStreamConflicts.length > 0 && before.endOfStreamConflicts.length === 0)
    return { failure: 'The new text would have an end-of-stream conflict.' };
  if (reading.expectations.length > 0 && after.counts.reduceReduce > 0 && before.counts.reduceReduce === 0)
    return { failure: 'With %expect, Bison would refuse the reduce/reduce conflicts that are left.' };
  const origins = originsIn(reading.grammar);
  const effects = [...effectsOfOrder(revision, draft), ...(account.effects ?? [])];
  const delayed = delaysIn(revision.reading, draft).map(({ action }) => ({ action, waits: true }));
  const timing = [...delayed, ...(account.timing ?? [])].flatMap(({ action, waits }) => {
    const origin = revision.origins[action];
    return origin === undefined ? [] : { action: origin, waits };
  });
  return {
    scope: revision.scope,
    reading,
    base,
    origins: origins.map((origin) => revision.origins[origin ?? -1]),
    decisions: carriedOver(revision.decisions, revision.reading.grammar, reading.grammar, origins),
    answers: uniqueBy([...revision.answers, ...(account.answers ?? [])]),
    summary: [...revision.summary, ...(account.summary ?? [])],
    notes: [...revision.notes, ...(account.notes ?? []), ...effects.map(([, note]) => note), ...written.notes],
    effects: uniqueBy([
      ...revision.effects,
      ...timing.map((): Effect => 'runs-later'),
      ...effects.map(([effect]) => effect),
      ...(written.effects ?? []),
    ]),
    timing: [...revision.timing, ...timing],
    isReshaped:
      revision.isReshaped ??
      (draft.values.some((values) => values.flatMap(actionsOf).length > 1 || values.length > 1) || undefined),
    drops: [...revision.drops, ...(account.drops ?? []).map(shortened)],
  };
}

/**
 * One line for each production of today's file whose action the draft no longer has. Those of rules that only they used
 * go without saying.
 */
function deletionsIn({ origins, scope }: Revision, draft: Draft, merged: readonly number[]): string[] {
  const { original } = draft;
  const kept = uniqueBy(draft.values.flat().flatMap(actionsOf));
  const heads = new Set(kept.map((index) => original.productions[index].lhs));
  const surviving = new Set([...kept, ...merged].map((index) => origins[index]));
  const deleted = original.productions
    .filter(({ lhs, rhs }) => heads.has(lhs) && rhs.every((symbol) => useful(original)[symbol]))
    .flatMap(({ index }) => (surviving.has(origins[index]) ? [] : (origins[index] ?? [])));
  const { grammar } = scope.reading;
  return deleted.map((index) => deletionText(scope, automatonOf(grammar, scope.work), grammar.productions[index]));
}

/** Writes the moves, and verifies the text on the samples. A loss that the user chose is no fault of the text. */
export function commit(progress: Progress): Revision | Failure {
  const { revision, candidate, moves } = progress;
  const { scope } = revision;
  const answers = moves.flatMap(({ answer }) => answer ?? []);
  const isLossChosen = answers.some(({ mayLose }) => mayLose === 'parsed');
  const loss = isLossChosen ? undefined : totalLoss(progress);
  if (!keepsInputs(loss)) return { failure: lossWarning(scope.reading.grammar, loss as Loss).message };
  const ofMoves = moves.map((moved) => moved.loss()).filter((each) => each?.kind === 'dropped');
  const drops = ofMoves.length > 0 ? ofMoves : [loss];
  const next = revised(revision, textOf(revision, candidate.draft), {
    answers,
    summary: moves.flatMap(({ move }) => move.description ?? []),
    notes: deletionsIn(
      revision,
      candidate.draft,
      moves.flatMap(({ move }) => ('merged' in move && move.merged) || []),
    ),
    effects: effectsOfRecovery(revision, candidate),
    timing: changesOfLookahead(revision, candidate),
    drops: drops.filter((drop) => drop?.kind === 'dropped') as Loss[],
  });
  if (isFailure(next)) return next;
  const misprint = scope.verifier.loss(candidate.automaton, next.base.automaton, samplesOf(progress));
  return misprint ? { failure: lossWarning(scope.reading.grammar, misprint).message } : next;
}
