/** Mends a project's grammar for its examples, and checks the result as `espalier test` would. */
import type { Judgement } from '../../../../shared/mend';
import { compareReadings, QUICK } from '../../compare/compare';
import type { Case } from '../../examples/cases';
import { minBy } from '../../grammar/collections';
import type { Grammar } from '../../grammar/grammar';
import type { Work } from '../../grammar/work';
import type { Change } from '../../mend/difference';
import { mend, mendActively, type Mended } from '../../mend/mend';
import { grammarOracle, type Oracle } from '../../mend/oracle';
import { testsOf, type Test } from '../../mend/test';
import { Analysis } from '../analysis';
import { previewOf } from '../compare/report';
import { requireSheet, type Sheet } from '../examples/sheet';
import { Refusal } from '../problem';
import { counted } from '../../grammar/words';
import { phrasings, type Phrasing } from './phrasing';
import { failingCases } from './suspects';

export const DEFAULT_BUDGET = 60;

/** A program that judges a text, or another grammar. */
export type Authority = ((text: string) => Promise<boolean | undefined>) | Grammar;

export interface MendRequest {
  /** The line of the one failing example to mend for. */
  readonly line?: number;
  readonly authority?: Authority;
  readonly answers?: readonly Judgement[];
  /** In seconds. */
  readonly budget?: number;
}

export interface MendReport extends Pick<
  Mended,
  'text' | 'changes' | 'notes' | 'ranOut' | 'conflicts' | 'conflictsBefore' | 'doubts'
> {
  readonly failedBefore: number;
  /** The lines of the examples that still fail. */
  readonly failing: readonly number[];
  /** The sentences on which the mended grammar still contradicts the oracle or the user. */
  readonly disputed: readonly string[];
  readonly isPartial: boolean;
  /** What the patch does to the language, in a sentence or two. Absent where there is no patch. */
  readonly comparison?: string;
  readonly phrasing: Phrasing;
}

/** The oracle for the first phrasing in which it agrees with the shortest example of each kind. */
async function calibrated(
  authority: Authority,
  { suite: { tokeniser } }: Sheet,
  tests: readonly Test[],
  work: Work,
): Promise<Oracle> {
  const styles = phrasings(tokeniser, tests);
  const oracles =
    typeof authority === 'function'
      ? styles.map(
          (phrasing): Oracle =>
            (words) =>
              authority(phrasing(words)),
        )
      : [grammarOracle(authority, (name) => tokeniser.textOf(name), work)];
  const probes = [true, false].flatMap(
    (kind) =>
      minBy(
        tests.filter(({ isPositive }) => isPositive === kind),
        ({ words }) => words.length,
      ) ?? [],
  );
  const objections: Test[] = [];
  for (const oracle of oracles) {
    const before = objections.length;
    for (const probe of probes) if ((await oracle(probe.words)) === !probe.isPositive) objections.push(probe);
    if (objections.length === before) return oracle;
  }
  const [{ words, isPositive }] = objections;
  throw new Refusal(
    `The oracle ${isPositive ? 'rejects' : 'accepts'} "${styles[0](words)}", and the examples say the opposite. Nothing was mended.`,
  );
}

/** A restriction is no part of the grammar's text, so under one a `reject` example that passes may well be derived. */
function casesFor(analysis: Analysis, sheet: Sheet, line: number | undefined): Case[] {
  const failing = failingCases(sheet);
  const isRestricted = sheet.reading !== analysis.reading;
  return sheet.tests.filter((test) =>
    failing.includes(test)
      ? line === undefined || test.example.line === line
      : !(isRestricted && test.example.kind === 'reject'),
  );
}

function assertConsistent(cases: readonly Case[], tests: readonly Test[]): void {
  const lines = new Map<string, { line: number; isPositive: boolean }>();
  cases.forEach(({ example: { line } }, i) => {
    const { words, roots, isPositive } = tests[i];
    const key = JSON.stringify([roots, words]);
    const earlier = lines.get(key) ?? { line, isPositive };
    if (earlier.isPositive !== isPositive)
      throw new Refusal(`Lines ${earlier.line} and ${line} of the examples accept and reject the same sentence.`);
    lines.set(key, earlier);
  });
}

export async function mendProject(analysis: Analysis, request: MendRequest, work: Work): Promise<MendReport> {
  const { line, authority, answers = [], budget = DEFAULT_BUDGET } = request;
  if (!analysis.hasGrammar || analysis.hasErrors)
    throw new Refusal('Mending needs a grammar that has rules and no errors.');
  const deadline = performance.now() + 1000 * budget;
  const sheet = requireSheet(analysis, work);
  const { tokeniser } = sheet.suite;
  const cases = casesFor(analysis, sheet, line);
  const given = testsOf(sheet.reading.grammar, cases, tokeniser);
  assertConsistent(cases, given);

  const tests = [...given, ...answers.map(({ words, isValid }) => ({ words, isPositive: isValid }))];
  const options = {
    textOf: (name: string) => tokeniser.textOf(name),
    isOutOfTime: () => performance.now() >= deadline,
    work,
  };
  const { reading, project } = analysis;
  const { failures, ...mended } = authority
    ? await mendActively(reading, tests, await calibrated(authority, sheet, given, work), options)
    : mend(reading, tests, options);

  const after = requireSheet(
    new Analysis({ ...project, main: { ...project.main, text: mended.text } }, undefined, analysis.readSurroundings),
    work,
  );
  const wanted = new Set(cases.map(({ example }) => example.line));
  const failing = [...new Set(failingCases(after).map(({ example }) => example.line))].filter((failed) =>
    wanted.has(failed),
  );
  const [phrasing] = phrasings(tokeniser, given);
  const disputed = failures.filter((test) => !given.includes(test)).map(({ words }) => phrasing(words));
  const failedBefore = cases.filter((test) => !sheet.run(test)?.ok).length;
  return {
    ...mended,
    failedBefore,
    failing,
    disputed,
    comparison:
      mended.changes.length > 0
        ? previewOf(analysis, compareReadings(sheet.reading, after.reading, { work, effort: QUICK }))
        : undefined,
    isPartial: failing.length + disputed.length > 0 || mended.ranOut,
    phrasing,
  };
}

export function describeChange({ before, after }: Change): string {
  if (before === undefined) return `Add ${after.join('; ')}`;
  return after.length === 0 ? `Remove ${before}` : `Change ${before} to ${after.join('; ')}`;
}

function remainder({ failing, disputed, ranOut }: MendReport): string {
  return [
    failing.length > 0 &&
      `the ${failing.length === 1 ? 'example on line' : 'examples on lines'} ${failing.join(', ')} still ${failing.length === 1 ? 'fails' : 'fail'}`,
    disputed.length > 0 &&
      `the grammar still contradicts the answers on ${counted(disputed.length, 'sentence')}, such as "${disputed[0]}"`,
    ranOut && 'the budget ran out',
  ]
    .filter(Boolean)
    .join(', and ');
}

export function verdictOf(report: MendReport): string {
  const { changes, isPartial, conflicts, conflictsBefore } = report;
  if (changes.length === 0)
    return isPartial ? `No patch was found: ${remainder(report)}.` : 'Nothing fails, so there is nothing to mend.';
  const added = conflicts > conflictsBefore ? ` It adds ${counted(conflicts - conflictsBefore, 'conflict')}.` : '';
  return `${isPartial ? `Partial repair: ${remainder(report)}.` : `Mended with ${counted(changes.length, 'change')}.`}${added}`;
}
