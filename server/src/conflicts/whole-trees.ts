/** Trees of whole sentences, as the parser would build them. */
import { END, ERROR, type Sym } from '../grammar/grammar';
import { completeTree, shortestTree } from '../grammar/sentences';
import { frontier, type Tree } from '../grammar/tree';
import type { Automaton, Conflict } from '../lr/automaton';
import { accessingSymbol, isAccept } from './items';
import type { Stack } from './stacks';

/** The start production that the construction adds is no part of the user's grammar. */
export function withoutAccept(automaton: Automaton, tree: Tree): Tree {
  return isAccept(automaton, tree.symbol) ? tree.children[0] : tree;
}

export function wholeTree(automaton: Automaton, tree: Tree): Tree {
  return completeTree(automaton.grammar, withoutAccept(automaton, tree));
}

/** How many tokens the shortest input has that leads to the stack. */
export function tokensRead(automaton: Automaton, stack: Stack): number {
  return stack
    .slice(1)
    .flatMap((state) => frontier(shortestTree(automaton.grammar, accessingSymbol(automaton, state) as Sym))).length;
}

/** Whether the tree has a production that goes on after `error`, and the generator drops such productions. */
export function hasDroppedProduction(automaton: Automaton, { children }: Tree): boolean {
  if (!automaton.grammar.generator.dropsRulesAfterError) return false;
  return children.some(
    (child, i) => (child.symbol === ERROR && i < children.length - 1) || hasDroppedProduction(automaton, child),
  );
}

/** Whether precedence leaves the parser every action that the tree needs. Those of the conflict itself are granted. */
export function obeysPrecedence(automaton: Automaton, whole: Tree, conflict: Conflict): boolean {
  const tokens = frontier(whole);
  let position = 0;
  const isAllowed = (state: number, production?: number): boolean => {
    const token = tokens[position] ?? END;
    if (state === conflict.state && token === conflict.token) return true;
    return automaton
      .actions(state, token)
      .some((action) => (action.kind === 'reduce' ? action.production : undefined) === production);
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
