/**
 * Rules that derive each other in a cycle are one rule under several names. Once they are merged, what is left is a conflict
 * of operators, and precedence can settle that as today's parser does.
 *
 *     test: test AND negation | negation         test: test AND test | NOT test | sum
 *     negation: NOT operand | operand
 *     operand: sum | test
 */
import { compareReadings, namesOf, QUICK } from '../../compare/compare';
import { OLD } from '../../compare/sides';
import { groupAlike } from '../../compare/causes';
import { minBy, partition, uniqueBy } from '../../grammar/collections';
import type { Production, Sym } from '../../grammar/grammar';
import { cyclic, mentions } from '../../grammar/sets';
import { completeTree } from '../../grammar/sentences';
import { inShortestSentence } from '../../grammar/contexts';
import { frontier } from '../../grammar/tree';
import { treeOf } from '../../lr/parse';
import { decide, type Answer, type Decision } from '../decisions';
import type { Draft } from '../draft/draft';
import { explainPair, type ActionPair } from '../pairs';
import type { Revision } from '../revision';
import { changeOfRecovery } from '../verification/effects';
import { respelled } from '../verification/losses';
import { passesOn } from '../verification/trees';
import { isFailure, revised, textOf } from './commit';
import { declare } from './declare';
import { orUnchanged } from './settle';

const AS_TODAY: Answer = {
  labels: ['Group the operators of the merged rule as the parser does today'],
  notes: [],
  mayLose: 'dropped',
};

/** The rules that hand a value on to this one, and take it from there, without any change. */
function cycleOf({ reading }: Revision, head: Sym): Sym[] {
  const { grammar } = reading;
  const below = (symbol: Sym): Set<Sym> => {
    const reached = new Set([symbol]);
    for (const next of reached)
      for (const { index, rhs } of grammar.productionsOf(next))
        if (rhs.length === 1 && grammar.symbols[rhs[0]].role === 'rule' && passesOn(reading, index))
          reached.add(rhs[0]);
    return reached;
  };
  const members = [...below(head)].filter((symbol) => below(symbol).has(head));
  return members.every((symbol) => reading.typeOf(symbol) === reading.typeOf(head)) ? members : [];
}

function merged({ base: { draft, grammar } }: Revision, members: readonly Sym[], kept: Sym): Draft {
  const renamed = draft.rules().map(({ parts, alternatives }) => ({
    parts,
    alternatives: alternatives.map(({ rhs, values }) => ({
      rhs: rhs.map((symbol) => (members.includes(symbol) ? kept : symbol)),
      values,
    })),
  }));
  const alternatives = members
    .flatMap((member) => renamed[member].alternatives)
    .filter(({ rhs }) => rhs.length !== 1 || rhs[0] !== kept);
  return draft.withRules(renamed.with(kept, { parts: [kept], alternatives }), grammar.starts);
}

/** The side of each pair that groups its example as the parser did before the merge. */
function decisionsAsBefore(before: Revision, after: Revision, head: string): Decision[] {
  const { automaton, grammar, pairs } = after.base;
  const isOwn = ({ shifts, reduction }: ActionPair): boolean =>
    shifts && grammar.name((grammar.productions[reduction] as Production | undefined)?.lhs ?? 0) === head;
  return partition(pairs.filter(isOwn), ({ key }) => key).flatMap(([pair]) => {
    const { verdict, trees } = explainPair(automaton, pair, after.scope.work);
    const [shifting, reducing] = trees.map((tree) => inShortestSentence(grammar, completeTree(grammar, tree)));
    if (verdict !== 'ambiguous' || !shifting || !reducing) return [];
    const old = before.base.grammar;
    const today = treeOf(
      before.base.automaton,
      respelled(frontier(reducing), grammar, old),
      old.find(grammar.name(reducing.symbol)),
    );
    return decide(
      pair,
      today && groupAlike(today, reducing) && !groupAlike(today, shifting) ? 'reduce' : 'shift',
      AS_TODAY,
    );
  });
}

/**
 * Nothing where the comparison finds a lost input. Round a cycle the parser may group a long input unlike a short one. No
 * precedence does that, so such inputs are regrouped, and a note says so.
 */
function collapse(revision: Revision, members: readonly Sym[]): Revision | undefined {
  const { base, reading, scope } = revision;
  const { grammar } = base;
  const outsideUses = (member: Sym): number =>
    grammar.starts.includes(member)
      ? Infinity
      : mentions(grammar)[member].filter(({ lhs }) => !members.includes(lhs)).length;
  const kept = minBy(members, (member) => -outsideUses(member)) as Sym;
  const others = members.filter((member) => member !== kept).map((member) => `\`${grammar.name(member)}\``);
  const draft = merged(revision, members, kept);
  const candidate = base.followedBy(draft);
  if (!candidate || changeOfRecovery(revision, candidate)) return undefined;
  const summary = [
    `Merge ${others.join(' and ')} into \`${grammar.name(kept)}\`, since each of them derives the others`,
  ];
  const next = revised(revision, textOf(revision, draft), { summary });
  if (isFailure(next)) return undefined;
  const decisions = decisionsAsBefore(revision, next, grammar.name(kept));
  const isSuperseded = (old: Decision): boolean =>
    decisions.some(({ production, token }) => production === old.production && token === old.token);
  const declared = declare(
    { ...next, decisions: [...next.decisions.filter((old) => !isSuperseded(old)), ...decisions] },
    (_, { answer }) => answer === AS_TODAY,
  );
  const { differences, sides } = compareReadings(reading, declared.reading, { work: scope.work, effort: QUICK });
  const regrouped = differences.find(({ kind }) => kind === 'regrouped');
  if (differences.some(({ kind }) => kind === 'lost') || (regrouped && scope.keepsTrees)) return undefined;
  const input = regrouped && namesOf(sides, OLD, regrouped.letters).join(' ');
  const notes = input
    ? [`\`${input}\` gets another tree: today's parser groups it unlike shorter inputs of its kind.`]
    : [];
  return { ...declared, isReshaped: regrouped ? false : declared.isReshaped, notes: [...declared.notes, ...notes] };
}

/** Each cycle that a pair of the repair lies on, where that leaves fewer conflicts. */
export function collapseCycles(start: Revision): Revision {
  const { grammar } = start.scope.reading;
  const heads = uniqueBy(start.scope.pairs.map(({ reduction }) => grammar.productions[reduction]?.lhs));
  const tried = new Set<string>();
  return heads
    .filter((head) => cyclic(grammar).has(head))
    .reduce((revision, head) => {
      const own = revision.base.grammar.find(grammar.name(head));
      const members = own === undefined || tried.has(grammar.name(head)) ? [] : cycleOf(revision, own);
      for (const member of members) tried.add(revision.base.grammar.name(member));
      const next = members.length > 1 ? orUnchanged(revision, () => collapse(revision, members)) : revision;
      return next.base.conflicts < revision.base.conflicts ? next : revision;
    }, start);
}
