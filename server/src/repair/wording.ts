/** What a repair says, in the grammar's own words. */
import type { Explanation } from '../conflicts/cause';
import { partition, uniqueBy } from '../grammar/collections';
import { ERROR, type Grammar, type Production, type Sym } from '../grammar/grammar';
import { lazy } from '../grammar/lazy';
import type { Reading } from '../grammar/reading';
import { mentions } from '../grammar/sets';
import { frontier, nodesOf, type Tree } from '../grammar/tree';
import { counted } from '../grammar/words';
import type { Automaton } from '../lr/automaton';
import { originalOf } from '../slips';
import type { Leftover, Warning, Witness } from './dialogue';
import type { ActionPair } from './pairs';
import type { Draft } from './draft/draft';
import type { Revision, Scope } from './revision';
import type { Delay } from './verification/effects';
import { shortened, type Loss } from './verification/losses';
import type { Sample } from '../grammar/samples';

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

export function pairText(draft: Draft, { reduction, rival, conflict }: ActionPair): string {
  const against =
    rival.production.index < draft.grammar.productions.length
      ? ` against ${productionText(draft, rival.production.index)}`
      : '';
  return `${productionText(draft, reduction)}${against}, before ${draft.original.name(conflict.token)}`;
}

/** Yacc numbers the named tokens in the order of their declarations, so a new name moves those after it. */
export function renumberingNotes(before: Grammar, after: Grammar): string[] {
  if (before.generator.format !== 'bison') return [];
  const [old, now] = [before, after].map(({ symbols, tokenCount }) =>
    symbols
      .slice(0, tokenCount)
      .map(({ name, identifier }, token) => ({ name: identifier ?? name, token }))
      .filter(({ name }) => !name.startsWith("'")),
  );
  const moved = old.filter(
    ({ name, token }, i) => name !== now[i]?.name && /^\w/.test(name) && mentions(before)[token].length > 0,
  );
  if (moved.length === 0) return [];
  const more = moved.length > 1 ? ` and ${counted(moved.length - 1, 'more token')}` : '';
  return [
    `The generator may now give ${moved[0].name}${more} another number. Rebuild the lexer with the new header, and check any table that relies on those numbers.`,
  ];
}

export function changeOfLanguage(what: string): Warning {
  return { kind: 'loses-sentence', message: `Changes the language: ${what}.` };
}

export function lossWarning(grammar: Grammar, loss: Loss): Warning {
  const input = shortened(loss);
  const sentence = sentenceText(grammar, input.tokens);
  const warning = changeOfLanguage(
    {
      dropped: `the rules no longer derive ${sentence}`,
      deleted: `the rule for ${sentence} is deleted`,
      regrouped: `${sentence} gets another tree than today`,
      unparsed: `a conflict that is left makes the parser reject ${sentence}`,
      lost: `${sentence} parses today, and becomes a syntax error`,
    }[loss.kind],
  );
  return { ...warning, input };
}

export function dropNote(grammar: Grammar, { start, tokens }: Sample, verb = 'Drops'): string {
  const root = grammar.starts.length > 1 ? ` as \`${grammar.name(grammar.starts[start])}\`` : '';
  return `${verb} ${sentenceText(grammar, tokens)}${root}, which only the other reading allows. Today's parser rejects it too.`;
}

export function unusualOrderNote(grammar: Grammar, { example }: Loss): string {
  return `The usual order of operators would reject ${sentenceText(grammar, example())}, which parses today. So there the parser groups as it does today. To change that, answer the questions yourself.`;
}

export function answerLabel(label: string, example?: Witness): string {
  return example ? `${label}, as the example on ${example.label} says` : label;
}

