/** `espalier generate`: writes examples that cover every rule, and near misses. */
import { isFile, writeTextFile } from '../../host/files';
import { generatedExamples } from '../../service/examples/generated';
import { Refusal } from '../../service/problem';
import { counted } from '../../grammar/words';
import { defineCommand, GRAMMAR_FLAGS, JSON_FLAG } from '../command';
import { openGrammar } from '../open';
import { print, printable, printJson, remark } from '../terminal';

export const command = defineCommand({
  operands: ['GRAMMAR'],
  flags: {
    ...GRAMMAR_FLAGS,
    output: { value: 'OUT', short: 'o', help: 'Write the examples to this file' },
    force: { help: 'Replace OUT if it exists' },
    seed: { value: 'N', numeric: true, help: 'Choose other sentences and near misses (default 0)' },
    json: JSON_FLAG,
  },
  examples: ['espalier generate calc.y --output calc.examples', 'espalier generate calc.y --seed 2 >> calc.examples'],
  run({ operands: [grammar], flags, work }) {
    const analysis = openGrammar(grammar, flags);
    if (flags.output !== undefined && isFile(flags.output) && !flags.force)
      throw new Refusal(`${flags.output} exists. Add --force to replace it.`);
    const { text, ...generated } = generatedExamples(analysis, flags.seed ?? 0, work);
    if (flags.output !== undefined) writeTextFile(flags.output, text);
    if (flags.json) printJson(generated);
    else if (flags.output === undefined) print(text.trimEnd());
    else
      print(
        `Wrote ${counted(generated.accept.length, 'accept line')} and ${counted(generated.reject.length, 'reject line')} to ${printable(flags.output)}.`,
      );
    if (!flags.json)
      for (const production of generated.missed)
        remark(printable(`No sentence was found in which the parser reduces ${production}.`));
    return generated.missed.length > 0 ? 1 : 0;
  },
});
