/** The list of an automaton's states, and the search in it. */
import type { StateList, StateSummary, TableFilter } from '../../../../shared/table';
import { perAutomaton } from '../../conflicts/items';
import type { Construction } from '../../grammar/generators';
import type { Automaton, State } from '../../lr/automaton';
import { counted } from '../../grammar/words';

const CONSTRUCTIONS: Record<Construction, string> = {
  lalr: 'LALR(1)',
  ielr: 'IELR(1)',
  canonical: 'Canonical LR(1)',
  pager: "Pager's LR(1)",
};

const statesInConflict = perAutomaton(({ conflicts }) => new Set(conflicts.map(({ state }) => state)));

/** As the generator does, this leaves out the states that precedence cuts off. */
export function isListed(automaton: Automaton, state: State): boolean {
  const exists = Number.isInteger(state) && state >= 0 && state < automaton.stateCount;
  return exists && (automaton.isReachable(state) || automaton.grammar.generator.keepsUnreachableStates === true);
}

/** The item of which most has been read comes first, since it tells a state from others best. */
export function kernelTexts(automaton: Automaton, state: State): string[] {
  return automaton
    .kernel(state)
    .toSorted((a, b) => b.dot - a.dot)
    .map(({ production, dot }) => automaton.grammar.show(production, dot));
}

export function summaryOf(automaton: Automaton, state: State, item = kernelTexts(automaton, state)[0]): StateSummary {
  return { state, item, hasConflict: statesInConflict(automaton).has(state) };
}

/** Tells whether a text holds what is searched for. An item's dot matters only if the search has one. */
export function matcher(search = ''): (text: string) => boolean {
  const wanted = search
    .toLowerCase()
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => (word === '.' ? '•' : word))
    .join(' ');
  const keepsDot = wanted.includes('•');
  return (text) => (keepsDot ? text : text.replace(' •', '')).toLowerCase().includes(wanted);
}

export function findStates(automaton: Automaton, { search = '', conflictsOnly }: TableFilter): StateSummary[] {
  const isNumber = /^\s*\d+\s*$/.test(search);
  const candidates = isNumber ? [Number(search)] : Array.from({ length: automaton.stateCount }, (_, state) => state);
  const matches = matcher(isNumber ? '' : search);
  return candidates
    .filter((state) => isListed(automaton, state) && (!conflictsOnly || statesInConflict(automaton).has(state)))
    .flatMap((state) => {
      const item = kernelTexts(automaton, state).find(matches);
      return item === undefined ? [] : [summaryOf(automaton, state, item)];
    });
}

export function describeAutomaton({ construction, counts }: Automaton): string {
  const conflicts = [
    ...(counts.shiftReduce > 0 ? [counted(counts.shiftReduce, 'shift/reduce conflict')] : []),
    ...(counts.reduceReduce > 0 ? [counted(counts.reduceReduce, 'reduce/reduce conflict')] : []),
  ];
  return [
    CONSTRUCTIONS[construction],
    counted(counts.rules, 'rule'),
    counted(counts.states, 'state'),
    conflicts.join(', ') || 'no conflict',
  ].join(', ');
}

export function stateList(automaton: Automaton, filter: TableFilter): StateList {
  return { summary: describeAutomaton(automaton), states: findStates(automaton, filter) };
}
