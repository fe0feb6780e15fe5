/** Fixes for the plain mistakes: a misspelt or undeclared name, an unused rule, idle precedence, a wrong `%expect`, a slip. */
import type { WorkspaceEdit } from 'vscode-languageserver-types';
import { applyEdits, deletion, replacement } from '../../dialects/text/edits';
import type { Amendment } from '../../grammar/changes';
import type { Finding } from '../../grammar/reading';
import type { Work } from '../../grammar/work';
import { expectationFindings } from '../../lr/expectations';
import { slipsInPrecedence, slipsInRules, type Slip } from '../../slips';
import type { Analysis } from '../analysis';
import { editTo, workspaceEdit } from '../edits';
import { similarNames } from '../spelling';
import { rangeOf, touches, type Extent } from '../text';
import { idlePrecedence, withoutMentions, withoutPrecedence } from './idle-precedence';
import { definitions, textAt } from './names';

const MOST_SUGGESTIONS = 3;

export interface QuickFix {
  readonly title: string;
  readonly edit: WorkspaceEdit;
  readonly isPreferred: boolean;
  readonly finding: Finding;
}

type Fix = Omit<QuickFix, 'finding'>;

function errorCount(findings: readonly Finding[]): number {
  return findings.filter(({ severity }) => severity === 'error').length;
}

/** Nothing where the dialect cannot write it, or where it would bring more errors than it ends. */
function amending(
  { reading, project: { main } }: Analysis,
  title: string,
  amendments: readonly Amendment[],
  isPreferred: boolean,
  from = reading,
): Fix[] {
  const written = from.amend(amendments);
  if ('refusal' in written || written.text === main.text) return [];
  if (errorCount(reading.reread(written.text).findings) > errorCount(reading.findings)) return [];
  return [{ title, edit: editTo(main, written.text), isPreferred }];
}

function respellings(analysis: Analysis, name: string): Fix[] {
  const {
    reading,
    project: { main },
  } = analysis;
  const { occurrences, vocabulary } = reading.outline();
  const known = [
    ...definitions(reading).map(({ span }) => textAt(reading, span)),
    ...vocabulary.map(({ word }) => word).filter((word) => word[0] !== '%'),
  ];
  const misspelt = occurrences.filter(({ span }) => span.file === 0 && textAt(reading, span) === name);
  return similarNames(name, known)
    .slice(0, MOST_SUGGESTIONS)
    .map((newText, i) => ({
      title: `Change ${name} to ${newText}`,
      edit: workspaceEdit({
        file: main,
        edits: misspelt.map(({ span }) => ({ range: rangeOf(analysis.place(span)), newText })),
      }),
      isPreferred: i === 0,
    }));
}

