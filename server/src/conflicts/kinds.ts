/** Tells the kind of a conflict from the shape of its items, without any search. */
import type { Grammar, Production, Sym } from '../grammar/grammar';
import { first, isNullableSequence, mentions } from '../grammar/sets';
import type { Automaton, Conflict, Item } from '../lr/automaton';
import type { CauseKind } from './cause';
import { leftCorners, rightCorners } from './corners';
import { goesOnWith } from './leading';

/** Whether the symbol at `position` can end with the production's own head, as the body of an `if` can. */
function nestsAt(grammar: Grammar, { lhs, rhs }: Production, position: number): boolean {
  return position > 0 && lhs < grammar.symbols.length && rightCorners(grammar)(rhs[position]).has(lhs);
}

function isOpenOnTheRight(grammar: Grammar, production: Production): boolean {
  return nestsAt(grammar, production, production.rhs.length - 1);
}

/** Whether the item has read just one symbol, which can begin with the item's own head. */
function isOpenOnTheLeft(grammar: Grammar, { production, dot }: Item): boolean {
  return dot === 1 && leftCorners(grammar)(production.rhs[0]).has(production.lhs);
}

/** `e • '+' e`, `e • '!'` or `e • op e`, but not `e • e`. */
function awaitsOperator(grammar: Grammar, item: Item): boolean {
  const { rhs } = item.production;
  if (!isOpenOnTheLeft(grammar, item)) return false;
  return grammar.isToken(rhs[1]) || (rhs.length > 2 && !leftCorners(grammar)(rhs[1]).has(rhs[0]));
}

/** Whether the item is the reduced production with more to follow. */
function prolongs({ dot }: Item, reduced: Production): boolean {
  return dot === reduced.rhs.length;
}

/** Whether the empty production leaves out a tail, such as an `else` part, after a body that can end with the same tail. */
function omitsDanglingTail(grammar: Grammar, empty: Production, token: Sym): boolean {
  if (!first(grammar)[empty.lhs].has(token)) return false;
  return mentions(grammar)[empty.lhs].some((user) => {
    const position = user.rhs.lastIndexOf(empty.lhs);
    return isNullableSequence(grammar, user.rhs, position) && nestsAt(grammar, user, position - 1);
  });
}

/** The kind of a conflict, seen from one of its reductions. */
export function kindOf(automaton: Automaton, { state, token, shifts }: Conflict, reduced: Production): CauseKind {
  const { grammar } = automaton;
  if (grammar.symbols[reduced.lhs]?.role === 'action') return 'mid-rule-action';
  if (reduced.rhs.length === 0) return shifts && omitsDanglingTail(grammar, reduced, token) ? 'dangling' : 'empty-rule';
  if (!shifts) return 'two-derivations';
  const rivals = automaton.kernel(state).filter((item) => goesOnWith(grammar, item, token));
  if (isOpenOnTheRight(grammar, reduced)) {
    if (rivals.some((item) => awaitsOperator(grammar, item))) return 'operator';
    if (rivals.some((item) => prolongs(item, reduced))) return 'dangling';
  }
  return rivals.some((item) => isOpenOnTheLeft(grammar, item) || prolongs(item, reduced)) ? 'longest-match' : 'other';
}
