import type { Work } from '../../grammar/work';
import { isFile, readTextFile, sameFile, writeTextFile } from '../../host/files';
import type { Analysis } from '../../service/analysis';
import { checkGrammar } from '../../service/check';
import { isRivalMark } from '../../service/conflicts';
import { Refusal, type Problem } from '../../service/problem';
import { filesOf } from '../../service/project';
import { restrictionProblems } from '../../service/restrict/problems';
import { rangeOf, withLineEndsOf } from '../../service/text';
import { defineCommand, GRAMMAR_FLAGS, JSON_FLAG } from '../command';
import { openGrammar } from '../open';
import { formatProblem } from '../report';
import { print, printable, printJson, remark } from '../terminal';

const CONFLICT_CODES = new Set(['shift-reduce', 'reduce-reduce']);

function requireOwnFile({ project }: Analysis, output: string): void {
  const source = filesOf(project).find(({ path }) => sameFile(path, output));
  if (source) throw new Refusal(`--output would overwrite ${source.path}, from which the grammar is generated.`);
}

/** What the lines do, and what is left for the generator to complain of. */
function findingsOf(analysis: Analysis, work: Work): Problem[] {
  const left = checkGrammar(analysis, work).problems.filter(
    (problem) => problem.severity === 'error' || (CONFLICT_CODES.has(problem.code) && !isRivalMark(problem)),
  );
  return [...restrictionProblems(analysis, work), ...left];
}

function fails({ severity, code }: Problem, strict: boolean): boolean {
  return severity === 'error' || (severity === 'warning' && (strict || CONFLICT_CODES.has(code)));
}

export const command = defineCommand({
  operands: ['GRAMMAR', '[RULES]'],
  flags: {
    output: { value: 'OUT', short: 'o', help: 'Write the grammar to OUT instead of printing it' },
    check: { help: 'Write nothing. With --output, exit with 1 unless OUT is up to date' },
    strict: { help: 'Exit with 1 on a line without effect too' },
    ...GRAMMAR_FLAGS,
    json: JSON_FLAG,
  },
  examples: ['espalier restrict natural.y --output parser.y', 'espalier restrict natural.y --output parser.y --check'],
  run({ operands: [path, restrict], flags: { output, check, strict, json, with: companions, generator }, work }) {
    const analysis = openGrammar(path, { with: companions, generator, restrict });
    const { main } = analysis.project;
    const generation = analysis.generation(work);
    if (!generation)
      throw new Refusal(`${path} has no .restrict file beside it. Write one, or name one after the grammar.`);
    if (output !== undefined) requireOwnFile(analysis, output);
    const text = withLineEndsOf(main.text, generation.generated.files[0].text);
    const upToDate = check && output !== undefined ? isFile(output) && readTextFile(output).text === text : undefined;
    if (!check && output !== undefined) writeTextFile(output, text, main);

    const problems = findingsOf(analysis, work);
    const { notes } = generation;
    const prints = !check && output === undefined;
    if (json) {
      const diagnostics = problems.map(({ severity, code, message, place }) => ({
        file: place.file.path,
        severity,
        code,
        message,
        range: rangeOf(place),
      }));
      printJson({
        file: path,
        output,
        upToDate,
        ...analysis.automaton(work).counts,
        diagnostics,
        notes,
        text: prints ? text : undefined,
      });
    } else {
      if (prints) print(text.replace(/\n$/, ''));
      for (const problem of problems) remark(formatProblem(problem));
      for (const note of notes) remark(printable(`note: ${note}`));
      if (upToDate === false)
        remark(printable(`${output} is not up to date. Run this command without --check to write it.`));
    }
    return upToDate === false || problems.some((problem) => fails(problem, strict)) ? 1 : 0;
  },
});
