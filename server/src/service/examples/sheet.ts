/** A project's examples file, tokenised for its grammar, with each example's run and labels computed once. */
import { suiteOf, type Case, type Suite, type Surroundings } from '../../examples/cases';
import { readExamples, type ExamplesFile, type Problem } from '../../examples/file';
import { Canvas, type Label } from '../../examples/grow/draw';
import { negatedIn, readNegations, type WrongLabel } from '../../examples/grow/negate';
import { Lexicon } from '../../examples/lexicon';
import { Run } from '../../examples/run';
import type { Group } from '../../examples/tokenise';
import { obtain } from '../../grammar/collections';
import type { Reading } from '../../grammar/reading';
import { LimitExceeded, type Work } from '../../grammar/work';
import type { Witness } from '../../repair/dialogue';
import type { Analysis } from '../analysis';
import { Refusal } from '../problem';
import { touches, type Extent, type Place, type TextFile } from '../text';

export class Sheet {
  readonly suite: Suite;
  readonly problems: readonly Problem[];
  private readonly wrongLabels: readonly WrongLabel[];
  private readonly runs = new Map<Case, Run>();
  private readonly drawings = new Map<Case, readonly Label[]>();
  /** Runs and canvases outlive a request, so they report to whichever is under way. */
  private readonly watcher: Work = {
    checkpoint: () => this.work.checkpoint(),
    progress: (message, fraction) => this.work.progress(message, fraction),
  };

  constructor(
    readonly file: TextFile,
    readonly content: ExamplesFile,
    readonly reading: Reading,
    readonly surroundings: Surroundings,
    public work: Work,
  ) {
    this.suite = suiteOf(content, reading.grammar, surroundings, work);
    const { wrongLabels, problems } = readNegations(content.negations, this.suite.tokeniser);
    this.wrongLabels = wrongLabels;
    this.problems = [...this.suite.problems, ...problems];
  }

  /** The examples that pass or fail. */
  get tests(): Case[] {
    return this.suite.cases.filter(({ example }) => example.kind !== 'sample');
  }

  /** Those whose text stands in the examples file. */
  get inline(): Case[] {
    return this.suite.cases.filter(({ file }) => !file);
  }

  caseAt({ start, end }: Extent): Case | undefined {
    return this.inline.find(({ example }) => touches(example, start, end));
  }

  /** Nothing while the grammar has no rule. */
  run(example: Case): Run | undefined {
    this.work.checkpoint();
    return example.roots.length === 0
      ? undefined
      : obtain(this.runs, example, () => new Run(this.reading.grammar, example, this.watcher));
  }

  canvas({ tokens }: Case): Canvas {
    const written = tokens.filter(({ text }) => text !== '');
    return new Canvas(this.reading.grammar, written, negatedIn(written, this.wrongLabels), this.watcher);
  }

  /** The labels that are shown: those of a sample, and of an `accept` example for as long as it does not parse. */
  labels(example: Case): readonly Label[] {
    const { kind } = example.example;
    return kind === 'sample' || (kind === 'accept' && !this.run(example)?.accepted) ? this.drawing(example) : [];
  }

  /** None where the text is too long for so ambiguous a grammar. */
  drawing(example: Case): readonly Label[] {
    return obtain(this.drawings, example, () => {
      try {
        return this.canvas(example).draw();
      } catch (error) {
        if (error instanceof LimitExceeded) return [];
        throw error;
      }
    });
  }

  /** Where a range of tokens stands. An empty range at the end stands just after the last token. */
  place({ tokens, example, file }: Case, [from, to]: Group): Place {
    const end = tokens[Math.min(to, tokens.length) - 1]?.end ?? (file ? 0 : example.offset);
    return { file: (file as TextFile | undefined) ?? this.file, start: Math.min(tokens[from]?.start ?? end, end), end };
  }
}

const sheets = new WeakMap<Analysis, Sheet>();

function filesIn({ lexer, matches = new Map() }: Surroundings): unknown[] {
  return [lexer, ...[...matches.values()].flat()];
}

/** Nothing where the grammar has no examples file. */
export function sheetOf(analysis: Analysis, work: Work): Sheet | undefined {
  const { examples } = analysis.project;
  if (!examples) return undefined;
  const earlier = sheets.get(analysis);
  const content = earlier?.content ?? readExamples(examples.text);
  const surroundings = analysis.readSurroundings(analysis.project, content);
  const [before, now] = [earlier && filesIn(earlier.surroundings), filesIn(surroundings)];
  const isCurrent = before?.length === now.length && before.every((file, i) => file === now[i]);
  const sheet =
    earlier && isCurrent ? earlier : new Sheet(examples, content, analysis.effective(work), surroundings, work);
  sheets.set(analysis, sheet);
  sheet.work = work;
  return sheet;
}

export function requireSheet(analysis: Analysis, work: Work): Sheet {
  const sheet = sheetOf(analysis, work);
  if (!sheet) throw new Refusal(`There is no examples file beside ${analysis.project.main.path}.`);
  return sheet;
}

/** The example at a place, and its tokens that the place covers or, for a cursor, touches. */
export function selectionIn(sheet: Sheet, extent: Extent): { example: Case; tokens: Group } {
  const example = sheet.caseAt(extent);
  if (!example) throw new Refusal('Put the cursor in an example first.');
  const covered = example.tokens.flatMap(({ start, end, text }, at) =>
    text !== '' && start < extent.end && extent.start < end ? [at] : [],
  );
  const touched = example.tokens.findLastIndex((token) => token.text !== '' && touches(token, extent.start));
  const [first, last] = covered.length > 0 ? [covered[0], covered[covered.length - 1]] : [touched, touched];
  return { example, tokens: first < 0 ? [0, 0] : [first, last + 1] };
}

/** The `accept` examples that the grammar's start symbols derive, for a repair to keep. */
export function witnessesOf(analysis: Analysis, work: Work): Witness[] {
  const sheet = sheetOf(analysis, work);
  if (!sheet) return [];
  const { starts } = sheet.reading.grammar;
  const accepts = sheet.tests.filter(
    ({ example, roots }) => example.kind === 'accept' && roots.every((root) => starts.includes(root)),
  );
  return accepts
    .filter((example) => isPossible(sheet.run(example)))
    .map(({ example, file, tokens, groups }) => ({
      label: file ? fileName(file.path) : `line ${example.line} of ${fileName(sheet.file.path)}`,
      tokens: tokens.map(({ name }) => name),
      groups,
    }));
}

/** What is known of the texts of a grammar's tokens. The lexer is found also where there is no examples file. */
export function lexiconOf({ project, reading, readSurroundings }: Analysis, grammar = reading.grammar): Lexicon {
  const content = readExamples(project.examples?.text ?? '');
  const { lexer } = readSurroundings(project, { ...content, examples: [] });
  return new Lexicon(content.tokens, grammar, lexer);
}

/** An example that only a conflict keeps from passing counts: the answer to that conflict decides it. */
function isPossible(run: Run | undefined): boolean {
  return run !== undefined && (run.ok || (run.rejection()?.blame ?? run.groupingBlame()) === 'conflict');
}

export function fileName(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}
