/**
 * What a change does to the running program besides its trees: when actions run, and what happens on broken input.
 * An action counts only if it may have effects. One that just builds a value can run at any time.
 */
import { isHole, type Term } from '../../grammar/changes';
import { obtain, uniqueBy } from '../../grammar/collections';
import { ERROR, type Sym } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import { mentions } from '../../grammar/sets';
import { readsToken, recover } from '../../lr/recovery';
import type { Candidate } from '../candidate';
import { decisionsAmong } from '../decisions';
import type { Draft } from '../draft/draft';
import { actionsOf, copiedProduction } from '../draft/terms';
import type { Revision } from '../revision';
import { respelled } from './losses';
import type { Sample } from './samples';
import { correspondingStates } from './tables';
import { parserOfUntouchedInputs } from './trees';

interface Activity {
  /** By production. */
  readonly acts: readonly boolean[];
  /** For each symbol whose trees can run an action with effects, one such action. */
  readonly within: ReadonlyMap<Sym, number>;
}

const activities = new WeakMap<Reading, Activity>();

function activityOf(reading: Reading): Activity {
  return obtain(activities, reading, () => {
    const { grammar } = reading;
    const acts = grammar.productions.map(({ index }) => reading.action(index).hasEffects);
    const within = new Map(
      grammar.productions
        .filter(({ index }) => acts[index])
        .reverse()
        .map(({ lhs, index }) => [lhs, index]),
    );
    for (const [symbol, action] of within)
      for (const { lhs } of mentions(grammar)[symbol]) if (!within.has(lhs)) within.set(lhs, action);
    return { acts, within };
  });
}

/** An action that a draft runs after something that it runs before today. */
export interface Delay {
  readonly action: number;
  /** An action that it now runs after. Without one, only more tokens are read first. */
  readonly passed?: number;
}

/** A symbol's own actions, or an action of the production around it. `time` orders them as the draft's parser runs them. */
interface Event {
  readonly action?: number;
  readonly time: number;
}

/** A production runs the actions of its symbols from left to right, and then those that it has taken over. */
export function delaysIn(reading: Reading, draft: Draft): Delay[] {
  const { acts, within } = activityOf(reading);
  const delays = draft.grammar.productions.flatMap(({ index, rhs }) => {
    const eventsOf = (term: Term): Event[] =>
      isHole(term)
        ? [{ action: within.get(draft.parts[rhs[term.at]][term.part]), time: term.at }]
        : [
            ...term.children.flatMap(eventsOf),
            { action: acts[term.production] ? term.production : undefined, time: rhs.length },
          ];
    const today = draft.values[index].flatMap(eventsOf);
    return today.flatMap(({ action, time }, i): Delay[] => {
      const overtaking = today.slice(i + 1).filter((other) => other.time < time);
      if (action === undefined || overtaking.length === 0) return [];
      return [{ action, passed: overtaking.find((other) => other.action !== undefined)?.action }];
    });
  });
  return uniqueBy(delays, ({ action, passed }) => `${action} ${passed === undefined}`);
}

/** The first delay that can change what the program computes: past another action, or of one that reads the lexer's state. */
export function reordering(reading: Reading, draft: Draft): Delay | undefined {
  return delaysIn(reading, draft).find(
    ({ action, passed }) => passed !== undefined || reading.action(action).boundToMoment,
  );
}

/**
 * The actions that now run before the next token is read and no longer do, or the reverse. That matters to one which steers
 * the lexer. It is read off the tables: a state with one reduction and nothing else needs no token.
 */
export function changesOfLookahead(
  { reading, base, decisions }: Revision,
  { draft, automaton }: Candidate,
): { action: number; waits: boolean }[] {
  const { acts } = activityOf(reading);
  const changed = decisions.filter(({ outcome }) => outcome !== 'shift');
  const decidedOtherwise = new Set(
    base.automaton.conflicts
      .filter(({ state, token }) => decisionsAmong(changed, base.automaton.actions(state, token), token).length > 0)
      .map(({ state }) => state),
  );
  const changes = correspondingStates(base.automaton, draft, automaton).flatMap(([old, state]) => {
    const waits = readsToken(automaton, state);
    if (decidedOtherwise.has(old) || waits === readsToken(base.automaton, old)) return [];
    const due = base.automaton.reductions(old).map(({ production }) => production);
    const own = automaton
      .reductions(state)
      .flatMap(({ production }) => copiedProduction(draft.values[production] ?? []) ?? []);
    // Where the old state reads no token it has one reduction, which any new state that does read one holds up.
    return (waits ? due : own).filter((action) => acts[action]).map((action) => ({ action, waits }));
  });
  return uniqueBy(changes, ({ action }) => action);
}

/** The first broken input on which the candidate's parser recovers in another way, or runs other actions. */
export function changeOfRecovery(revision: Revision, { draft, automaton }: Candidate): Sample | undefined {
  const { reading, base, scope } = revision;
  const { acts } = activityOf(reading);
  const { grammar } = reading;
  const delayed = new Set(delaysIn(reading, draft).map(({ action }) => action));
  const isTold = (action: number): boolean =>
    grammar.productions[action]?.rhs.includes(ERROR) || (acts[action] && !delayed.has(action));
  if (!grammar.productions.some(({ index }) => isTold(index))) return undefined;
  const untouched = parserOfUntouchedInputs(revision);
  return scope.brokenSamples().find((sample) => {
    const tokens = respelled(sample.tokens, scope.reading.grammar, grammar);
    const before = recover(base.automaton, tokens, grammar.starts[sample.start]);
    const after = recover(automaton, tokens, draft.grammar.starts[sample.start]);
    const ran = after.reductions.flatMap((production) =>
      (draft.values[production] ?? []).flatMap((term) => actionsOf(term).reverse()),
    );
    const differs =
      before.recovers !== after.recovers ||
      before.reductions.filter(isTold).sort().join() !== ran.filter(isTold).sort().join();
    return (
      differs && recover(untouched, tokens, grammar.starts[sample.start]).reductions.join() === before.reductions.join()
    );
  });
}
