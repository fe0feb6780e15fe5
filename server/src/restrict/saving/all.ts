/** Repairs group after group by adding to the `.restrict` file. The grammar stays as it is. */
import { compare, QUICK } from '../../compare/compare';
import { findCauses } from '../../conflicts/causes';
import { uniqueBy } from '../../grammar/collections';
import type { Reading } from '../../grammar/reading';
import { UNWATCHED } from '../../grammar/work';
import type { Chooser, Leftover, Outcome, Proposal, Repair, RepairOptions, Step } from '../../repair/dialogue';
import { groupOf, type ActionPair } from '../../repair/pairs';
import { startRepair, untouched } from '../../repair/repair';
import { Candidate } from '../../repair/candidate';
import { pairText } from '../../repair/wording';
import { generate, type Generation } from '../generate';
import { readRules } from '../resolve';
import { subjectFor } from './newcomers';
import { saveAsRestriction } from './save';

export const NOT_A_RESTRICTION = {
  reason: 'Its repair is more than a choice among trees, so no line of a .restrict file can say it.',
  nextStep: 'Change the rules, or generate the grammar with `espalier restrict` and repair that.',
};

/** The last step and how many questions led to it. Nothing if the chooser gives up. */
async function converse(
  repair: Repair,
  chooser: Chooser,
): Promise<[Exclude<Step, { kind: 'question' }>, number] | undefined> {
  const answers: number[] = [];
  for (;;) {
    const step = repair.step(answers);
    if (step.kind !== 'question') return [step, answers.length];
    const answer = await chooser(step.question);
    if (answer === 'stop') return undefined;
    if (answer === 'back') answers.pop();
    else answers.push(answer);
  }
}

/** The same in a later generation. */
function identity({ lineage, generated }: Generation, { reduction, rival, conflict }: ActionPair): string {
  return `${lineage.productions[reduction]} ${lineage.productions[rival.production.index]} ${generated.grammar.name(conflict.token)}`;
}

/** The outcome's text is that of the `.restrict` file. */
export async function saveAll(
  written: Reading,
  first: Generation,
  chooser: Chooser,
  options: RepairOptions,
): Promise<Outcome> {
  const { work = UNWATCHED } = options;
  const hopeless = new Map<string, Leftover>();
  const saved: Omit<Proposal, 'form'>[] = [];
  for (let [generation, questions] = [first, 0]; ;) {
    const { grammar } = generation.generated;
    const { automaton, pairs, draft, conflicts } = Candidate.first(grammar, work);
    const isOpen = (pair: ActionPair): boolean => !hopeless.has(identity(generation, pair));
    const cause = findCauses(automaton).find((candidate) => groupOf(grammar, pairs, candidate.conflicts).some(isOpen));
    if (!cause) {
      const leftovers = uniqueBy(pairs.flatMap((pair) => hopeless.get(identity(generation, pair)) ?? []));
      const [summary, notes] = [saved.flatMap((each) => each.summary), uniqueBy(saved.flatMap((each) => each.notes))];
      const drops = saved.flatMap((each) => each.drops);
      const comparison =
        saved.length > 0 ? compare(first.generated.grammar, grammar, { work, effort: QUICK }) : undefined;
      return {
        ...untouched(generation.rules.text, conflicts),
        questions,
        summary,
        notes,
        leftovers,
        drops,
        comparison,
      };
    }
    const subject = subjectFor(written, generation, cause, work);
    const talk = await converse(
      startRepair(subject.generation.generated, subject.cause, { ...options, forms: ['rewrite'] }),
      chooser,
    );
    if (!talk) {
      const remaining = Candidate.first(first.generated.grammar, work).conflicts;
      return { ...untouched(first.rules.text, remaining), questions, stopped: true };
    }
    const [step, asked] = talk;
    questions += asked;
    const restriction =
      step.kind === 'done' ? saveAsRestriction(written, subject.generation, step.proposals[0], work) : undefined;
    if (restriction && restriction.text !== generation.rules.text) {
      saved.push(restriction);
      generation = generate(written, readRules(written.grammar, restriction.text), work);
      continue;
    }
    const group = groupOf(grammar, pairs, cause.conflicts);
    const leftover =
      step.kind === 'done' ? { subject: pairText(draft, group[0]), ...NOT_A_RESTRICTION } : step.leftover;
    for (const pair of group) hopeless.set(identity(generation, pair), leftover);
  }
}
