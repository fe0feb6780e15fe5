/** Suspicious places, and the quick fixes that mend the grammar. */
import type { Diagnostic } from 'vscode-languageserver';
import { MEND, MEND_COMMANDS, type MendParams, type MendResult, type MendTarget } from '../../../../shared/mend';
import type { Request } from '../../../../shared/protocol';
import { withLines } from '../../examples/file';
import { authorityOf } from '../../host/authority';
import { changeTo, workspaceEdit } from '../../service/edits';
import { requireSheet } from '../../service/examples/sheet';
import { describeChange, mendProject, verdictOf } from '../../service/mend/mending';
import { inSpellings } from '../../service/mend/phrasing';
import { failingCases, suspectProblems, SUSPICIOUS } from '../../service/mend/suspects';
import { Refusal } from '../../service/problem';
import { touches } from '../../service/text';
import { deferred, handle, pinned, type Action, type Context, type Feature, type Resolved } from '../feature';

/** For a client without our commands. */
const MEND_EDIT: Request<MendTarget, Resolved> = { method: 'espalier/mendEdit' };
const OPTIONS = { lane: 'background', documents: ['grammar', 'examples'], progress: 'Mending the grammar' } as const;
const FAILURES: readonly unknown[] = ['example-rejected', 'example-accepted'];

async function mendResult(
  { analysis, work }: Context,
  { line, oracle, answers = [], budget }: MendParams,
): Promise<MendResult> {
  const report = await mendProject(
    analysis,
    { line, answers, budget, authority: oracle && authorityOf(oracle, work) },
    work,
  );
  const { main } = analysis.project;
  const examples = requireSheet(analysis, work).file;
  const lines = answers.map(
    ({ text, words, isValid }) => `${isValid ? 'accept' : 'reject'} ${/[\r\n]/.test(text) ? inSpellings(words) : text}`,
  );
  const edits = [
    { file: main, ...changeTo(main, report.text) },
    { file: examples, ...changeTo(examples, withLines(examples.text, lines)) },
  ];
  const [words] = report.doubts();
  return {
    edit: report.changes.length > 0 ? workspaceEdit(...edits.slice(0, lines.length > 0 ? 2 : 1)) : undefined,
    verdict: verdictOf(report),
    isPartial: report.isPartial,
    summary: report.changes.map(describeChange),
    notes: report.notes,
    comparison: report.comparison,
    doubt: words && { words, text: report.phrasing(words) },
  };
}

function actionsFor(
  { file, clientCommands }: Context,
  title: string,
  diagnostics: Diagnostic[],
  line?: number,
): Action[] {
  const target: MendTarget = { ...pinned(file), line };
  if (!clientCommands) return [{ title, diagnostics, deferred: deferred(MEND_EDIT, target) }];
  const titled: [string, string][] = [
    [title, MEND_COMMANDS.mend],
    [`${title}, asking me about other sentences…`, MEND_COMMANDS.mendWithQuestions],
  ];
  return titled.map(([text, command]) => ({
    title: text,
    diagnostics,
    command: { title: text, command, arguments: [target] },
  }));
}

export const mending: Feature = {
  diagnostics: suspectProblems,
  requests: [
    handle(MEND, OPTIONS, mendResult),
    handle(MEND_EDIT, OPTIONS, async (context, { textDocument, line }) => {
      const { edit, verdict, isPartial, notes } = await mendResult(context, { textDocument, line });
      if (!edit) throw new Refusal(verdict);
      return { edit, notes: isPartial ? [verdict, ...notes] : notes };
    }),
  ],
  actions: [
    {
      documents: ['examples'],
      provide(context, { start, end }, diagnostics) {
        const { analysis, work } = context;
        const failing = analysis.hasErrors
          ? []
          : failingCases(requireSheet(analysis, work)).map(({ example }) => example);
        const example = failing.find((candidate) => touches(candidate, start, end));
        if (!example) return [];
        const fixed = diagnostics.filter(({ code }) => FAILURES.includes(code));
        const all = failing.some(({ line }) => line !== example.line)
          ? actionsFor(context, 'Mend the grammar to pass all its examples', fixed).slice(0, 1)
          : [];
        return [
          ...actionsFor(context, `Mend the grammar to ${example.kind} this example`, fixed, example.line),
          ...all,
        ];
      },
    },
    {
      documents: ['grammar'],
      provide(context, _, diagnostics) {
        const fixed = diagnostics.filter(({ code }) => code === SUSPICIOUS);
        return fixed.length > 0 ? actionsFor(context, 'Mend the grammar to pass its examples', fixed) : [];
      },
    },
  ],
};
