/** Conflicts as pairs of competing actions, named so that they can be followed from one draft to the next. */
import { goesOnWith } from '../conflicts/leading';
import type { Grammar, Sym } from '../grammar/grammar';
import type { Automaton, Conflict, Item } from '../lr/automaton';
import type { Draft } from './draft/draft';
import { kernelOf } from './items';

export interface Dispute {
  readonly conflict: Conflict;
  /** The reduction that the generator passes over. */
  readonly reduction: number;
  /** What the generator prefers: an item of the kernel that goes on with the token, or an earlier reduction. */
  readonly rival: Item;
  readonly shifts: boolean;
  /** The two actions in terms of the original grammar. */
  readonly pair: string;
  /** The pair and the token. */
  readonly key: string;
}

/** The same for all the copies of an original production, and for all that pass one symbol's value on. */
export function lineage(draft: Draft, production: number): string {
  const lhs = draft.grammar.productions[production]?.lhs;
  return lhs === undefined ? 'start' : String(draft.origin(production) ?? `=${draft.parts[lhs].join('+')}`);
}

export function disputesOf(draft: Draft, automaton: Automaton): Dispute[] {
  return automaton.conflicts.flatMap((conflict) => {
    const { state, token, reductions } = conflict;
    const dispute = (reduction: number, rival: Item, shifts: boolean): Dispute => {
      const pair = `${lineage(draft, reduction)} ${shifts ? 'shift' : 'reduce'} ${lineage(draft, rival.production.index)}`;
      return { conflict, reduction, rival, shifts, pair, key: `${pair} ${token}` };
    };
    const kernel = conflict.shifts ? kernelOf(automaton, state) : [];
    const shifting = kernel.filter((item) => goesOnWith(draft.grammar, item, token));
    const earliest = automaton.production(reductions[0]);
    return [
      ...reductions.flatMap((reduction) => shifting.map((item) => dispute(reduction, item, true))),
      ...reductions
        .slice(1)
        .map((reduction) => dispute(reduction, { production: earliest, dot: earliest.rhs.length }, false)),
    ];
  });
}

/** What links a dispute to others: its rules, and for operators their tokens, since a token has one precedence. */
function linksOf(grammar: Grammar, { reduction, rival, conflict, shifts }: Dispute): Sym[] {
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

/** The disputes that are linked to these conflicts, directly or through others. */
export function groupOf(grammar: Grammar, disputes: readonly Dispute[], conflicts: readonly Conflict[]): Dispute[] {
  const places = new Set(conflicts.map(({ state, token }) => `${state} ${token}`));
  const links = disputes.map((dispute) => linksOf(grammar, dispute));
  const reached = new Set(
    disputes.flatMap(({ conflict }, i) => (places.has(`${conflict.state} ${conflict.token}`) ? links[i] : [])),
  );
  const isLinked = (own: readonly Sym[]): boolean => own.some((link) => reached.has(link));
  for (let before = 0; reached.size > before;) {
    before = reached.size;
    for (const link of links.filter(isLinked).flat()) reached.add(link);
  }
  return disputes.filter((_, i) => isLinked(links[i]));
}

/** Shift/reduce disputes over one reduction are decided together. */
export function topicOf({ pair, shifts }: Pick<Dispute, 'pair' | 'shifts'>): string {
  return shifts ? pair.slice(0, pair.indexOf(' ')) : pair;
}
