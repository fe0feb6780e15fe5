/** LL(1) as a target, table review and synthesis. */
import { fileURLToPath } from 'node:url';
import { BLANK_TABLE, REVIEW_TABLE, SYNTHESIZE, type ReviewParams } from '../../../../shared/ll1';
import type { DocumentParams, Request } from '../../../../shared/protocol';
import { DIALECTS } from '../../dialects';
import type { Grammar } from '../../grammar/grammar';
import { readTextFile } from '../../host/files';
import { synthesiseFrom } from '../../host/synthesis';
import { writeCsv } from '../../ll/csv';
import { worksheet } from '../../ll/review/worksheet';
import { editTo } from '../../service/edits';
import { carryOutFix, ll1Fixes } from '../../service/ll1/fixes';
import { LL1_CODES, ll1Problems } from '../../service/ll1/problems';
import { reviewTable } from '../../service/ll1/review';
import { Refusal } from '../../service/problem';
import type { Extent } from '../../service/text';
import { deferred, handle, pinned, type ActionProvider, type Context, type Feature, type Resolved } from '../feature';

const FIX: Request<DocumentParams & { readonly selection: Extent; readonly title: string }, Resolved> = {
  method: 'espalier/ll1Fix',
};

const fixes: ActionProvider = {
  documents: ['grammar'],
  provide({ analysis, file }, selection, diagnostics) {
    if (!analysis.project.settings.ll1 || analysis.hasErrors || file.uri !== analysis.project.main.uri) return [];
    const own = diagnostics.filter(({ code }) => LL1_CODES.has(String(code)));
    return ll1Fixes(analysis.reading, selection).map(({ title }) => ({
      title,
      diagnostics: own,
      deferred: deferred(FIX, { ...pinned(file), selection, title }),
    }));
  },
};

function soundGrammar({ analysis, work }: Context): Grammar {
  if (!analysis.hasGrammar || analysis.hasErrors)
    throw new Refusal('The grammar has errors, so it has no table yet. Correct them first.');
  return analysis.effective(work).grammar;
}

function csvOf({ uri, text }: ReviewParams['table']): string {
  if (text === undefined && !uri.startsWith('file:')) throw new Refusal('Save the table as a file first.');
  return text ?? readTextFile(fileURLToPath(uri)).text;
}

export const ll1: Feature = {
  diagnostics: (analysis, work) => (analysis.project.settings.ll1 ? ll1Problems(analysis, work) : []),
  actions: [fixes],
  requests: [
    handle(FIX, { lane: 'analysis' }, ({ analysis: { reading, project }, work }, { selection, title }) => {
      const fix = ll1Fixes(reading, selection).find((offered) => offered.title === title);
      if (!fix) throw new Refusal('The rule has changed, and the fix no longer applies.');
      const { text, notes } = carryOutFix(reading, fix, work);
      return { edit: editTo(project.main, text), notes };
    }),
    handle(BLANK_TABLE, { lane: 'analysis' }, (context) => ({
      csv: writeCsv(worksheet(soundGrammar(context), { filled: false })),
    })),
    handle(REVIEW_TABLE, { lane: 'background', progress: 'Reviewing the table' }, (context, { table }) =>
      reviewTable(
        soundGrammar(context),
        decodeURIComponent(table.uri.slice(table.uri.lastIndexOf('/') + 1)),
        csvOf(table),
        context.work,
      ),
    ),
    handle(
      SYNTHESIZE,
      { lane: 'background', documents: ['examples'], progress: 'Searching for a grammar' },
      ({ analysis: { project }, file, work }, { format }) => {
        const dialect = DIALECTS.find((candidate) => candidate.format === format);
        if (!dialect) throw new Refusal(`There is no format ${format}.`);
        return synthesiseFrom(
          project,
          { source: file, dialect, bounds: {}, seconds: project.settings['synthesis.timeout'] },
          work,
        );
      },
    ),
  ],
};
