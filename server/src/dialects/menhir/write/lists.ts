/** A list rule in the idiom of the generator: the standard library for Menhir, recursion for ocamlyacc. */
import type { Amendment } from '../../../grammar/changes';
import type { RuleSyntax } from '../syntax/tree';
import type { Editor } from './editor';
import type { Entry } from './layout';

/** `items` is the rule for the case that the list is not empty, where that needs one. */
export type List = Amendment & { kind: 'add-list'; readonly items?: string };

function entry(symbols: string, action: string): Entry {
  return { symbols, action, isChanged: true };
}

/** The nonterminals that the library's rule expands to, as Menhir spells them. */
export function expansionsOf({ item, separator, mayBeEmpty }: List): string[] {
  if (separator === undefined) return [`${mayBeEmpty ? '' : 'nonempty_'}list(${item})`];
  const items = `separated_nonempty_list(${separator},${item})`;
  return mayBeEmpty ? [`loption(${items})`, items] : [items];
}

function libraryEntry(
  { habits, folder, speller }: Editor,
  { item, separator, mayBeEmpty }: List,
  syntax: RuleSyntax,
): Entry {
  const args = (separator === undefined ? [item] : [separator, item]).map((name) =>
    speller.spell(folder.expressionOf(name)),
  );
  const actual = `${separator === undefined ? '' : 'separated_'}${mayBeEmpty ? '' : 'nonempty_'}list(${args.join(', ')})`;
  if (syntax === 'let') return entry(actual, '');
  return habits.usesDollars
    ? entry(actual, habits.action('$1'))
    : entry(habits.producer('xs', actual), habits.action('xs'));
}

function recursiveEntries({ habits }: Editor, { name, item, separator, mayBeEmpty, items }: List): Entry[] {
  const empty = entry('/* empty */', habits.action('[]'));
  if (separator === undefined)
    return [
      mayBeEmpty ? empty : entry(item, habits.action('[$1]')),
      entry(`${item} ${name}`, habits.action('$1 :: $2')),
    ];
  if (items !== undefined) return [empty, entry(items, habits.action('$1'))];
  return [entry(item, habits.action('[$1]')), entry(`${item} ${separator} ${name}`, habits.action('$1 :: $3'))];
}

/** Without the library, a list that has separators and may be empty takes two rules. */
export function listRules(list: List, ocamlyacc: boolean, isFreeName: (name: string) => boolean): List[] {
  if (!ocamlyacc || list.separator === undefined || !list.mayBeEmpty) return [list];
  let items = `nonempty_${list.name}`;
  while (!isFreeName(items)) items += '_';
  return [
    { ...list, items },
    { ...list, name: items, mayBeEmpty: false },
  ];
}

export function listEntries(editor: Editor, list: List, syntax: RuleSyntax): Entry[] {
  return editor.model.allowsMenhirSyntax ? [libraryEntry(editor, list, syntax)] : recursiveEntries(editor, list);
}
