/** What a repair says, in the grammar's own words. */
import type { Explanation } from '../conflicts/cause';
import { uniqueBy } from '../grammar/collections';
import type { Grammar, Sym } from '../grammar/grammar';
import type { Reading } from '../grammar/reading';
import { frontier, nodesOf, type Tree } from '../grammar/tree';
import type { Leftover, Warning } from './dialogue';
import type { Dispute } from './disputes';
import type { Draft } from './draft/draft';
import type { Loss } from './verification/guard';

export function sentenceText(grammar: Grammar, symbols: readonly Sym[]): string {
  return symbols.length > 0 ? `\`${symbols.map((symbol) => grammar.name(symbol)).join(' ')}\`` : 'the empty input';
}

/** A draft's production, as the file has it. */
export function productionText(draft: Draft, production: number): string {
  const { original, grammar } = draft;
  const origin = draft.origin(production);
  if (origin !== undefined) return `\`${original.show(original.productions[origin])}\``;
  return production < grammar.productions.length
    ? `\`${original.name(draft.parts[grammar.productions[production].lhs][0])}\``
    : 'the whole input';
}

export function disputeText(draft: Draft, { reduction, rival, conflict }: Dispute): string {
  const against =
    rival.production.index < draft.grammar.productions.length
      ? ` against ${productionText(draft, rival.production.index)}`
      : '';
  return `${productionText(draft, reduction)}${against}, before ${draft.original.name(conflict.token)}`;
}

export function lossWarning(grammar: Grammar, { kind, example }: Loss): Warning {
  const sentence = sentenceText(grammar, example());
  if (kind === 'non-associative')
    return { kind: 'loses-sentence', message: `The file's %nonassoc then also rejects ${sentence}.` };
  return {
    kind: 'loses-sentence',
    message:
      kind === 'unparsed' ? `A conflict that is left makes the parser reject ${sentence}.` : `Loses ${sentence}.`,
  };
}

export function lossNote(grammar: Grammar, loss: Loss): string {
  if (loss.kind !== 'never-parsed') return lossWarning(grammar, loss).message;
  return `The rules no longer derive ${sentenceText(grammar, loss.example())}, which today's parser rejects too.`;
}

/** The first few of these productions that have an action, as text. */
function withActions(reading: Reading, productions: readonly number[]): string {
  const { grammar } = reading;
  const acting = uniqueBy(productions)
    .filter((index) => reading.action(index).key !== '')
    .map((index) => grammar.productions[index]);
  const names = acting
    .slice(0, 3)
    .map((production) =>
      grammar.symbols[production.lhs].role === 'action' ? 'the mid-rule action' : `\`${grammar.show(production)}\``,
    );
  return uniqueBy(names).join(', ') + (acting.length > 3 ? ' and others' : '');
}

export function delayNotes(reading: Reading, delayed: readonly number[]): string[] {
  const actions = withActions(reading, delayed);
  return actions
    ? [`Runs later than before, after more of the input has been read: ${actions}. The values stay the same.`]
    : [];
}

const REORDERS = 'Actions then run in another order.';

/** An option's note as it reads away from that option. */
export function standingAlone(note: string): string {
  return note === REORDERS
    ? 'Where an answer differs from what the parser did before, actions run in another order and on other operands.'
    : note;
}

/** What choosing one tree over today's changes about the actions. */
export function actionNotes(reading: Reading, today: Tree, chosen: Tree): string[] {
  const [before, after] = [today, chosen].map((tree) => nodesOf(tree).map(({ production }) => production as number));
  const dropped = withActions(
    reading,
    before.filter((production) => !after.includes(production)),
  );
  const added = withActions(
    reading,
    after.filter((production) => !before.includes(production)),
  );
  if (dropped || added)
    return [
      `For ${sentenceText(reading.grammar, frontier(today))}, ${[dropped && `the action of ${dropped} no longer runs`, added && `the action of ${added} runs`].filter(Boolean).join(', and ')}.`,
    ];
  return withActions(reading, after) ? [REORDERS] : [];
}

/** Why a dispute stays. */
export type Reason = Explanation['verdict'] | 'declined' | 'lossy' | 'untried';

const LEFTOVERS: Record<Reason, readonly [string, string]> = {
  ambiguous: [
    'The grammar is ambiguous here, and no restriction that was tried removes the conflict.',
    "Add a token that tells the two forms apart, or keep the parser's choice.",
  ],
  lossy: [
    'Each way to choose between the two trees loses a sentence.',
    'Add a separator or a closing token, or pick a tree and accept the loss.',
  ],
  untried: [
    'The search spent its budget on other conflicts of the same rules.',
    'Run the repair again on this conflict.',
  ],
  declined: ['It was left as it is.', 'Run the repair again to choose a tree.'],
  lookahead: [
    'The parser needs more lookahead, and no small refactoring gives it that.',
    'Let one rule accept both forms and check them in its action, or let the lexer tell them apart.',
  ],
  'merged-states': ["Only LALR(1)'s merging of states causes it.", 'Build the parser with an LR(1) construction.'],
  unknown: [
    'Neither an ambiguity nor a refactoring that removes the conflict was found.',
    'Compare the two derivations that `espalier check --explain` shows.',
  ],
};

export function leftoverFor(draft: Draft, dispute: Dispute, why: Reason, refusal?: string): Leftover {
  const [reason, nextStep] = LEFTOVERS[why];
  const subject = disputeText(draft, dispute);
  return refusal
    ? {
        subject,
        reason: `A repair exists, but cannot be written: ${refusal}`,
        nextStep: 'Change that part of the rule, and run the repair again.',
      }
    : { subject, reason, nextStep };
}
