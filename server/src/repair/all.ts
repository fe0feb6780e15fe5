/** Repairs group after group, reading the text again after each, until no conflict is left or none yields. */
import { findCauses } from '../conflicts/causes';
import { uniqueBy } from '../grammar/collections';
import type { Reading } from '../grammar/reading';
import { UNWATCHED, type Work } from '../grammar/work';
import type { Conflict } from '../lr/automaton';
import { isEnd, type Course, type End } from './course';
import type { Chooser, Form, Leftover, Outcome, Proposal, RepairOptions } from './dialogue';
import { groupOf } from './disputes';
import { proposePrecedence } from './forms/precedence';
import { isProposal, type Attempt } from './forms/reread';
import { proposeRewrite } from './forms/rewrite';
import { beginCourse } from './operators/stage';
import { leftoversOf, questionAt } from './repair';
import { precedenceShapesLanguage, settingFor, type Setting } from './setting';
import { Trial } from './trial';

/** The end of a group's questions, and how many there were. Nothing if the chooser gives up. */
async function converse(setting: Setting, chooser: Chooser): Promise<{ end: End; questions: number } | undefined> {
  const path: Course[] = [beginCourse(setting)];
  for (;;) {
    const course = path[path.length - 1];
    if (isEnd(course)) return { end: course, questions: path.length - 1 };
    const answer = await chooser(questionAt(setting.reading.grammar, course, path.length));
    if (answer === 'stop') return undefined;
    if (answer !== 'back') path.push(course.choices[answer].next());
    else if (path.length > 1) path.pop();
  }
}

/** What declarations cannot say is rewritten. A rewrite never declares. */
function propose(setting: Setting, { progress }: End, form: Form): Attempt {
  const declared = form === 'precedence' ? proposePrecedence(setting, progress) : undefined;
  if (declared && isProposal(declared)) return declared;
  const rewritten = proposeRewrite(setting, progress);
  return declared && isProposal(rewritten)
    ? { ...rewritten, notes: [`${declared.failure} The rules were rewritten instead.`, ...rewritten.notes] }
    : rewritten;
}

/** A group of conflicts in one reading. */
interface Group {
  readonly conflicts: readonly Conflict[];
  /** The same in a later reading if no repair has touched the group. */
  readonly identity: string;
  /** The same too if a repair has only renamed its rules. */
  readonly likeness: string;
}

/** The group whose repair removes most comes first. */
function groupsIn({ grammar }: Reading, work: Work): Group[] {
  const { automaton, disputes } = Trial.first(grammar, work);
  const groups: Conflict[][] = [];
  for (const cause of findCauses(automaton)) {
    if (!groups.some((group) => group.includes(cause.conflicts[0])))
      groups.push(uniqueBy(groupOf(grammar, disputes, cause.conflicts).map(({ conflict }) => conflict)));
  }
  return groups.map((conflicts) => {
    const likeness = conflicts
      .map(({ token }) => grammar.name(token))
      .sort()
      .join(' ');
    const reduced = uniqueBy(conflicts.flatMap(({ reductions }) => reductions)).map((index) =>
      grammar.show(automaton.production(index)),
    );
    return { conflicts, likeness, identity: [likeness, ...reduced.sort()].join('\n') };
  });
}

export async function repairAll(
  original: Reading,
  chooser: Chooser,
  form: Form = 'rewrite',
  given: RepairOptions = {},
): Promise<Outcome> {
  const { work = UNWATCHED } = given;
  const options = { ...given, form, parserDecides: precedenceShapesLanguage(original, work) };
  const remainingIn = ({ grammar }: Reading): number => Trial.first(grammar, work).conflicts;
  const hopeless = new Map<string, readonly Leftover[]>();
  const residues = new Set<string>();
  const applied: Proposal[] = [];
  let [reading, groups, questions] = [original, groupsIn(original, work), 0];
  for (let group; (group = groups.find(({ identity }) => !hopeless.has(identity)));) {
    const isSecondTry = residues.has(group.identity);
    const setting = settingFor(reading, group.conflicts, { ...options, isSecondTry });
    const talk = await converse(setting, chooser);
    if (!talk)
      return {
        text: original.files[0].text,
        questions,
        remaining: remainingIn(original),
        summary: [],
        notes: [],
        leftovers: [],
        stopped: true,
      };
    questions += talk.questions;
    const attempt = propose(setting, talk.end, form);
    const leftovers = leftoversOf(setting, talk.end, attempt);
    if (!isProposal(attempt)) {
      hopeless.set(group.identity, leftovers);
      continue;
    }
    applied.push(attempt);
    reading = reading.reread(attempt.text);
    const others = new Set(groups.map(({ likeness }) => likeness));
    groups = groupsIn(reading, work);
    const left =
      attempt.form === 'rewrite' && leftovers.length > 0 ? groups.filter(({ likeness }) => !others.has(likeness)) : [];
    for (const { identity } of left) {
      if (isSecondTry) hopeless.set(identity, leftovers);
      else residues.add(identity);
    }
  }
  return {
    text: reading.files[0].text,
    questions,
    remaining: remainingIn(reading),
    summary: applied.flatMap(({ summary }) => summary),
    notes: uniqueBy(applied.flatMap(({ notes }) => notes)),
    leftovers: uniqueBy(
      groups.flatMap(({ identity }) => hopeless.get(identity) ?? []),
      ({ subject }) => subject,
    ),
    stopped: false,
  };
}
