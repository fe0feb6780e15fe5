/** The value of a fused rule that must hand on several values: a struct with a field for each. */
import type { PlannedRule } from '../../../grammar/changes';
import { applyEdits, Refusal, replacement } from '../../text/edits';
import type { Model } from '../model';
import { asVariable, isKeyword, numberedName } from '../names';
import { scanReferences } from '../references';
import type { Entry } from '../symbols';
import { declarationsOf } from '../syntax';
import { declareType, handlerOf } from './declarations';
import type { Editor } from './editor';
import { flowOf } from './flow';
import { statement } from './idioms';
import type { Union } from './union';

interface Field {
  readonly name: string;
  readonly type?: string;
  readonly entry: Entry;
}

export interface ValueRecord {
  readonly tag: string;
  /** By part. */
  readonly fields: ReadonlyMap<number, Field>;
}

export function recordFor(model: Model, rule: PlannedRule, parts: readonly number[]): ValueRecord {
  const isJava = model.settings.language === 'java';
  const fields = new Map<number, Field>();
  for (const part of parts) {
    const entry = model.entries[rule.parts[part]];
    const isFree = (name: string): boolean =>
      !isKeyword(name) && ![...fields.values()].some((field) => field.name === name);
    const name = isJava
      ? String(fields.size)
      : numberedName(`${asVariable(entry.name, 'part').toLowerCase()}_value`, isFree);
    fields.set(part, { name, entry, type: flowOf(model).valueType(entry.symbol) });
  }
  const tag = numberedName(
    `${asVariable(String(rule.head), 'fused')}_values`,
    (name) => !model.syntax.text.includes(name),
  );
  return { tag: isJava ? 'Object[]' : tag, fields };
}

function declareStruct(editor: Editor, union: Union, rule: PlannedRule, { tag, fields }: ValueRecord): void {
  const { syntax, settings } = editor.model;
  const declared = [...fields.values()].map(
    ({ name, type }) => type && (settings.tags === 'members' ? union.declarationLike(type, name) : `${type} ${name}`),
  );
  if (settings.language === 'd' || !declared.every(Boolean)) {
    const names = [...fields.values()].map(({ entry }) => entry.name).join(' and ');
    throw new Refusal(
      `${rule.head} would have to hand on the values of ${names} together, and a type that holds them cannot be made from the file's declarations.`,
    );
  }
  const body = `{ ${statement(settings, declared.join('; '))} }`;
  if (settings.tags === 'members') union.addStruct(tag, body);
  else editor.declare(`%code requires { typedef struct ${body} ${tag}; }`, declarationsOf(syntax, '%code').at(-1));
}

/** Declares the record's type, and a destructor and a printer that run those of its fields. */
export function declareRecord(editor: Editor, union: Union, rule: PlannedRule, record: ValueRecord): void {
  const { model } = editor;
  if (model.settings.language !== 'java') declareStruct(editor, union, rule, record);
  declareType(editor, record.tag, [String(rule.head)]);
  for (const directive of ['%destructor', '%printer']) {
    const blocks = [...record.fields.values()].flatMap(({ name, entry }) => {
      const code = handlerOf(model, directive, entry);
      if (!code) return [];
      const values = scanReferences(code).filter(({ sigil }) => sigil === '$');
      return [
        applyEdits(
          model.syntax.text,
          values.map((value) => replacement(value, `$$.${name}`)),
          code,
        ),
      ];
    });
    if (blocks.length > 0)
      editor.declare(
        `${directive} { ${blocks.join(' ')} } ${rule.head}`,
        declarationsOf(model.syntax, directive).at(-1),
      );
  }
}
