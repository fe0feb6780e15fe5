/** From the end of a repair to verified text. The new text is read again, and judged as the generator would judge it. */
import type { Restriction, Shape } from '../automata/restriction';
import type { Written } from '../grammar/changes';
import { uniqueBy } from '../grammar/collections';
import type { Reading } from '../grammar/reading';
import type { Tree } from '../grammar/tree';
import type { Automaton } from '../lr/automaton';
import { automatonOf } from '../lr/build';
import { treeOf } from '../lr/parse';
import type { Proposal } from './dialogue';
import { write } from './draft/plan';
import { declarationsFor } from './levels';
import { flatten } from './moves/flatten';
import { lossOf, stepsOf, type Decision, type Progress } from './progress';
import { declaredRulings } from './rulings';
import type { Setting } from './setting';
import { conflictCount } from './trial';
import { isHarmless, parserFor, type Parser } from './verification/guard';
import type { Sample } from './verification/samples';
import { delayNotes, lossNote, lossWarning } from './wording';

/** A proposal, or why there is none. */
export type Attempt = Proposal | { readonly failure: string };

interface Reread {
  readonly reading: Reading;
  readonly automaton: Automaton;
  readonly notes: readonly string[];
}

function reread({ reading, first, work }: Setting, written: Written): Reread | { failure: string } {
  if ('refusal' in written) return { failure: `It cannot be written: ${written.refusal}` };
  const next = reading.reread(written.text);
  const error = next.findings.find(({ severity }) => severity === 'error');
  if (error) return { failure: `The new text would have an error: ${error.message}` };
  const automaton = automatonOf(next.grammar, work);
  if (first.conflicts > 0 && conflictCount(automaton) >= first.conflicts) return { failure: 'The new text would have no fewer conflicts.' };
  if (automaton.endOfStreamConflicts.length > 0 && first.automaton.endOfStreamConflicts.length === 0) return { failure: 'The new text would have an end-of-stream conflict.' };
  return { reading: next, automaton, notes: written.notes };
}

/** `%expect` follows the new count. */
function finalText({ reading, automaton }: Reread): string {
  const { shiftReduce, reduceReduce } = automaton.counts;
  const updated = reading.expectations.length > 0 ? reading.amend([{ kind: 'expect', shiftReduce, reduceReduce }]) : undefined;
  return updated && 'text' in updated ? updated.text : reading.files[0].text;
}

function samplesOf(setting: Setting, progress: Progress, isThorough = true): Sample[] {
  return [...stepsOf(progress).flatMap(({ samples }) => samples ?? []), ...setting.samples(), ...(isThorough ? setting.moreSamples() : [])];
}

/** A loss that the user chose is no fault of the text. Then the draft, and not the original, says what must still parse. */
function lostSentence(setting: Setting, progress: Progress, after: Parser, isThorough = true): string | undefined {
  const isChosen = stepsOf(progress).some(({ loss, move }) => loss?.kind === 'lost' || (loss && !move));
  const loss = setting.guard.loss(isChosen ? progress.trial.parser : setting.first.parser, after, samplesOf(setting, progress, isThorough));
  return loss && !isHarmless(loss) ? lossWarning(setting.reading.grammar, loss).message : undefined;
}

function notesOf({ reading }: Setting, progress: Progress): string[] {
  const loss = lossOf(progress);
  return [...(loss ? [lossNote(reading.grammar, loss)] : []), ...stepsOf(progress).flatMap(({ notes }) => notes ?? [])];
}

/** The moves as restrictions on the original, where each is a restriction on productions that the original has. */
function originalRestrictions(progress: Progress): Restriction[] | undefined {
  const found: Restriction[] = [];
  for (const { move, previous } of stepsOf(progress)) {
    if (!move || !previous) continue;
    if (!('restrictions' in move)) return undefined;
    const { draft } = previous.trial;
    const isOwn = ({ production }: Shape): boolean => draft.origin(production) !== undefined;
    const mapped = <T extends Shape>(shapes: readonly T[]): T[] =>
      uniqueBy(shapes.filter(isOwn).map((shape) => ({ ...shape, production: draft.origin(shape.production) as number })), (shape) => JSON.stringify(shape));
    for (const restriction of move.restrictions) {
      if (restriction.kind === 'pattern') found.push({ ...restriction, tree: draft.originalTrees(restriction.tree)[0] });
      else if (restriction.parent && !isOwn(restriction.parent)) return undefined;
      else if (restriction.kind === 'shape') found.push({ kind: 'shape', parent: mapped([restriction.parent])[0] });
      else if (!restriction.forbidden.every(isOwn)) return undefined;
      else found.push({ ...restriction, parent: restriction.parent && mapped([restriction.parent])[0], forbidden: mapped(restriction.forbidden), via: restriction.via && mapped(restriction.via) });
    }
  }
  return uniqueBy(found, (restriction) => JSON.stringify(restriction));
}

