/** Cuts two trees of one sentence down to the part in which they differ. */
import { leaf, sameTree, type Tree } from '../grammar/tree';

type Pair = readonly [Tree, Tree];

function lowestDifference([one, other]: Pair): Pair {
  if (one.production !== other.production) return [one, other];
  const differing = one.children
    .map((child, i): Pair => [child, other.children[i]])
    .filter((pair) => !sameTree(...pair));
  return differing.length === 1 ? lowestDifference(differing[0]) : [one, other];
}

/** Names each subtree that has tokens by its symbol and its range of tokens. */
function ranges(root: Tree): Map<Tree, string> {
  const names = new Map<Tree, string>();
  const visit = (tree: Tree, start: number): number => {
    const end =
      tree.production === undefined ? start + 1 : tree.children.reduce((at, child) => visit(child, at), start);
    if (end > start) names.set(tree, `${tree.symbol} ${start} ${end}`);
    return end;
  };
  visit(root, 0);
  return names;
}

/** The lowest nodes that hold all the difference, with the subtrees that they share left as leaves. No node may occur twice in a tree. */
export function trimmed(trees: Pair): Pair {
  const [one, other] = lowestDifference(trees);
  const cut = (root: Tree, rival: Tree): Tree => {
    const own = ranges(root);
    const rivals = [...ranges(rival)];
    const isShared = (tree: Tree): boolean =>
      rivals.some(([subtree, range]) => range === own.get(tree) && sameTree(tree, subtree));
    const visit = (tree: Tree): Tree =>
      isShared(tree) ? leaf(tree.symbol) : { ...tree, children: tree.children.map(visit) };
    return visit(root);
  };
  return [cut(one, other), cut(other, one)];
}
