/**
 * A conflict of two or more actions is taken apart into pairs: a reduction, and what the generator prefers to it.
 * A pair is named after the productions that were read, so that it can be followed from one draft to the next.
 */
import type { Explanation, Rival } from '../conflicts/cause';
import { explainConflict } from '../conflicts/explain';
import { goesOnWith } from '../conflicts/leading';
import { groupBy, obtain, uniqueBy } from '../grammar/collections';
import { ERROR, type Grammar, type Sym } from '../grammar/grammar';
import type { Work } from '../grammar/work';
import type { Automaton, Conflict, Item } from '../lr/automaton';
import type { Draft } from './draft/draft';
import { kernelOf } from './items';

export interface ActionPair {
  readonly conflict: Conflict;
  /** The reduction that the generator passes over. */
  readonly reduction: number;
  /** What the generator prefers: an item of the kernel that goes on with the token, or an earlier reduction. */
  readonly rival: Item;
  readonly shifts: boolean;
  /** The two actions in terms of the original grammar. Pairs in other states and on other tokens share it. */
  readonly name: string;
  /** The name and the token. */
  readonly key: string;
}

/** The same for all the copies of an original production, and for all that pass one symbol's value on. */
export function lineage(draft: Draft, production: number): string {
  const lhs = draft.grammar.productions[production]?.lhs;
  return lhs === undefined ? 'start' : String(draft.origin(production) ?? `=${draft.parts[lhs].join('+')}`);
}

export function pairsOf(draft: Draft, automaton: Automaton): ActionPair[] {
  return automaton.conflicts.flatMap((conflict) => {
    const { state, token, reductions } = conflict;
    const pair = (reduction: number, rival: Item, shifts: boolean): ActionPair => {
      const name = `${lineage(draft, reduction)} ${shifts ? 'shift' : 'reduce'} ${lineage(draft, rival.production.index)}`;
      return { conflict, reduction, rival, shifts, name, key: `${name} ${token}` };
    };
    const kernel = conflict.shifts ? kernelOf(automaton, state) : [];
    const shifting = kernel.filter((item) => goesOnWith(draft.grammar, item, token));
    const earliest = automaton.production(reductions[0]);
    return [
      ...reductions.flatMap((reduction) => shifting.map((item) => pair(reduction, item, true))),
      ...reductions
        .slice(1)
        .map((reduction) => pair(reduction, { production: earliest, dot: earliest.rhs.length }, false)),
    ];
  });
}

/** Names a pair by the text of its productions, which holds for any edit that leaves those alone. */
export function spelledName(grammar: Grammar, { reduction, rival, shifts }: ActionPair): string {
  return [grammar.productions[reduction], grammar.productions[rival.production.index]]
    .map((production) => production && grammar.show(production).replace(/\$?@\d+/g, '@'))
    .join(shifts ? ' shift ' : ' reduce ');
}

/** What links a pair to others: its rules, and for operators their tokens, since a token has one precedence. */
function linksOf(grammar: Grammar, { reduction, rival, conflict, shifts }: ActionPair): Sym[] {
  const reduced = grammar.productions[reduction] ?? rival.production;
  const heads = [reduced.lhs, rival.production.lhs].filter((head) => head < grammar.symbols.length);
  const isOperator =
    shifts &&
    rival.dot === 1 &&
    rival.production.rhs[0] === rival.production.lhs &&
    reduced.rhs.at(-1) === rival.production.lhs;
  return isOperator
    ? [...heads, conflict.token, ...reduced.rhs.filter((symbol) => grammar.isToken(symbol)).slice(-1)]
    : heads;
}

/** The pairs that are linked to these conflicts, directly or through others. */
export function groupOf(grammar: Grammar, pairs: readonly ActionPair[], conflicts: readonly Conflict[]): ActionPair[] {
  const places = new Set(conflicts.map(({ state, token }) => `${state} ${token}`));
  const links = pairs.map((pair) => linksOf(grammar, pair));
  const reached = new Set(
    pairs.flatMap(({ conflict }, i) => (places.has(`${conflict.state} ${conflict.token}`) ? links[i] : [])),
  );
  const isLinked = (own: readonly Sym[]): boolean => own.some((link) => reached.has(link));
  for (let before = 0; reached.size > before;) {
    before = reached.size;
    for (const link of links.filter(isLinked).flat()) reached.add(link);
  }
  return pairs.filter((_, i) => isLinked(links[i]));
}

/** All shift/reduce pairs of one reduction have one topic, and so are decided together. */
export function topicOf({ name, shifts }: Pick<ActionPair, 'name' | 'shifts'>): string {
  return shifts ? name.slice(0, name.indexOf(' ')) : name;
}

/** The steps of a search for two trees. A large automaton has more ways to go wrong, and gets more. */
const EXPLAIN_BUDGET = 12_000;
const EXPLAIN_BUDGET_PER_STATE = 6;
const explanations = new WeakMap<ActionPair, Explanation>();

/** The rival's tree comes first. */
export function explainPair(automaton: Automaton, pair: ActionPair, work: Work): Explanation {
  const { conflict, reduction, rival, shifts } = pair;
  const preferred: Rival = shifts ? { kind: 'shift' } : { kind: 'reduce', production: rival.production.index };
  const rivals: [Rival, Rival] = [preferred, { kind: 'reduce', production: reduction }];
  return obtain(explanations, pair, () => {
    const budget = Math.max(EXPLAIN_BUDGET, EXPLAIN_BUDGET_PER_STATE * automaton.stateCount);
    const own = explainConflict(automaton, conflict, rivals, { budget, work });
    const sibling = automaton.conflicts.findLast(
      (other) =>
        other.state === conflict.state &&
        other.shifts === conflict.shifts &&
        other.reductions.join() === conflict.reductions.join(),
    );
    if (own.verdict !== 'unknown' || shifts || !sibling) return own;
    // Between two reductions the token makes no difference to the trees, but much to how hard they are to find.
    const second = explainConflict(automaton, sibling, rivals, { budget: 2 * budget, work });
    return second.verdict === 'ambiguous' ? second : own;
  });
}

/** Whether the parser meets the pair only while it recovers from an error, as far as its examples show. */
export function isAboutRecovery({ conflict, sentence, inputs }: Explanation): boolean {
  return conflict.token === ERROR || (inputs ?? [sentence]).some((input) => input?.includes(ERROR));
}

/** Whether a tree must be chosen. A mid-rule action is in the way whatever the trees are, so it is moved first. */
export function needsChoice(grammar: Grammar, { conflict }: ActionPair, { verdict }: Explanation): boolean {
  return (
    verdict === 'ambiguous' &&
    conflict.reductions.every((index) => grammar.symbols[grammar.productions[index]?.lhs]?.role !== 'action')
  );
}

/** One pair of each name, in the order to take them up: the topic with the most first, and `error` and unit rules last. */
export function agenda(draft: Draft, pairs: readonly ActionPair[]): ActionPair[] {
  const topics = groupBy(pairs, topicOf);
  const obscurity = ({ reduction, conflict }: ActionPair): number =>
    Number(draft.origin(reduction) === undefined) * 2 + Number(conflict.token <= ERROR);
  const weight = (pair: ActionPair): number => topics.get(topicOf(pair))?.length ?? 0;
  return uniqueBy(
    pairs.toSorted((a, b) => obscurity(a) - obscurity(b) || weight(b) - weight(a)),
    ({ name }) => name,
  );
}
