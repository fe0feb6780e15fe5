/** The two trees of a conflict, as small as they can be. */
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import { shortestTree } from '../../grammar/sentences';
import { first, isNullableSequence, nullable } from '../../grammar/sets';
import { leaf, node, type Tree } from '../../grammar/tree';
import type { OperatorConflict } from './conflicts';

/** Whether a path may go on into the child at this position. */
type Passage = (production: Production, position: number) => boolean;

/** The tree under a shortest path from the root symbol. Siblings are leaves, or empty where `isEmpty` says so. */
function hang(
  grammar: Grammar,
  root: Sym,
  tree: Tree,
  passes: Passage,
  isEmpty: (sibling: number, position: number) => boolean,
): Tree {
  const cameFrom = new Map<Sym, { production: Production; position: number } | undefined>([[root, undefined]]);
  for (const symbol of cameFrom.keys()) {
    if (cameFrom.has(tree.symbol)) break;
    for (const production of grammar.productionsOf(symbol).toSorted((a, b) => a.rhs.length - b.rhs.length)) {
      production.rhs.forEach(
        (child, position) =>
          !cameFrom.has(child) && passes(production, position) && cameFrom.set(child, { production, position }),
      );
    }
  }
  let whole = tree;
  for (let step = cameFrom.get(whole.symbol); step; step = cameFrom.get(whole.symbol)) {
    const { production, position } = step;
    const below = whole;
    whole = node(
      production,
      production.rhs.map((child, i) =>
        i === position ? below : isEmpty(i, position) ? shortestTree(grammar, child) : leaf(child),
      ),
    );
  }
  return whole;
}

function endingWith(grammar: Grammar, root: Sym, tree: Tree): Tree {
  const byUnits = hang(
    grammar,
    root,
    tree,
    ({ rhs }) => rhs.length === 1,
    () => false,
  );
  if (byUnits.symbol === root) return byUnits;
  return hang(
    grammar,
    root,
    tree,
    ({ rhs }, position) => isNullableSequence(grammar, rhs, position + 1),
    (sibling, position) => sibling > position,
  );
}

function beginningWith(grammar: Grammar, root: Sym, token: Sym): Tree {
  const isFirst: Passage = ({ rhs }, position) => rhs.slice(0, position).every((symbol) => nullable(grammar)[symbol]);
  return hang(grammar, root, leaf(token), isFirst, (sibling, position) => sibling < position);
}

/** Both have the operand's symbol at the root, and the same leaves. */
export function picturesOf(
  grammar: Grammar,
  { ending: { item, from }, shifted, token, after }: OperatorConflict,
): { reduce: Tree; shift: Tree } {
  const operand = shifted.production.rhs[0];
  const showsToken = (symbol: Sym): boolean => after.name === grammar.name(token) && first(grammar)[symbol].has(token);
  const later = (left: Tree): Tree =>
    endingWith(
      grammar,
      operand,
      node(
        shifted.production,
        shifted.production.rhs.map((symbol, i) => {
          if (i === 0) return left;
          return i === 1 && showsToken(symbol) ? beginningWith(grammar, symbol, token) : leaf(symbol);
        }),
      ),
    );
  const earlier = (right: Tree): Tree =>
    endingWith(
      grammar,
      operand,
      node(
        item.production,
        item.production.rhs.map((symbol, i) => {
          if (i === item.dot - 1) return right;
          if (i >= item.dot) return shortestTree(grammar, symbol);
          return i === from?.position ? beginningWith(grammar, symbol, from.tokens[0]) : leaf(symbol);
        }),
      ),
    );
  return { reduce: later(earlier(leaf(operand))), shift: earlier(later(leaf(operand))) };
}
