/** Between forests and single trees. Nothing here recurses: a list of statements is as deep as it is long. */
import { uniqueBy } from '../grammar/collections';
import type { Grammar } from '../grammar/grammar';
import type { Tree } from '../grammar/tree';
import type { Forest } from './forest';
import type { Group } from './tokenise';

/** The tree with this number, from 0 to `forest.count - 1`. */
export function treeAt(forest: Forest, index: number): Tree {
  const top: Tree[] = [];
  const pending = [{ node: forest, index, siblings: top }];
  for (const { node, index: wanted, siblings } of pending) {
    const children: Tree[] = [];
    let rest = wanted;
    const chosen = node.alternatives.find((alternative) => {
      const trees = alternative.children.reduce((product, { count }) => product * count, 1);
      if (rest < trees) return true;
      rest -= trees;
      return false;
    });
    siblings.push(
      chosen
        ? { symbol: node.symbol, production: chosen.production.index, children }
        : { symbol: node.symbol, children },
    );
    for (const child of chosen?.children ?? []) {
      pending.push({ node: child, index: rest % child.count, siblings: children });
      rest = Math.floor(rest / child.count);
    }
  }
  return top[0];
}

/** A tree as a forest of one, whose nodes know their tokens. */
export function located(grammar: Grammar, tree: Tree, from = 0): Forest {
  const done: Forest[] = [];
  const pending: { tree: Tree; start?: number }[] = [{ tree }];
  let at = from;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const {
      tree: { symbol, production, children },
      start,
    } = next;
    if (production === undefined) {
      done.push({ symbol, start: at, end: ++at, alternatives: [], count: 1 });
    } else if (start === undefined) {
      pending.push({ tree: next.tree, start: at }, ...children.toReversed().map((child) => ({ tree: child })));
    } else {
      const alternative = {
        production: grammar.productions[production],
        children: done.splice(done.length - children.length),
      };
      done.push({ symbol, start, end: at, alternatives: [alternative], count: 1 });
    }
  }
  return done[0];
}

/** The nodes of the forest's first tree, each before its children. */
export function nodesOf(forest: Forest): Forest[] {
  const nodes = [forest];
  for (const node of nodes) nodes.push(...(node.alternatives[0]?.children ?? []));
  return nodes;
}

/** How the forest's first tree groups its tokens, counted from its first. Single tokens and the whole need no brackets. */
export function groupsOf(forest: Forest): Group[] {
  const inner = nodesOf(forest).filter(({ start, end }) => end - start > 1 && end - start < forest.end - forest.start);
  return uniqueBy(
    inner.map(({ start, end }): Group => [start - forest.start, end - forest.start]),
    String,
  );
}
