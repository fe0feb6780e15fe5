/** The one legend that all kinds of document share, and the protocol's encoding of tokens. */
import type { SemanticTokens, SemanticTokensParams } from 'vscode-languageserver';
import type { Request } from '../../../shared/protocol';
import { lineAt, positionAt, type Extent, type TextFile } from '../service/text';

export const TOKEN_TYPES = [
  'function',
  'enumMember',
  'parameter',
  'typeParameter',
  'variable',
  'macro',
  'keyword',
  'string',
  'number',
  'regexp',
  'operator',
  'comment',
  'type',
  'class',
  'property',
  'label',
] as const;
export const TOKEN_MODIFIERS = ['declaration', 'definition', 'defaultLibrary', 'deprecated'] as const;

export const SEMANTIC_TOKENS: Request<SemanticTokensParams, SemanticTokens> = {
  method: 'textDocument/semanticTokens/full',
};

export interface SemanticToken extends Extent {
  readonly type: (typeof TOKEN_TYPES)[number];
  readonly modifiers?: readonly (typeof TOKEN_MODIFIERS)[number][];
}

/** Takes tokens in any order. Of overlapping ones the first counts, and one that spans lines is split. */
export function encodeTokens(file: TextFile, tokens: readonly SemanticToken[]): SemanticTokens {
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  let covered = 0;
  for (const { start, end, type, modifiers = [] } of tokens.toSorted((a, b) => a.start - b.start)) {
    if (start < covered) continue;
    covered = end;
    const [from, to] = [positionAt(file, start), positionAt(file, end)];
    const mask = modifiers.reduce((bits, modifier) => bits | (1 << TOKEN_MODIFIERS.indexOf(modifier)), 0);
    for (let line = from.line; line <= to.line; line++) {
      const character = line === from.line ? from.character : 0;
      const length = (line === to.line ? to.character : lineAt(file, line).length) - character;
      if (length <= 0) continue;
      data.push(
        line - previous.line,
        line === previous.line ? character - previous.character : character,
        length,
        TOKEN_TYPES.indexOf(type),
        mask,
      );
      previous = { line, character };
    }
  }
  return { data };
}
