/** Which text of an examples file a command means. */
import { Uri, window, workspace, type TextDocument } from 'vscode';
import type { SelectionParams } from '../../../shared/examples';
import { paramsOf } from '../kit/documents';

/** A code action passes `SelectionParams`, a menu passes a `Uri`, and the palette or a key passes nothing. */
export type SelectionTarget = SelectionParams | Uri | undefined;

export function isExamples({ uri }: { readonly uri: Uri }): boolean {
  return ['file', 'untitled'].includes(uri.scheme) && uri.path.endsWith('.examples');
}

export async function targetSelection(
  target: SelectionTarget,
): Promise<{ document: TextDocument; params: SelectionParams }> {
  if (target && !(target instanceof Uri))
    return { document: await workspace.openTextDocument(Uri.parse(target.textDocument.uri)), params: target };
  const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(
    (candidate) => candidate && isExamples(candidate.document),
  );
  if (!editor) throw new Error('Open an .examples file first.');
  const [start, end] = [editor.selection.start, editor.selection.end].map(({ line, character }) => ({
    line,
    character,
  }));
  return { document: editor.document, params: { ...paramsOf(editor.document), range: { start, end } } };
}
