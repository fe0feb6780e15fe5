/** What a repair leaves behind in the parts of the project that it does not touch. */
import { uniqueBy } from '../../grammar/collections';
import type { Finding, Reading } from '../../grammar/reading';
import type { Work } from '../../grammar/work';
import type { Proposal } from '../../repair/dialogue';
import type { Analysis } from '../analysis';
import { idlePrecedence, withoutPrecedence } from '../editing/idle-precedence';
import { abridged } from '../../grammar/words';

const MOST_NAMES = 6;

function newAmong(after: readonly Finding[], before: readonly Finding[]): Finding[] {
  const known = new Set(before.map(({ message }) => message));
  return after.filter(({ message }) => !known.has(message));
}

function subjectsOf(findings: readonly Finding[]): string {
  return abridged(uniqueBy(findings.flatMap(({ subject }) => subject ?? [])), MOST_NAMES);
}

/** Declarations that the repair leaves with no conflict to settle go in the same edit, or the generator would warn of them. */
function withoutIdlePrecedence(
  before: Reading,
  after: Reading,
  work: Work,
): { text: string; summary: string[]; notes: string[] } {
  const { text } = after.files[0];
  const idle = newAmong(idlePrecedence(after, work), idlePrecedence(before, work));
  const tidied = idle.length > 0 ? withoutPrecedence(after, idle, work) : text;
  const own = idle.filter(({ subject }) => before.precedenceMentions().some(({ name }) => name === subject));
  const subject = `precedence of ${subjectsOf(tidied === undefined ? idle : own)}`;
  if (tidied === undefined)
    return {
      text,
      summary: [],
      notes: [`The ${subject} settles no conflict any more. It stays, since the parser would change without it.`],
    };
  return {
    text: tidied,
    summary: own.length > 0 ? [`Remove the ${subject}, which settles no conflict any more`] : [],
    notes: [],
  };
}

/** A repair edits only the main file, so it works on copies of the rules of other files. */
function copiedRuleNotes(before: Reading, after: Reading): string[] {
  const unusedElsewhere = ({ findings }: Reading): Finding[] =>
    findings.filter(({ code, span }) => code === 'unreachable-rule' && span.file > 0);
  const unused = newAmong(unusedElsewhere(after), unusedElsewhere(before));
  if (unused.length === 0) return [];
  const paths = uniqueBy(unused.map(({ span }) => after.files[span.file].path)).join(', ');
  return [
    `This file gets a repaired copy of ${subjectsOf(unused)} from ${paths}. To change the rules in place, repair that file instead.`,
  ];
}

/** Tidies up after a repair of the main file, and adds notes. Under restrictions, the repaired text is not that file's. */
export function withAftermath<Repaired extends Pick<Proposal, 'text' | 'summary' | 'notes' | 'effects'>>(
  { reading, project }: Analysis,
  repaired: Repaired,
  work: Work,
): Repaired {
  if (project.restrict || repaired.text === project.main.text) return repaired;
  const after = reading.reread(repaired.text);
  const { text, summary, notes } = withoutIdlePrecedence(reading, after, work);
  const stale = project.messages
    ? [
        `The automaton changes, so ${project.messages} no longer covers it. Bring that up to date with menhir --update-errors and --compare-errors.`,
      ]
    : [];
  return {
    ...repaired,
    text,
    summary: [...repaired.summary, ...summary],
    notes: [...repaired.notes, ...notes, ...copiedRuleNotes(reading, after), ...stale],
    effects: [...repaired.effects, ...stale.map(() => 'messages')],
  };
}
