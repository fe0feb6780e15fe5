import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { constraintOf } from '../server/src/automata/restriction';
import { findCauses } from '../server/src/conflicts/causes';
import { explainAll } from '../server/src/conflicts/explain';
import { dialectFor } from '../server/src/dialects';
import { Conventions } from '../server/src/grammar/conventions';
import type { Reading } from '../server/src/grammar/reading';
import { UNWATCHED } from '../server/src/grammar/work';
import { automatonOf } from '../server/src/lr/build';
import { repairAll } from '../server/src/repair/repair';
import { chooserFor } from '../server/src/repair/choosers';
import { findOperatorConflicts } from '../server/src/repair/operators/conflicts';
import { OperatorQuestions } from '../server/src/repair/operators/questions';
import { completed, restrictionsFor, type TokenResolution } from '../server/src/repair/spines';
import { Candidate } from '../server/src/repair/candidate';
import { SHARED } from '../test/support/needs';
import { corpusFile, timed, timedAsync, warm } from './support/measure';
import type { Section } from './support/section';

function readings(folder: string, pattern: RegExp): Reading[] {
  const names = readdirSync(join(SHARED, 'corpus', folder)).filter((name) => pattern.test(name));
  return names.flatMap((name) => dialectFor(name)?.read(corpusFile(`${folder}/${name}`)) ?? []);
}

/** From the conflicts to the restricted grammar, with the recommended answers. What is no operator conflict is a dangling `else`. */
function learnAndIntersect({ grammar }: Reading): void {
  const { automaton, pairs, draft } = Candidate.first(grammar, UNWATCHED);
  const conflicts = findOperatorConflicts(automaton, pairs, new Conventions(grammar));
  const questions = new OperatorQuestions(conflicts);
  const order = questions.complete(questions.declared);
  const dangling = pairs.filter((pair) => !conflicts.some((conflict) => conflict.pairs.includes(pair)));
  const resolutions: TokenResolution[] = [
    ...conflicts.map((conflict) => ({ ...conflict, outcome: order.outcome(conflict) ?? 'shift' })),
    ...dangling.map(({ reduction, conflict }) => ({
      ending: completed(automaton, reduction),
      token: conflict.token,
      states: [conflict.state],
      outcome: 'shift' as const,
    })),
  ];
  if (
    automatonOf(draft.restrict(constraintOf(grammar, restrictionsFor(automaton, resolutions))).grammar).conflicts
      .length > 0
  )
    throw new Error('a conflict is left');
}

async function repairEach(all: readonly Reading[]): Promise<{ shares: number[]; slowest: number }> {
  const [shares, times]: number[][] = [[], []];
  for (const reading of all) {
    const { conflicts } = Candidate.first(reading.grammar, UNWATCHED);
    times.push(
      await timedAsync(async () =>
        shares.push(
          1 - (await repairAll(reading, chooserFor('recommended'), { forms: ['rewrite'] })).remaining / conflicts,
        ),
      ),
    );
  }
  return { shares, slowest: Math.max(...times) };
}

function percent(shares: readonly number[]): number {
  return (100 * shares.reduce((sum, share) => sum + share, 0)) / shares.length;
}

export const section: Section = {
  title: 'Explaining and repairing conflicts',
  method: `In one process, with the recommended answers and the form \`rewrite\`, on the 21 grammars of the Greta paper and on 11 public grammars by
    students, all of which were used in development.
    Learning and intersection runs from the conflicts to the new grammar and its automaton, warm. A whole repair also judges the options,
    writes the text and verifies it. A share is the mean over the grammars. In the student grammars that keep conflicts, each tree
    would lose a sentence, or no small refactoring gives the lookahead.`,
  needs: ['shared'],
  async *measure() {
    const greta = readings('greta', /\.mly$/);
    yield {
      what: 'Greta grammars: learning and intersection, slowest',
      value: Math.max(...greta.map((reading) => warm(() => learnAndIntersect(reading)))),
      unit: 'ms',
      atMost: 20,
    };
    const small = await repairEach(greta);
    yield { what: 'Greta grammars: whole repair, slowest', value: small.slowest, unit: 'ms' };
    yield { what: 'Greta grammars: conflicts removed', value: percent(small.shares), unit: '%', atLeast: 100 };

    const students = [...readings('bison', /^student-/), ...readings('menhir', /^student-/)];
    const large = readings('bison', /^(gawk|r|c11)\.y$/);
    const verdicts: number[] = [];
    const explaining = [...students, ...large].map(({ grammar }) =>
      timed(() => {
        const explanations = explainAll(automatonOf(grammar), findCauses(automatonOf(grammar)));
        verdicts.push(explanations.filter(({ verdict }) => verdict !== 'unknown').length / explanations.length);
      }),
    );
    yield {
      what: 'Student grammars: causes with a verdict',
      value: percent(verdicts.slice(0, students.length)),
      unit: '%',
      atLeast: 90,
    };
    yield {
      what: 'Explaining those, gawk, R or C11, slowest',
      value: Math.max(...explaining),
      unit: 'ms',
      atMost: 5000,
    };
    const { shares } = await repairEach(students);
    yield { what: 'Student grammars: conflicts removed', value: percent(shares), unit: '%', atLeast: 80 };
    yield {
      what: 'Student grammars left without a conflict',
      value: `${shares.filter((share) => share === 1).length} of ${shares.length}`,
    };
    yield {
      what: 'Repairing gawk, R or C11, slowest',
      value: (await repairEach(large)).slowest,
      unit: 'ms',
      atMost: 30_000,
    };
  },
};