function fixesForUndefined(analysis: Analysis, name: string): Fix[] {
  if (/^['"]/.test(name)) return [];
  const suggestions = respellings(analysis, name);
  const looksLikeToken = /^[A-Z]/.test(name);
  const token = amending(
    analysis,
    `Declare ${name} as a token`,
    [{ kind: 'declare-token', name }],
    looksLikeToken && suggestions.length === 0,
  );
  const rule = /[a-z]/.test(name)
    ? amending(analysis, `Add a rule for ${name}`, [{ kind: 'add-production', lhs: name, rhs: [] }], false)
    : [];
  return [...suggestions, ...(looksLikeToken ? [...token, ...rule] : [...rule, ...token])];
}

/** A rule that other unused rules use can only go with them. */
function fixesForUnused(analysis: Analysis, name: string): Fix[] {
  const unused = analysis.reading.findings.flatMap(({ code, subject, span }) =>
    code === 'unreachable-rule' && span.file === 0 && subject ? subject : [],
  );
  const removal = (names: readonly string[]): Amendment[] => names.map((each) => ({ kind: 'remove-rule', name: each }));
  return [
    ...amending(analysis, `Remove the unused rule ${name}`, removal([name]), true),
    ...(unused.length > 1
      ? amending(analysis, `Remove all ${unused.length} unused rules`, removal(unused), false)
      : []),
  ];
}

/** The rules that use the alias get the nonterminal's name. */
function fixesForAlias(analysis: Analysis, { span }: Finding, name: string): Fix[] {
  const {
    reading,
    project: { main },
  } = analysis;
  const alias = textAt(reading, span);
  const uses = reading
    .outline()
    .occurrences.filter((other) => other.span.file === 0 && other.span.start !== span.start)
    .filter((other) => textAt(reading, other.span) === alias);
  const start = main.text.slice(0, span.start).trimEnd().length;
  const edits = [deletion({ start, end: span.end }), ...uses.map((use) => replacement(use.span, name))];
  const title = uses.length > 0 ? `Remove the alias, and write ${name} for ${alias}` : `Remove the alias ${alias}`;
  return [{ title, edit: editTo(main, applyEdits(main.text, edits)), isPreferred: true }];
}

function fixesForExpectation(analysis: Analysis, { span }: Finding, work: Work): Fix[] {
  const isOfOneRule = analysis.reading.expectations.some(
    (expectation) => expectation.span.start === span.start && expectation.production !== undefined,
  );
  if (isOfOneRule) return [];
  const { shiftReduce, reduceReduce } = analysis.automaton(work).counts;
  const { generalised } = analysis.reading.grammar.generator;
  // Only a GLR parser can expect reduce/reduce conflicts.
  if (reduceReduce > 0 && !generalised) return [];
  const title = `Update %expect to ${shiftReduce}${reduceReduce > 0 ? ` and %expect-rr to ${reduceReduce}` : ''}`;
  return amending(analysis, title, [{ kind: 'expect', shiftReduce, reduceReduce, add: true }], true);
}

function fixesForIdlePrecedence({ reading, project: { main } }: Analysis, finding: Finding, work: Work): Fix[] {
  const removing = (title: string, findings: readonly Finding[]): Fix[] => {
    const text = withoutPrecedence(reading, findings, work);
    return text === undefined ? [] : [{ title, edit: editTo(main, text), isPreferred: findings.length === 1 }];
  };
  const all = idlePrecedence(reading, work);
  const written = textAt(reading, finding.span);
  return [
    ...removing(written.startsWith('%') ? `Remove this ${written}` : `Remove the precedence of ${written}`, [finding]),
    ...(all.length > 1 ? removing('Remove all precedence that settles no conflict', all) : []),
  ];
}

function fixesForSlip(analysis: Analysis, { corrections }: Slip): Fix[] {
  return corrections.flatMap(({ title, unranked = [], amendments }, i) =>
    amending(analysis, title, amendments, i === 0, withoutMentions(analysis.reading, unranked)),
  );
}

function fixesFor(analysis: Analysis, finding: Finding | Slip, work: Work): Fix[] {
  const { code, subject } = finding;
  if ('corrections' in finding) return fixesForSlip(analysis, finding);
  const isAlias =
    code === 'alias-on-nonterminal' || (code === 'syntax' && textAt(analysis.reading, finding.span)[0] === '"');
  if (isAlias && subject) return fixesForAlias(analysis, finding, subject);
  if (code === 'undefined-symbol' && subject) return fixesForUndefined(analysis, subject);
  if (code === 'unreachable-rule' && subject) return fixesForUnused(analysis, subject);
  if (code === 'useless-precedence') return fixesForIdlePrecedence(analysis, finding, work);
  return code === 'wrong-expect' ? fixesForExpectation(analysis, finding, work) : [];
}

/** For the first finding in the selection that has any. */
export function quickFixes(analysis: Analysis, selection: Extent, work: Work): QuickFix[] {
  const isSelected = ({ span }: Pick<Finding, 'span'>): boolean =>
    span.file === 0 && touches(span, selection.start, selection.end);
  const { findings, expectations } = analysis.reading;
  const isSound = analysis.hasGrammar && !analysis.hasErrors;
  const checksPrecedence =
    isSound && !analysis.project.restrict && analysis.reading.precedenceMentions().some(isSelected);
  const all = [
    ...findings,
    ...(isSound ? slipsInRules(analysis.reading) : []),
    ...(checksPrecedence ? slipsInPrecedence(analysis.reading, analysis.automaton(work)) : []),
    ...(isSound && expectations.some(isSelected)
      ? expectationFindings(analysis.effective(work), analysis.automaton(work))
      : []),
    ...(checksPrecedence ? idlePrecedence(analysis.reading, work) : []),
  ];
  for (const finding of all.filter(isSelected)) {
    const fixes = fixesFor(analysis, finding, work);
    if (fixes.length > 0) return fixes.map((fix) => ({ ...fix, finding }));
  }
  return [];
}
