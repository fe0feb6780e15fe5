/** Files, and places in them, as both shells see them. */
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Location, Position, Range } from 'vscode-languageserver-types';
import type { SourceFile } from '../grammar/reading';

/** Its `path` is a path on disk, or the URI again where it has none. */
export interface TextFile extends SourceFile {
  readonly uri: string;
  /** Null unless it is open in an editor. */
  readonly version: number | null;
}

/** UTF-16 offsets into a text. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Place extends Extent {
  readonly file: TextFile;
}

const documents = new WeakMap<TextFile, TextDocument>();

function documentOf(file: TextFile): TextDocument {
  let document = documents.get(file);
  if (!document) documents.set(file, (document = TextDocument.create(file.uri, '', file.version ?? 0, file.text)));
  return document;
}

export function positionAt(file: TextFile, offset: number): Position {
  return documentOf(file).positionAt(offset);
}

export function offsetAt(file: TextFile, position: Position): number {
  return documentOf(file).offsetAt(position);
}

export function rangeOf({ file, start, end }: Place): Range {
  return { start: positionAt(file, start), end: positionAt(file, end) };
}

export function locationOf(place: Place): Location {
  return { uri: place.file.uri, range: rangeOf(place) };
}

/** Without its line end. Lines count from 0. */
export function lineAt(file: TextFile, line: number): string {
  return documentOf(file)
    .getText({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } })
    .replace(/\r?\n$|\r$/, '');
}

/** A cursor just after the extent touches it too. */
export function touches(extent: Extent, start: number, end = start): boolean {
  return extent.start <= end && start <= extent.end;
}

/** Gives a new text CRLF throughout where the old one has it throughout. */
export function withLineEndsOf(original: string, text: string): string {
  return original.includes('\r\n') && !/(?<!\r)\n/.test(original) ? text.replace(/\r?\n/g, '\r\n') : text;
}