/** Names a production of today's file with its line. */
export function deletionText({ reading, lineOf }: Scope, automaton: Automaton, production: Production): string {
  const line = lineOf(production.index);
  const standsIn = production.rhs.includes(ERROR) && !automaton.neverReduced().includes(production.index);
  const original = originalOf(reading.grammar).get(production.index);
  const why =
    original !== undefined
      ? `which repeats line ${lineOf(original)}`
      : standsIn
        ? 'since another rule recovers from the same errors'
        : 'which never wins';
  return `Deletes \`${reading.grammar.show(production)}\` on line ${line}, ${why}.`;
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

/** The actions of a revision, by their lines in today's file. */
function actionsText({ origins, scope }: Revision, actions: readonly number[]): string {
  const lines = uniqueBy(
    actions.flatMap((action) => (origins[action] === undefined ? [] : scope.lineOf(origins[action]))),
  ).sort((a, b) => a - b);
  if (lines.length === 0) return 'a new action';
  return lines.length === 1
    ? `the action on line ${lines[0]}`
    : `the actions on lines ${lines.slice(0, -1).join(', ')} and ${lines.at(-1)}`;
}

/** @param start The revision whose productions `timing` numbers. */
export function timingNotes(start: Revision, timing: Revision['timing']): string[] {
  return partition(timing, ({ waits }) => waits).map((alike) => {
    const when = alike[0].waits
      ? 'reads more of the input before it runs'
      : 'no longer reads the next token before it runs';
    const actions = actionsText(
      start,
      alike.map(({ action }) => action),
    );
    return `The parser ${when} ${actions}. That matters to code that steers the lexer.`;
  });
}

export function reorderingText(revision: Revision, { action, passed }: Delay): string {
  const own = actionsText(revision, [action]);
  return passed === undefined
    ? `${own}, which uses ${revision.reading.action(action).boundToMoment}, run after more of the input has been read`
    : `${own} run after ${actionsText(revision, [passed])}`;
}

export function recoveryNote(grammar: Grammar, { tokens }: Sample): string {
  const input = tokens.map((token) => (token === ERROR ? '⟨bad token⟩' : grammar.name(token))).join(' ');
  const change = mentions(grammar)[ERROR].length > 0 ? 'recovers in another way' : 'runs other actions before it stops';
  return `On the broken input \`${input}\` the parser ${change}.`;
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
  const changes = [dropped && `the action of ${dropped} no longer runs`, added && `the action of ${added} runs`].filter(
    Boolean,
  );
  return changes.length > 0
    ? [`For ${sentenceText(reading.grammar, frontier(today))}, ${changes.join(', and ')}.`]
    : [];
}

/** `23 lines, and copies 2 actions`. */
export function sizeText(lines: number, copies: number): string {
  return counted(lines, 'line') + (copies > 0 ? `, and copies ${counted(copies, 'action')}` : '');
}

/** Why a pair stays. */
type Reason =
  | Explanation['verdict']
  | 'declined'
  | 'lossy'
  | 'drops'
  | 'deletes'
  | 'recovery'
  | 'long'
  | 'bystander'
  | 'reorders'
  | 'intended'
  | 'slip'
  | 'unwritable'
  | 'failed'
  | 'internal'
  | 'untried';

export interface Obstacle {
  readonly reason: Reason;
  readonly detail?: string;
}

/** The reason, in which `$` stands for a detail, and the next step. */
const LEFTOVERS: Record<Reason, readonly [string, string]> = {
  ambiguous: [
    'The grammar is ambiguous here, and no restriction that was tried removes the conflict.',
    "Add a token that tells the two forms apart, or keep the parser's choice.",
  ],
  lossy: [
    'Each edit that was found for the chosen tree would change an input that parses today.',
    'Add a separator or a closing token.',
  ],
  drops: [
    "With the chosen tree the grammar loses a sentence, which today's parser rejects too.",
    'Add a separator or a closing token, or accept that with `--form smallest`.',
  ],
  deletes: [
    'With the chosen tree an alternative would never be used, and some of its sentences have no other tree.',
    'Check that alternative for a slip, or add a token that tells the two forms apart.',
  ],
  recovery: [
    'Two rules for error recovery compete here, and each of them wins on some broken input.',
    'Keep `error` only where a token such as `;` or `)` follows it, and delete the other alternatives.',
  ],
  reorders: [
    'The only edit that was found makes $.',
    'Move that code by hand, or pick the edit in the editor or in a terminal if the order does not matter.',
  ],
  intended: [
    'The GLR parser follows both ways, and %dprec, %merge or the later input chooses.',
    'Count it with %expect or %expect-rr.',
  ],
  slip: ['It comes from what looks like a slip. $', 'Correct that first. In the editor it has a quick fix.'],
  long: [
    'The smallest edit that was found for it changes $.',
    'Add a token that tells the two forms apart, or see that edit with `--form precedence`.',
  ],
  bystander: [
    'A level for the operator would settle it, but would also hide another conflict: $.',
    'Remove that conflict first. Or declare the level by hand, and the parser settles both.',
  ],
  unwritable: ['A repair exists, but cannot be written: $', 'Change that part of the rule, and run the repair again.'],
  failed: [
    'The edit for it failed its check. $',
    'Choose other trees, or add a token that tells apart the two readings of that input.',
  ],
  internal: ['Espalier met an internal error on it: $.', 'Please report this, with the grammar.'],
  untried: [
    'The search spent its budget on other conflicts of the same rules.',
    'Run the repair again on this conflict.',
  ],
  declined: ['It was left as it is.', 'Run the repair again to choose a tree.'],
  lookahead: [
    'The parser needs more lookahead, and no small refactoring gives it that.',
    'Let one rule accept both forms and check them in its action, or let the lexer tell them apart.',
  ],
  'merged-states': ['Only the merging of states causes it.', 'Build the parser with canonical LR(1) tables.'],
  unknown: [
    'Neither an ambiguity nor a refactoring that removes the conflict was found.',
    'Compare the two derivations that `espalier check --explain` shows.',
  ],
};

/** For these the next step is a change of the language, where one is found. */
const DEAD_ENDS: readonly Reason[] = ['ambiguous', 'lossy', 'deletes', 'recovery', 'long', 'lookahead', 'unknown'];

/** @param wayOut Searches for a next step that is made for this conflict. */
export function leftoverFor(
  draft: Draft,
  pair: ActionPair,
  { reason: why, detail = '' }: Obstacle,
  wayOut: () => string | undefined,
): Leftover {
  const [reason, usual] = LEFTOVERS[why];
  const alternative = why === 'long' ? ' `--form precedence` shows the long edit.' : '';
  const nextStep = lazy(() => (DEAD_ENDS.includes(why) && wayOut()?.concat(alternative)) || usual);
  return {
    subject: pairText(draft, pair),
    reason: reason.replace('$', () => detail),
    get nextStep() {
      return nextStep();
    },
  };
}
