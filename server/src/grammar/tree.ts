import type { Grammar, Production, Sym } from './grammar';

/** A derivation. A leaf has no production: it is a token, or a nonterminal that is left unexpanded. */
export interface Tree {
  readonly symbol: Sym;
  readonly production?: number;
  readonly children: readonly Tree[];
}

export function leaf(symbol: Sym): Tree {
  return { symbol, children: [] };
}

/** A node whose children are leaves unless given. */
export function node(production: Production, children: readonly Tree[] = production.rhs.map(leaf)): Tree {
  return { symbol: production.lhs, production: production.index, children };
}

/** The leaves from left to right. */
export function frontier(tree: Tree): Sym[] {
  const symbols: Sym[] = [];
  const pending = [tree];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.production === undefined) symbols.push(next.symbol);
    for (let i = next.children.length - 1; i >= 0; i--) pending.push(next.children[i]);
  }
  return symbols;
}

export function sameTree(a: Tree, b: Tree): boolean {
  return (
    a.symbol === b.symbol &&
    a.production === b.production &&
    a.children.every((child, i) => sameTree(child, b.children[i]))
  );
}

function brackets(grammar: Grammar, tree: Tree, labelled: boolean, isRoot: boolean): string {
  if (tree.production === undefined) return grammar.name(tree.symbol);
  const passesRoot = isRoot && tree.children.filter((child) => frontier(child).length > 0).length === 1;
  const parts = tree.children.map((child) => brackets(grammar, child, labelled, passesRoot)).filter(Boolean);
  if (labelled) return `[${grammar.name(tree.symbol)}: ${parts.join(' ') || 'ε'}]`;
  return isRoot || parts.length < 2 ? parts.join(' ') : `[${parts.join(' ')}]`;
}

/**
 * Competing trees as one line each: `[expr '+' expr] '*' expr`.
 * Where grouping alone does not tell them apart, each bracket names its nonterminal.
 */
export function bracketed(grammar: Grammar, trees: readonly Tree[]): string[] {
  const plain = trees.map((tree) => brackets(grammar, tree, false, true) || 'ε');
  return new Set(plain).size === trees.length ? plain : trees.map((tree) => brackets(grammar, tree, true, true));
}

/** The nodes that have a production, each before its children. */
export function nodesOf(tree: Tree): Tree[] {
  return tree.production === undefined ? [] : [tree, ...tree.children.flatMap(nodesOf)];
}
