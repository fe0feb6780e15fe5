/** A list rule in the idiom of the generator: the standard library for Menhir, recursion for ocamlyacc. */
import type { Amendment } from '../../../grammar/changes';
import type { RuleSyntax } from '../syntax/tree';
import type { Editor } from './editor';
import type { Entry } from './layout';

type List = Amendment & { kind: 'add-list' };

function entry(symbols: string, action: string): Entry {
  return { symbols, action, isChanged: true };
}

function libraryEntry({ habits, folder, speller }: Editor, { item, separator, mayBeEmpty }: List, syntax: RuleSyntax): Entry {
  const args = (separator === undefined ? [item] : [separator, item]).map((name) => speller.spell(folder.expressionOf(name)));
  const actual = `${separator === undefined ? '' : 'separated_'}${mayBeEmpty ? '' : 'nonempty_'}list(${args.join(', ')})`;
  if (syntax === 'let') return entry(actual, '');
  return habits.usesDollars ? entry(actual, habits.action('$1')) : entry(habits.producer('xs', actual), habits.action('xs'));
}

/** A list that has separators and may be empty needs a second rule, for the case that it is not. */
function recursiveEntries(editor: Editor, list: List): Entry[] {
  const { name, item, separator, mayBeEmpty } = list;
  const { habits, tree } = editor;
  const empty = entry('/* empty */', habits.action('[]'));
  if (separator === undefined) return [mayBeEmpty ? empty : entry(item, habits.action('[$1]')), entry(`${item} ${name}`, habits.action('$1 :: $2'))];
  if (!mayBeEmpty) return [entry(item, habits.action('[$1]')), entry(`${item} ${separator} ${name}`, habits.action('$1 :: $3'))];
  const items = editor.speller.freeName([`${name}_items`]);
  editor.addRule({ name: items, home: tree.rules.at(-1), syntax: 'classic', entries: recursiveEntries(editor, { ...list, name: items, mayBeEmpty: false }) });
  return [empty, entry(items, habits.action('$1'))];
}

export function listEntries(editor: Editor, list: List, syntax: RuleSyntax): Entry[] {
  return editor.model.scope.ocamlyacc ? recursiveEntries(editor, list) : [libraryEntry(editor, list, syntax)];
}
