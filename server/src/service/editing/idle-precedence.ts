/** Precedence that settles no conflict, and how to take it out. */
import { applyEdits, deletion, type Range } from '../../dialects/text/edits';
import { withOwnLines } from '../../dialects/text/lines';
import { uniqueBy } from '../../grammar/collections';
import type { Finding, PrecedenceMention, Reading } from '../../grammar/reading';
import type { Work } from '../../grammar/work';
import { automatonOf } from '../../lr/build';
import { precedenceFindings } from '../../lr/uselessPrecedence';

/** From a declaration's keyword to its first name. */
const DECLARATION_HEAD = /%(?:left|right|nonassoc|precedence|binary)\b(?:\s*<[^%]*>)?\s*$/;
const LONGEST_HEAD = 200;

/** In the main file. */
export function idlePrecedence(reading: Reading, work: Work): Finding[] {
  if (reading.precedenceMentions().length === 0) return [];
  return precedenceFindings(reading, automatonOf(reading.grammar, work)).filter(
    ({ code, span }) => code === 'useless-precedence' && span.file === 0,
  );
}

/** Neighbours in one declaration become one range. */
function joined(text: string, ranges: readonly Range[]): Range[] {
  const runs: Range[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (last && /^[\s,]*$/.test(text.slice(last.end, start))) runs[runs.length - 1] = { start: last.start, end };
    else runs.push({ start, end });
  }
  return runs;
}

/** With the blanks before it, and with its declaration where that has no other name. */
function rangeToDelete(text: string, { start, end }: Range, kept: readonly Range[]): Range {
  const head = DECLARATION_HEAD.exec(text.slice(Math.max(0, start - LONGEST_HEAD), start))?.[0];
  const nextKeyword = text.indexOf('%', end);
  const isWhole = head !== undefined && !kept.some((other) => end <= other.start && other.start < nextKeyword);
  const range = isWhole ? { start: start - head.length, end: text[end] === ';' ? end + 1 : end } : { start, end };
  const lines = withOwnLines(text, range);
  if (lines !== range) return lines;
  while (/[ \t]/.test(text[range.start - 1])) range.start--;
  return range;
}

/** The main file without these names of precedence declarations, and these `%prec`. */
export function withoutMentions(reading: Reading, going: readonly PrecedenceMention[]): Reading {
  if (going.length === 0) return reading;
  const { text } = reading.files[0];
  const spans = going.map(({ span }) => span).filter(({ file }) => file === 0);
  const kept = reading
    .precedenceMentions()
    .map(({ span }) => span)
    .filter(({ file, start }) => file === 0 && !spans.some((span) => span.start === start));
  const edits = joined(text, spans).map((range) => deletion(rangeToDelete(text, range, kept)));
  return reading.reread(applyEdits(text, edits));
}

/** Bison takes a name in a precedence declaration for a token, which it must remain. */
function withTokensOf(original: Reading, reading: Reading): Reading {
  const lost = reading.findings.flatMap(({ code, subject }) =>
    code === 'undefined-symbol' && subject && original.grammar.find(subject) !== undefined ? subject : [],
  );
  const written = reading.amend(uniqueBy(lost).map((name) => ({ kind: 'declare-token', name })));
  return 'text' in written ? reading.reread(written.text) : reading;
}

function decisionsIn({ grammar }: Reading, work: Work): string {
  const automaton = automatonOf(grammar, work);
  const settled = automaton
    .resolutions()
    .map(({ production, token, outcome }) => `${production} ${grammar.name(token)} ${outcome}`);
  return JSON.stringify([automaton.counts, settled.sort()]);
}

/**
 * The main file without these mentions, and without each `%prec` of a name that goes.
 * Nothing if the parser would change, as it can where a production then takes the precedence of its last token.
 */
export function withoutPrecedence(reading: Reading, findings: readonly Finding[], work: Work): string | undefined {
  const mentions = reading.precedenceMentions().filter(({ span }) => span.file === 0);
  const chosen = mentions.filter(({ span }) => findings.some((finding) => finding.span.start === span.start));
  const names = new Set(chosen.filter(({ isOverride }) => !isOverride).map(({ name, token }) => token ?? name));
  const going = mentions.filter((mention) => chosen.includes(mention) || names.has(mention.token ?? mention.name));
  const result = withTokensOf(reading, withoutMentions(reading, going));
  const isSound =
    result.findings.every(({ severity }) => severity !== 'error') &&
    decisionsIn(result, work) === decisionsIn(reading, work);
  return isSound ? result.files[0].text : undefined;
}
