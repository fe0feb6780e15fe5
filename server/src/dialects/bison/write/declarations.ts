/** Keeps `%type`, `%nterm`, `%destructor` and `%printer` in step with the rules. */
import { insertion } from '../../text/edits';
import { columnAt, indentationAt, lineEnd, lineStart, startsLine, withOwnLines } from '../../text/lines';
import type { Model } from '../model';
import type { Entry } from '../symbols';
import { declarationsOf, isSymbol, type Declaration, type Lexeme } from '../syntax';
import { deleteWord } from './body';
import type { Editor } from './editor';
import { blanks } from './indentation';

const LINE_WIDTH = 100;
const ABOUT_VALUES = ['%type', '%nterm', '%destructor', '%printer'];

function mentionIn({ table }: Model, { operands }: Declaration, entry: Entry): Lexeme | undefined {
  return operands.find((lexeme) => isSymbol(lexeme) && table.find(lexeme) === entry);
}

/** Adds names after an operand, on further lines where its own would grow too long. */
export function addOperands(editor: Editor, declaration: Declaration, after: Lexeme, names: readonly string[]): void {
  const { text } = editor.model.syntax;
  const firstSymbol = declaration.operands.find(isSymbol) ?? after;
  const isOnFirstLine = lineStart(text, after.start) <= declaration.start;
  const indentation = isOnFirstLine
    ? blanks(Math.min(columnAt(text, firstSymbol.start), LINE_WIDTH / 4))
    : indentationAt(text, after.start);
  const hasOwnLine = withOwnLines(text, after) !== after;
  let width = columnAt(text, lineEnd(text, after.end));
  const limit = Math.max(LINE_WIDTH, width);
  for (const name of names) {
    const wraps = hasOwnLine || width + name.length >= limit;
    width = (wraps ? indentation.length : width + 1) + name.length;
    editor.edit(insertion(after.end, wraps ? `\n${indentation}${name}` : ` ${name}`));
  }
}

export function declareType(editor: Editor, type: string, names: readonly string[]): void {
  const { syntax } = editor.model;
  const last = declarationsOf(syntax, '%type', '%nterm').findLast(({ start }) => start < syntax.separators[0].start);
  editor.declare(`${last?.directive ?? '%type'} <${type}> ${names.join(' ')}`, last);
}

/** Declares new nonterminals to be what `original` is. */
export function declareLike(editor: Editor, original: Entry, names: readonly string[]): void {
  const { model } = editor;
  let isTyped = false;
  for (const declaration of declarationsOf(model.syntax, ...ABOUT_VALUES)) {
    const mention = mentionIn(model, declaration, original);
    if (!mention) continue;
    addOperands(editor, declaration, mention, names);
    isTyped ||= declaration.operands.includes(original.type!);
  }
  if (original.type && !isTyped) declareType(editor, original.type.text, names);
}

/** Keeps the destructor for all untyped symbols away from a new one that has no value. */
export function declareValueless(editor: Editor, name: string): void {
  const general = declarationsOf(editor.model.syntax, '%destructor').find(({ operands }) =>
    operands.some(({ kind, text }) => kind === 'tag' && text === ''),
  );
  if (general) editor.declare(`%destructor { } ${name}`, general);
}

/** The code of the `%destructor` or `%printer` that applies to a symbol: its own, its type's, or the general one. */
export function handlerOf(model: Model, directive: string, entry: Entry): Lexeme | undefined {
  const handlers = declarationsOf(model.syntax, directive);
  const forTag = (tag?: string): Declaration | undefined =>
    handlers.find(({ operands }) => operands.some(({ kind, text }) => kind === 'tag' && text === tag));
  return (
    handlers.find((handler) => mentionIn(model, handler, entry)) ??
    forTag(entry.type?.text) ??
    forTag(entry.type ? '*' : '')
  )?.operands[0];
}

/** The operands that go with the removed symbols: those, and in a list of types each tag that is left without a symbol. */
function obsoleteOperands(
  model: Model,
  { directive, operands }: Declaration,
  isGone: (entry?: Entry) => boolean,
): Lexeme[] {
  const goes = (lexeme: Lexeme): boolean => isSymbol(lexeme) && isGone(model.table.find(lexeme));
  return operands.filter((lexeme, i) => {
    if (lexeme.kind !== 'tag' || directive === '%destructor' || directive === '%printer') return goes(lexeme);
    const nextTag = operands.findIndex(({ kind }, j) => j > i && kind === 'tag');
    const typed = operands.slice(i + 1, nextTag < 0 ? undefined : nextTag);
    return typed.length > 0 && typed.every(goes);
  });
}

/** Takes removed nonterminals out of the declarations. Those that `declareLike` has followed with new names leave the rest standing. */
export function undeclare(
  editor: Editor,
  removed: ReadonlySet<Entry>,
  succeeded: ReadonlySet<Entry> = new Set(),
): void {
  const { model } = editor;
  const { text } = model.syntax;
  if (removed.size === 0) return;
  for (const declaration of declarationsOf(model.syntax, ...ABOUT_VALUES, '%start')) {
    const obsolete = obsoleteOperands(model, declaration, (entry) => removed.has(entry!) && !succeeded.has(entry!));
    const replaced = declaration.operands.filter(
      (lexeme) => isSymbol(lexeme) && removed.has(model.table.find(lexeme)!) && !obsolete.includes(lexeme),
    );
    if (
      obsolete.length > 0 &&
      declaration.operands.every((lexeme) => lexeme.kind === 'code' || obsolete.includes(lexeme))
    ) {
      editor.remove(declaration);
      continue;
    }
    for (const lexeme of obsolete) {
      if (withOwnLines(text, lexeme) === lexeme) editor.edit(deleteWord(text, lexeme, false));
      else editor.remove(lexeme);
    }
    for (const lexeme of replaced)
      editor.edit(startsLine(text, lexeme.start) ? { ...lexeme, text: '' } : deleteWord(text, lexeme, false));
  }
}
