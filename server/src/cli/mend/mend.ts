import { authorityOf } from '../../host/authority';
import { writeTextFile } from '../../host/files';
import { DEFAULT_ORACLE_TIMEOUT } from '../../host/oracle';
import { requireSheet } from '../../service/examples/sheet';
import { fileProblems } from '../../service/examples/verdicts';
import { DEFAULT_BUDGET, describeChange, mendProject, verdictOf } from '../../service/mend/mending';
import { Refusal } from '../../service/problem';
import { UsageError } from '../arguments';
import { defineCommand, GRAMMAR_FLAGS, JSON_FLAG } from '../command';
import { printDiff, unifiedDiff } from '../diff';
import { openGrammar } from '../open';
import { placeInWords } from '../report';
import { printable, printJson, remark } from '../terminal';

export const command = defineCommand({
  operands: ['GRAMMAR', '[EXAMPLES]'],
  flags: {
    output: { value: 'OUT', short: 'o', help: 'Write the grammar to OUT instead of printing a diff' },
    oracle: {
      value: 'CMD',
      help: 'A shell command that reads a sentence on standard input, and exits with 0 if it is valid',
    },
    'oracle-grammar': { value: 'FILE', help: 'A grammar of the same language, as the oracle' },
    'oracle-timeout': {
      value: 'SECONDS',
      numeric: true,
      help: `How long the command may take for one sentence (${DEFAULT_ORACLE_TIMEOUT})`,
    },
    budget: { value: 'SECONDS', numeric: true, help: `When to settle for the best partial repair (${DEFAULT_BUDGET})` },
    ...GRAMMAR_FLAGS,
    json: JSON_FLAG,
  },
  examples: ['espalier mend parser.y --output parser.y', "espalier mend parser.mly --oracle './old-parser --check'"],
  async run({ operands: [path, examples], flags, work }) {
    const { output, oracle, 'oracle-grammar': grammar, 'oracle-timeout': timeout, budget } = flags;
    if (oracle !== undefined && grammar !== undefined)
      throw new UsageError('--oracle and --oracle-grammar exclude each other.');
    if (oracle?.trim() === '') throw new UsageError('--oracle needs a command.');
    const analysis = openGrammar(path, { ...flags, examples });
    const malformed = fileProblems(requireSheet(analysis, work)).filter(({ severity }) => severity === 'error');
    if (malformed.length > 0)
      throw new Refusal(malformed.map(({ place, message }) => `${placeInWords(place)}: error: ${message}`).join('\n'));

    const authority = authorityOf({ command: oracle, grammar, timeout, folder: process.cwd() }, work);
    const report = await mendProject(analysis, { authority, budget }, work);
    const { text, changes, notes, isPartial, ranOut, failedBefore, failing, disputed, conflictsBefore, conflicts } =
      report;
    const { main } = analysis.project;
    if (output !== undefined) writeTextFile(output, text, main);

    if (flags.json) {
      const diff = output === undefined ? unifiedDiff(main, text) : undefined;
      printJson({
        file: path,
        partial: isPartial,
        ranOut,
        failedBefore,
        failing,
        disputed,
        changes,
        notes,
        comparison: report.comparison,
        conflictsBefore,
        conflicts,
        output,
        diff,
      });
    } else {
      if (output === undefined) printDiff(main, text);
      const hint = output === undefined && changes.length > 0 ? ['Nothing was written: pass --output for that.'] : [];
      remark(
        printable(
          [
            ...changes.map((change) => `- ${describeChange(change)}`),
            ...notes.map((note) => `note: ${note}`),
            ...(report.comparison ? [report.comparison] : []),
            verdictOf(report),
            ...hint,
          ].join('\n'),
        ),
      );
    }
    return isPartial ? 1 : 0;
  },
});
