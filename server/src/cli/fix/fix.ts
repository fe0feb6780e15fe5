import { onDisk, requireWritable, sameFile, writeTextFile } from '../../host/files';
import { chooserFor } from '../../repair/choosers';
import type { Outcome } from '../../repair/dialogue';
import { Refusal } from '../../service/problem';
import { repairEverything } from '../../service/repair/steps';
import { carriedBack, restrictFileOf } from '../../service/restrict/repairs';
import type { TextFile } from '../../service/text';
import { counted } from '../../service/words';
import { UsageError } from '../arguments';
import { defineCommand, JSON_FLAG, WITH_FLAG } from '../command';
import { printDiff, unifiedDiff } from '../diff';
import { openGrammar } from '../open';
import { printable, printJson, remark } from '../terminal';
import { Interview } from './questions';

const GENERATED_RULES =
  'The repair changes rules that the .restrict file generates. Pass --form restriction, or --output for the generated grammar.';

/** Questions can take minutes, in which the user may have saved the file again. */
function writeBack(file: TextFile, text: string): void {
  if (text === file.text) return;
  if ((onDisk(file.path)?.text ?? '') !== file.text)
    throw new Refusal(`${file.path} changed during the repair, so it was left as it is.`);
  writeTextFile(file.path, text, file);
}

function account({ summary, notes, leftovers, remaining, stopped }: Outcome, before: number): string[] {
  if (stopped) return ['Stopped. Nothing was changed.'];
  if (before === 0) return ['There is no conflict to repair.'];
  return [
    ...summary.map((line) => `- ${line}`),
    ...notes.map((note) => `note: ${note}`),
    ...leftovers.map(({ subject, reason, nextStep }) => `left: ${subject}\n      ${reason}\n      ${nextStep}`),
    `${counted(before, 'conflict')} before, ${remaining === 0 ? 'none' : remaining} after.`,
  ];
}

export const command = defineCommand({
  operands: ['FILE'],
  flags: {
    answers: {
      value: 'A',
      help: 'recommended, current (what the parser does today) or random:SEED. Without it, you are asked',
    },
    form: {
      choices: ['rewrite', 'precedence', 'restriction'],
      help: 'Rewrite the rules (the default), declare precedence where that gives the same trees, or add lines to the .restrict file',
    },
    output: { value: 'OUT', short: 'o', help: 'Write the grammar to OUT instead of printing a diff' },
    write: { short: 'w', help: 'Write the grammar back to FILE instead of printing a diff' },
    with: WITH_FLAG,
    json: JSON_FLAG,
  },
  examples: ['espalier fix parser.y --write', 'espalier fix parser.mly --answers recommended --form precedence'],
  async run({ operands: [path], flags: { answers, form = 'rewrite', output, write, json, with: companions }, work }) {
    const interview = new Interview();
    const chooser = answers === undefined ? interview.choose : chooserFor(answers);
    if (!chooser) throw new UsageError(`--answers must be recommended, current or random:SEED, not "${answers}".`);
    if (output !== undefined && write) throw new UsageError('--output and --write exclude each other.');
    const analysis = openGrammar(path, { companions });
    const target = form === 'restriction' ? restrictFileOf(analysis.project) : analysis.project.main;
    if (form === 'restriction' && output !== undefined && sameFile(output, path))
      throw new UsageError('--output would put restrictions in place of the grammar.');
    if (write || output !== undefined) requireWritable(output ?? target.path);
    const { shiftReduce, reduceReduce } = analysis.automaton(work).counts;
    const outcome = await repairEverything(analysis, chooser, form, work).finally(() => interview.close());
    const { text: repaired, ...facts } = outcome;

    const destination = outcome.stopped ? undefined : write ? target.path : output;
    const isCopy = destination !== undefined && destination !== target.path && !sameFile(destination, target.path);
    const text = form === 'restriction' || isCopy ? repaired : carriedBack(analysis, repaired, work);
    if (text === undefined) throw new Refusal(GENERATED_RULES);
    if (isCopy) writeTextFile(destination, text, target);
    else if (destination !== undefined) writeBack(target, text);

    const before = shiftReduce + reduceReduce;
    if (json) {
      const diff = destination ? undefined : unifiedDiff(target, text);
      printJson({ file: path, before, ...facts, changed: text !== target.text, output: destination, diff });
    } else {
      if (destination === undefined) printDiff(target, text);
      const hint =
        destination === undefined && text !== target.text
          ? ['Nothing was written: pass --write or --output for that.']
          : [];
      remark(printable([...account(outcome, before), ...hint].join('\n')));
    }
    return outcome.remaining === 0 ? 0 : 1;
  },
});
