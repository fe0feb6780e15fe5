/** The answers as precedence declarations. */
import { uniqueBy } from '../../grammar/collections';
import type { Tree } from '../../grammar/tree';
import { parse, treeOf } from '../../lr/parse';
import type { Decision, Progress } from '../progress';
import { declaredRulings } from '../rulings';
import type { Setting } from '../setting';
import { isHarmless, parserFor, respelled, type Loss } from '../verification/guard';
import { declarationsFor } from './levels';
import { reread, samplesOf, verified, type Attempt, type Failure, type Reread } from './reread';

/** Nothing where a production and a token are decided in two ways, as they are for the operators in one nonterminal. */
function consistent(decisions: readonly Decision[]): Decision[] | undefined {
  const distinct = uniqueBy(decisions, ({ production, token, outcome }) => `${production} ${token} ${outcome}`);
  return uniqueBy(distinct, ({ production, token }) => `${production} ${token}`).length === distinct.length ? distinct : undefined;
}

function declare(setting: Setting, { answers }: Progress): Reread | Failure {
  const { reading, first } = setting;
  const decisions = consistent(answers.flatMap((given) => given.decisions));
  const standing = declaredRulings(first.automaton).map(({ ending, token, outcome }) => ({ production: ending.item.production.index, token, outcome }));
  const amendments = decisions?.length ? declarationsFor(reading, decisions, standing) : undefined;
  return amendments ? reread(setting, reading.amend(amendments)) : { failure: 'Precedence declarations cannot say these answers.' };
}

function shapeOf({ production, children }: Tree): string {
  return production === undefined ? '' : `${production}(${children.map(shapeOf).join()})`;
}

/** Whether the declarations make the parser build the rewrite's tree for each sample. They leave the productions as they are. */
function agreesWithRewrite(setting: Setting, progress: Progress, { automaton }: Reread): boolean {
  const { draft, automaton: rewritten } = progress.trial;
  return samplesOf(setting, progress).every(({ start, tokens }) => {
    const expected = treeOf(rewritten, tokens, draft.grammar.starts[start]);
    const actual = expected && treeOf(automaton, respelled(tokens, draft.original, automaton.grammar), automaton.grammar.starts[start]);
    return !expected || !actual || shapeOf(actual) === shapeOf(draft.originalTrees(expected)[0]);
  });
}

export function proposePrecedence(setting: Setting, progress: Progress): Attempt {
  const result = declare(setting, progress);
  if ('failure' in result) return result;
  if (progress.moves.length > 0 && !agreesWithRewrite(setting, progress, result)) return { failure: 'Precedence declarations would choose other trees.' };
  const summary = uniqueBy(progress.answers.flatMap(({ labels, decisions }) => (decisions.length > 0 ? labels : [])));
  return verified(setting, progress, result, { form: 'precedence', summary, notes: [] });
}

/** What would keep these answers from being declared, or what they would lose. */
export function troubleInDeclaring(setting: Setting, progress: Progress): Loss | Failure | undefined {
  const result = declare(setting, progress);
  if ('failure' in result) return result;
  const { automaton } = result;
  const { grammar } = setting.reading;
  const loss = setting.guard.loss(setting.first.parser, parserFor(automaton, grammar), samplesOf(setting, progress));
  if (!loss || isHarmless(loss)) return undefined;
  const tokens = respelled(loss.tokens, grammar, automaton.grammar);
  const rejection = parse(automaton, tokens, automaton.grammar.starts[loss.start]);
  const isDeclaredError = !rejection.ok && automaton.grammar.symbols[tokens[rejection.position]]?.precedence?.associativity === 'nonassoc';
  return isDeclaredError ? { ...loss, kind: 'non-associative' } : loss;
}
