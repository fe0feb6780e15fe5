/** The server's workspace edits, which hold only for the versions that they name. */
import { Uri, workspace, WorkspaceEdit, type TextDocument } from 'vscode';
import { TextDocument as Snapshot } from 'vscode-languageserver-textdocument';
import * as lsp from 'vscode-languageserver-types';
import { rangeOf } from './documents';
import { DocumentChanged } from './messages';

type Change = NonNullable<lsp.WorkspaceEdit['documentChanges']>[number];

function changesOf(edit: lsp.WorkspaceEdit): Change[] {
  return (
    edit.documentChanges ??
    Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({ textDocument: { uri, version: null }, edits }))
  );
}

function textEditsOf(change: lsp.TextDocumentEdit): lsp.TextEdit[] {
  return change.edits.filter((edit) => lsp.TextEdit.is(edit));
}

function openDocument(uri: string): TextDocument | undefined {
  const wanted = Uri.parse(uri).toString();
  return workspace.textDocuments.find((document) => document.uri.toString() === wanted);
}

function refuseIfChanged({ textDocument: { uri, version } }: lsp.TextDocumentEdit): void {
  if (version !== null && openDocument(uri)?.version !== version) throw new DocumentChanged();
}

/** Applies an edit as one step to undo. Throws `DocumentChanged`, and changes nothing, if it was made for another version. */
export async function applyEdit(edit: lsp.WorkspaceEdit): Promise<void> {
  const converted = new WorkspaceEdit();
  for (const change of changesOf(edit)) {
    if (lsp.CreateFile.is(change)) converted.createFile(Uri.parse(change.uri), change.options);
    if (!lsp.TextDocumentEdit.is(change)) continue;
    refuseIfChanged(change);
    for (const { range, newText } of textEditsOf(change))
      converted.replace(Uri.parse(change.textDocument.uri), rangeOf(range), newText);
  }
  if (!(await workspace.applyEdit(converted)))
    throw new Error('The edit could not be applied, so nothing was changed. Is the file read-only?');
}

export interface Effect {
  readonly uri: Uri;
  readonly before: string;
  readonly after: string;
}

/** What an edit would make of each file that it touches. */
export async function effectsOf(edit: lsp.WorkspaceEdit): Promise<Effect[]> {
  const changes = changesOf(edit).filter((change) => lsp.TextDocumentEdit.is(change));
  changes.forEach(refuseIfChanged);
  return Promise.all(
    changes.map(async (change) => {
      const uri = Uri.parse(change.textDocument.uri);
      const before = await workspace.openTextDocument(uri).then(
        (document) => document.getText(),
        () => '',
      );
      return {
        uri,
        before,
        after: Snapshot.applyEdits(Snapshot.create(change.textDocument.uri, '', 0, before), textEditsOf(change)),
      };
    }),
  );
}
