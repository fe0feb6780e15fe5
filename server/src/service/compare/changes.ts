/** What an edit changes beside the language: conflicts, productions that can run, and recovery from errors. */
import type { OtherChange } from '../../../../shared/compare';
import type { Comparison } from '../../compare/compare';
import { changesOfRecovery } from '../../compare/recovery';
import { both, BOTH, NEW, OLD, type Which } from '../../compare/sides';
import { findCauses } from '../../conflicts/causes';
import { describeCause } from '../../conflicts/describe';
import { partition } from '../../grammar/collections';
import { useful } from '../../grammar/sets';
import type { Work } from '../../grammar/work';
import type { Conflict } from '../../lr/automaton';
import type { Speller } from './inputs';
import type { Lines } from './lines';

/** A cause counts as new if none of its conflicts is there in the other version: by its reductions' rules, and its token. */
function conflictChanges({ sides: { sides }, counterparts }: Comparison, lines: Lines): OtherChange[] {
  const keysOf = (which: Which, { reductions, token }: Conflict): string[] =>
    reductions.map((index) => {
      const { lhs } = sides[which].automaton.production(index);
      const head =
        sides[which].grammar.symbols[lhs]?.role === 'action'
          ? 'action'
          : which === OLD
            ? lhs
            : (counterparts.headOf(NEW, lhs) ?? `new ${lhs}`);
      const production =
        which === OLD ? counterparts.of(OLD, index) : counterparts.of(NEW, index) === undefined ? undefined : index;
      return `${head} ${production} ${sides[which].letters[token]}`;
    });
  const keys = both(
    (which) => new Set(sides[which].automaton.conflicts.flatMap((conflict) => keysOf(which, conflict))),
  );
  return ([NEW, OLD] as const).flatMap((which) =>
    findCauses(sides[which].automaton).flatMap((cause): OtherChange[] => {
      const own = cause.conflicts.filter(
        (conflict) => !keysOf(which, conflict).some((key) => keys[1 - which].has(key)),
      );
      if (own.length === 0) return [];
      const tokens = [...new Set(own.map(({ token }) => token))];
      const description = describeCause(sides[which].grammar, { ...cause, conflicts: own, tokens });
      return [
        {
          kind: which === NEW ? 'conflict-added' : 'conflict-removed',
          message: `${which === NEW ? 'A conflict is new' : 'A conflict is gone'}. ${description}`,
          lines: [lines.ofProduction(which, cause.productions[0])],
        },
      ];
    }),
  );
}

/** The productions of the new grammar that its parser never reduces, unless that was so before. */
function idleProductions({ sides: { sides }, counterparts }: Comparison, lines: Lines): OtherChange[] {
  const idle = both((which) => {
    const { grammar, automaton } = sides[which];
    const useless = grammar.productions.filter(({ lhs, rhs }) =>
      [lhs, ...rhs].some((symbol) => !useful(grammar)[symbol]),
    );
    return new Set([...useless.map(({ index }) => index), ...automaton.neverReduced()]);
  });
  const { grammar } = sides[NEW];
  const fresh = grammar.productions.filter(
    ({ index, lhs }) =>
      idle[NEW].has(index) &&
      grammar.symbols[lhs].role !== 'action' &&
      !idle[OLD].has(counterparts.of(NEW, index) ?? -1),
  );
  return partition(fresh, ({ lhs, index }) => (useful(grammar)[lhs] ? `production ${index}` : lhs)).map(
    ([{ index, lhs, rhs }]) => {
      const subject = useful(grammar)[lhs] ? lines.show(NEW, index) : `The rule \`${grammar.name(lhs)}\``;
      const ran = counterparts.of(NEW, index) !== undefined;
      const why = [lhs, ...rhs].every((symbol) => useful(grammar)[symbol])
        ? 'another action always wins over it'
        : 'no input leads to it';
      return {
        kind: 'never-runs',
        message: `${subject} can ${ran ? 'no longer' : 'never'} run: ${why}.`,
        lines: [lines.ofProduction(NEW, index)],
      };
    },
  );
}

function recoveryChanges(comparison: Comparison, lines: Lines, speller: Speller, work: Work): OtherChange[] {
  return changesOfRecovery(comparison, work).map(({ letters, recovers, by }) => {
    const [old, now] = both((which) =>
      recovers[which] && by[which] !== undefined ? `recovers by ${lines.show(which, by[which])}` : 'gives up',
    );
    return {
      kind: 'recovery',
      message: `On the broken input \`${speller.text(letters)}\` the old parser ${old}, and the new one ${now === old ? 'goes on at another place' : now}.`,
      lines: BOTH.flatMap((which) => (by[which] === undefined ? [] : lines.ofProduction(which, by[which]))),
    };
  });
}

export function otherChanges(comparison: Comparison, lines: Lines, speller: Speller, work: Work): OtherChange[] {
  return [
    ...conflictChanges(comparison, lines),
    ...idleProductions(comparison, lines),
    ...recoveryChanges(comparison, lines, speller, work),
  ];
}
