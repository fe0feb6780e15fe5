/** Runs sentences on the tables that the generator would build for a grammar. */
import { derive } from '../examples/derive';
import { tablesFor } from '../examples/tables';
import { treeAt } from '../examples/trees';
import type { Grammar, Sym } from '../grammar/grammar';
import { productive } from '../grammar/sets';
import type { Tree } from '../grammar/tree';
import type { Work } from '../grammar/work';
import { automatonOf } from '../lr/build';
import { accepts, treeOf } from '../lr/parse';
import { Stepper } from '../lr/stepper';

/** A test in the symbols of one grammar. */
export interface Trial {
  readonly sentence: readonly Sym[];
  readonly roots: readonly Sym[];
  readonly isPositive: boolean;
}

/** The reach of a sentence that is accepted. Any other reaches the position of the token that is refused. */
export const ACCEPTED = Infinity;

/** Where a parser has got, and with what tree if it accepts. */
export interface Outcome {
  readonly reach: number;
  /** For a generalised parser, one of the trees. */
  readonly tree?: Tree;
}

/** A tree by which the grammar derives the sentence, whatever its tables would do. */
export function derivedTree(grammar: Grammar, { sentence, roots }: Trial, work: Work): Tree | undefined {
  const forest = derive(grammar, sentence, roots, work).forest();
  return forest && treeAt(forest, 0);
}

export class Parser {
  constructor(
    readonly grammar: Grammar,
    private readonly work: Work,
  ) {}

  get conflicts(): number {
    if (!this.grammar.starts.every((start) => productive(this.grammar)[start])) return 0;
    const { shiftReduce, reduceReduce } = automatonOf(this.grammar, this.work).counts;
    return shiftReduce + reduceReduce;
  }

  accepts({ sentence, roots }: Trial): boolean {
    return roots.some(
      (root) => productive(this.grammar)[root] && accepts(tablesFor(this.grammar, root, this.work), sentence, root),
    );
  }

  /** How far a negative trial gets before it is rejected does not matter, and is given as 0. */
  run(trial: Trial): Outcome {
    const { sentence, roots, isPositive } = trial;
    if (this.grammar.generator.generalised) {
      if (this.accepts(trial)) return { reach: ACCEPTED, tree: derivedTree(this.grammar, trial, this.work) };
    } else {
      const [tree] = roots.flatMap((root) => this.treeFrom(root, sentence) ?? []);
      if (tree) return { reach: ACCEPTED, tree };
    }
    return { reach: isPositive ? Math.max(0, ...roots.map((root) => this.reachFrom(root, sentence))) : 0 };
  }

  private treeFrom(root: Sym, sentence: readonly Sym[]): Tree | undefined {
    if (!productive(this.grammar)[root]) return undefined;
    return treeOf(tablesFor(this.grammar, root, this.work), sentence, root);
  }

  private reachFrom(root: Sym, sentence: readonly Sym[]): number {
    if (!productive(this.grammar)[root]) return 0;
    return new Stepper(tablesFor(this.grammar, root, this.work)).refusedAt(root, sentence);
  }
}
