/** What a repair leaves behind in the parts of the project that it does not touch. */
import { uniqueBy } from '../../grammar/collections';
import type { Finding, Reading } from '../../grammar/reading';
import type { Work } from '../../grammar/work';
import type { Analysis } from '../analysis';
import { idlePrecedence } from '../editing/idle-precedence';
import { abridged } from '../words';

const MOST_NAMES = 6;

function newAmong(after: readonly Finding[], before: readonly Finding[]): Finding[] {
  const known = new Set(before.map(({ message }) => message));
  return after.filter(({ message }) => !known.has(message));
}

function subjectsOf(findings: readonly Finding[]): string {
  return abridged(uniqueBy(findings.flatMap(({ subject }) => subject ?? [])), MOST_NAMES);
}

function idlePrecedenceNotes(before: Reading, after: Reading, work: Work): string[] {
  const idle = newAmong(idlePrecedence(after, work), idlePrecedence(before, work));
  if (idle.length === 0) return [];
  const warning = before.grammar.generator.conventions === 'menhir' ? ', which Menhir warns of' : '';
  return [
    `The precedence of ${subjectsOf(idle)} settles no conflict any more${warning}. It stays in the file, where a quick fix removes it.`,
  ];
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

/** Adds notes on the aftermath to a repair of the main file. Under restrictions, the repaired text is not that file's. */
export function withAftermath<Repaired extends { readonly text: string; readonly notes: readonly string[] }>(
  { reading, project }: Analysis,
  repaired: Repaired,
  work: Work,
): Repaired {
  const canLeaveAny = project.companions.length > 0 || reading.precedenceMentions().length > 0;
  if (!canLeaveAny || project.restrict || repaired.text === project.main.text) return repaired;
  const after = reading.reread(repaired.text);
  return {
    ...repaired,
    notes: [...repaired.notes, ...idlePrecedenceNotes(reading, after, work), ...copiedRuleNotes(reading, after)],
  };
}
