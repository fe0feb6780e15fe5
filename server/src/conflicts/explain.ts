/** Gives conflicts a verdict, each on evidence: a sentence with two trees, or a proof that there is none. */
import { minBy } from '../grammar/collections';
import { UNWATCHED, type Work } from '../grammar/work';
import type { Automaton, Conflict, Resolution } from '../lr/automaton';
import { findAmbiguity, findCoincidence, type Flaw } from './ambiguities';
import { Budget } from '../grammar/budget';
import type { Cause, Explanation, Rival } from './cause';
import { stackFor, twoDerivations } from './derivations';
import type { Duel } from './duel';
import { lookaheadNeeded } from './lookahead';

export interface ExplainOptions {
  /** In steps of search, each of which takes a few microseconds. For `explainAll` it is shared by all the causes. */
  readonly budget?: number;
  readonly work?: Work;
}

const CONFLICT_BUDGET = 25_000;
export const CAUSE_BUDGET = 150_000;
const FILE_BUDGET = 600_000;
/** Enough for the common shapes of ambiguity. */
const GLANCE = 2_000;
const PROOF_BUDGET = 15_000;
/** Among how many of a cause's undecided conflicts the long search is divided. */
const LONG_SEARCHES = 3;

/** Why two actions are no ambiguity: the tokens of lookahead that decide between them. One token means merged states. */
function acquit(automaton: Automaton, { conflict, rivals }: Duel, budget: Budget): number | undefined {
  const mayComeFromMerging = automaton.construction === 'pager' || rivals.every(({ kind }) => kind === 'reduce');
  if (mayComeFromMerging && stackFor(automaton, conflict, rivals, budget.part(PROOF_BUDGET)) === 'none') return 1;
  return lookaheadNeeded(automaton, conflict, rivals, budget.part(PROOF_BUDGET));
}

const flawOfTrees: Flaw = ({ againstPrecedence }) => Number(againstPrecedence);
const flawOfEvidence: Flaw = (example) => flawOfTrees(example) + 2 * Number(example.needsDroppedProduction);

/** Searches each duel in turn. A flawed example is returned only for want of a better one. */
function convict(
  automaton: Automaton,
  duels: readonly Duel[],
  flawOf: Flaw,
  share: (index: number) => Budget,
): Explanation | undefined {
  const flawed: Explanation[] = [];
  for (const [index, duel] of duels.entries()) {
    const budget = share(index);
    const ambiguity =
      findAmbiguity(automaton, duel, flawOf, budget) ??
      (index === 0 ? findCoincidence(automaton, duel, budget.fresh(GLANCE)) : undefined);
    if (ambiguity && flawOf(ambiguity) === 0) return ambiguity;
    if (ambiguity) flawed.push(ambiguity);
  }
  return minBy(flawed, flawOf);
}

/** One ambiguity among the duels convicts them all, but to be acquitted each needs its own proof. */
function judge(automaton: Automaton, duels: readonly Duel[], flawOf: Flaw, budget: Budget): Explanation {
  const glances = budget.part(budget.left / 2);
  const obvious = convict(automaton, duels, flawOf, (index) =>
    glances.part(Math.min(GLANCE, glances.left / (index === 0 ? 2 : duels.length - index))),
  );
  if (obvious && flawOf(obvious) === 0) return obvious;

  const undecided: Duel[] = [];
  let hardest = { duel: duels[0], lookahead: 0 };
  for (const duel of duels) {
    const lookahead = acquit(automaton, duel, budget.part(budget.left / 2));
    if (lookahead === undefined) undecided.push(duel);
    else if (lookahead > hardest.lookahead) hardest = { duel, lookahead };
    if (undecided.length === LONG_SEARCHES) break;
  }
  const hidden = convict(automaton, undecided, flawOf, (index) =>
    budget.part(budget.left / (undecided.length - index)),
  );
  const ambiguity = minBy(
    [hidden, obvious].filter((found) => found !== undefined),
    flawOf,
  );
  if (ambiguity) return ambiguity;

  const forExamples = budget.fresh(PROOF_BUDGET);
  if (undecided.length > 0) return twoDerivations(automaton, undecided[0], 'unknown', forExamples);
  if (hardest.lookahead === 1) return twoDerivations(automaton, hardest.duel, 'merged-states', forExamples);
  return { ...twoDerivations(automaton, hardest.duel, 'lookahead', forExamples), lookahead: hardest.lookahead };
}

