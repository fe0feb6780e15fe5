/** Mends a grammar that fails its tests, after Raselimo and Fischer, "Passive and Active Automatic Grammar Repair". */
import { minBy, uniqueBy } from '../grammar/collections';
import type { Sym } from '../grammar/grammar';
import type { Reading } from '../grammar/reading';
import { UNWATCHED, type Work } from '../grammar/work';
import { beyondPatches, coverage, patchCoverage } from './enrich';
import type { Oracle } from './oracle';
import { Parser } from './parser';
import { search, type Found } from './search';
import { keyOf, type Test, type Word } from './test';
import type { TextOf } from './vocabulary';
import { Workbench } from './workbench';
import { write, type Manuscript } from './write';

export interface MendOptions {
  readonly textOf?: TextOf;
  /** Once it says so, the best repair so far is returned. */
  readonly isOutOfTime?: () => boolean;
  readonly work?: Work;
}

export interface Mended extends Manuscript {
  /** The tests that still fail. If there are any, the repair is partial. */
  readonly failures: readonly Test[];
  /** Whether the search was cut short. */
  readonly ranOut: boolean;
  readonly conflictsBefore: number;
  /** Sentences on which the mended grammar and the old one differ, and no test says which is right. The most telling first. */
  doubts(): (readonly Word[])[];
}

/** How often the search starts again with the oracle's objections. */
const MOST_RESTARTS = 8;
/** How many sentences of the whole grammar the oracle is asked about, and how many for the patches of one round. */
const MOST_GENERAL_QUESTIONS = 600;
const MOST_QUESTIONS_IN_A_ROUND = 300;

function doubtsAbout(bench: Workbench, { best: { draft, fitness } }: Found): (readonly Word[])[] {
  const { original, tests, presumed, bigrams, work } = bench;
  const before = new Parser(original.grammar, work);
  const sentenceOf = (words: readonly Word[], grammar = original): readonly Sym[] =>
    bench.trialOf(grammar, { words, isPositive: true }).sentence;
  const isDisputed = (words: readonly Word[]): boolean => {
    const test = { words, isPositive: true };
    return before.accepts(bench.trialOf(original, test)) !== fitness.parser.accepts(bench.trialOf(draft, test));
  };
  const settled = new Set(tests.map(({ words }) => String(sentenceOf(words, draft))));
  const sentences = [
    ...patchCoverage(draft).map((sentence, i) => bench.wordsOf(sentence, i)),
    ...presumed.map(({ words }) => words),
  ];
  const open = uniqueBy(sentences, keyOf).filter(
    (words) => !settled.has(String(sentenceOf(words, draft))) && isDisputed(words),
  );
  const strangeness = (words: readonly Word[]): number => Number(!bigrams.knowsAll(sentenceOf(words)));
  return open.sort((a, b) => strangeness(b) - strangeness(a) || a.length - b.length);
}

/** Names a sentence that the grammar had and has no more, where the tests are too few to vouch for that. */
function lossNotes(bench: Workbench, { best: { draft, fitness } }: Found): string[] {
  if (bench.isThorough || draft === bench.original) return [];
  const before = new Parser(bench.original.grammar, bench.work);
  const refused = new Set(fitness.trials.map(({ sentence }) => String(sentence)));
  const lost = bench.presumed.filter((test) => {
    const trial = bench.trialOf(draft, test);
    return (
      !refused.has(String(trial.sentence)) &&
      !fitness.parser.accepts(trial) &&
      before.accepts(bench.trialOf(bench.original, test))
    );
  });
  const shortest = minBy(lost, ({ words }) => words.length);
  return shortest
    ? [
        `The grammar also loses sentences that no example rejects, such as: ${shortest.words.map(({ name }) => name).join(' ')}`,
      ]
    : [];
}

function outcome(bench: Workbench, found: Found): Mended {
  const {
    best: { draft, fitness },
    ranOut,
  } = found;
  const written = write(bench, draft, fitness);
  if ('refusal' in written) throw new Error(`the search kept a draft that cannot be written: ${written.refusal}`);
  return {
    ...written,
    notes: [...written.notes, ...lossNotes(bench, found)],
    failures: fitness.failures.map((index) => bench.tests[index]),
    ranOut,
    conflictsBefore: new Parser(bench.reading.grammar, bench.work).conflicts,
    doubts: () => doubtsAbout(bench, found),
  };
}

/** Passive repair: the tests are all that is known of the language. */
export function mend(reading: Reading, tests: readonly Test[], options: MendOptions = {}): Mended {
  const { textOf = () => undefined, isOutOfTime = () => false, work = UNWATCHED } = options;
  const bench = Workbench.of(reading, tests, textOf, work);
  return outcome(bench, search(bench, isOutOfTime));
}

/**
 * Active repair (Algorithm 2): the oracle labels sentences generated from the grammar, and the suite grows with its answers.
 * The paper generates from every candidate. Here only a fix is put to the oracle, which saves most questions, and where
 * it objects the search starts again from the file (§9.3), so that a wrong patch is dropped and not patched over.
 */
export async function mendActively(
  reading: Reading,
  given: readonly Test[],
  oracle: Oracle,
  options: MendOptions = {},
): Promise<Mended> {
  const { textOf = () => undefined, isOutOfTime = () => false, work = UNWATCHED } = options;
  const asked = new Set(given.map(({ words }) => keyOf(words)));
  let bench = Workbench.of(reading, given, textOf, work);

  const ask = async (sentences: readonly (readonly Sym[])[], limit: number): Promise<Test[]> => {
    const questions = uniqueBy(
      sentences.map((sentence, i) => bench.wordsOf(sentence, i)),
      keyOf,
    )
      .filter((words) => !asked.has(keyOf(words)))
      .slice(0, limit);
    const answers: Test[] = [];
    for (const [done, words] of questions.entries()) {
      if (isOutOfTime()) break;
      work.checkpoint();
      work.progress('Asking the oracle', done / questions.length);
      asked.add(keyOf(words));
      const isPositive = await oracle(words);
      if (isPositive !== undefined) answers.push({ words, isPositive });
    }
    return answers;
  };

  bench = bench.with(await ask(coverage(bench.original.grammar, MOST_GENERAL_QUESTIONS), MOST_GENERAL_QUESTIONS));
  let found = search(bench, isOutOfTime);
  for (let restarts = 0; restarts < MOST_RESTARTS && !isOutOfTime(); restarts++) {
    const { draft } = found.best;
    const sentences = [
      ...beyondPatches(draft),
      ...patchCoverage(draft),
      ...coverage(draft.grammar, MOST_GENERAL_QUESTIONS),
    ];
    bench = bench.with(await ask(sentences, MOST_QUESTIONS_IN_A_ROUND));
    const earlier = { ...found, best: { ...found.best, fitness: bench.fitnessOf(draft) } };
    const hasObjections = earlier.best.fitness.failures.length > found.best.fitness.failures.length;
    const fresh = hasObjections ? search(bench, isOutOfTime) : undefined;
    found = fresh && fresh.best.fitness.failures.length <= earlier.best.fitness.failures.length ? fresh : earlier;
    if (found !== fresh) break;
  }
  return outcome(bench, { ...found, ranOut: found.ranOut || isOutOfTime() });
}
