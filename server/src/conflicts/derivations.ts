/** Non-unifying counterexamples: one derivation for each of two actions. */
import { minBy } from '../grammar/collections';
import { frontier, node, type Tree } from '../grammar/tree';
import type { Automaton, Conflict, Item } from '../lr/automaton';
import type { Budget } from '../grammar/budget';
import type { Explanation, Rival, Verdict } from './cause';
import { both, itemsOf, rivalOf, type Duel } from './duel';
import { weightOfRest } from './leading';
import { findStack, type Obligation, type Stack } from './stacks';
import { surround, surroundings } from './surroundings';
import { tokensRead, wholeTree, withoutAccept } from './whole-trees';

/** A stack on which the parser could rightly take any of the rivals. `none` where the conflict comes from merging states. */
export function stackFor(
  automaton: Automaton,
  conflict: Conflict,
  rivals: readonly Rival[],
  budget?: Budget,
): Stack | 'none' | undefined {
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
  readonly whole: Tree;
  readonly position: number;
}

/** The shortest sentence in which the parser takes the rival on this stack. */
export function derivationOn(automaton: Automaton, conflict: Conflict, rival: Rival, stack: Stack): Derivation {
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
    whole: wholeTree(automaton, surround(inner, layers)),
    position: tokensRead(automaton, stack),
  };
}

/**
 * Pager's construction may send a transition to a state with more lookaheads than the transition brings. A reduction can then
 * have a lookahead that follows it on no stack at all, and is shown before a token that does follow it.
 */
function derivationAlone(automaton: Automaton, conflict: Conflict, rival: Rival): Derivation {
  const lookahead = automaton
    .reductions(conflict.state)
    .find(({ production }) => rival.kind === 'reduce' && production === rival.production)?.lookahead;
  for (const token of [conflict.token, ...(lookahead?.toArray() ?? [])]) {
    const stack = stackFor(automaton, { ...conflict, token }, [rival]);
    if (typeof stack === 'object') return derivationOn(automaton, { ...conflict, token }, rival, stack);
  }
  throw new Error(`state ${conflict.state} has no such action on ${automaton.grammar.name(conflict.token)}`);
}

/** One derivation for each rival, with the same beginning wherever the budget finds one. */
export function twoDerivations(
  automaton: Automaton,
  { conflict, rivals }: Duel,
  verdict: Verdict,
  budget: Budget,
): Explanation {
  const shared = verdict === 'merged-states' ? undefined : stackFor(automaton, conflict, rivals, budget);
  const derivations = both(rivals, (rival) =>
    typeof shared === 'object'
      ? derivationOn(automaton, conflict, rival, shared)
      : derivationAlone(automaton, conflict, rival),
  );
  return {
    verdict,
    trees: both(derivations, ({ tree }) => tree),
    inputs: both(derivations, ({ whole }) => frontier(whole)),
    conflict,
    rivals: both(derivations, ({ rival }) => rival),
    positions: both(derivations, ({ position }) => position),
  };
}
