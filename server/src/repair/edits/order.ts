/** Carries out the decisions between operators by intersection, which makes a ladder of rules. */
import type { ShapeRestriction } from '../../automata/restriction';
import { minBy, uniqueBy } from '../../grammar/collections';
import type { Grammar, Production } from '../../grammar/grammar';
import type { Item } from '../../lr/automaton';
import { compare } from '../../lr/precedence';
import { decisionsOn, type Decision } from '../decisions';
import { findOperatorConflicts, isDirect, isOpenOnTheLeft, type OperatorConflict } from '../operators/conflicts';
import type { ActionPair } from '../pairs';
import type { Revision } from '../revision';
import { restrictionsFor, type TokenResolution } from '../spines';
import { commit, isFailure } from './commit';
import { advance, startAt, totalLoss, type Progress } from './progress';
import { isAllowed } from './search';

interface Ladder {
  readonly progress: Progress;
  /** How many pairs it leaves of those that it was to settle, or brings. */
  readonly trouble: number;
  /** Whether those make the parser misread an input of today, so that later moves must remove them. */
  readonly isBroken?: boolean;
}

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
  // Menhir leaves a declared order open while a third action competes. Once that has gone, it works again.
  const isDeclared = ({ ending, token }: OperatorConflict): boolean =>
    compare(base.grammar, token, ending.item.production.index) !== undefined;
  const signs = signsAsOperators(revision, pairs);
  const undeclared = signs.length > 0 ? all.filter((conflict) => !isDeclared(conflict)) : all;
  const ladder = (conflicts: readonly OperatorConflict[], at: TokenResolution['at']): Ladder | undefined => {
    const decisions = conflicts.flatMap((conflict) => decisionOn(conflict) ?? []);
    const [{ answer }] = decisions;
    const resolutions = conflicts.map((conflict, i) => ({ ...conflict, outcome: decisions[i].outcome, at }));
    const move = { restrictions: [...restrictionsFor(base.automaton, resolutions), ...signs] };
    const settled = new Set(conflicts.flatMap((conflict) => conflict.pairs.map(({ key }) => key)));
    const sound: Ladder[] = [];
    for (const candidate of base.restricted(move.restrictions)) {
      const progress = advance(start, move, candidate, answer);
      const trouble = [...candidate.keys].filter((key) => settled.has(key) || !base.keys.has(key)).length;
      const loss = answer.mayLose === 'parsed' ? undefined : totalLoss(progress);
      const mayPass = trouble > 0 && (loss?.kind === 'unparsed' || loss?.kind === 'regrouped');
      if (!isAllowed(loss, { mayDrop }) && !mayPass) continue;
      if (trouble === 0) return { progress, trouble };
      sound.push({ progress, trouble, isBroken: mayPass });
    }
    return minBy(sound, ({ progress, trouble }) => trouble + progress.candidate.conflicts / 1e6);
  };
  for (const conflicts of uniqueBy([undeclared, all, direct], ({ length }) => length)) {
    if (conflicts.length === 0) continue;
    const isOperand = ({ production, dot }: Item): boolean => dot === 1 && isOpenOnTheLeft(base.grammar, production);
    const usual = ladder(conflicts, isOperand);
    // A statement such as `e '[' e ']' '=' e` must then begin with the same narrow operand as `e '[' e ']'`.
    const wider = usual?.isBroken
      ? ladder(conflicts, (item) => isOperand(item) || (item.dot === 1 && base.grammar.isToken(item.production.rhs[1])))
      : undefined;
    if (usual) return (wider && !wider.isBroken ? wider : usual).progress;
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
