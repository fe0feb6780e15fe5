import type { Both } from '../../compare/sides';
import { GENERATORS } from '../../grammar/generators';
import { commitOf, projectAtCommit } from '../../host/git';
import type { Analysis } from '../../service/analysis';
import { comparisonReport } from '../../service/compare/report';
import { UsageError } from '../arguments';
import { defineCommand, GRAMMAR_FLAGS, JSON_FLAG } from '../command';
import { openGrammar, openProject } from '../open';
import { projectAt, type OpenOptions } from '../project';
import { print } from '../terminal';
import { FORMATS } from './formats';

/** In a port, `--with` and `--generator` go to the file that they suit. */
function openBoth(paths: Both<string>, { with: companions, generator }: OpenOptions): Both<Analysis> {
  const formats = paths.map((path) => projectAt(path).format);
  const [old, now] = paths.map((path, i) =>
    openGrammar(path, {
      with: formats[i] === 'menhir' || !formats.includes('menhir') ? companions : [],
      generator:
        generator && (GENERATORS[generator].format === formats[i] || formats[0] === formats[1]) ? generator : undefined,
    }),
  );
  return [old, now];
}

function openWithBase(path: string, revision: string, options: OpenOptions): Both<Analysis> {
  const now = openGrammar(path, options);
  const companions = options.with?.length ? options.with : undefined;
  return [
    openProject(projectAtCommit(now.project, commitOf(path, revision), revision, companions), `${revision}:`),
    now,
  ];
}

export const command = defineCommand({
  operands: ['OLD', '[NEW]'],
  flags: {
    base: { value: 'REV', help: 'With one file: the git revision to compare it with (HEAD)' },
    format: {
      choices: ['text', 'json', 'markdown', 'github'],
      help: 'markdown suits a comment on a pull request, and github annotates its lines',
    },
    ...GRAMMAR_FLAGS,
    json: JSON_FLAG,
  },
  examples: [
    'espalier diff old.y new.y',
    'espalier diff parser.y parser.mly',
    'espalier diff gram.y --base origin/main --format markdown',
  ],
  run({ operands: [first, second], flags, work }) {
    const { base, json, format = json ? 'json' : 'text' } = flags;
    if (json && format !== 'json') throw new UsageError('--json and --format exclude each other.');
    if (base !== undefined && second !== undefined) throw new UsageError('--base is for one file, and two were given.');
    const revision = second === undefined ? (base ?? 'HEAD') : undefined;
    const analyses = revision === undefined ? openBoth([first, second], flags) : openWithBase(first, revision, flags);
    const report = comparisonReport(analyses, work);
    print(FORMATS[format](report, { old: first, new: second ?? first, revision }));
    return report.verdict === 'different' ? 1 : 0;
  },
});