function rewriteOf(setting: Setting, progress: Progress): Attempt {
  const result = reread(setting, write(setting.reading, progress.trial.draft));
  if ('failure' in result) return result;
  const failure = lostSentence(setting, progress, parserFor(result.automaton, setting.reading.grammar));
  if (failure) return { failure };
  const steps = stepsOf(progress);
  const refactorings = steps.flatMap(({ move }) => (move && 'description' in move ? move : []));
  return {
    form: 'rewrite',
    text: finalText(result),
    summary: uniqueBy([...steps.flatMap(({ answers }) => answers ?? []), ...refactorings.map(({ description }) => description)]),
    notes: uniqueBy([...notesOf(setting, progress), ...delayNotes(setting.reading, refactorings.flatMap(({ delays }) => delays)), ...result.notes]),
    remaining: conflictCount(result.automaton),
    restrictions: originalRestrictions(progress),
  };
}

function flattened(progress: Progress): Progress | undefined {
  const move = flatten(progress.trial.draft);
  const trial = progress.trial.followedBy(move?.draft);
  const isBetter = trial && trial.conflicts <= progress.trial.conflicts && trial.grammar.productions.length < progress.trial.grammar.productions.length;
  return isBetter ? { trial, previous: progress, move } : undefined;
}

/** How many earlier states of a repair are tried where the best one fails its verification. */
const FALLBACKS = 6;

/** The rewrite for the state with the fewest conflicts, which is the last one unless later moves multiplied what they left. */
export function proposeRewrite(setting: Setting, last: Progress): Attempt {
  const states = uniqueBy(stepsOf(last).reverse(), ({ trial }) => trial).filter(({ trial }) => trial !== setting.first).reverse();
  let first: Attempt | undefined;
  for (const progress of states.sort((a, b) => a.trial.conflicts - b.trial.conflicts).slice(0, FALLBACKS)) {
    const flat = flattened(progress);
    const plain = flat && rewriteOf(setting, flat);
    const attempt = plain && !('failure' in plain) ? plain : rewriteOf(setting, progress);
    if (!('failure' in attempt)) return attempt;
    first ??= attempt;
  }
  return first ?? { failure: 'No rules were found that keep every sentence and say these answers.' };
}

/** Whether the declarations make the parser build the rewrite's tree for each sample. Both grammars have the same productions. */
function agreesWithRewrite(setting: Setting, progress: Progress, automaton: Automaton): boolean {
  const { grammar } = automaton;
  const { draft, automaton: rewritten } = progress.trial;
  const shape = (tree: Tree): string => (tree.production === undefined ? '' : `${tree.production}(${tree.children.map(shape).join()})`);
  return samplesOf(setting, progress).every(({ start, tokens }) => {
    const expected = treeOf(rewritten, tokens, draft.grammar.starts[start]);
    const actual = expected && treeOf(automaton, tokens.map((token) => grammar.find(draft.original.name(token)) ?? 0), grammar.starts[start]);
    return !expected || !actual || shape(actual) === shape(draft.originalTrees(expected)[0]);
  });
}

/** A production that the parser cannot tell from another cannot be decided in two ways. */
function consistent(decisions: readonly Decision[]): Decision[] | undefined {
  const distinct = uniqueBy(decisions, ({ production, token, outcome }) => `${production} ${token} ${outcome}`);
  return uniqueBy(distinct, ({ production, token }) => `${production} ${token}`).length === distinct.length ? distinct : undefined;
}

/** The same answers as precedence declarations. */
export function proposePrecedence(setting: Setting, progress: Progress, isThorough = true): Attempt {
  const { reading, first } = setting;
  const steps = stepsOf(progress);
  const decisions = consistent(steps.flatMap((step) => step.decisions ?? []));
  const standing = declaredRulings(first.automaton).map(({ ending, token, outcome }) => ({ production: ending.item.production.index, token, outcome }));
  const amendments = decisions?.length ? declarationsFor(reading, decisions, standing) : undefined;
  if (!amendments) return { failure: 'Precedence declarations cannot say these answers.' };
  const result = reread(setting, reading.amend(amendments));
  if ('failure' in result) return result;
  const failure = lostSentence(setting, progress, parserFor(result.automaton, reading.grammar), isThorough);
  if (failure) return { failure };
  if (progress.trial !== first && !agreesWithRewrite(setting, progress, result.automaton)) return { failure: 'Precedence declarations would choose other trees.' };
  return {
    form: 'precedence',
    text: finalText(result),
    summary: uniqueBy(steps.flatMap(({ answers, decisions: made }) => (made?.length ? (answers ?? []) : []))),
    notes: uniqueBy([...notesOf(setting, progress), ...result.notes]),
    remaining: conflictCount(result.automaton),
  };
}
