/** What there is to say about a `.restrict` file, at its places. */
import { obtain } from '../../grammar/collections';
import type { Work } from '../../grammar/work';
import { sentenceText } from '../../repair/wording';
import { effectsOf, type Effect } from '../../restrict/effects';
import type { Generation } from '../../restrict/generate';
import { levelsOf } from '../../restrict/intersect';
import { spell } from '../../restrict/labels';
import type { Line, Rules } from '../../restrict/resolve';
import { newcomersOf } from '../../restrict/saving/newcomers';
import type { Remark } from '../../restrict/syntax/tree';
import type { Analysis } from '../analysis';
import { Refusal, unlessRefused, type Problem } from '../problem';
import { similarNames } from '../spelling';
import { positionAt, type TextFile } from '../text';
import { abridged } from '../../grammar/words';

const MOST_NAMED = 4;

const knownEffects = new WeakMap<Rules, ReadonlyMap<Line, Effect>>();

export function lineEffects(generation: Generation, work: Work): ReadonlyMap<Line, Effect> {
  return obtain(knownEffects, generation.rules, () => effectsOf(generation, work));
}

function problemAt(file: TextFile, { start, end, ...remark }: Remark): Problem {
  return { ...remark, place: { file, start, end }, page: 'restrictions.md#diagnostics' };
}

function withSuggestion(file: TextFile, { definitions, grammar }: Rules, remark: Remark): Remark {
  const names =
    remark.code === 'undefined-name'
      ? definitions.map(({ name }) => name.text)
      : remark.code === 'unknown-token'
        ? grammar.symbols.map(({ name }) => name)
        : [];
  const word = file.text.slice(remark.start, remark.end);
  const similar = similarNames(word, names).find((name) => name !== word && !/^["']/.test(name));
  return similar ? { ...remark, message: `${remark.message} Did you mean \`${similar}\`?` } : remark;
}

/** The mistakes that keep the grammar from being generated. */
export function restrictionErrors(analysis: Analysis, work: Work): Problem[] {
  const { restrict, lacksGrammar, main } = analysis.project;
  if (!restrict) return [];
  if (lacksGrammar) {
    const message = `There is no grammar beside this file, such as ${main.path.replace(/^.*[\\/]/, '')}.`;
    return [problemAt(restrict, { severity: 'error', code: 'no-grammar', message, start: 0, end: 0 })];
  }
  const generation = analysis.generation(work);
  return (
    generation?.errors.map((remark) => problemAt(restrict, withSuggestion(restrict, generation.rules, remark))) ?? []
  );
}

export function requireSoundRestrictions(analysis: Analysis, work: Work): void {
  const [error] = restrictionErrors(analysis, work);
  if (!error) return;
  const { file, start } = error.place;
  throw new Refusal(
    `Correct the error on line ${positionAt(file, start).line + 1} of the .restrict file first: ${error.message}`,
  );
}

/** Why a line is needless. */
export function idleness(line: Line, effect: Effect): string {
  if (effect.kind === 'implied') return 'This line has no effect: other lines remove each tree that it would.';
  const reasons = {
    level: 'its operators compete with no ranked operator',
    forbid: 'it matches no tree of the grammar',
    require: 'each tree of the grammar matches it',
  };
  return `This line has no effect: ${reasons[line.kind]}.`;
}

function effectRemarks({ grammar }: Rules, line: Line, effect: Effect): Remark[] {
  const { start, end } = line;
  if (effect.kind !== 'removes')
    return [{ severity: 'warning', code: 'no-effect', message: idleness(line, effect), start, end }];
  const message = effect.lost && `This line removes sentences, such as ${sentenceText(grammar, effect.lost)}.`;
  return message ? [{ severity: 'information', code: 'removes-sentences', message, start, end }] : [];
}

/** Said only where conflicts are left, since a pattern may settle what an operator's level would. */
function newcomerRemarks(analysis: Analysis, { rules }: Generation, work: Work): Remark[] {
  const unranked = newcomersOf(rules).filter((production) =>
    [...rules.labels.values()].every((labelled) => !labelled.includes(production)),
  );
  if (unranked.length === 0 || !unlessRefused(() => analysis.automaton(work).conflicts.length)) return [];
  const [{ start, end }] = levelsOf(rules.lines);
  const operators = abridged(
    unranked.map((production) => `\`${spell(rules.grammar, production)}\``),
    MOST_NAMED,
  );
  return [
    {
      severity: 'warning',
      code: 'unranked-operator',
      message: `These levels leave out ${operators}, and conflicts are left.`,
      start,
      end,
    },
  ];
}

/** The errors, and what is notable about the effect of each line. While there is an error, a line's effect may be its echo. */
export function restrictionProblems(analysis: Analysis, work: Work): Problem[] {
  const { restrict } = analysis.project;
  const errors = restrictionErrors(analysis, work);
  const generation = analysis.generation(work);
  if (!restrict || !generation || errors.length > 0) return errors;
  const remarks = [...lineEffects(generation, work)].flatMap(([line, effect]) =>
    effectRemarks(generation.rules, line, effect),
  );
  return [...remarks, ...newcomerRemarks(analysis, generation, work)]
    .sort((a, b) => a.start - b.start)
    .map((remark) => problemAt(restrict, remark));
}
