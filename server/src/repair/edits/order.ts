/** Carries out the decisions between operators by intersection, which makes a ladder of rules. */
import type { ShapeRestriction } from '../../automata/restriction';
import { minBy, uniqueBy } from '../../grammar/collections';
import type { Grammar, Production } from '../../grammar/grammar';
import { compare } from '../../lr/precedence';
import { decisionsOn, type Decision } from '../decisions';
import { findOperatorConflicts, isDirect, isOpenOnTheLeft, type OperatorConflict } from '../operators/conflicts';
import type { ActionPair } from '../pairs';
import type { Revision } from '../revision';
import { restrictionsFor, type TokenResolution } from '../spines';
import { commit, isFailure } from './commit';
import { advance, startAt, totalLoss, type Progress } from './progress';
import { isAllowed } from './search';

function isApplication(grammar: Grammar, { lhs, rhs }: Production): boolean {
  return rhs.length === 2 && rhs[0] === lhs && !grammar.isToken(rhs[1]);
}

/**
 * Beside application, `f - x` could also apply `f` to `- x`. Where the answer is the subtraction, no argument begins with
 * that token. This belongs in the same intersection as the order of the operators, or each would multiply the other.
 */
function signsAsOperators({ base, decisions }: Revision, pairs: readonly ActionPair[]): ShapeRestriction[] {
  const { grammar, draft } = base;
  const signs = pairs.flatMap((pair) => {
    const [decision] = pair.shifts ? [] : decisionsOn(decisions, draft, pair);
    const rivals = [pair.rival.production, grammar.productions[pair.reduction]];
    const [winner, loser] = decision?.outcome === 'shift' ? rivals : rivals.toReversed();
    const isSign = decision && loser?.rhs.length === 2 && winner?.rhs.length === 3 && winner.rhs[1] === loser.rhs[0];
    return isSign && grammar.isToken(loser.rhs[0]) ? { token: loser.rhs[0], head: winner.lhs } : [];
  });
  return uniqueBy(signs, ({ token, head }) => `${token} ${head}`).flatMap(({ token, head }) =>
    grammar
      .productionsOf(head)
      .filter((production) => isApplication(grammar, production))
      .map(({ index }): ShapeRestriction => ({
        kind: 'shape',
        parent: { production: index, from: { position: 1, tokens: [token] } },
      })),
  );
}

/**
 * All the decisions between operators make one intersection. Where that loses a sentence, it is tried with those alone
 * in which the earlier operator is itself an operand. Nothing where no such rewrite works: then the pairs are taken singly.
 */
export function orderOperators(start: Progress, pairs: readonly ActionPair[], mayDrop: boolean): Progress | undefined {
  const { revision, candidate: base } = start;
  const decisionOn = ({ pairs: [pair], ending }: OperatorConflict): Decision | undefined =>
    decisionsOn(revision.decisions, base.draft, pair).find(
      ({ operator, levels }) => levels && operator?.token === ending.from?.tokens[0],
    );
  const all = findOperatorConflicts(base.automaton, pairs, revision.scope.conventions).filter(decisionOn);
  const direct = all.filter((conflict) => isDirect(base.grammar, conflict));
  const at: TokenResolution['at'] = ({ production, dot }) => dot === 1 && isOpenOnTheLeft(base.grammar, production);
  // Menhir leaves a declared order open while a third action competes. Once that has gone, it works again.
  const isDeclared = ({ ending, token }: OperatorConflict): boolean =>
    compare(base.grammar, token, ending.item.production.index) !== undefined;
  const signs = signsAsOperators(revision, pairs);
  const undeclared = signs.length > 0 ? all.filter((conflict) => !isDeclared(conflict)) : all;
  for (const conflicts of uniqueBy([undeclared, all, direct], ({ length }) => length).filter(
    ({ length }) => length > 0,
  )) {
    const decisions = conflicts.flatMap((conflict) => decisionOn(conflict) ?? []);
    const [{ answer }] = decisions;
    const resolutions = conflicts.map((conflict, i) => ({ ...conflict, outcome: decisions[i].outcome, at }));
    const move = {
      restrictions: [...restrictionsFor(base.automaton, resolutions), ...signs],
    };
    const settled = new Set(conflicts.flatMap((conflict) => conflict.pairs.map(({ key }) => key)));
    const trouble = ({ candidate }: Progress): number =>
      [...candidate.keys].filter((key) => settled.has(key) || !base.keys.has(key)).length;
    const sound: Progress[] = [];
    for (const candidate of base.restricted(move.restrictions)) {
      const progress = advance(start, move, candidate, answer);
      const loss = answer.mayLose === 'parsed' ? undefined : totalLoss(progress);
      const mayPass = trouble(progress) > 0 && (loss?.kind === 'unparsed' || loss?.kind === 'regrouped');
      if (!isAllowed(loss, { mayDrop }) && !mayPass) continue;
      if (trouble(progress) === 0) return progress;
      sound.push(progress);
    }
    if (sound.length > 0) return minBy(sound, (progress) => trouble(progress) + progress.candidate.conflicts / 1e6);
  }
  return undefined;
}

/**
 * Precedence cannot keep a sign from beginning an argument, so application needs rules of its own. They are fewest if
 * they come before any new declaration.
 *
 *     e: e e | e '-' e | '-' e | ID          e: e '-' e | '-' e | e_application
 *                                            e_application: e_application e_atom | e_atom
 */
export function separateApplication(revision: Revision, mayDrop: boolean): Revision | undefined {
  const { grammar, pairs } = revision.base;
  const signs = signsAsOperators(revision, pairs).flatMap(({ parent }) => parent.from?.tokens ?? []);
  if (signs.length === 0) return undefined;
  const involved = pairs.filter(({ shifts, reduction, rival, conflict }) => {
    const reduced = grammar.productions[reduction] ?? rival.production;
    const isApplied = isApplication(grammar, rival.production) && !signs.includes(conflict.token);
    return !shifts || isApplication(grammar, reduced) || isApplied;
  });
  const ordered = orderOperators(startAt(revision), involved, mayDrop);
  const next = ordered && commit(ordered);
  return next && !isFailure(next) && next.base.conflicts < revision.base.conflicts ? next : undefined;
}
