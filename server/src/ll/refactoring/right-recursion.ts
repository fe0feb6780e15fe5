/**
 * Removes left recursion. Indirect and hidden recursion is first made direct, by substitution, as in Paull's algorithm.
 *
 *     sum: sum '+' term | term     →     sum: term sum_tail
 *                                        sum_tail: '+' term sum_tail | ε
 */
import type { Amendment } from '../../grammar/changes';
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import { isNullableSequence } from '../../grammar/sets';
import { leftRecursions } from '../left-recursion';
import { leadingPlaces, leftPath, symbolAt } from '../witness';
import { Inapplicable, positions, type Draft } from './draft';
import { substitute } from './substitution';

/** Substitution can multiply a rule's alternatives past what anyone would want to read. */
const MOST_STEPS = 30;
const MOST_ALTERNATIVES = 200;

/** The productions by which `head` can begin with itself, without expanding any of `avoided`. */
function recursiveProductions(grammar: Grammar, head: Sym, avoided: readonly Sym[]): Production[] {
  return grammar
    .productionsOf(head)
    .filter((production) =>
      leadingPlaces(grammar, production).some((place) => leftPath(grammar, symbolAt(place), head, avoided)),
    );
}

/** `list: ε | list item` needs no new rule. */
function turnList(draft: Draft, head: string, loops: readonly Production[]): void {
  if (draft.hasCode(loops))
    draft.notes.add(
      `The actions of ${head} now run from its last item to its first, so what they build or do comes in reverse order.`,
    );
  draft.amend(
    loops.map(({ index, rhs }): Amendment => ({
      kind: 'change-production',
      production: index,
      rhs: [...positions(1, rhs.length), 0],
    })),
  );
}

function addTail(draft: Draft, head: string, bases: readonly Production[], loops: readonly Production[]): void {
  const tail = draft.freeName(`${head}_tail`);
  if (draft.hasCode([...bases, ...loops])) {
    draft.notes.add(
      `The actions need your hand: those that moved to ${tail} run from right to left and cannot read the ${head} before them, and ${head} does not use the value of ${tail} yet.`,
    );
  }
  draft.amend([
    ...bases.map(({ index, rhs }): Amendment => ({
      kind: 'change-production',
      production: index,
      rhs: [...positions(0, rhs.length), tail],
    })),
    ...loops.flatMap(({ index, rhs }): Amendment[] => [
      { kind: 'add-production', lhs: tail, rhs: [...positions(1, rhs.length), tail], like: index },
      { kind: 'remove-production', production: index },
    ]),
    { kind: 'add-production', lhs: tail, rhs: [] },
  ]);
}

function removeDirect(draft: Draft, symbol: Sym): void {
  const { grammar } = draft;
  const head = grammar.name(symbol);
  const own = grammar.productionsOf(draft.rule(head));
  const [loops, bases] = [own.filter(({ rhs }) => rhs[0] === symbol), own.filter(({ rhs }) => rhs[0] !== symbol)];
  const cycle = loops.find(({ rhs }) => isNullableSequence(grammar, rhs, 1));
  if (cycle)
    throw new Inapplicable(
      `By ${grammar.show(cycle)}, ${head} derives itself and nothing else, so the grammar is ambiguous. Repair that first.`,
    );
  if (bases.length === 0)
    throw new Inapplicable(`Every alternative of ${head} begins with ${head}, so it derives no sentence.`);
  if (bases.length === 1 && bases[0].rhs.length === 0) turnList(draft, head, loops);
  else addTail(draft, head, bases, loops);
}

/** One edit towards freeing `head`. A leader with a recursion of its own, which substitution would never exhaust, is freed first. */
function step(draft: Draft, head: Sym, waiting: readonly Sym[]): void {
  const { grammar } = draft;
  if (grammar.productionsOf(head).length > MOST_ALTERNATIVES)
    throw new Inapplicable(`${grammar.name(head)} would get more than ${MOST_ALTERNATIVES} alternatives.`);
  const leader = recursiveProductions(grammar, head, waiting)
    .map(({ rhs }) => rhs[0])
    .find((symbol) => symbol !== head);
  if (leader === undefined) removeDirect(draft, head);
  else if (recursiveProductions(grammar, leader, [...waiting, head]).length > 0)
    step(draft, leader, [...waiting, head]);
  else substitute(draft, head, leader);
}

/** Afterwards neither `head` nor any new rule is left-recursive. */
export function removeLeftRecursion(draft: Draft, head: string): void {
  const original = draft.grammar;
  const isToFree = (name: string): boolean => name === head || original.find(name) === undefined;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const { grammar } = draft;
    const next = leftRecursions(grammar)
      .flatMap(({ members }) => members)
      .find((symbol) => isToFree(grammar.name(symbol)));
    if (next === undefined) return;
    step(draft, next, []);
  }
  throw new Inapplicable(`The left recursion of ${head} is too tangled to remove in ${MOST_STEPS} steps.`);
}
