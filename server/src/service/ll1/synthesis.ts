/** From an examples file to a new grammar file, with what the user should know of it. */
import type { Synthesis } from '../../../../shared/ll1';
import type { Dialect } from '../../dialects/dialect';
import { suiteOf, type Case, type Surroundings } from '../../examples/cases';
import type { ExamplesFile } from '../../examples/file';
import { groupBy, uniqueBy } from '../../grammar/collections';
import type { Grammar, Sym } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import { nullable } from '../../grammar/sets';
import type { Work } from '../../grammar/work';
import { obstacles } from '../../ll/obstacles';
import { parseLL1 } from '../../ll/parse';
import { automatonOf } from '../../lr/build';
import type { Solver } from '../../synthesis/formula';
import { newSentences } from '../../synthesis/samples';
import { searchGrammar, type SearchResult } from '../../synthesis/search';
import { sizeOf, Specification, type Judged } from '../../synthesis/specification';
import type { Bounds } from '../../synthesis/template';
import { writeGrammar } from '../../synthesis/writing';
import { Refusal } from '../problem';
import { positionAt, type TextFile } from '../text';
import { abridged, counted } from '../../grammar/words';

const SAMPLES = 6;
/** Each takes a slot, and the search is exponential in the slots. */
const MOST_TOKENS = 40;

export interface SynthesisTask {
  readonly source: TextFile;
  readonly file: ExamplesFile;
  readonly surroundings: Surroundings;
  readonly dialect: Dialect;
  readonly bounds: Bounds;
  readonly seconds: number;
  /** Called once the examples have been found usable. */
  loadSolver(): Promise<() => Solver>;
}

function judgedOf({ tokens, example }: Case): Judged {
  return { words: tokens.map(({ name }) => name), accept: example.kind === 'accept' };
}

function casesOf({ file, surroundings }: SynthesisTask, grammar: Grammar | undefined, work: Work): Case[] {
  return suiteOf(file, grammar, surroundings, work).cases.filter(({ example }) => example.kind !== 'sample');
}

function checkUsable({ source, file, surroundings }: SynthesisTask, cases: readonly Case[]): void {
  const errors = suiteOf(file, undefined, surroundings).problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0)
    throw new Refusal(
      errors.map(({ start, message }) => `${source.path}:${positionAt(source, start).line + 1}: ${message}`).join('\n'),
    );
  if (!cases.some(({ example }) => example.kind === 'accept')) throw new Refusal(`${source.path} has no accept line.`);
  const [, secondRoot] = uniqueBy(cases, ({ example }) => example.root);
  if (secondRoot)
    throw new Refusal(
      `${source.path}:${secondRoot.example.line}: A new grammar has one start symbol, and this example is for a second.`,
    );
  for (const alike of groupBy(cases, (one) => JSON.stringify(judgedOf(one).words)).values()) {
    const [one, other] = uniqueBy(alike, ({ example }) => example.kind).map(({ example }) => example);
    if (other)
      throw new Refusal(
        `${source.path}:${other.line}: This line ${other.kind}s the tokens that line ${one.line} ${one.kind}s.`,
      );
  }
}

