/** Why one draft fails its tests: the trees of what it accepts, the autopsies of what it wrongly rejects, and the spectra of both. */
import { groupBy, obtain } from '../grammar/collections';
import type { Tree } from '../grammar/tree';
import type { Work } from '../grammar/work';
import { Autopsy } from './autopsy';
import type { Draft } from './draft';
import type { Fitness } from './fitness';
import { Spectra, spectrumOfFailure, spectrumOfTree, type Spectrum } from './localise';
import { ACCEPTED } from './parser';
import { witnessesOf, type Witnesses } from './witnesses';
import type { Workbench } from './workbench';

/** Of the sentences that fail between the same two tokens, the shortest few speak for all. */
const MOST_OF_A_KIND = 12;
const MOST_EXAMINED = 60;
const MOST_LOOKALIKES = 30;

export class Diagnosis {
  /** Failing negative tests, the shortest first. */
  readonly accepted: readonly number[];
  /** The tree of each test that the parser accepts. */
  readonly trees = new Map<number, Tree>();
  /** The failing tests that the spectra hold. The positive ones come first: the shortest for each pair of a good and a bad token, then the next. */
  readonly examined: readonly number[];
  readonly spectra: Spectra;
  readonly witnesses: Witnesses;
  private readonly autopsies = new Map<number, Autopsy>();
  private readonly negativeReaches = new Map<number, number>();

  constructor(
    readonly bench: Workbench,
    readonly draft: Draft,
    readonly fitness: Fitness,
    readonly work: Work = bench.work,
  ) {
    const { trials, reaches, parser } = fitness;
    trials.forEach((trial, index) => {
      const tree = reaches[index] === ACCEPTED ? parser.run(trial).tree : undefined;
      if (tree) this.trees.set(index, tree);
    });
    const failures = fitness.failures.toSorted((a, b) => trials[a].sentence.length - trials[b].sentence.length);
    const poisonedPair = (index: number): string =>
      `${trials[index].sentence[reaches[index] - 1]} ${trials[index].sentence[reaches[index]]}`;
    const rejected = [
      ...groupBy(
        failures.filter((index) => trials[index].isPositive),
        poisonedPair,
      ).values(),
    ].sort((a, b) => b.length - a.length);
    this.accepted = failures.filter((index) => this.trees.has(index));

    const inTurns = Array.from({ length: MOST_OF_A_KIND }, (_, turn) =>
      rejected.flatMap((group) => group[turn] ?? []),
    ).flat();
    this.examined = [...inTurns.slice(0, MOST_EXAMINED), ...this.accepted];
    const passing = [...this.trees.keys()].filter((index) => fitness.passes(index));
    this.spectra = new Spectra(
      passing.map((index) => this.spectrumOf(index)),
      this.examined.map((index) => this.spectrumOf(index)),
    );
    this.witnesses = witnessesOf(
      draft.grammar,
      passing.map((index) => this.trees.get(index) as Tree),
    );
  }

  /** The examined positive tests that the grammar does not derive, or those that only its tables reject. */
  rejections(areDerived: boolean): number[] {
    return this.examined.filter(
      (index) => this.fitness.trials[index].isPositive && this.autopsyOf(index).derives === areDerived,
    );
  }

  /** Negative tests that are rejected much as this positive one is, and that a patch for it could let in. The latest come first. */
  lookalikesOf(test: number): number[] {
    const { trials, parser } = this.fitness;
    const { error, sentence } = this.autopsyOf(test);
    const likeness = (index: number): number => {
      const trial = trials[index];
      const reach = obtain(this.negativeReaches, index, () => parser.run({ ...trial, isPositive: true }).reach);
      return (
        Number(trial.sentence[reach - 1] === sentence[error - 1]) + Number(trial.sentence[reach] === sentence[error])
      );
    };
    const rejected = [...trials.keys()].filter(
      (index) => !trials[index].isPositive && this.fitness.passes(index) && likeness(index) > 0,
    );
    return rejected
      .reverse()
      .sort((a, b) => likeness(b) - likeness(a))
      .slice(0, MOST_LOOKALIKES);
  }

  autopsyOf(index: number): Autopsy {
    return obtain(this.autopsies, index, () => new Autopsy(this.draft.grammar, this.fitness.trials[index], this.work));
  }

  spectrumOf(index: number): Spectrum {
    const tree = this.trees.get(index);
    return tree ? spectrumOfTree(this.draft.grammar, tree) : spectrumOfFailure(this.autopsyOf(index));
  }
}
