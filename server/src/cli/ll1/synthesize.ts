import type { Synthesis } from '../../../../shared/ll1';
import { DEFAULT_SETTINGS } from '../../../../shared/settings';
import { dialectFor } from '../../dialects';
import { readTextFile, writeTextFile } from '../../host/files';
import { loadProject, missingGrammar } from '../../host/project';
import { synthesiseFrom } from '../../host/synthesis';
import { UsageError } from '../arguments';
import { defineCommand, JSON_FLAG } from '../command';
import { indented } from '../report';
import { print, printable, printJson } from '../terminal';

function asText({ grammar, summary, notes }: Synthesis, output: string): string {
  const samples = grammar?.samples.map((sample) => `    ${sample || '(the empty sentence)'}`) ?? [];
  return [
    summary,
    ...(grammar ? [`Wrote ${output}:\n\n${indented(grammar.text.trimEnd())}`] : []),
    ...(samples.length > 0
      ? [
          `It also accepts these. For each that it should not, add a reject line and run again.\n\n${samples.join('\n')}`,
        ]
      : []),
    ...notes.map((note) => `Note: ${note}`),
  ].join('\n\n');
}

export const command = defineCommand({
  operands: ['EXAMPLES'],
  flags: {
    output: {
      value: 'OUT',
      short: 'o',
      required: true,
      help: 'The grammar to write. Its extension, .y or .mly, gives the format',
    },
    'max-size': { value: 'N', numeric: true, help: 'At most N heads and symbols in all productions together' },
    'max-productions': { value: 'N', numeric: true, help: 'At most N productions' },
    'max-body': { value: 'N', numeric: true, help: 'At most N symbols in a production' },
    'max-nonterminals': { value: 'N', numeric: true, help: 'At most N nonterminals' },
    timeout: {
      value: 'SECONDS',
      numeric: true,
      help: `When to settle for the smallest grammar found so far (${DEFAULT_SETTINGS['synthesis.timeout']} by default)`,
    },
    json: JSON_FLAG,
  },
  examples: [
    'espalier synthesize lists.examples --output lists.y',
    'espalier synthesize lists.examples --output lists.mly --max-nonterminals 2',
  ],
  async run({ operands: [path], flags, work }) {
    const dialect = dialectFor(flags.output);
    if (!dialect) throw new UsageError(`${flags.output} must end in .y for Bison or .mly for Menhir.`);
    const bounds = {
      size: flags['max-size'],
      productions: flags['max-productions'],
      body: flags['max-body'],
      nonterminals: flags['max-nonterminals'],
    };
    const [fractional] = Object.entries(bounds).find(([, limit]) => !Number.isInteger(limit ?? 0)) ?? [];
    if (fractional) throw new UsageError(`--max-${fractional} takes a whole number.`);
    const source = readTextFile(path);
    const project = loadProject(missingGrammar(source), { settings: DEFAULT_SETTINGS, examples: source });
    const synthesis = await synthesiseFrom(
      project,
      { source, dialect, bounds, seconds: flags.timeout ?? DEFAULT_SETTINGS['synthesis.timeout'] },
      work,
    );
    if (synthesis.grammar) writeTextFile(flags.output, synthesis.grammar.text);
    if (flags.json) printJson(synthesis);
    else print(printable(asText(synthesis, flags.output)));
    return synthesis.grammar ? 0 : 1;
  },
});
