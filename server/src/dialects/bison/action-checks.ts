/** Bison's findings about the values that actions use. */
import { originOf } from './facts';
import { actionOf, referencesOf, typeOf, type Model, type Source } from './model';
import { meaningsOf, scopeOf, type Reference } from './references';
import type { Report } from './report';
import { declarationsOf } from './syntax';

function badNameMessage({ rule, alternative, position }: Source, name: string): string {
  if (meaningsOf(name, scopeOf(rule, alternative), position).length > 1) {
    return `Several symbols here are called ${name}. Use a number, or label one of them: ${name}[label].`;
  }
  const hidden = [rule.head, ...alternative.items].find(({ lexeme, label }) => label && lexeme.text === name);
  return hidden
    ? `${name} goes by its label here: ${hidden.label!.text}.`
    : `No symbol that this action can see is called ${name}.`;
}

function checkReference(
  model: Model,
  production: number,
  reference: Reference,
  needsTypes: boolean,
  report: Report,
): void {
  const source = model.sources[production];
  const { sigil, target, tag, name, start, end } = reference;
  if (sigil === '@' && model.settings.language === 'go') return;
  if (target === undefined) return report.error('invalid-reference', reference, badNameMessage(source, name!.text));
  if (target !== 'result' && target > source.position) {
    const count = source.position === 1 ? '1 symbol precedes' : `${source.position} symbols precede`;
    return report.error('invalid-reference', reference, `${sigil}${target} is out of range: ${count} this action.`);
  }
  if (sigil === '@' || tag || !needsTypes) return;
  const { productions } = model.grammar;
  const entry =
    model.entries[target === 'result' ? productions[production].lhs : productions[source.host].rhs[target - 1]];
  if (entry && (entry.type || !entry.kind)) return;
  const advice =
    entry && !entry.action
      ? `Give ${entry.name} one with %type`
      : `Write ${model.syntax.text.slice(start, end).replace('$', '$$<type>')}`;
  report.error('untyped-value', reference, `${model.syntax.text.slice(start, end)} has no declared type. ${advice}.`, {
    subject: entry?.name,
  });
}

function checkDefaultAction(model: Model, production: number, report: Report): void {
  const { lhs, rhs } = model.grammar.productions[production];
  const wanted = typeOf(model, lhs);
  if (wanted === undefined) return;
  const given = rhs.length > 0 ? typeOf(model, rhs[0]) : undefined;
  if (given === wanted || (rhs.length > 0 && !model.entries[rhs[0]].kind)) return;
  const problem =
    rhs.length === 0
      ? 'this empty alternative has no action to give it a value'
      : `the default action gives it the value of ${model.grammar.name(rhs[0])}, which has ${given ? `the type <${given}>` : 'no type'}`;
  report.warn(
    'type-clash',
    originOf(model, production).span,
    `${model.grammar.name(lhs)} has the type <${wanted}>, but ${problem}.`,
  );
}

export function checkActions(model: Model, report: Report): void {
  if (!model.isWellFormed) return;
  const needsTypes =
    declarationsOf(model.syntax, '%union').length > 0 || model.entries.some(({ type, action }) => type && !action);
  model.sources.forEach((source, production) => {
    const action = actionOf(source);
    if (!action) return checkDefaultAction(model, production, report);
    if (action.tag && source.host === production)
      report.warn('type-clash', action.tag, 'Only a mid-rule action can have a type.');
    for (const reference of referencesOf(source)) checkReference(model, production, reference, needsTypes, report);
  });
}
