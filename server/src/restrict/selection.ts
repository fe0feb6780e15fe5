/** Examples from a regular set of trees, kept as small as they can be. */
import type { TreeAutomaton } from '../automata/automaton';
import { substitute, type Property } from '../automata/formula';
import { toGrammar } from '../automata/to-grammar';
import { minBy, obtain } from '../grammar/collections';
import type { Grammar, Sym } from '../grammar/grammar';
import { randomTrees, type Sample } from '../grammar/samples';
import { hasSentence, shortestTree, shortestWeight } from '../grammar/sentences';
import { frontier, type Tree } from '../grammar/tree';

const SAMPLES = 120;

/** Whether a tree has a property. Unknown where that depends on a leaf. */
export function judge(
  grammar: Grammar,
  property: Property,
  tree: Tree,
  known = new Map<Tree, Map<Property, boolean | undefined>>(),
): boolean | undefined {
  if (tree.production === undefined) return undefined;
  const verdicts = obtain(known, tree, () => new Map());
  if (!verdicts.has(property)) {
    const rest = substitute(property.at(grammar.productions[tree.production]), (literal) => {
      const verdict = judge(grammar, literal.property, tree.children[literal.at], known);
      return verdict === undefined ? undefined : verdict === literal.holds;
    });
    verdicts.set(property, typeof rest === 'boolean' ? rest : undefined);
  }
  return verdicts.get(property);
}

/** Puts its symbol's simplest tree in place of each subtree that the test does not need. */
export function shrink(tree: Tree, simplest: (symbol: Sym) => Tree, passes: (tree: Tree) => boolean): Tree {
  return tree.children.reduce((kept: Tree, child, at) => {
    if (child.production === undefined) return kept;
    const withChild = (other: Tree): Tree => ({ ...kept, children: kept.children.with(at, other) });
    const simpler = withChild(simplest(child.symbol));
    return passes(simpler) ? simpler : withChild(shrink(child, simplest, (other) => passes(withChild(other))));
  }, tree);
}

/** Some trees of a grammar, as a grammar of their own. */
export class Selection {
  private readonly grammar: Grammar;
  private readonly labels: number[];

  /** @param trees Trimmed, with a root for each start symbol. */
  constructor(
    like: Grammar,
    private readonly trees: TreeAutomaton,
  ) {
    this.grammar = toGrammar(like, trees);
    this.labels = trees.states.flatMap(({ transitions }) => transitions.map(({ label }) => label));
  }

  get isEmpty(): boolean {
    return this.labels.length === 0;
  }

  shortest(): Tree {
    const { grammar, labels, trees } = this;
    const original = ({ symbol, production, children }: Tree): Tree => ({
      symbol: trees.states[symbol].sort,
      production: production === undefined ? undefined : labels[production],
      children: children.map(original),
    });
    return original(shortestTree(grammar, minBy(grammar.starts, (start) => shortestWeight(grammar, start)) as Sym));
  }

  /** A short sentence that passes the test, if a seeded sample has one. */
  findSentence(test: (sample: Sample) => boolean): readonly Sym[] | undefined {
    const { grammar } = this;
    const passes = (tree: Tree): boolean =>
      test({ start: grammar.starts.indexOf(tree.symbol), tokens: frontier(tree) });
    const simplest = (symbol: Sym): Tree => shortestTree(grammar, symbol);
    const shortest = grammar.starts.filter((start) => hasSentence(grammar, start)).map(simplest);
    for (const trees of [shortest, randomTrees(grammar, SAMPLES, 0)])
      for (const tree of trees) if (passes(tree)) return frontier(shrink(tree, simplest, passes));
    return undefined;
  }
}