function notesOnExamples(cases: readonly Case[], { tokens, examples }: Specification): string[] {
  const numbers = tokens.filter((name) => /^["']\d/.test(name));
  const isOneWordEach = tokens.length > 1 && examples.every(({ sentence }) => sentence.length <= 1);
  return [
    ...(cases.every(({ example }) => example.kind === 'accept')
      ? ['Without reject lines, the smallest grammar usually accepts far too much.']
      : []),
    ...(numbers.length > 1
      ? [`${abridged(numbers, 3)} are different tokens. To make them one, add the line: token NUM /[0-9]+/`]
      : []),
    ...(isOneWordEach ? ['Each word counts as one token. If you mean its letters, put spaces between them.'] : []),
    ...(cases.some(({ groups }) => groups.length > 0)
      ? ['The brackets of accept-grouped lines were not taken into account.']
      : []),
  ];
}

function summaryOf({ grammar, isComplete, ruledOut, tried }: SearchResult, { bounds, seconds }: SynthesisTask): string {
  const limits = Object.entries(bounds)
    .filter(([, limit]) => limit !== undefined)
    .map(([name, limit]) => `${name} ≤ ${limit}`);
  const within = limits.length > 0 ? ` within the bounds (${limits.join(', ')})` : '';
  if (grammar) {
    const found = `Found an LL(1) grammar of size ${sizeOf(grammar)}, with ${counted(grammar.productions.length, 'production')}.`;
    return `${found} ${isComplete ? `None is smaller${within}.` : `None${within} has size ${ruledOut} or less, and ${seconds} s did not settle the sizes between.`}`;
  }
  const searched =
    tried.size > 0
      ? `Tried sizes up to ${tried.size}, with up to ${counted(tried.nonterminals, 'nonterminal')}.`
      : 'Each token needs a place, so no size was worth trying.';
  if (isComplete) return `No LL(1) grammar${within} fits the examples. ${searched}`;
  return `Found no LL(1) grammar${within} in ${seconds} s. None has size ${ruledOut} or less. ${searched}`;
}

/** Nearly every LL(1) grammar is LALR(1), and every one is LR(1). */
function withoutLalrConflicts(reading: Reading, work: Work): Reading {
  const { shiftReduce, reduceReduce } = automatonOf(reading.grammar, work).counts;
  const written =
    shiftReduce + reduceReduce > 0 ? reading.amend([{ kind: 'construction', construction: 'ielr' }]) : undefined;
  return written && 'text' in written ? reading.reread(written.text) : reading;
}

function written(task: SynthesisTask, grammar: Grammar, startName: string, work: Work): Reading {
  const blank = task.dialect.read({ path: `grammar${task.dialect.extensions[0]}`, text: '' });
  const result = writeGrammar(blank, grammar, startName);
  if ('refusal' in result) throw new Refusal(`The grammar that was found cannot be written: ${result.refusal}`);
  const reading = blank.reread(result.text);
  const fault =
    reading.findings.find(({ severity }) => severity === 'error')?.message ?? obstacles(reading.grammar)[0]?.kind;
  if (fault) throw new Refusal(`The grammar that was found fails its check once written: ${fault}`);
  return withoutLalrConflicts(reading, work);
}

/** The examples run once more on the written file, whose tokens may cut their text differently. */
function notesOnFile(task: SynthesisTask, { grammar, format }: Reading, work: Work): string[] {
  const fails = ({ example, sentence }: Case): boolean =>
    (parseLL1(grammar, sentence).outcome === 'accepted') !== (example.kind === 'accept');
  const lines = casesOf(task, grammar, work)
    .filter(fails)
    .map(({ example }) => String(example.line));
  const mayStopEarly = grammar.productions.some(
    ({ rhs }) => rhs.length === 0 || nullable(grammar)[rhs[rhs.length - 1]],
  );
  return [
    ...(lines.length > 0
      ? [
          `With the new grammar's tokens, line ${abridged(lines, 6)} of the examples is cut differently and fails. Spell its tokens out.`,
        ]
      : []),
    ...(format === 'menhir' && mayStopEarly
      ? ['If Menhir reports end-of-stream conflicts, add a start rule that ends in an EOF token.']
      : []),
  ];
}

/** Each token is written as the examples first write it, on one line. */
function samplesOf(grammar: Grammar, specification: Specification, cases: readonly Case[]): string[] {
  const usable = cases.flatMap(({ tokens }) => tokens).filter(({ text }) => /^\S+$/.test(text));
  const texts = new Map(uniqueBy(usable, ({ name }) => name).map(({ name, text }) => [name, text]));
  const spell = (token: Sym): string => texts.get(grammar.name(token)) ?? grammar.name(token);
  return newSentences(grammar, specification, SAMPLES).map((sentence) => sentence.map(spell).join(' '));
}

export async function synthesise(task: SynthesisTask, work: Work): Promise<Synthesis> {
  const cases = casesOf(task, undefined, work);
  checkUsable(task, cases);
  const specification = new Specification(cases.map(judgedOf));
  const { length: tokens } = specification.tokens;
  if (tokens > MOST_TOKENS)
    throw new Refusal(
      `The accepted examples have ${tokens} different tokens, and the limit is ${MOST_TOKENS}. A token line can join many words into one token.`,
    );
  work.progress('Loading the solver');
  const newSolver = await task.loadSolver();
  const deadline = performance.now() + 1000 * task.seconds;
  const result = searchGrammar(specification, {
    newSolver,
    bounds: task.bounds,
    isOutOfTime: () => performance.now() > deadline,
    work,
  });
  const { grammar, isComplete, ruledOut, tried } = result;
  const outcome = {
    isComplete,
    ruledOut,
    tried,
    summary: summaryOf(result, task),
    notes: notesOnExamples(cases, specification),
  };
  if (!grammar) return outcome;
  const reading = written(task, grammar, cases[0].example.root ?? 'start', work);
  const samples = samplesOf(grammar, specification, cases);
  const notes = [...outcome.notes, ...notesOnFile(task, reading, work)];
  return { ...outcome, grammar: { text: reading.files[0].text, size: sizeOf(grammar), samples }, notes };
}
