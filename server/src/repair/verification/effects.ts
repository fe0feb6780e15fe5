/**
 * What a change does to the running program besides its trees: when actions run, and what happens on broken input.
 * An action counts only if it may have effects. One that just builds a value can run at any time.
 */
import { isHole, type Term } from '../../grammar/changes';
import { obtain, uniqueBy } from '../../grammar/collections';
import { ERROR, type Sym } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import { mentions } from '../../grammar/sets';
import type { Automaton, State } from '../../lr/automaton';
import { immediateReduction, readsToken, recover, type Recovery } from '../../lr/recovery';
import type { Candidate } from '../candidate';
import { decisionsAmong } from '../decisions';
import type { Draft } from '../draft/draft';
import { actionsOf, copiedProduction } from '../draft/terms';
import type { Revision } from '../revision';
import { respelled } from './losses';
import type { Sample } from '../../grammar/samples';
import { correspondingStates, type StatePair } from './tables';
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

/** An empty production makes the stack grow. Past this many, the parser goes round without reading. */
const MOST_EMPTY_REDUCTIONS = 8;

/** The productions that one of the two parsers reduces in a row, from these states on, before it reads a token. */
function reducedBeforeReading(automaton: Automaton, side: 'old' | 'state', from: readonly StatePair[]): number[] {
  const reduced = new Set<number>();
  const seen = new Map<StatePair, Set<string>>();
  const pending: [StatePair, readonly State[]][] = from.map((pair) => [pair, []]);
  for (const [pair, pushed] of pending) {
    const known = obtain(seen, pair, () => new Set());
    const production = immediateReduction(automaton, pushed.at(-1) ?? pair[side]);
    if (production === undefined || known.has(pushed.join()) || pushed.length > MOST_EMPTY_REDUCTIONS) continue;
    known.add(pushed.join());
    reduced.add(production);
    const { lhs, rhs } = automaton.production(production);
    const kept = pushed.slice(0, Math.max(0, pushed.length - rhs.length));
    let bases = [pair];
    for (let popped = pushed.length; popped < rhs.length; popped++)
      bases = uniqueBy(bases.flatMap(({ below }) => below));
    for (const base of bases) {
      const next = automaton.goto(kept.at(-1) ?? base[side], lhs);
      if (next >= 0) pending.push([base, [...kept, next]]);
    }
  }
  return [...reduced];
}

/**
 * The actions that now run before the next token is read and no longer do, or the reverse. That matters to one which steers
 * the lexer. It is read off the tables: a state with one reduction and nothing else needs no token. One that now does
 * need it also holds up the reductions that follow.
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
  const differing = correspondingStates(base.automaton, draft, automaton).filter(
    ({ old, state }) => !decidedOtherwise.has(old) && readsToken(automaton, state) !== readsToken(base.automaton, old),
  );
  const later = reducedBeforeReading(base.automaton, 'old', differing);
  const sooner = reducedBeforeReading(automaton, 'state', differing).flatMap(
    (production) => copiedProduction(draft.values[production] ?? []) ?? [],
  );
  return uniqueBy([...later, ...sooner])
    .filter((action) => acts[action])
    .map((action) => ({ action, waits: later.includes(action) }));
}

/** Whether the second run gets past a token at which the first fails, because a conflict no longer leads it astray. */
function getsFurther({ errors: before }: Recovery, { errors: after }: Recovery): boolean {
  const at = before.findIndex((position, i) => position !== after[i]);
  return at >= 0 && (at < after.length ? after[at] > before[at] : at === 0);
}

/** The first broken input on which the candidate's parser recovers in another way, or runs other actions. */
export function changeOfRecovery(revision: Revision, { draft, automaton }: Candidate): Sample | undefined {
  const { reading, base, scope } = revision;
  const { acts } = activityOf(reading);
  const { grammar } = reading;
  // That a delayed action has not run when the parser stops goes without saying. It matters where the parser goes on.
  const delayed = new Set(
    mentions(grammar)[ERROR].length > 0 ? [] : delaysIn(reading, draft).map(({ action }) => action),
  );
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
      differs &&
      before.errors.length > 0 &&
      !getsFurther(before, after) &&
      recover(untouched, tokens, grammar.starts[sample.start]).reductions.join() === before.reductions.join()
    );
  });
}
