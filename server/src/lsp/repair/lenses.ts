/** A code lens over each rule with conflicts. */
import type { CodeLens, CodeLensParams, Command } from 'vscode-languageserver';
import { CLIENT_COMMANDS } from '../../../../shared/protocol';
import { locatedCauses, type LocatedCause } from '../../service/conflicts';
import { unlessRefused } from '../../service/problem';
import { rangeOf, touches } from '../../service/text';
import { counted } from '../../grammar/words';
import { applying, deferred, handle, pinned, type Context } from '../feature';
import { REPAIR_EDIT } from './actions';

function repairCommand({ file, clientCommands }: Context, causes: readonly LocatedCause[]): Command {
  const count = new Set(causes.flatMap(({ cause }) => cause.conflicts)).size;
  const conflicts = counted(count, causes.every(({ expected }) => expected) ? 'expected conflict' : 'conflict');
  const params = { ...pinned(file), cause: causes[0].rank };
  if (clientCommands) return { title: `${conflicts}: repair…`, command: CLIENT_COMMANDS.repair, arguments: [params] };
  return applying(
    `${conflicts}: repair with the recommended answers`,
    deferred(REPAIR_EDIT, { ...params, answers: [] }),
  );
}

export const CODE_LENSES = handle<CodeLensParams, CodeLens[]>(
  { method: 'textDocument/codeLens' },
  { lane: 'analysis', documents: ['grammar'] },
  (context) => {
    const { analysis, file, work } = context;
    const causes = analysis.project.settings.codeLens ? unlessRefused(() => locatedCauses(analysis, work)) : [];
    if (!causes?.length) return [];
    return analysis.reading.outline().rules.flatMap(({ span, nameSpan }) => {
      const own =
        span.file === 0
          ? causes.filter(({ sites }) => sites.some(({ place }) => place.file === file && touches(span, place.start)))
          : [];
      return own.length > 0 ? [{ range: rangeOf(analysis.place(nameSpan)), command: repairCommand(context, own) }] : [];
    });
  },
);