/** Every two actions of each conflict, in the generator's order. Those with the cause's own production come first. */
function duelsOf({ conflicts, productions: [culprit] }: Cause): Duel[] {
  const duels = conflicts.flatMap((conflict) => {
    const actions: Rival[] = conflict.reductions.map((production) => ({ kind: 'reduce', production }));
    if (conflict.shifts) actions.unshift({ kind: 'shift' });
    return actions.flatMap((one, i) => actions.slice(i + 1).map((other): Duel => ({ conflict, rivals: [one, other] })));
  });
  const isAside = ({ rivals }: Duel): number =>
    Number(!rivals.some((rival) => rival.kind === 'reduce' && rival.production === culprit));
  return duels.sort((a, b) => isAside(a) - isAside(b));
}

function judgeCause(automaton: Automaton, cause: Cause, budget: Budget): Explanation {
  const explanation = judge(automaton, duelsOf(cause), flawOfEvidence, budget);
  const { sentence, needsDroppedProduction } = explanation;
  return sentence && needsDroppedProduction
    ? { ...explanation, verdict: 'unknown', sentence: undefined, inputs: [sentence, sentence] }
    : explanation;
}

/** `ambiguous` if one of the cause's conflicts is; `lookahead` or `merged-states` only if none is. */
export function explain(
  automaton: Automaton,
  cause: Cause,
  { budget = CAUSE_BUDGET, work = UNWATCHED }: ExplainOptions = {},
): Explanation {
  return judgeCause(automaton, cause, new Budget(budget, work));
}

/** Explains two chosen actions of a conflict. The trees are in the order of the rivals. */
export function explainConflict(
  automaton: Automaton,
  conflict: Conflict,
  rivals: readonly [Rival, Rival],
  { budget = CONFLICT_BUDGET, work = UNWATCHED }: ExplainOptions = {},
): Explanation {
  return judge(automaton, [{ conflict, rivals }], flawOfTrees, new Budget(budget, work));
}

/** The two trees of a conflict that precedence settles, the winner first. Where `%nonassoc` rejects both, the shift is first. */
export function explainResolution(
  automaton: Automaton,
  { state, token, production, outcome }: Resolution,
  options?: ExplainOptions,
): Explanation {
  const shift: Rival = { kind: 'shift' };
  const reduce: Rival = { kind: 'reduce', production };
  const conflict = { state, token, shifts: true, reductions: [production] };
  return explainConflict(automaton, conflict, outcome === 'reduce' ? [reduce, shift] : [shift, reduce], options);
}

/** One explanation for each cause. Every cause gets a small share of the budget, and the hard ones then divide the rest. */
export function explainAll(
  automaton: Automaton,
  causes: readonly Cause[],
  { budget = FILE_BUDGET, work = UNWATCHED }: ExplainOptions = {},
): Explanation[] {
  const whole = new Budget(budget, work);
  const firstShare = Math.min(CONFLICT_BUDGET, budget / 2 / causes.length);
  const explanations = causes.map((cause, index) => {
    work.progress('Explaining conflicts', index / causes.length);
    return judgeCause(automaton, cause, whole.part(firstShare));
  });
  const hard = [...causes.keys()].filter(
    (index) => explanations[index].verdict === 'unknown' && !explanations[index].needsDroppedProduction,
  );
  for (const [done, index] of hard.entries()) {
    const share = Math.min(CAUSE_BUDGET, whole.left / (hard.length - done));
    if (share > firstShare) explanations[index] = judgeCause(automaton, causes[index], whole.part(share));
  }
  return explanations;
}
