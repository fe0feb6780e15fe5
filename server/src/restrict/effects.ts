/** What each line of a `.restrict` file does: a tree that it removes, and a sentence that goes with its last tree. */
import { trim, type TreeAutomaton } from '../automata/automaton';
import { substitute, type Property } from '../automata/formula';
import { intersect, meet, type Constraint } from '../automata/intersection';
import { toGrammar } from '../automata/to-grammar';
import { minBy } from '../grammar/collections';
import type { Grammar, Sym } from '../grammar/grammar';
import { Random } from '../grammar/random';
import { hasSentence, randomTree, shortestTree, shortestWeight } from '../grammar/sentences';
import { frontier, leaf, nodesOf, type Tree } from '../grammar/tree';
import type { Work } from '../grammar/work';
import { automatonOf } from '../lr/build';
import { withinLimits } from '../repair/trial';
import { parserFor } from '../repair/verification/guard';
import type { Sample } from '../repair/verification/samples';
import type { Generation } from './generate';
import { constraintOf, levelsOf, PRODUCT_LIMIT } from './intersect';
import { breachesOf } from './levels';
import { along, complement, step, union, type Pattern } from './pattern';
import type { Line, Rules } from './resolve';

const SAMPLES = 120;
const MOST_CHOICES = 12;

export type Effect =
  /** No tree of the grammar breaks the line, or other lines remove all those that do. */
  | { readonly kind: 'idle' | 'implied' }
  /** `tree` is the part of a tree that breaks the line. */
  | { readonly kind: 'removes'; readonly tree: Tree; readonly lost?: readonly Sym[] };

/** Whether a tree has a property. Unknown where that depends on a leaf. */
function judge(grammar: Grammar, property: Property, tree: Tree, known = new Map<Tree, Map<Property, boolean | undefined>>()): boolean | undefined {
  if (tree.production === undefined) return undefined;
  const verdicts = known.get(tree) ?? new Map<Property, boolean | undefined>();
  if (!verdicts.has(property)) {
    const rest = substitute(property.at(grammar.productions[tree.production]), (literal) => {
      const verdict = judge(grammar, literal.property, tree.children[literal.at], known);
      return verdict === undefined ? undefined : verdict === literal.holds;
    });
    known.set(tree, verdicts.set(property, typeof rest === 'boolean' ? rest : undefined));
  }
  return verdicts.get(property);
}

/** Folds each subtree that the test does not need into a leaf. */
function essence(tree: Tree, passes: (tree: Tree) => boolean): Tree {
  return tree.children.reduce((kept: Tree, child, at) => {
    const withChild = (other: Tree): Tree => ({ ...kept, children: kept.children.with(at, other) });
    const folded = withChild(leaf(child.symbol));
    return passes(folded) ? folded : withChild(essence(child, (other) => passes(withChild(other))));
  }, tree);
}

/** Some trees of a grammar, as a grammar of their own. */
class Selection {
  private readonly grammar: Grammar;
  private readonly labels: number[];

  constructor(like: Grammar, private readonly trees: TreeAutomaton) {
    this.grammar = toGrammar(like, trees);
    this.labels = trees.states.flatMap(({ transitions }) => transitions.map(({ label }) => label));
  }

  get isEmpty(): boolean {
    return this.labels.length === 0;
  }

  shortest(): Tree {
    const { grammar, labels, trees } = this;
    const original = ({ symbol, production, children }: Tree): Tree =>
      ({ symbol: trees.states[symbol].sort, production: production === undefined ? undefined : labels[production], children: children.map(original) });
    return original(shortestTree(grammar, minBy(grammar.starts, (start) => shortestWeight(grammar, start)) as Sym));
  }

  /** The shortest first. */
  samples(): Sample[] {
    const { grammar } = this;
    const random = new Random(0);
    const starts = [...grammar.starts.keys()].filter((start) => hasSentence(grammar, grammar.starts[start]));
    const samples = Array.from({ length: starts.length > 0 ? SAMPLES : 0 }, (_, i): Sample => {
      const start = starts[i % starts.length];
      return { start, tokens: frontier(randomTree(grammar, grammar.starts[start], random, Math.floor(i / starts.length) % MOST_CHOICES)) };
    });
    return samples.sort((a, b) => a.tokens.length - b.tokens.length);
  }
}

/** The nodes that break a line. For `require` only a root counts. */
function breachOf({ grammar, lines }: Rules, line: Line): Pattern {
  if (line.kind === 'level') return union(breachesOf(grammar, levelsOf(lines), line));
  return line.kind === 'forbid' ? line.pattern : complement(line.pattern);
}

/** The trees that break the line and none of the others. */
function removedBy(rules: Rules, line: Line, others: readonly Line[], work: Work): Selection {
  const breach = breachOf(rules, line);
  const broken: Constraint = { root: rules.compiler.propertyOf(line.kind === 'require' ? breach : along(step('any'), breach)) };
  return new Selection(rules.grammar, trim(intersect(rules.grammar, meet(constraintOf(rules, others), broken), work, PRODUCT_LIMIT)));
}

function effectOf({ rules, generated }: Generation, line: Line, others: readonly Line[], work: Work): Effect {
  const { grammar, compiler } = rules;
  const removed = removedBy(rules, line, others, work);
  if (removed.isEmpty) return { kind: removedBy(rules, line, [], work).isEmpty ? 'idle' : 'implied' };
  const breach = compiler.propertyOf(breachOf(rules, line));
  const breaks = (tree: Tree): boolean => judge(grammar, breach, tree) === true;
  const whole = removed.shortest();
  const tree = essence((line.kind === 'require' ? undefined : nodesOf(whole).findLast(breaks)) ?? whole, breaks);
  const after = parserFor(automatonOf(generated.grammar, work), grammar);
  const lost = removed.samples().find((sample) => !after.derives(sample) && parserFor(automatonOf(grammar, work)).derives(sample));
  return { kind: 'removes', tree, lost: lost?.tokens };
}

/**
 * Each line is judged beside all the others, from the last to the first, so that of two equal lines only the later is needless.
 * A line whose judgement is past the limits has no entry.
 */
export function effectsOf(generation: Generation, work: Work): Map<Line, Effect> {
  const effects = new Map<Line, Effect>();
  let needed = generation.isApplied ? generation.rules.lines : [];
  for (const line of needed.toReversed()) {
    const others = needed.filter((other) => other !== line);
    const effect = withinLimits(() => effectOf(generation, line, others, work));
    if (effect) effects.set(line, effect);
    if (effect?.kind === 'implied') needed = others;
  }
  return effects;
}
