/** The answers as precedence declarations. */
import type { Amendment } from '../../grammar/changes';
import { uniqueBy } from '../../grammar/collections';
import type { Tree } from '../../grammar/tree';
import { parse, treeOf } from '../../lr/parse';
import { decisionsOf, type Decision, type Progress } from '../progress';
import { declaredRulings } from '../rulings';
import type { Setting } from '../setting';
import { isHarmless, parserFor, respelled, type Loss } from '../verification/guard';
import { decided } from './decided';
import { declarationsFor } from './levels';
import { reread, samplesOf, verified, type Attempt, type Failure, type Reread } from './reread';

/** Nothing where a production and a token are decided in two ways, as they are for the operators in one nonterminal. */
function consistent(decisions: readonly Decision[]): Decision[] | undefined {
  const distinct = uniqueBy(decisions, ({ production, token, outcome }) => `${production} ${token} ${outcome}`);
  return uniqueBy(distinct, ({ production, token }) => `${production} ${token}`).length === distinct.length
    ? distinct
    : undefined;
}

const UNSAYABLE: Failure = { failure: 'Precedence declarations cannot say these answers.' };

function amendmentsFor({ reading, first }: Setting, progress: Progress): Amendment[] | undefined {
  const decisions = consistent(decisionsOf(progress));
  const standing = declaredRulings(first.automaton).map(({ ending, token, outcome }) => ({
    production: ending.item.production.index,
    token,
    outcome,
  }));
  return decisions?.length ? declarationsFor(reading, decisions, standing) : undefined;
}

function shapeOf({ production, children }: Tree): string {
  return production === undefined ? '' : `${production}(${children.map(shapeOf).join()})`;
}

/** Whether the declarations make the parser build the rewrite's tree for each sample. They leave the productions as they are. */
function agreesWithRewrite(setting: Setting, progress: Progress, { automaton }: Reread): boolean {
  const { draft, automaton: rewritten } = progress.trial;
  return samplesOf(setting, progress).every(({ start, tokens }) => {
    const expected = treeOf(rewritten, tokens, draft.grammar.starts[start]);
    const actual =
      expected &&
      treeOf(automaton, respelled(tokens, draft.original, automaton.grammar), automaton.grammar.starts[start]);
    return !expected || !actual || shapeOf(actual) === shapeOf(draft.originalTrees(expected)[0]);
  });
}

export function proposePrecedence(setting: Setting, progress: Progress): Attempt {
  const amendments = amendmentsFor(setting, progress);
  const result = amendments ? reread(setting, setting.reading.amend(amendments)) : UNSAYABLE;
  if ('failure' in result) return result;
  if (progress.moves.length > 0 && !agreesWithRewrite(setting, progress, result))
    return { failure: 'Precedence declarations would choose other trees.' };
  const summary = uniqueBy(progress.answers.flatMap(({ labels, decisions }) => (decisions.length > 0 ? labels : [])));
  return verified(setting, progress, result, { form: 'precedence', summary, notes: [] });
}

/** What would keep these answers from being declared, or what they would lose. */
export function troubleInDeclaring(setting: Setting, progress: Progress): Loss | Failure | undefined {
  if (!amendmentsFor(setting, progress)) return UNSAYABLE;
  const { first, guard } = setting;
  const { symbols, starts } = first.grammar;
  const automaton = decided(first.automaton, decisionsOf(progress));
  const loss = guard.loss(first.parser, parserFor(automaton), samplesOf(setting, progress));
  if (!loss || isHarmless(loss)) return undefined;
  const rejection = parse(automaton, loss.tokens, starts[loss.start]);
  const isDeclaredError =
    !rejection.ok && symbols[loss.tokens[rejection.position]]?.precedence?.associativity === 'nonassoc';
  return isDeclaredError ? { ...loss, kind: 'non-associative' } : loss;
}
