/** Which documents Espalier serves, and which one a command means. */
import { posix } from 'node:path';
import { languages, Range, Uri, ViewColumn, window, workspace, type TextDocument, type TextEditor } from 'vscode';
import type * as lsp from 'vscode-languageserver-types';
import type { DocumentParams } from '../../../shared/protocol';

type Filter = { readonly scheme: string } & ({ readonly language: string } | { readonly pattern: string });

/** Another extension may own the language of a file, so its name counts too. */
function filters(languageIds: readonly string[], pattern: string): Filter[] {
  return ['file', 'untitled'].flatMap((scheme) => [
    ...languageIds.map((language) => ({ scheme, language })),
    { scheme, pattern },
  ]);
}

const GRAMMARS = filters(['bison', 'yacc', 'ocaml.menhir', 'menhir'], '**/*.{y,yy,ypp,yxx,y++,mly}');

/** Grammars, with their examples and restrictions. */
export const SERVED = [...GRAMMARS, ...filters([], '**/*.{examples,restrict}')];

export function isGrammar(document: TextDocument): boolean {
  return languages.match(GRAMMARS, document) > 0;
}

/** The server passes `DocumentParams`, a menu passes a `Uri`, and the palette or a key passes nothing. */
export type CommandTarget = DocumentParams | Uri | undefined;

/** The editor of the grammar in view: the active one, or else one beside the focused view. */
export function grammarEditor(): TextEditor | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors].find((editor) => editor && isGrammar(editor.document));
}

export async function targetDocument(target: CommandTarget): Promise<TextDocument> {
  if (target && !(target instanceof Uri)) return workspace.openTextDocument(Uri.parse(target.textDocument.uri));
  if (target && ['file', 'untitled'].includes(target.scheme)) return workspace.openTextDocument(target);
  const editor = grammarEditor();
  if (!editor) throw new Error('Open a Bison or Menhir grammar first.');
  return editor.document;
}

/** Names the document as it is now. */
export function paramsOf(document: TextDocument): DocumentParams {
  return { textDocument: { uri: document.uri.toString(), version: document.version } };
}

export function nameOf({ uri }: { readonly uri: Uri }): string {
  return posix.basename(uri.path);
}

export function rangeOf({ start, end }: lsp.Range): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

/** Focuses a document in the column where it already is, rather than over a view beside it. */
export async function reveal(uri: Uri, range?: lsp.Range): Promise<void> {
  const visible = window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
  await window.showTextDocument(uri, {
    viewColumn: visible?.viewColumn ?? ViewColumn.One,
    selection: range && rangeOf(range),
  });
}
