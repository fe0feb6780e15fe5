/** Finds the decisions that would cost a sentence if the parse table simply followed them. */
import { partition, uniqueBy } from '../../grammar/collections';
import type { Sym } from '../../grammar/grammar';
import { withActions, type Automaton } from '../../lr/automaton';
import { decided, decisionsAmong, decisionsOn, type Decision } from '../decisions';
import { explainPair } from '../pairs';
import { samplesAgainst, type Revision } from '../revision';
import { resolutionsOf, restrictionsFor } from '../spines';
import { isConstruct, shortened, type Loss } from './losses';
import type { Sample } from '../../grammar/samples';

export interface CostlyDecisions {
  readonly decisions: readonly Decision[];
  readonly loss: Loss;
  /** Before which the parser takes the way that loses it. */
  readonly token: Sym;
  /** Whether the loss is a price that the answer may pay. */
  readonly isAllowed: boolean;
}

/** One answer on one reduction, or on one operator that follows. */
function haveOneCause(a: Decision, b: Decision): boolean {
  if (a.answer !== b.answer) return false;
  return a.levels
    ? a.token === b.token && a.outcome === b.outcome
    : a.production === b.production && a.rival === b.rival;
}

/** Sentences that need an action which these decisions rule out. Those between operators are sampled as they are asked. */
export function samplesFor({ scope, base }: Revision, decisions: readonly Decision[]): Sample[] {
  const others = decisions.filter(({ levels }) => !levels);
  const pairs = base.pairs.map((pair) => ({ pair, decision: decisionsOn(others, base.draft, pair).at(0) }));
  return partition(
    pairs,
    ({ decision }) => decision && `${decision.production} ${decision.rival} ${decision.outcome}`,
  ).flatMap((alike) => {
    const outcome = alike[0].decision?.outcome;
    if (!outcome) return [];
    const group = alike.map(({ pair }) => pair);
    const overruled = outcome === 'shift' ? [] : uniqueBy(group.map(({ rival }) => rival.production.index));
    return samplesAgainst(scope, base, [
      ...restrictionsFor(base.automaton, resolutionsOf(base.automaton, group, outcome)),
      ...overruled
        .filter((production) => production < base.grammar.productions.length)
        .map((production) => ({ kind: 'shape' as const, parent: { production } })),
    ]);
  });
}

/** The decision that loses a sentence: of those that the parser meets on it, one without which nothing is lost. */
export function blame(
  { scope: { verifier }, base }: Revision,
  before: Automaton,
  decisions: readonly Decision[],
  loss: Loss,
): Decision {
  const sample = { start: loss.start, tokens: loss.example() };
  const table = decided(base.automaton, decisions);
  const met: Decision[] = [];
  const actions: Automaton['actions'] = (state, token) => {
    met.push(...decisionsAmong(decisions, base.automaton.actions(state, token), token));
    return table.actions(state, token);
  };
  verifier.parser(withActions(table, actions)).derives(sample);
  const suspects = uniqueBy(met).filter(
    ({ outcome, answer }) => answer.mayLose !== 'parsed' && (loss.kind === 'dropped' || outcome !== 'shift'),
  );
  const isCulprit = (suspect: Decision): boolean =>
    !verifier.loss(
      before,
      decided(
        base.automaton,
        decisions.filter((other) => !haveOneCause(other, suspect)),
      ),
      [sample],
    );
  return suspects.findLast(isCulprit) ?? suspects.at(-1) ?? met[0];
}

/** Dropping a sentence must never be a way to silence a conflict that only needs more lookahead. */
function isRealAmbiguity({ base, scope }: Revision, decision: Decision): boolean {
  const pair = base.pairs.find((candidate) => decisionsOn([decision], base.draft, candidate).length > 0);
  const verdict = pair && explainPair(base.automaton, pair, scope.work).verdict;
  return decision.answer.mayLose !== 'nothing' && verdict !== 'lookahead' && verdict !== 'merged-states';
}

/** Sets aside one cause of loss after another, until the table that follows the rest keeps every sentence. */
export function sortByCost(
  revision: Revision,
  decisions: readonly Decision[],
): { free: Decision[]; costly: CostlyDecisions[] } {
  const { scope, base } = revision;
  const startOf = ({ start }: Sample): string => base.grammar.name(base.grammar.starts[start]);
  const samples = [...samplesFor(revision, decisions), ...scope.allSamples()].sort(
    (a, b) => startOf(a).localeCompare(startOf(b)) || a.tokens.length - b.tokens.length,
  );
  const before = decided(
    base.automaton,
    decisions.filter(({ answer }) => answer.mayLose === 'parsed'),
  );
  const costly: CostlyDecisions[] = [];
  let free = [...decisions];
  for (let loss; (loss = scope.verifier.loss(before, decided(base.automaton, free), samples));) {
    scope.work.checkpoint();
    const culprit = blame(revision, before, free, loss);
    const isAmbiguity = isRealAmbiguity(revision, culprit);
    const isAside = (other: Decision): boolean =>
      haveOneCause(other, culprit) && (isAmbiguity || other.token === culprit.token);
    const silencesConstruct =
      base.automaton.neverReduced().includes(culprit.production) &&
      isConstruct(base.grammar.productions[culprit.production]);
    costly.push({
      decisions: free.filter(isAside),
      loss,
      token: culprit.token,
      isAllowed: isAmbiguity && loss.kind === 'dropped' && !silencesConstruct,
    });
    free = free.filter((other) => !isAside(other));
  }
  return { free, costly };
}

/** With those of the decisions that lose nothing, or only what their answer may drop. */
export function withDecisions(revision: Revision, decisions: Revision['decisions']): Revision {
  const { free, costly } = sortByCost(revision, decisions);
  const paid = costly.filter(({ isAllowed }) => isAllowed);
  return {
    ...revision,
    decisions: [...revision.decisions, ...free, ...paid.flatMap((cause) => cause.decisions)],
    drops: [...revision.drops, ...paid.map(({ loss }) => shortened(loss))],
  };
}
