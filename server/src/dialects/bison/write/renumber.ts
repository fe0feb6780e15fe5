/** An amended alternative: other symbols, with the old actions renumbered, or set aside where they cannot stay right. */
import { applyEdits, replacement } from '../../text/edits';
import { actionOf, referencesOf, typeOf, type Model, type Source } from '../model';
import { meaningsOf, spellReference, visibleName, type Scope } from '../references';
import { isCode } from '../syntax';
import { statement } from './idioms';

export interface Revision {
  /** The name of the rule that the alternative goes into, what its actions call that rule, and its type. */
  readonly head: { readonly name: string; readonly visibleName: string; readonly type?: string };
  /** A number keeps that position of `production`. A string is spelled as it is to be written. */
  readonly rhs: readonly (string | number)[];
  readonly production?: number;
}

const MARKER = 'FIXME';

function show(model: Model, { head, rhs, production }: Revision): string {
  const nameOf = (item: string | number): string =>
    typeof item === 'string' ? item : model.grammar.name(model.grammar.productions[production!].rhs[item]);
  return `${head.name}: ${rhs.map(nameOf).join(' ') || 'ε'}`;
}

/** The action of `source` as it must read after `position` symbols of the revision, or the first reference that has lost its meaning. */
function renumbered(
  model: Model,
  source: Source,
  revision: Revision,
  scope: Scope,
  position: number,
): { code: string } | { lost: string } {
  const { text } = model.syntax;
  const isFinal = position === revision.rhs.length;
  const keepsType = !isFinal || revision.head.type === typeOf(model, model.grammar.productions[source.host].lhs);
  const edits = [];
  for (const reference of referencesOf(source)) {
    const { sigil, tag, name, target } = reference;
    if (target === undefined || (target !== 'result' && target <= 0)) continue;
    const moved = target === 'result' ? target : revision.rhs.indexOf(target - 1) + 1;
    const isLost = moved === 'result' ? sigil === '$' && !tag && !keepsType : moved === 0 || moved > position;
    if (isLost) return { lost: text.slice(reference.start, reference.end) };
    const stillHolds = name ? meaningsOf(name.text, scope, position).join() === String(moved) : moved === target;
    if (!stillHolds) edits.push(replacement(reference, spellReference(sigil, moved, tag)));
  }
  return { code: applyEdits(text, edits, actionOf(source)!.lexeme) };
}

function revisedAction(
  model: Model,
  source: Source,
  revision: Revision,
  scope: Scope,
  position: number,
  notes: Set<string>,
): string {
  const result = renumbered(model, source, revision, scope, position);
  if ('code' in result) return result.code;
  notes.add(
    `The action of ${show(model, revision)} uses ${result.lost}, which no longer fits. It is left in a comment marked ${MARKER}.`,
  );
  const old = actionOf(source)!.lexeme.text;
  return `{ /* ${MARKER}: ${result.lost} no longer fits: ${old
    .slice(old.indexOf('{') + 1, -1)
    .trim()
    .replaceAll('*/', '* /')} */ }`;
}

/** What an alternative without an action needs so that its rule still has a value. */
function defaultAction(model: Model, revision: Revision, notes: Set<string>): string | undefined {
  const { head, rhs, production } = revision;
  const old = production === undefined ? [] : model.grammar.productions[production].rhs;
  const typeAt = (item: string | number | undefined): string | undefined =>
    typeof item === 'string' ? model.table.named(item)?.type?.text : model.entries[old[item!]]?.type?.text;
  const hasValues =
    head.type !== undefined || model.syntax.lexemes.some(({ kind, sigils }) => kind === 'code' && sigils.length > 0);
  const passed = rhs.indexOf(0);
  if (
    passed > 0 &&
    hasValues &&
    typeAt(0) === head.type &&
    (head.type !== undefined || !model.entries.some(({ type }) => type))
  ) {
    return `{ ${statement(model.settings, `$$ = $${passed + 1}`)} }`;
  }
  if (head.type === undefined || rhs[0] === 0 || (rhs.length === 1 && typeAt(rhs[0]) === head.type)) return undefined;
  notes.add(
    `${show(model, revision)} needs an action that gives ${head.name} its value. A comment marked ${MARKER} holds the place.`,
  );
  return `{ /* ${MARKER}: set $$ */ }`;
}

export function revise(model: Model, revision: Revision, notes: Set<string>): { items: string[]; action?: string } {
  const { head, rhs, production } = revision;
  if (production === undefined) return { items: rhs.map(String), action: defaultAction(model, revision, notes) };
  const source = model.sources[production];
  const { items, action } = source.alternative;
  const scope = {
    head: head.visibleName,
    items: rhs.map((item) => (typeof item === 'string' ? item : visibleName(items[item]))),
  };
  const words = rhs.map((kept, position) => {
    if (typeof kept === 'string') return kept;
    const item = items[kept];
    const edits = isCode(item.lexeme)
      ? [
          replacement(
            item.lexeme,
            revisedAction(model, { ...source, position: kept }, revision, scope, position, notes),
          ),
        ]
      : [];
    return applyEdits(model.syntax.text, edits, item);
  });
  if (action) return { items: words, action: revisedAction(model, source, revision, scope, rhs.length, notes) };
  const last = rhs.at(-1);
  const endsInAction = typeof last === 'number' && isCode(items[last].lexeme);
  return { items: words, action: defaultAction(model, revision, notes) ?? (endsInAction ? '{ }' : undefined) };
}
