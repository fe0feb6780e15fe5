/** Runs a change to the end: writes it, tidies away what it leaves unused, and checks that the new text can be read. */
import { groupBy } from '../../../grammar/collections';
import type { Finding } from '../../../grammar/reading';
import { Refusal } from '../../text/edits';
import type { Model } from '../meaning/model';
import type { Definition } from '../meaning/scope';
import { capturedNames } from './capture';
import { Editor, type Setting } from './editor';
import { orphansOf, withoutRules } from './removal';
import type { Lessons } from './speller';

/** What the writer needs of a reading. */
export interface Document {
  readonly model: Model;
  readonly findings: readonly Finding[];
  isFreeName(name: string): boolean;
  reread(text: string): Document;
}

export interface Change {
  /** The names of the rules that it adds. */
  readonly added: ReadonlySet<string>;
  /** The rules that go unless something still names them. */
  readonly leaving: ReadonlySet<Definition>;
  /** The rules that go in any case. */
  readonly removed?: ReadonlySet<string>;
  /** The codes of errors that the new text may have. */
  readonly tolerates?: readonly string[];
  /** May run several times, each time on a new editor. */
  write(editor: Editor): void;
}

/** Only the finished text shows which anonymous rules it repeats, so it is written again until it repeats none. */
function writeSettled(setting: Setting, change: Change, lessons: Lessons): { text: string; editor: Editor } {
  for (;;) {
    const known = lessons.hoisted.size;
    const editor = new Editor(setting, lessons);
    change.write(editor);
    const text = editor.finish();
    if (lessons.hoisted.size === known) return { text, editor };
  }
}

/** The orphaned inline rules that have exactly one variant. */
function replaceable({ speller }: Editor, orphans: ReadonlySet<Definition>): Definition[] {
  const names = new Set([...orphans].map(({ name }) => name));
  const byOrigin = groupBy(speller.variants.values(), ({ origin }) => origin.head as Definition);
  const isPlainOrphan = (definition: Definition): boolean =>
    names.has(definition.name) && definition.parameters.length === 0;
  return [...byOrigin].flatMap(([definition, variants]) =>
    variants.length === 1 && isPlainOrphan(definition) ? definition : [],
  );
}

function check(before: Document, after: Document, tolerated: readonly string[]): void {
  const known = new Set(before.findings.map(({ message }) => message));
  const fault = after.findings.find(
    ({ severity, code, message }) => severity === 'error' && !known.has(message) && !tolerated.includes(code),
  );
  if (fault)
    throw new Refusal(
      `${before.model.scope.ocamlyacc ? 'ocamlyacc' : 'Menhir'} would not accept the result. ${fault.message}`,
    );
  const captured = [...capturedNames(after.model)].find((name) => !capturedNames(before.model).has(name));
  if (captured)
    throw new Refusal(
      `A variable of an inline rule would hide the outer ${captured} from an action. Rename ${captured} first.`,
    );
}

export function carryOut(document: Document, change: Change): string {
  const { model } = document;
  const setting = {
    model,
    leaving: change.leaving,
    isFreeName: (name: string) => document.isFreeName(name) && !change.added.has(name),
  };
  const lessons: Lessons = { hoisted: new Set(), replaced: new Set() };
  const leaving = new Set([...change.leaving].map(({ name }) => name));
  const first = writeSettled(setting, change, lessons);
  let result = document.reread(first.text);
  for (const definition of replaceable(first.editor, orphansOf(model, result.model, leaving)))
    lessons.replaced.add(definition);
  if (lessons.replaced.size > 0) result = document.reread(writeSettled(setting, change, lessons).text);
  const removed = result.model.scope.definitions.filter(({ name }) => change.removed?.has(name));
  result = document.reread(
    withoutRules(model, result.model, new Set([...orphansOf(model, result.model, leaving), ...removed])),
  );
  check(document, result, change.tolerates ?? []);
  return result.model.main.tree.text;
}
