import type { FoldingRange } from 'vscode-languageserver-types';
import { uniqueBy } from '../../grammar/collections';
import type { Span } from '../../grammar/reading';
import type { Analysis } from '../analysis';
import { positionAt } from '../text';
import { textAt } from './names';

/** Rules, code, comments and the declarations. Editors take one range for a line, which is the outermost. */
export function foldingRanges({ reading, project: { main } }: Analysis): FoldingRange[] {
  const fold = (span: Span, kind?: string): FoldingRange[] => {
    if (span.file !== 0) return [];
    const text = textAt(reading, span);
    const [startLine, endLine] = [span.end - text.trimStart().length, span.start + text.trimEnd().length].map(
      (offset) => positionAt(main, offset).line,
    );
    return endLine > startLine ? [{ startLine, endLine, kind }] : [];
  };
  const { rules, regions } = reading.outline();
  const blocks = regions.flatMap(({ kind, span }) =>
    kind === 'code' || kind === 'comment' ? fold(span, kind === 'comment' ? kind : undefined) : [],
  );
  const sections = regions.flatMap(({ kind, span }) => (kind === 'declarations' ? fold(span, 'region') : []));
  // The declarations yield their line to a prologue or a licence that opens the file.
  return uniqueBy(
    [...rules.flatMap(({ span }) => fold(span)), ...blocks, ...sections],
    ({ startLine }) => startLine,
  ).sort((a, b) => a.startLine - b.startLine);
}
