/** The value of a fused rule that must hand on several values: a struct with a field for each. */
import type { PlannedRule } from '../../../grammar/changes';
import { applyEdits, insertion, Refusal, replacement } from '../../text/edits';
import { indentationAt, lineStart, startsLine } from '../../text/lines';
import type { Model } from '../model';
import { asVariable, isKeyword, numberedName } from '../names';
import { scanReferences } from '../references';
import type { Entry } from '../symbols';
import { declarationsOf } from '../syntax';
import { declareType, handlerOf } from './declarations';
import type { Editor } from './editor';
import { flowOf } from './flow';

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
    const isFree = (name: string): boolean => !isKeyword(name) && ![...fields.values()].some((field) => field.name === name);
    const name = isJava ? String(fields.size) : numberedName(`${asVariable(entry.name, 'part').toLowerCase()}_value`, isFree);
    fields.set(part, { name, entry, type: flowOf(model).valueType(entry.symbol) });
  }
  const tag = numberedName(`${asVariable(String(rule.head), 'fused')}_values`, (name) => !model.syntax.text.includes(name));
  return { tag: isJava ? 'Object[]' : tag, fields };
}

/** The declaration of a field with the type that a member of the `%union` has. */
function likeMember(model: Model, { name, type }: Field): string | undefined {
  const union = declarationsOf(model.syntax, '%union').map(({ operands }) => operands.at(-1)!.text.slice(1, -1)).join('\n').replace(/\/\*[^]*?\*\/|\/\/.*|^\s*#.*/gm, '');
  if (model.settings.language === 'go') {
    const line = union.split(/[\n;]/).map((member) => /^\s*(\w+(?:\s*,\s*\w+)*)\s+(.*\S)/.exec(member)).find((member) => member?.[1].split(/\s*,\s*/).includes(type!));
    return line ? `${name} ${line[2]}` : undefined;
  }
  for (const member of union.replace(/\{[^{}]*\}/g, '{}').split(';')) {
    const parts = /^\s*([^{}()[\]]*?[\w>])([\s*]+\w+(?:\s*,[\s*]*\w+)*)\s*$/.exec(member);
    const declarator = parts?.[2].split(',').find((candidate) => candidate.replace(/[\s*]/g, '') === type);
    if (declarator) return `${parts![1]} ${declarator.replace(/[^*]/g, '')}${name}`;
  }
  return undefined;
}

function fieldList(model: Model, rule: PlannedRule, { fields }: ValueRecord): string {
  const declared = [...fields.values()].map((field) => {
    const declaration = field.type && (model.settings.tags === 'members' ? likeMember(model, field) : `${field.type} ${field.name}`);
    if (declaration && model.settings.language !== 'd') return declaration;
    const names = [...fields.values()].map(({ entry }) => entry.name).join(' and ');
    throw new Refusal(`${rule.head} would have to hand on the values of ${names} together, and a type that holds them cannot be made from the file's declarations.`);
  });
  return `{ ${declared.join('; ')}${model.settings.language === 'go' ? '' : ';'} }`;
}

function declareStruct(editor: Editor, tag: string, fields: string): void {
  const { syntax, settings } = editor.model;
  if (settings.tags !== 'members') return editor.declare(`%code requires { typedef struct ${fields} ${tag}; }`, declarationsOf(syntax, '%code').at(-1));
  const { text } = syntax;
  const member = settings.language === 'go' ? `${tag} struct ${fields}` : `struct ${fields} ${tag};`;
  const closer = declarationsOf(syntax, '%union').at(-1)!.operands.at(-1)!.end - 1;
  const start = lineStart(text, closer);
  if (startsLine(text, closer)) editor.edit(insertion(start, `${indentationAt(text, text.slice(0, start).trimEnd().length)}${member}\n`));
  else editor.edit(insertion(closer, `${settings.language === 'go' ? '; ' : ''}${member} `));
}

/** Declares the record's type, and a destructor and a printer that run those of its fields. */
export function declareRecord(editor: Editor, rule: PlannedRule, record: ValueRecord): void {
  const { model } = editor;
  if (model.settings.language !== 'java') declareStruct(editor, record.tag, fieldList(model, rule, record));
  declareType(editor, record.tag, [String(rule.head)]);
  for (const directive of ['%destructor', '%printer']) {
    const blocks = [...record.fields.values()].flatMap(({ name, entry }) => {
      const code = handlerOf(model, directive, entry);
      if (!code) return [];
      const values = scanReferences(code).filter(({ sigil }) => sigil === '$');
      return [applyEdits(model.syntax.text, values.map((value) => replacement(value, `$$.${name}`)), code)];
    });
    if (blocks.length > 0) editor.declare(`${directive} { ${blocks.join(' ')} } ${rule.head}`, declarationsOf(model.syntax, directive).at(-1));
  }
}
