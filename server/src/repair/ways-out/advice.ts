/** The next step for a conflict that a repair leaves: a change that was tried, and removes it. */
import type { Budget } from '../../grammar/budget';
import { minBy, obtain } from '../../grammar/collections';
import { explainPair, type ActionPair } from '../pairs';
import { identityOf, type Revision } from '../revision';
import { budgetFor, identitiesIn, Trials, type Trial } from './trials';

/** How many changes are tried for all the conflicts of a file, and for one. */
const TRIALS_FOR_ALL = 90;
const TRIALS_FOR_ONE = 40;
/** The cheap kinds are tried first, so the best of the first few that work is good enough for advice. */
const ENOUGH_THAT_WORK = 2;

const searches = new WeakMap<Revision, { readonly trials: Trials; readonly budget: Budget }>();

export function adviceOn(revision: Revision, pair: ActionPair): string | undefined {
  const { base, scope, reading } = revision;
  const { trials, budget } = obtain(searches, revision, () => ({
    trials: new Trials(revision),
    budget: budgetFor(revision, TRIALS_FOR_ALL),
  }));
  const known = identitiesIn(revision);
  known.delete(identityOf(revision, base, pair));
  const working: Trial[] = [];
  for (const trial of trials.on(pair, budget.part(budgetFor(revision, TRIALS_FOR_ONE).left)))
    if ([...trial.left].every((identity) => known.has(identity)) && working.push(trial) === ENOUGH_THAT_WORK) break;
  const best = minBy(working, ({ price }) => price)?.change;
  const needsGlr =
    explainPair(base.automaton, pair, scope.work).verdict === 'lookahead' &&
    'text' in reading.amend([{ kind: 'generalise', ranks: new Map() }]);
  const steps = [
    best &&
      `${best.description}. That changes ${best.kind === 'recovery' ? 'how the parser recovers' : 'the language'}.`,
    needsGlr && `${best ? 'Or keep' : 'Keep'} the rules, and let a GLR parser follow both ways.`,
  ];
  return steps.filter(Boolean).join(' ') || undefined;
}
