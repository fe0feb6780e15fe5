/** The outline, folding and semantic colours of a grammar. */
import type { DocumentSymbol, DocumentSymbolParams, FoldingRange, FoldingRangeParams } from 'vscode-languageserver';
import { SymbolKind } from 'vscode-languageserver-types';
import type { Occurrence, Reading } from '../../grammar/reading';
import { foldingRanges } from '../../service/editing/folding';
import { textAt } from '../../service/editing/names';
import { definedSymbols } from '../../service/editing/symbols';
import { handle, type Feature } from '../feature';
import { encodeTokens, SEMANTIC_TOKENS, type SemanticToken } from '../semantic-tokens';

const ON_GRAMMARS = { lane: 'main', documents: ['grammar'] } as const;

export const SYMBOL_KINDS: Record<Occurrence['kind'], SymbolKind> = {
  token: SymbolKind.EnumMember,
  nonterminal: SymbolKind.Function,
  parameter: SymbolKind.TypeParameter,
  precedence: SymbolKind.Operator,
};

const TOKEN_TYPES: Record<Occurrence['kind'], SemanticToken['type']> = {
  token: 'enumMember',
  nonterminal: 'function',
  parameter: 'typeParameter',
  precedence: 'label',
};

/** A quoted token keeps the colour of a string, and an undefined name gets none. */
function semanticTokens(reading: Reading): SemanticToken[] {
  const { occurrences, values, vocabulary } = reading.outline();
  const defined = new Set(occurrences.filter(({ use }) => use === 'definition').map(({ key }) => key));
  const builtIn = new Set(['error', ...vocabulary.map(({ word }) => word)]);
  const names = occurrences.flatMap(({ key, kind, use, span }): SemanticToken[] => {
    if (span.file !== 0 || use === 'value' || /^['"]/.test(textAt(reading, span))) return [];
    if (!defined.has(key))
      return builtIn.has(key) ? [{ ...span, type: TOKEN_TYPES[kind], modifiers: ['defaultLibrary'] }] : [];
    return [{ ...span, type: TOKEN_TYPES[kind], modifiers: use === 'definition' ? ['definition'] : [] }];
  });
  return [
    ...names,
    ...values.filter(({ span }) => span.file === 0).map(({ span }): SemanticToken => ({ ...span, type: 'parameter' })),
  ];
}

export const structure: Feature = {
  capabilities: { documentSymbolProvider: true, foldingRangeProvider: true },
  requests: [
    handle<DocumentSymbolParams, DocumentSymbol[]>(
      { method: 'textDocument/documentSymbol' },
      ON_GRAMMARS,
      ({ analysis }) =>
        definedSymbols(analysis).map(({ nameRange, kind, ...symbol }) => ({
          ...symbol,
          kind: SYMBOL_KINDS[kind],
          selectionRange: nameRange,
        })),
    ),
    handle<FoldingRangeParams, FoldingRange[]>({ method: 'textDocument/foldingRange' }, ON_GRAMMARS, ({ analysis }) =>
      foldingRanges(analysis),
    ),
    handle(SEMANTIC_TOKENS, ON_GRAMMARS, ({ analysis, file }) => encodeTokens(file, semanticTokens(analysis.reading))),
  ],
};
