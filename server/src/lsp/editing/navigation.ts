/** Definitions, references, highlights and rename. */
import type {
  DocumentHighlight,
  Location,
  PrepareRenameResult,
  ReferenceParams,
  RenameParams,
  TextDocumentPositionParams,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { DocumentHighlightKind } from 'vscode-languageserver-types';
import type { Span } from '../../grammar/reading';
import { definitionsAt, highlightsAt, namesakes, occurrenceAt, spansOf, textAt } from '../../service/editing/names';
import { renamable, rename } from '../../service/editing/rename';
import { namesInSidecars } from '../../service/editing/sidecar-names';
import { workspaceEdit } from '../../service/edits';
import { locationOf, offsetAt, rangeOf } from '../../service/text';
import { handle, type Context, type Feature, type Handler } from '../feature';

function atPosition<Result, Params extends TextDocumentPositionParams = TextDocumentPositionParams>(
  name: string,
  run: (context: Context, offset: number, params: Params) => Result,
): Handler {
  return handle<Params, Result>(
    { method: `textDocument/${name}` },
    { lane: 'main', documents: ['grammar'] },
    (context, params) => run(context, offsetAt(context.file, params.position), params),
  );
}

function locations({ analysis }: Context, spans: readonly Span[]): Location[] {
  return spans.map((span) => locationOf(analysis.place(span)));
}

function declarations(context: Context, offset: number): Location[] {
  const { reading } = context.analysis;
  const occurrence = occurrenceAt(reading, offset);
  const uses =
    occurrence?.kind === 'nonterminal'
      ? (['declaration', 'definition'] as const)
      : (['definition', 'declaration'] as const);
  return occurrence ? locations(context, spansOf(reading, occurrence, ...uses)) : [];
}

function references(
  context: Context,
  offset: number,
  { context: { includeDeclaration } }: ReferenceParams,
): Location[] {
  const { reading, project } = context.analysis;
  const occurrence = occurrenceAt(reading, offset);
  if (!occurrence) return [];
  const own = namesakes(reading, occurrence).filter(({ use }) => includeDeclaration || use !== 'definition');
  const [named = occurrence.span] = spansOf(reading, occurrence, 'definition');
  const elsewhere =
    occurrence.kind === 'parameter'
      ? []
      : namesInSidecars(project, textAt(reading, named), occurrence.kind === 'token');
  return [
    ...locations(
      context,
      own.map(({ span }) => span),
    ),
    ...elsewhere.map(locationOf),
  ];
}

function highlights({ analysis }: Context, offset: number): DocumentHighlight[] {
  return highlightsAt(analysis.reading, offset).map(({ span, defines }) => ({
    range: rangeOf(analysis.place(span)),
    kind: defines ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

function prepareRename({ analysis }: Context, offset: number): PrepareRenameResult {
  const { span } = renamable(analysis.reading, offset);
  return { range: rangeOf(analysis.place(span)), placeholder: textAt(analysis.reading, span) };
}

function renameEdit({ analysis }: Context, offset: number, { newName }: RenameParams): WorkspaceEdit {
  return workspaceEdit(
    ...rename(analysis, offset, newName.trim()).map(({ file, replacements }) => ({
      file,
      edits: replacements.map(({ start, end, text }) => ({ range: rangeOf({ file, start, end }), newText: text })),
    })),
  );
}

export const navigation: Feature = {
  capabilities: {
    definitionProvider: true,
    declarationProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: { prepareProvider: true },
  },
  requests: [
    atPosition('definition', (context, offset) => locations(context, definitionsAt(context.analysis.reading, offset))),
    atPosition('declaration', declarations),
    atPosition('references', references),
    atPosition('documentHighlight', highlights),
    atPosition('prepareRename', prepareRename),
    atPosition('rename', renameEdit),
  ],
};
