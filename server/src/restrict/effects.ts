/** What each line of a `.restrict` file does: a tree that it removes, and a sentence that goes with its last tree. */
import { trim } from '../automata/automaton';
import { intersect, meet, type Constraint } from '../automata/intersection';
import type { Sym } from '../grammar/grammar';
import { lazy } from '../grammar/lazy';
import { leaf, nodesOf, type Tree } from '../grammar/tree';
import { withinLimits, type Work } from '../grammar/work';
import { automatonOf } from '../lr/build';
import { Draft } from '../repair/draft/draft';
import { parserFor } from '../repair/verification/losses';
import type { Generation } from './generate';
import { constraintOf, levelsOf, PRODUCT_LIMIT } from './intersect';
import { breachesOf } from './levels';
import { along, complement, step, union, type Pattern } from './pattern';
import type { Line, Rules } from './resolve';
import { judge, Selection, shrink } from './selection';

export type Effect =
  /** No tree of the grammar breaks the line, or other lines remove all those that do. */
  | { readonly kind: 'idle' | 'implied' }
  /** `tree` is the part of a tree that breaks the line. */
  | { readonly kind: 'removes'; readonly tree: Tree; readonly lost?: readonly Sym[] };

/** The nodes that break a line. For `require` only a root counts. */
function breachOf({ grammar, lines }: Rules, line: Line): Pattern {
  if (line.kind === 'level') return union(breachesOf(grammar, levelsOf(lines), line));
  return line.kind === 'forbid' ? line.pattern : complement(line.pattern);
}

/** Whether a line is meant only to choose among the trees of a sentence. */
function onlyChooses(line: Line): boolean {
  return line.kind === 'level' && !line.isStrict && line.keyword !== 'nonassoc';
}

class Examiner {
  private readonly rules: Rules;
  private readonly before = lazy(() => parserFor(automatonOf(this.rules.grammar, this.work)));
  private readonly after = lazy(() =>
    parserFor(automatonOf(this.generation.generated.grammar, this.work), this.rules.grammar),
  );
  /** Where a level chooses a tree that another line forbids, the sentence is that line's loss. */
  private readonly afterChoices = lazy(() => {
    const { rules, work } = this;
    return parserFor(
      automatonOf(
        Draft.of(rules.grammar).restrict(constraintOf(rules, rules.lines.filter(onlyChooses)), work, PRODUCT_LIMIT)
          .grammar,
        work,
      ),
    );
  });

  constructor(
    private readonly generation: Generation,
    private readonly work: Work,
  ) {
    this.rules = generation.rules;
  }

  effectOf(line: Line, others: readonly Line[]): Effect {
    const { grammar, compiler } = this.rules;
    const breach = breachOf(this.rules, line);
    const broken: Constraint = {
      root: compiler.propertyOf(line.kind === 'require' ? breach : along(step('any'), breach)),
    };
    const removed = this.select(meet(constraintOf(this.rules, others), broken));
    if (removed.isEmpty) return { kind: this.select(broken).isEmpty ? 'idle' : 'implied' };
    const breaks = (tree: Tree): boolean => judge(grammar, compiler.propertyOf(breach), tree) === true;
    const whole = removed.shortest();
    const tree = shrink((line.kind === 'require' ? undefined : nodesOf(whole).findLast(breaks)) ?? whole, leaf, breaks);
    const lost = removed.findSentence(
      (sample) =>
        !this.after().derives(sample) &&
        !(onlyChooses(line) && this.afterChoices().derives(sample)) &&
        this.before().derives(sample),
    );
    return { kind: 'removes', tree, lost };
  }

  private select(constraint: Constraint): Selection {
    return new Selection(this.rules.grammar, trim(intersect(this.rules.grammar, constraint, this.work, PRODUCT_LIMIT)));
  }
}

/**
 * Each line is judged beside all the others, from the last to the first, so that of two equal lines only the later is needless.
 * A line whose judgement is past the limits has no entry.
 */
export function effectsOf(generation: Generation, work: Work, lines = generation.rules.lines): Map<Line, Effect> {
  const examiner = new Examiner(generation, work);
  const effects = new Map<Line, Effect>();
  let needed = generation.rules.lines;
  for (const line of generation.isApplied ? lines.toReversed() : []) {
    const others = needed.filter((other) => other !== line);
    const effect = withinLimits(() => examiner.effectOf(line, others));
    if (effect) effects.set(line, effect);
    if (effect?.kind === 'implied') needed = others;
  }
  return effects;
}
