/** `.restrict` files in the editor. */
import type { CompletionItem, CompletionParams, DefinitionParams, Location } from 'vscode-languageserver';
import { CompletionItemKind } from 'vscode-languageserver-types';
import type { DocumentParams, Request } from '../../../../shared/protocol';
import { RESTRICTED } from '../../../../shared/restrict';
import { Refusal } from '../../service/problem';
import { restricted } from '../../service/restrict/applying';
import { definitionsInRestrictions, suggestionsAt, type Suggestion } from '../../service/restrict/editing';
import { lineHover, nameHover } from '../../service/restrict/hover';
import { restrictionProblems } from '../../service/restrict/problems';
import { locationOf, offsetAt, rangeOf } from '../../service/text';
import { deferred, handle, pinned, type Context, type Feature, type Resolved } from '../feature';

const APPLY_RESTRICTIONS: Request<DocumentParams, Resolved> = { method: 'espalier/applyRestrictionsEdit' };

const ITEM_KINDS: Record<Suggestion['kind'], CompletionItemKind> = {
  keyword: CompletionItemKind.Keyword,
  label: CompletionItemKind.Constructor,
  pattern: CompletionItemKind.Variable,
  production: CompletionItemKind.Function,
  token: CompletionItemKind.EnumMember,
};

function complete({ analysis, file }: Context, { position }: CompletionParams): CompletionItem[] {
  const end = offsetAt(file, position);
  const { start, items } = suggestionsAt(analysis, file, end);
  const range = rangeOf({ file, start, end });
  return items.map(({ word, kind, detail }) => ({
    label: word,
    kind: ITEM_KINDS[kind],
    detail,
    textEdit: { range, newText: word },
  }));
}

function definitions({ analysis, file }: Context, { position }: DefinitionParams): Location[] {
  return definitionsInRestrictions(analysis, file, offsetAt(file, position)).map(locationOf);
}

function applyingEdit({ analysis, work }: Context): Resolved {
  const { edit, notes } = restricted(analysis, work);
  if (!edit) throw new Refusal('The restrictions change nothing in this grammar.');
  return { edit, notes };
}

export const restrictions: Feature = {
  requests: [
    handle({ method: 'textDocument/completion' }, { lane: 'main', documents: ['restrict'] }, complete),
    handle({ method: 'textDocument/definition' }, { lane: 'main', documents: ['restrict'] }, definitions),
    handle(RESTRICTED, { lane: 'analysis', progress: 'Restricting the grammar' }, ({ analysis, work }) =>
      restricted(analysis, work),
    ),
    handle(APPLY_RESTRICTIONS, { lane: 'analysis', progress: 'Restricting the grammar' }, applyingEdit),
  ],
  hovers: [
    {
      documents: ['restrict'],
      lane: 'main',
      provide: ({ analysis, file }, offset) => nameHover(analysis, file, offset),
    },
    {
      documents: ['restrict'],
      lane: 'analysis',
      provide: ({ analysis, work }, offset) => lineHover(analysis, offset, work),
    },
  ],
  actions: [
    {
      documents: ['restrict'],
      provide: ({ file }) => [
        {
          title: 'Write the restrictions into the grammar',
          kind: 'refactor.rewrite',
          deferred: deferred(APPLY_RESTRICTIONS, pinned(file)),
        },
      ],
    },
  ],
  diagnostics: restrictionProblems,
};
