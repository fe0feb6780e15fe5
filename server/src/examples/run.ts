/** Runs an example on the tables that the generator would build, and asks the grammar itself why it fails. */
import { minBy } from '../grammar/collections';
import type { Grammar, Sym } from '../grammar/grammar';
import { lazy } from '../grammar/lazy';
import { UNWATCHED, withinLimits, type Work } from '../grammar/work';
import type { Automaton } from '../lr/automaton';
import { accepts, treeOf, wrongTurn, type WrongTurn } from '../lr/parse';
import { Stepper } from '../lr/stepper';
import type { Case } from './cases';
import { correctionsOf, type Correction } from './corrections';
import { derive, type Derivation } from './derive';
import { withGroups, type Forest } from './forest';
import { afterPrecedence, tablesFor } from './tables';
import { UNKNOWN } from './tokenise';
import { located, treeAt } from './trees';

/** Why the parser has not done what the grammar allows. `unknown` is for a text with too many trees to tell. */
export type Blame = 'grammar' | 'conflict' | 'precedence' | 'unknown';

export interface Rejection {
  /** The position of the token that the parser refuses. The sentence's length stands for its end. */
  readonly at: number;
  readonly expected: readonly Sym[];
  /** `grammar` where the grammar does not derive the sentence either. */
  readonly blame: Blame;
  readonly turn?: WrongTurn;
}

/** A cached value that a limit may keep from being computed. */
function lazyWithinLimits<T>(compute: () => T): () => T | undefined {
  return lazy(() => withinLimits(compute));
}

/** One case on one grammar. What takes more than the deterministic parser is computed when first asked for. */
export class Run {
  readonly accepted: boolean;
  /** The parser's tree, as a forest of one. Absent for a GLR parser, which has all of `openTrees`. */
  readonly parsed?: Forest;
  private readonly root: Sym;
  private readonly automaton: Automaton;
  private readonly derivation = lazyWithinLimits((): Derivation =>
    derive(this.grammar, this.example.sentence, [this.root], this.work),
  );
  private readonly trees = lazyWithinLimits(() => {
    const all = this.derivation()?.forest();
    return all && { all, open: afterPrecedence(this.automaton, all, this.example.sentence) };
  });
  private knownCorrections?: readonly Correction[];

  /** The case must have a root: the grammar must have a start symbol. */
  constructor(
    private readonly grammar: Grammar,
    private readonly example: Case,
    private readonly work: Work = UNWATCHED,
  ) {
    const { sentence, roots } = example;
    const reach = (root: Sym): number =>
      this.accepts(root) ? Infinity : new Stepper(tablesFor(grammar, root, work)).refusedAt(root, sentence);
    this.root = roots.length === 1 ? roots[0] : (minBy(roots, (root) => -reach(root)) as Sym);
    this.automaton = tablesFor(grammar, this.root, work);
    const tree =
      grammar.generator.generalised || sentence.includes(UNKNOWN)
        ? undefined
        : treeOf(this.automaton, sentence, this.root);
    this.parsed = tree && located(grammar, tree);
    this.accepted = grammar.generator.generalised ? this.accepts(this.root) : tree !== undefined;
  }

  /** Whether the parser does what the example says. */
  get ok(): boolean {
    return this.example.example.kind === 'reject'
      ? !this.accepted
      : this.accepted && this.groupingBlame() === undefined;
  }

  /** The trees that precedence leaves. Absent where there are none, or too many to keep. */
  openTrees(): Forest | undefined {
    return this.parsed && this.automaton.conflicts.length === 0 ? this.parsed : this.trees()?.open;
  }

  rejection(): Rejection | undefined {
    if (this.accepted) return undefined;
    const { sentence } = this.example;
    const derivation = this.derivation();
    const place =
      this.grammar.generator.generalised && derivation?.derives === false
        ? { at: derivation.reached, expected: derivation.expected() }
        : new Stepper(this.automaton).refusal(this.root, sentence);
    if (derivation?.derives === false) return { ...place, blame: 'grammar' };
    const trees = this.trees();
    if (!trees) return { ...place, blame: 'unknown' };
    return trees.open
      ? { ...place, blame: 'conflict', turn: wrongTurn(this.automaton, treeAt(trees.open, 0), sentence) }
      : { ...place, blame: 'precedence' };
  }

  /** Why an accepted sentence is not grouped as its brackets say. Nothing if it is. */
  groupingBlame(): Blame | undefined {
    const { groups } = this.example;
    const fits = (forest: Forest | undefined): boolean =>
      forest !== undefined && withGroups(forest, groups) !== undefined;
    if (groups.length === 0 || fits(this.parsed ?? this.openTrees())) return undefined;
    const trees = this.trees();
    if (!trees) return 'unknown';
    if (fits(trees.open)) return 'conflict';
    return fits(trees.all) ? 'precedence' : 'grammar';
  }

  /** A tree to show for an accepted sentence. */
  tree(): Forest | undefined {
    const open = this.accepted && !this.parsed ? this.openTrees() : undefined;
    return this.parsed ?? (open && located(this.grammar, treeAt(open, 0)));
  }

  corrections(): readonly Correction[] {
    const { sentence, roots } = this.example;
    return (this.knownCorrections ??= this.accepted ? [] : correctionsOf(this.automaton, sentence, roots, this.work));
  }

  private accepts(root: Sym): boolean {
    return accepts(tablesFor(this.grammar, root, this.work), this.example.sentence, root);
  }
}
