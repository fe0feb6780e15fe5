/** Turns what the searches find into examples: small trees, and whole sentences around them. */
import { minBy } from '../grammar/collections';
import { END, type Sym } from '../grammar/grammar';
import { completeTree, shortestTree } from '../grammar/sentences';
import { frontier, node, type Tree } from '../grammar/tree';
import type { Automaton, Conflict, Item } from '../lr/automaton';
import type { Budget } from './budget';
import type { Explanation, Rival, Verdict } from './cause';
import { accessingSymbol, isAccept, itemsBefore } from './items';
import { weightOfRest } from './leading';
import { findStack, type Obligation, type Stack } from './stacks';
import { surround, surroundings } from './surroundings';
import { unifiers, type Unifier } from './unify';

/** Two actions of one conflict. */
export interface Duel {
  readonly conflict: Conflict;
  readonly rivals: readonly [Rival, Rival];
}

function both<T, U>([one, other]: readonly [T, T], change: (member: T) => U): [U, U] {
  return [change(one), change(other)];
}

function itemsOf(automaton: Automaton, { state, token }: Conflict, rival: Rival): Item[] {
  if (rival.kind === 'shift') return rival.item ? [rival.item] : itemsBefore(automaton, state, token);
  const production = automaton.production(rival.production);
  return [{ production, dot: production.rhs.length }];
}

function rivalOf(item: Item): Rival {
  return item.dot < item.production.rhs.length ? { kind: 'shift', item } : { kind: 'reduce', production: item.production.index };
}

/** The start production that the construction adds is no part of the user's grammar. */
function withoutAccept(automaton: Automaton, tree: Tree): Tree {
  return isAccept(automaton, tree.symbol) ? tree.children[0] : tree;
}

function wholeTree(automaton: Automaton, tree: Tree): Tree {
  return completeTree(automaton.grammar, withoutAccept(automaton, tree));
}

/** How many tokens the shortest input has that leads to the stack. */
function tokensRead(automaton: Automaton, stack: Stack): number {
  return stack.slice(1).flatMap((state) => frontier(shortestTree(automaton.grammar, accessingSymbol(automaton, state) as Sym))).length;
}

/** Whether precedence leaves the parser every action that the tree needs. Those of the conflict itself are granted. */
function obeysPrecedence(automaton: Automaton, whole: Tree, conflict: Conflict): boolean {
  const tokens = frontier(whole);
  let position = 0;
  const isAllowed = (state: number, production?: number): boolean => {
    const token = tokens[position] ?? END;
    if (state === conflict.state && token === conflict.token) return true;
    return automaton.actions(state, token).some((action) => (action.kind === 'reduce' ? action.production : undefined) === production);
  };
  const parses = (tree: Tree, from: number): boolean => {
    let state = from;
    for (const child of tree.children) {
      if (!parses(child, state)) return false;
      state = automaton.goto(state, child.symbol);
    }
    if (!isAllowed(state, tree.production)) return false;
    if (tree.production === undefined) position++;
    return true;
  };
  return parses(whole, automaton.startState(whole.symbol));
}

/** Undefined where the conflict's token cannot follow the unifier. */
function ambiguityOf(automaton: Automaton, conflict: Conflict, { trees, items, context, awaitsToken }: Unifier): Explanation | undefined {
  const root = trees[0].symbol;
  const lower = findStack(automaton, context.bottom, conflict.token, awaitsToken ? [{ symbol: root, depth: 0 }] : []);
  if (typeof lower !== 'object') return undefined;
  const layers = surroundings(automaton, lower, lower.length - 1, root, awaitsToken ? conflict.token : undefined);
  if (!layers) return undefined;
  const wholes = both(trees, (tree) => wholeTree(automaton, surround(tree, layers)));
  const position = tokensRead(automaton, context.completed(lower));
  return {
    verdict: 'ambiguous',
    trees: both(trees, (tree) => withoutAccept(automaton, tree)),
    sentence: frontier(wholes[0]),
    conflict,
    rivals: both(items, rivalOf),
    positions: [position, position],
    againstPrecedence: !wholes.every((whole) => obeysPrecedence(automaton, whole, conflict)),
  };
}

/** The smallest ambiguity that obeys the precedence declarations, or else the smallest, that the budget finds. */
export function findAmbiguity(automaton: Automaton, { conflict, rivals }: Duel, budget: Budget): Explanation | undefined {
  const [ones, others] = both(rivals, (rival) => itemsOf(automaton, conflict, rival));
  const pairs = ones.flatMap((one) => others.map((other) => [one, other] as const));
  let smallest: Explanation | undefined;
  for (const unifier of unifiers(automaton, conflict, pairs, budget)) {
    const ambiguity = ambiguityOf(automaton, conflict, unifier);
    if (ambiguity && !ambiguity.againstPrecedence) return ambiguity;
    smallest ??= ambiguity;
  }
  return smallest;
}

/** A stack on which the parser could rightly take any of the rivals. `none` where the conflict comes from merging states. */
export function stackFor(automaton: Automaton, conflict: Conflict, rivals: readonly Rival[], budget?: Budget): Stack | 'none' | undefined {
  const obligations = rivals.flatMap((rival): Obligation[] => {
    if (rival.kind === 'shift') return [];
    const { lhs, rhs } = automaton.production(rival.production);
    return [{ symbol: lhs, depth: rhs.length }];
  });
  return findStack(automaton, [conflict.state], conflict.token, obligations, budget);
}

interface Derivation {
  readonly rival: Rival;
  /** The least tree that shows the action, the symbol before it and the token after it. */
  readonly tree: Tree;
  readonly input: readonly Sym[];
  readonly position: number;
}

function derive(automaton: Automaton, conflict: Conflict, rival: Rival, stack: Stack): Derivation {
  const cost = ({ production, dot }: Item): number => weightOfRest(automaton.grammar, production.rhs, dot);
  const item = minBy(itemsOf(automaton, conflict, rival), cost) as Item;
  const token = rival.kind === 'reduce' ? conflict.token : undefined;
  const layers = surroundings(automaton, stack, stack.length - 1 - item.dot, item.production.lhs, token) ?? [];
  const upToToken = token === undefined ? 0 : layers.filter(({ awaitsToken }) => awaitsToken).length + 1;
  const upToStack = item.dot > 0 ? 0 : layers.findIndex(({ dot }) => dot > 0) + 1;
  const inner = node(item.production);
  return {
    rival: rivalOf(item),
    tree: withoutAccept(automaton, surround(inner, layers.slice(0, Math.max(upToToken, upToStack)))),
    input: frontier(wholeTree(automaton, surround(inner, layers))),
    position: tokensRead(automaton, stack),
  };
}

/** One derivation for each rival, with the same beginning wherever the budget finds one. */
export function twoDerivations(automaton: Automaton, { conflict, rivals }: Duel, verdict: Verdict, budget: Budget): Explanation {
  const shared = verdict === 'merged-states' ? undefined : stackFor(automaton, conflict, rivals, budget);
  const derivations = both(rivals, (rival) => {
    const stack = typeof shared === 'object' ? shared : stackFor(automaton, conflict, [rival]);
    if (typeof stack !== 'object') throw new Error(`state ${conflict.state} has no such action on ${automaton.grammar.name(conflict.token)}`);
    return derive(automaton, conflict, rival, stack);
  });
  return {
    verdict,
    trees: both(derivations, ({ tree }) => tree),
    inputs: both(derivations, ({ input }) => input),
    conflict,
    rivals: both(derivations, ({ rival }) => rival),
    positions: both(derivations, ({ position }) => position),
  };
}
