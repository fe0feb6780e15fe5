/** `espalier test`: runs a grammar's examples. */
import type { Case } from '../../examples/cases';
import type { Analysis } from '../../service/analysis';
import { requireSheet, type Sheet } from '../../service/examples/sheet';
import { exampleProblems, failureOf, fileProblems } from '../../service/examples/verdicts';
import { Refusal } from '../../service/problem';
import { rangeOf } from '../../service/text';
import { counted } from '../../grammar/words';
import { defineCommand, GRAMMAR_FLAGS, JSON_FLAG } from '../command';
import { openGrammar } from '../open';
import { printProblems } from '../report';
import { print, printJson, styled } from '../terminal';

function resultOf(analysis: Analysis, sheet: Sheet, example: Case): object {
  const { grammar } = sheet.reading;
  const { line, kind } = example.example;
  const failure = failureOf(analysis, sheet, example);
  const run = failure && sheet.run(example);
  const rejection = run?.rejection();
  const [correction] = run?.corrections() ?? [];
  return {
    line,
    ok: !failure,
    kind,
    file: example.file?.path,
    message: failure?.message,
    range: failure && rangeOf(failure.place),
    cause: rejection?.blame ?? run?.groupingBlame(),
    expected: rejection?.expected.map((token) => grammar.name(token)),
    repair: correction?.sentence.map((token) => grammar.name(token)),
    fewestEdits: correction?.isFewest,
  };
}

export const command = defineCommand({
  operands: ['GRAMMAR', '[EXAMPLES]'],
  flags: { ...GRAMMAR_FLAGS, json: JSON_FLAG },
  examples: ['espalier test calc.y', 'espalier test parser.mly more.examples --json'],
  run({ operands: [grammar, examples], flags, work }) {
    const analysis = openGrammar(grammar, { ...flags, examples });
    const sheet = requireSheet(analysis, work);
    const { tests } = sheet;
    const malformed = fileProblems(sheet).filter(({ severity }) => severity === 'error').length;
    if (tests.length === 0 && malformed === 0) throw new Refusal(`${sheet.file.path} has no accept or reject line.`);
    const failed = tests.filter((example, done) => {
      work.progress('Running the examples', done / tests.length);
      return !sheet.run(example)?.ok;
    }).length;
    if (flags.json) {
      const diagnostics = fileProblems(sheet).map(({ severity, code, message, place }) => ({
        severity,
        code,
        message,
        range: rangeOf(place),
      }));
      printJson({ results: tests.map((example) => resultOf(analysis, sheet, example)), diagnostics });
    } else {
      printProblems(exampleProblems(analysis, sheet, true));
      const summary = `${(tests.length - failed).toLocaleString('en')} of ${counted(tests.length, 'example')} passed${malformed > 0 ? `; ${counted(malformed, 'error')} in the file` : ''}.`;
      print(styled(failed + malformed > 0 ? 'red' : 'green', summary));
    }
    return failed + malformed > 0 ? 1 : 0;
  },
});
