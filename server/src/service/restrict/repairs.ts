/**
 * A repair works on the generated grammar. Here it becomes a change of the user's own files: new lines of the `.restrict`
 * file, or the same edit in the grammar where that generates exactly the repaired text.
 */
import { applyPatch, structuredPatch } from 'diff';
import { obtain } from '../../grammar/collections';
import type { Work } from '../../grammar/work';
import type { Form, Proposal, Step } from '../../repair/dialogue';
import { generate, type Generation } from '../../restrict/generate';
import { readRules } from '../../restrict/resolve';
import { NOT_A_RESTRICTION } from '../../restrict/saving/all';
import { subjectFor, type Subject } from '../../restrict/saving/newcomers';
import { saveAsRestriction } from '../../restrict/saving/save';
import type { Analysis } from '../analysis';
import { Refusal } from '../problem';
import type { Project } from '../project';
import type { TextFile } from '../text';

/** With the form `restriction`, its text is that of the `.restrict` file. */
export interface Offer extends Omit<Proposal, 'form'> {
  readonly form: Form | 'restriction';
}

type Conclusion = { readonly kind: 'done'; readonly offers: readonly Offer[] } | (Step & { kind: 'out-of-reach' });

const subjects = new WeakMap<Analysis, Map<number, Subject>>();
const knownOffers = new WeakMap<readonly Proposal[], readonly Offer[]>();

/** The `.restrict` file, or the empty one that would be made. */
export function restrictFileOf({ main, restrict }: Project): TextFile {
  const beside = (name: string): string => `${name.replace(/(?<=[^\\/])\.[^.\\/]*$/, '')}.restrict`;
  return restrict ?? { path: beside(main.path), uri: beside(main.uri), version: null, text: '' };
}

/** A grammar without a `.restrict` file generates itself. */
export function generationOf(analysis: Analysis, work: Work): Generation {
  return analysis.generation(work) ?? generate(analysis.reading, readRules(analysis.reading.grammar, ''), work);
}

/** What the repair of the cause with this rank works on. */
export function subjectOf(analysis: Analysis, rank: number, work: Work): Subject {
  const cause = analysis.causes(work)[rank];
  if (!cause) throw new Refusal('That conflict is no longer there.');
  return obtain(
    obtain(subjects, analysis, () => new Map()),
    rank,
    () => subjectFor(analysis.reading, generationOf(analysis, work), cause, work),
  );
}

/** The grammar's text from which the `.restrict` file generates the repaired one, if the repair's own edit gives it. */
export function carriedBack(analysis: Analysis, repaired: string, work: Work): string | undefined {
  const generation = analysis.generation(work);
  if (!generation) return repaired;
  const generates = (text: string): boolean => {
    const reading = analysis.reading.reread(text);
    if (reading.findings.some(({ severity }) => severity === 'error')) return false;
    const { errors, generated } = generate(reading, readRules(reading.grammar, generation.rules.text), work);
    return errors.length === 0 && generated.files[0].text === repaired;
  };
  const patches = [2, 0].map((context) =>
    structuredPatch('', '', generation.generated.files[0].text, repaired, '', '', { context }),
  );
  return patches
    .map((patch) => applyPatch(analysis.project.main.text, patch))
    .find((text): text is string => text !== false && generates(text));
}

/** The ways to carry out a repair. A user who keeps a `.restrict` file is offered that first. */
function offersFor(analysis: Analysis, { generation }: Subject, proposals: readonly Proposal[], work: Work): Offer[] {
  const { main, restrict } = analysis.project;
  const edits = proposals.flatMap((proposal) => {
    const text = carriedBack(analysis, proposal.text, work);
    return text === undefined ? [] : [{ ...proposal, text }];
  });
  const rewrite = proposals.find(({ form }) => form === 'rewrite');
  const saved =
    rewrite && !main.uri.startsWith('untitled:') && saveAsRestriction(analysis.reading, generation, rewrite, work);
  const lines: Offer[] = saved ? [{ ...saved, form: 'restriction' }] : [];
  return restrict ? [...lines, ...edits] : [...edits, ...lines];
}

/** The end of the repair of the cause with this rank. */
export function concluded(
  analysis: Analysis,
  rank: number,
  { proposals }: Step & { kind: 'done' },
  work: Work,
): Conclusion {
  const offers = obtain(knownOffers, proposals, () =>
    offersFor(analysis, subjectOf(analysis, rank, work), proposals, work),
  );
  if (offers.length > 0) return { kind: 'done', offers };
  const { grammar } = analysis.effective(work);
  const subject = `\`${grammar.show(grammar.productions[analysis.causes(work)[rank].productions[0]])}\``;
  return { kind: 'out-of-reach', leftover: { subject, ...NOT_A_RESTRICTION } };
}
