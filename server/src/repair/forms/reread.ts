/** New text is read again and judged as the generator would judge it, before anybody sees it. */
import type { Written } from '../../grammar/changes';
import type { Reading } from '../../grammar/reading';
import type { Automaton } from '../../lr/automaton';
import { automatonOf } from '../../lr/build';
import { productionsExpectingWrongly } from '../../lr/expectations';
import type { Proposal } from '../dialogue';
import { decisionsOf, lossOf, type Progress } from '../progress';
import type { Setting } from '../setting';
import { conflictCount } from '../trial';
import { isHarmless, parserFor, type Loss, type Parser } from '../verification/guard';
import type { Sample } from '../verification/samples';
import { lossNote, lossWarning, standingAlone } from '../wording';
import { decided } from './decided';

export interface Failure {
  readonly failure: string;
}

/** A proposal, or why there is none. */
export type Attempt = Proposal | Failure;

export function isProposal(attempt: Attempt): attempt is Proposal {
  return !('failure' in attempt);
}

export interface Reread {
  readonly reading: Reading;
  readonly automaton: Automaton;
  readonly notes: readonly string[];
}

export function reread({ reading, first, group, work }: Setting, written: Written): Reread | Failure {
  if ('refusal' in written) return { failure: `It cannot be written: ${written.refusal}` };
  const next = reading.reread(written.text);
  const error = next.findings.find(({ severity }) => severity === 'error');
  if (error) return { failure: `The new text would have an error: ${error.message}` };
  const automaton = automatonOf(next.grammar, work);
  if (group.length > 0 && conflictCount(automaton) >= first.conflicts)
    return { failure: 'The new text would have no fewer conflicts.' };
  if (automaton.endOfStreamConflicts.length > 0 && first.automaton.endOfStreamConflicts.length === 0)
    return { failure: 'The new text would have an end-of-stream conflict.' };
  return { reading: next, automaton, notes: written.notes };
}

export function samplesOf(setting: Setting, { moves }: Progress): Sample[] {
  return [...moves.flatMap((moved) => moved.samples()), ...setting.samples(), ...setting.moreSamples()];
}

/** A loss that the user chose is no fault of the text. Then the answers, and not the original, say what must still parse. */
function standardFor({ first }: Setting, progress: Progress): Parser {
  if (!progress.answers.some(({ accepted }) => accepted)) return first.parser;
  return progress.moves.length > 0 ? progress.trial.parser : parserFor(decided(first.automaton, decisionsOf(progress)));
}

function unforeseenLoss(setting: Setting, progress: Progress, { automaton }: Reread): Loss | undefined {
  const loss = setting.guard.loss(
    standardFor(setting, progress),
    parserFor(automaton, setting.reading.grammar),
    samplesOf(setting, progress),
  );
  return isHarmless(loss) ? undefined : loss;
}

/** `%expect` follows the new count. Where there is one, Bison allows no reduce/reduce conflict that it is not told of. */
function withExpectations({ first }: Setting, { reading, automaton }: Reread): Written {
  if (reading.expectations.length === 0) return { text: reading.files[0].text, notes: [] };
  const { shiftReduce, reduceReduce } = automaton.counts;
  const isUnexpected = reduceReduce > 0 && first.automaton.counts.reduceReduce === 0;
  if (isUnexpected) return { refusal: 'with %expect, Bison would refuse the reduce/reduce conflicts that are left.' };
  return reading.amend([
    { kind: 'expect', shiftReduce, reduceReduce, outdated: productionsExpectingWrongly(reading, automaton) },
  ]);
}

/** The proposal for text that has been read again, unless it loses a sentence. */
export function verified(
  setting: Setting,
  progress: Progress,
  result: Reread,
  parts: Pick<Proposal, 'form' | 'summary' | 'notes' | 'restrictions'>,
): Attempt {
  const { grammar } = setting.reading;
  const unforeseen = unforeseenLoss(setting, progress, result);
  if (unforeseen) return { failure: lossWarning(grammar, unforeseen).message };
  const written = withExpectations(setting, result);
  if ('refusal' in written) return { failure: `It cannot be written: ${written.refusal}` };
  const losses = [lossOf(progress), ...progress.answers.map(({ accepted }) => accepted)].flatMap((loss) =>
    loss ? lossNote(grammar, loss) : [],
  );
  const notes = [
    ...losses,
    ...progress.answers.flatMap((answers) => answers.notes.map(standingAlone)),
    ...parts.notes,
    ...result.notes,
    ...written.notes,
  ];
  return { ...parts, text: written.text, notes: [...new Set(notes)], remaining: conflictCount(result.automaton) };
}
