/** Completion, and quick fixes for the plain mistakes. */
import type { CompletionItem, CompletionParams } from 'vscode-languageserver';
import { CompletionItemKind } from 'vscode-languageserver-types';
import { completionsAt, type Completion } from '../../service/editing/completion';
import { quickFixes } from '../../service/editing/quick-fixes';
import { offsetAt, rangeOf, touches } from '../../service/text';
import { handle, type ActionProvider, type Context, type Feature } from '../feature';

const ITEM_KINDS: Record<Completion['kind'], CompletionItemKind> = {
  token: CompletionItemKind.EnumMember,
  nonterminal: CompletionItemKind.Function,
  parameter: CompletionItemKind.TypeParameter,
  precedence: CompletionItemKind.Operator,
  directive: CompletionItemKind.Keyword,
  library: CompletionItemKind.Module,
};

function complete({ analysis, file }: Context, { position }: CompletionParams): CompletionItem[] {
  const end = offsetAt(file, position);
  const { start, items } = completionsAt(analysis, end);
  const range = rangeOf({ file, start, end });
  // An editor's own idea of a word leaves out the `%`, dots and dashes.
  return items.map(({ word, kind, detail }) => ({
    label: word,
    kind: ITEM_KINDS[kind],
    detail: detail || undefined,
    textEdit: /\W/.test(word) ? { range, newText: word } : undefined,
  }));
}

const QUICK_FIXES: ActionProvider = {
  documents: ['grammar'],
  provide: ({ analysis, file, work }, selection, diagnostics) =>
    quickFixes(analysis, selection, work).map(({ finding, ...fix }) => ({
      ...fix,
      diagnostics: diagnostics.filter(
        ({ code, range }) => code === finding.code && touches(finding.span, offsetAt(file, range.start)),
      ),
    })),
};

export const assistance: Feature = {
  capabilities: { completionProvider: { triggerCharacters: ['%'] } },
  requests: [handle({ method: 'textDocument/completion' }, { lane: 'main', documents: ['grammar'] }, complete)],
  actions: [QUICK_FIXES],
};
