/** Groups conflicts by their cause. It runs on every edit, so it looks at items and never searches. */
import { groupBy, minBy } from '../grammar/collections';
import { END, ERROR, type Production } from '../grammar/grammar';
import type { Automaton, Conflict } from '../lr/automaton';
import type { Cause, CauseKind } from './cause';
import { kindOf } from './kinds';

/** A conflict with the reduction that it is put down to. */
interface Blamed {
  readonly conflict: Conflict;
  readonly culprit: Production;
  readonly kind: CauseKind;
}

/** An empty production is blamed before any other, and of several the one with the most conflicts. */
function blame(automaton: Automaton): Blamed[] {
  const appearances = groupBy(
    automaton.conflicts.flatMap(({ reductions }) => reductions),
    (production) => production,
  );
  return automaton.conflicts.map((conflict) => {
    const reductions = conflict.reductions.map((index) => automaton.production(index));
    const empty = reductions.filter(({ rhs }) => rhs.length === 0);
    const culprit = minBy(empty, ({ index }) => -(appearances.get(index)?.length ?? 0)) ?? reductions[0];
    return { conflict, culprit, kind: kindOf(automaton, conflict, culprit) };
  });
}

function causeKey({ conflict, culprit, kind }: Blamed): string {
  return `${kind} ${kind === 'two-derivations' ? conflict.reductions.join() : culprit.index}`;
}

/** Lower for a conflict that makes a plainer example: an ordinary token, a shift, and few actions. */
function obscurity({ token, shifts, reductions }: Conflict): number {
  return (token === ERROR ? 1000 : 0) + (shifts ? 0 : 100) + (token === END ? 10 : 0) + reductions.length;
}

function competingProductions(automaton: Automaton, { state, token, shifts, reductions }: Conflict): number[] {
  const shifted = shifts ? automaton.kernel(automaton.goto(state, token)) : [];
  return [...shifted.map(({ production }) => production.index), ...reductions];
}

function causeOf(automaton: Automaton, group: readonly Blamed[]): Cause {
  const [{ culprit, kind }] = group;
  const conflicts = group.map(({ conflict }) => conflict).sort((a, b) => obscurity(a) - obscurity(b));
  const productions = new Set([
    culprit.index,
    ...conflicts.flatMap((conflict) => competingProductions(automaton, conflict)),
  ]);
  return {
    code: conflicts[0].shifts ? 'shift-reduce' : 'reduce-reduce',
    kind,
    conflicts,
    productions: [...productions].filter((index) => index < automaton.grammar.productions.length),
    tokens: [...new Set(conflicts.map(({ token }) => token))],
  };
}

/** How many actions too many the cause's conflicts have, which is what its repair removes. */
function surplus({ conflicts }: Cause): number {
  return conflicts.reduce((sum, { shifts, reductions }) => sum + reductions.length - (shifts ? 0 : 1), 0);
}

/** Each conflict is in exactly one cause. The cause whose repair removes most comes first. */
export function findCauses(automaton: Automaton): Cause[] {
  const causes = [...groupBy(blame(automaton), causeKey).values()].map((group) => causeOf(automaton, group));
  return causes.sort((a, b) => surplus(b) - surplus(a) || a.productions[0] - b.productions[0]);
}
