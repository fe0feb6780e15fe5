/** What stays the same while drafts come and go: the file, its tokens, and the tests. */
import { obtain } from '../grammar/collections';
import { END, ERROR, type Sym } from '../grammar/grammar';
import type { Reading } from '../grammar/reading';
import { mentions } from '../grammar/sets';
import type { Work } from '../grammar/work';
import { Bigrams } from './bigrams';
import { Draft } from './draft';
import { coverage } from './enrich';
import { Fitness } from './fitness';
import { Parser, type Trial } from './parser';
import type { Test, Word } from './test';
import { Vocabulary, type TextOf } from './vocabulary';

/** The share of the grammar's tokens that a thorough suite has. */
const THOROUGH = 0.8;
const MOST_PRESUMED = { thorough: 200, sparse: 1500 };

export class Workbench {
  readonly bigrams: Bigrams;
  /**
   * Whether the positive tests describe the whole language, as the paper assumes. If they do, a production that none
   * uses is probably wrong. If they do not, it is only untested, and a patch must leave it alone where it can.
   */
  readonly isThorough: boolean;
  private knownPresumed?: readonly Test[];
  private readonly trials = new Map<readonly Test[], Map<string, Trial[]>>();

  private constructor(
    readonly reading: Reading,
    readonly vocabulary: Vocabulary,
    readonly original: Draft,
    readonly tests: readonly Test[],
    readonly work: Work,
  ) {
    const { grammar } = original;
    const samples = this.trialsOf(original)
      .filter(({ isPositive }) => isPositive)
      .map(({ sentence }) => sentence);
    this.bigrams = new Bigrams(grammar, samples);
    const sampled = new Set(samples.flat());
    const used = [...vocabulary.tokens.keys()].filter(
      (token) => token !== END && token !== ERROR && mentions(grammar)[token].length > 0,
    );
    this.isThorough =
      used.filter((token) => sampled.has(token)).length >= THOROUGH * used.length &&
      samples.length >= grammar.productions.length / 2;
  }

  static of(reading: Reading, tests: readonly Test[], textOf: TextOf, work: Work): Workbench {
    const vocabulary = new Vocabulary(reading, tests, textOf);
    return new Workbench(reading, vocabulary, Draft.of(reading.grammar, vocabulary.tokens), tests, work);
  }

  /** With more tests over the same tokens. Its drafts remain good. */
  with(tests: readonly Test[]): Workbench {
    return new Workbench(this.reading, this.vocabulary, this.original, [...this.tests, ...tests], this.work);
  }

  /** Sentences of the grammar as written, which its author presumably wants. */
  get presumed(): readonly Test[] {
    const limit = MOST_PRESUMED[this.isThorough ? 'thorough' : 'sparse'];
    this.knownPresumed ??= coverage(this.original.grammar, limit).map((sentence, i) => ({
      words: this.wordsOf(sentence, i),
      isPositive: true,
    }));
    return this.knownPresumed;
  }

  /** `variant` picks among the texts of a token that has several. */
  wordsOf(sentence: readonly Sym[], variant: number): Word[] {
    return sentence.map((token) => this.vocabulary.wordOf(token, variant));
  }

  trialOf({ grammar, splits }: Draft, { words, roots, isPositive }: Test): Trial {
    return {
      sentence: words.map((word) => this.vocabulary.symbolOf(word, splits)),
      roots: roots?.flatMap((name) => grammar.find(name) ?? []) ?? grammar.starts,
      isPositive,
    };
  }

  fitnessOf(draft: Draft): Fitness {
    return new Fitness(new Parser(draft.grammar, this.work), this.trialsOf(draft));
  }

  /** How many of the presumed sentences the draft's parser rejects. */
  losses(draft: Draft, parser: Parser): number {
    return this.trialsOf(draft, this.presumed).filter((trial) => !parser.accepts(trial)).length;
  }

  /** Drafts that split the same tokens share their trials. */
  trialsOf(draft: Draft, tests: readonly Test[] = this.tests): Trial[] {
    const bySplits = obtain(this.trials, tests, () => new Map<string, Trial[]>());
    return obtain(bySplits, [...draft.splits].join(), () => tests.map((test) => this.trialOf(draft, test)));
  }
}
