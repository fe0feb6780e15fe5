/** From a file's new text to the least edits that make it, so that cursors, folds and marks elsewhere stay put. */
import { diffArrays } from 'diff';
import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver-types';
import { withLineEndsOf, type TextFile } from './text';

/** Lines `from` up to `to` give way to `lines`. */
interface Hunk {
  readonly from: number;
  to: number;
  lines: string[];
}

/** Past this many changed lines, a diff takes long and one replacement serves as well. */
const MAX_CHANGED_LINES = 3000;

function linesOf(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? [];
}

function hunksBetween(before: string[], after: string[]): Hunk[] {
  const changes = diffArrays(before, after, { maxEditLength: MAX_CHANGED_LINES });
  if (!changes) return [{ from: 0, to: before.length, lines: after }];
  const hunks: Hunk[] = [];
  let line = 0;
  for (const { added, removed, value } of changes) {
    if (added || removed) {
      if (hunks.at(-1)?.to !== line) hunks.push({ from: line, to: line, lines: [] });
      const hunk = hunks[hunks.length - 1];
      if (added) hunk.lines = hunk.lines.concat(value);
      else hunk.to += value.length;
    }
    if (!added) line += value.length;
  }
  return hunks;
}

export interface TextChange {
  readonly edits: TextEdit[];
  readonly linesAdded: number;
  readonly linesRemoved: number;
}

export function changeTo(file: TextFile, text: string): TextChange {
  const before = linesOf(file.text);
  const hunks = hunksBetween(before, linesOf(withLineEndsOf(file.text, text)));
  const lastLine = before.at(-1) ?? '\n';
  const startOf = (line: number): TextEdit['range']['start'] =>
    line === before.length && !/[\r\n]$/.test(lastLine)
      ? { line: line - 1, character: lastLine.length }
      : { line, character: 0 };
  return {
    edits: hunks.map(({ from, to, lines }) => ({
      range: { start: startOf(from), end: startOf(to) },
      newText: lines.join(''),
    })),
    linesAdded: hunks.reduce((sum, { lines }) => sum + lines.length, 0),
    linesRemoved: hunks.reduce((sum, { from, to }) => sum + to - from, 0),
  };
}

/** One edit, undone in one step, that an editor refuses once a file has another version. */
export function workspaceEdit(
  ...changes: readonly { readonly file: TextFile; readonly edits: TextEdit[] }[]
): WorkspaceEdit {
  return {
    documentChanges: changes.map(({ file: { uri, version }, edits }) => ({ textDocument: { uri, version }, edits })),
  };
}

/** The edit that gives one file a new text. */
export function editTo(file: TextFile, text: string): WorkspaceEdit {
  return workspaceEdit({ file, edits: changeTo(file, text).edits });
}
