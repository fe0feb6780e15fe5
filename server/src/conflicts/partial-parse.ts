/** One of the two derivations that the search for an ambiguity grows outwards from a conflict. */
import type { Grammar, Production, Sym } from '../grammar/grammar';
import { hasSentence, shortestTree } from '../grammar/sentences';
import { nullable } from '../grammar/sets';
import { leaf, node, type Tree } from '../grammar/tree';
import type { Item } from '../lr/automaton';
import { mix } from './hash';

/** What a leaf adds to the cost of an example. An inner node adds 1. */
export const LEAF_COST = 10;
const ERROR_LEAF_COST = 8 * LEAF_COST;

export function leafCost(grammar: Grammar, symbol: Sym): number {
  return hasSentence(grammar, symbol) ? LEAF_COST : ERROR_LEAF_COST;
}

/** A production with the children that it has so far. */
export interface Frame {
  readonly production: Production;
  readonly children: readonly Tree[];
  /** The frame whose next symbol begins with this one's head. */
  readonly outer?: Frame;
  /** The least cost of the leaves that must come after the next symbol, here and in the outer frames. */
  readonly owed: number;
  readonly hash: number;
}

/**
 * - With a frame alone, it waits for the frame's next symbol.
 * - With a tree and a frame, the tree is that symbol or a left corner of it.
 * - With a tree alone, it is complete unless it is given a parent.
 */
export type PartialParse = (
  { readonly tree?: undefined; readonly frame: Frame } | { readonly tree: Tree; readonly frame?: Frame }
) & {
  /** How many symbols before the conflict it spans. */
  readonly depth: number;
};

export function nextSymbol({ production, children }: Frame): Sym {
  return production.rhs[children.length];
}

function leastCost(grammar: Grammar, symbol: Sym): number {
  return nullable(grammar)[symbol] ? 0 : leafCost(grammar, symbol);
}

/** The least cost of the leaves that it still needs. */
export function owed(grammar: Grammar, { tree, frame }: PartialParse): number {
  if (!frame) return 0;
  return tree ? frame.owed : frame.owed + leastCost(grammar, nextSymbol(frame));
}

/** Equal for those that can go on in the same ways. */
export function hashOf({ tree, frame, depth }: PartialParse): number {
  return mix(mix(frame?.hash ?? 1, tree?.symbol ?? -1), depth);
}

function within(
  grammar: Grammar,
  production: Production,
  children: readonly Tree[],
  outer: Frame | undefined,
  depth: number,
): PartialParse {
  const { rhs } = production;
  if (children.length === rhs.length) return { tree: node(production, children), frame: outer, depth };
  let rest = outer?.owed ?? 0;
  for (let i = children.length + 1; i < rhs.length; i++) rest += leastCost(grammar, rhs[i]);
  const hash = mix(mix(outer?.hash ?? 2, production.index), children.length);
  return { tree: undefined, frame: { production, children, outer, owed: rest, hash }, depth };
}

/** An item of the conflict's state. */
export function begin(grammar: Grammar, { production, dot }: Item): PartialParse {
  return within(grammar, production, production.rhs.slice(0, dot).map(leaf), undefined, dot);
}

/** Takes the tree as the frame's next child. */
export function advance(grammar: Grammar, frame: Frame, tree: Tree, depth: number): PartialParse {
  return within(grammar, frame.production, [...frame.children, tree], frame.outer, depth);
}

/** Makes the tree a left corner of the item's production, inside the frame. What stands before the dot is empty. */
export function grow(
  grammar: Grammar,
  frame: Frame,
  tree: Tree,
  { production, dot }: Item,
  depth: number,
): PartialParse {
  const children = production.rhs.slice(0, dot).map((symbol) => shortestTree(grammar, symbol));
  return within(grammar, production, [...children, tree], frame, depth);
}

/** Gives a complete tree a parent. What stands before the dot comes from the parser's stack. */
export function climb(grammar: Grammar, tree: Tree, { production, dot }: Item, depth: number): PartialParse {
  return within(grammar, production, [...production.rhs.slice(0, dot).map(leaf), tree], undefined, depth + dot);
}
