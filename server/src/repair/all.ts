/** Repairs group after group, reading the text again after each, until no conflict is left or none yields. */
import { findCauses } from '../conflicts/causes';
import { uniqueBy } from '../grammar/collections';
import type { Grammar } from '../grammar/grammar';
import type { Reading } from '../grammar/reading';
import { automatonOf } from '../lr/build';
import { isEnd, type Course, type End } from './course';
import type { Chooser, Form, Leftover, Outcome, Proposal, RepairOptions } from './dialogue';
import type { Dispute } from './disputes';
import { beginCourse } from './operators/stage';
import { proposePrecedence, proposeRewrite, type Attempt } from './proposals';
import { isProposal, leftoversOf, questionAt } from './repair';
import { precedenceShapesLanguage, settingFor, type Setting } from './setting';
import { conflictCount } from './trial';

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
  return declared && isProposal(rewritten) ? { ...rewritten, notes: [`${declared.failure} The rules were rewritten instead.`, ...rewritten.notes] } : rewritten;
}

/** Names a group across readings, for as long as its conflicts stay the same. */
function signatureOf(grammar: Grammar, group: readonly Dispute[]): string {
  const names = group.map(({ reduction, conflict }) => `${grammar.productions[reduction] && grammar.show(grammar.productions[reduction])} ${grammar.name(conflict.token)}`);
  return uniqueBy(names).sort().join('\n');
}

function nextGroup(reading: Reading, hopeless: ReadonlyMap<string, unknown>, options: Parameters<typeof settingFor>[2]): Setting | undefined {
  for (const { conflicts } of findCauses(automatonOf(reading.grammar, options.work))) {
    const setting = settingFor(reading, conflicts, options);
    if (!hopeless.has(signatureOf(reading.grammar, setting.group))) return setting;
  }
  return undefined;
}

export async function repairAll(original: Reading, chooser: Chooser, form: Form = 'rewrite', given: RepairOptions = {}): Promise<Outcome> {
  const options = { ...given, parserDecides: precedenceShapesLanguage(original, given.work) };
  const remainingIn = ({ grammar }: Reading): number => conflictCount(automatonOf(grammar, options.work));
  const hopeless = new Map<string, readonly Leftover[]>();
  const applied: Proposal[] = [];
  let [reading, questions] = [original, 0];
  for (let setting = nextGroup(reading, hopeless, options); setting; setting = nextGroup(reading, hopeless, options)) {
    const talk = await converse(setting, chooser);
    if (!talk) return { text: original.files[0].text, questions, remaining: remainingIn(original), summary: [], notes: [], leftovers: [], stopped: true };
    questions += talk.questions;
    const attempt = propose(setting, talk.end, form);
    if (isProposal(attempt)) {
      applied.push(attempt);
      reading = reading.reread(attempt.text);
    } else {
      hopeless.set(signatureOf(reading.grammar, setting.group), leftoversOf(setting, talk.end, attempt));
    }
  }
  const standing = findCauses(automatonOf(reading.grammar, options.work)).map(({ conflicts }) => signatureOf(reading.grammar, settingFor(reading, conflicts, options).group));
  return {
    text: reading.files[0].text,
    questions,
    remaining: remainingIn(reading),
    summary: applied.flatMap(({ summary }) => summary),
    notes: uniqueBy(applied.flatMap(({ notes }) => notes)),
    leftovers: uniqueBy(uniqueBy(standing).flatMap((signature) => hopeless.get(signature) ?? []), ({ subject }) => subject),
    stopped: false,
  };
}
