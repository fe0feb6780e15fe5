/** Finds sentences with two trees that part at a conflict. */
import { frontier, sameTree, type Tree } from '../grammar/tree';
import type { Automaton, Conflict } from '../lr/automaton';
import type { Budget } from '../grammar/budget';
import type { Explanation } from './cause';
import { derivationOn, stackFor } from './derivations';
import { both, itemsOf, rivalOf, type Duel } from './duel';
import { findStack, type Stack } from './stacks';
import { surround, surroundings } from './surroundings';
import { trimmed } from './trim';
import { unifiers, type Unifier } from './unify';
import { hasDroppedProduction, obeysPrecedence, tokensRead, wholeTree, withoutAccept } from './whole-trees';

/** Undefined unless the whole trees differ and derive one sentence of tokens. */
function ambiguity(
  automaton: Automaton,
  duel: Duel,
  stack: Stack,
  wholes: readonly [Tree, Tree],
  parts?: readonly [Tree, Tree],
): Explanation | undefined {
  const [sentence, other] = both(wholes, frontier);
  if (
    String(sentence) !== String(other) ||
    sameTree(...wholes) ||
    !sentence.every((symbol) => automaton.grammar.isToken(symbol))
  )
    return undefined;
  const position = tokensRead(automaton, stack);
  const againstPrecedence = !wholes.every((whole) => obeysPrecedence(automaton, whole, duel.conflict));
  const needsDroppedProduction = wholes.some((whole) => hasDroppedProduction(automaton, whole));
  const trees = parts ?? trimmed(wholes);
  return {
    verdict: 'ambiguous',
    ...duel,
    trees,
    sentence,
    positions: [position, position],
    againstPrecedence,
    needsDroppedProduction,
  };
}

/** Undefined where the conflict's token cannot follow the unifier. */
function embed(
  automaton: Automaton,
  conflict: Conflict,
  { trees, items, context, awaitsToken }: Unifier,
): Explanation | undefined {
  const root = trees[0].symbol;
  const lower = findStack(automaton, context.bottom, conflict.token, awaitsToken ? [{ symbol: root, depth: 0 }] : []);
  if (typeof lower !== 'object') return undefined;
  const layers = surroundings(automaton, lower, lower.length - 1, root, awaitsToken ? conflict.token : undefined);
  if (!layers) return undefined;
  const wholes = both(trees, (tree) => wholeTree(automaton, surround(tree, layers)));
  const parts = both(trees, (tree) => withoutAccept(automaton, tree));
  return ambiguity(automaton, { conflict, rivals: both(items, rivalOf) }, context.completed(lower), wholes, parts);
}

/** What is wrong with an example: 0 for one that ends the search, and otherwise the lower the better. */
export type Flaw = (example: Explanation) => number;

/** The smallest of the least flawed ambiguities that the budget finds. */
export function findAmbiguity(
  automaton: Automaton,
  { conflict, rivals }: Duel,
  flawOf: Flaw,
  budget: Budget,
): Explanation | undefined {
  const [ones, others] = both(rivals, (rival) => itemsOf(automaton, conflict, rival));
  const pairs = ones.flatMap((one) => others.map((other) => [one, other] as const));
  let best: Explanation | undefined;
  for (const unifier of unifiers(automaton, conflict, pairs, budget)) {
    const found = embed(automaton, conflict, unifier);
    if (found && flawOf(found) === 0) return found;
    if (found && (!best || flawOf(found) < flawOf(best))) best = found;
  }
  return best;
}

/** The ambiguity where the shortest sentences of the two rivals are the same. In a large grammar it can lie too deep for the search. */
export function findCoincidence(
  automaton: Automaton,
  { conflict, rivals }: Duel,
  budget: Budget,
): Explanation | undefined {
  const stack = stackFor(automaton, conflict, rivals, budget);
  if (typeof stack !== 'object') return undefined;
  const derivations = both(rivals, (rival) => derivationOn(automaton, conflict, rival, stack));
  return ambiguity(
    automaton,
    { conflict, rivals: both(derivations, ({ rival }) => rival) },
    stack,
    both(derivations, ({ whole }) => whole),
  );
}
