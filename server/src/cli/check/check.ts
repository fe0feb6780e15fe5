import { pathToFileURL } from 'node:url';
import type { Work } from '../../grammar/work';
import { Analysis } from '../../service/analysis';
import { checkGrammar } from '../../service/check';
import { explainEverything, explanationOf } from '../../service/explanations';
import { LL1_CODES, ll1Problems } from '../../service/ll1/problems';
import { Refusal, type Problem } from '../../service/problem';
import { resolutionProblems } from '../../service/resolutions';
import { restrictionProblems } from '../../service/restrict/problems';
import { UsageError } from '../arguments';
import { defineCommand, GRAMMAR_FLAGS, JSON_FLAG, type Call } from '../command';
import { projectAt } from '../project';
import { print, printable, remark } from '../terminal';
import { asAnnotations, asJson, asText } from './formats';
import type { CheckResult } from './result';
import { asSarif } from './sarif';

const FORMATS = { text: asText, json: asJson, sarif: asSarif, github: asAnnotations };
const CONFLICT_CODES = new Set(['shift-reduce', 'reduce-reduce', ...LL1_CODES]);

const FLAGS = {
  ...GRAMMAR_FLAGS,
  explain: { help: 'Give each conflict a verdict, an example and both trees' },
  resolved: { help: 'Also show the conflicts that precedence resolves' },
  ll1: { help: 'Also report what keeps the grammar from being LL(1)' },
  strict: { help: 'Exit with 1 on any warning, not only on errors and conflicts' },
  format: { choices: ['text', 'json', 'sarif', 'github'], help: 'How to print the findings' },
  json: JSON_FLAG,
} as const;

type CheckFlags = Call<typeof FLAGS>['flags'];

function checkFile(analysis: Analysis, flags: CheckFlags, work: Work): CheckResult {
  let check = checkGrammar(analysis, work);
  const explains = flags.explain && check.causes.length > 0;
  if (explains) {
    explainEverything(analysis, work);
    check = checkGrammar(analysis, work);
  }
  const { grammar } = analysis.effective(work);
  const hasTables = check.summary.states > 0;
  return {
    file: analysis.project.main.path,
    summary: check.summary,
    problems: [
      ...check.problems,
      ...restrictionProblems(analysis, work),
      ...(flags.resolved && hasTables ? resolutionProblems(analysis, work) : []),
      ...(flags.ll1 ? ll1Problems(analysis, work) : []),
    ],
    explained: explains
      ? check.causes.map((located) => ({
          ...located,
          grammar,
          explanation: explanationOf(analysis, located.cause, work),
        }))
      : [],
  };
}

/** One unreadable file does not keep the others from being checked. */
function checkPath(path: string, flags: CheckFlags, work: Work): CheckResult {
  try {
    work.progress(`Checking ${path}`);
    return checkFile(new Analysis(projectAt(path, flags)), flags, work);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    remark(`espalier: ${printable(error.message)}`);
    const place = { file: { path, uri: pathToFileURL(path).href, version: null, text: '' }, start: 0, end: 0 };
    return {
      file: path,
      problems: [{ severity: 'error', code: 'unreadable', message: error.message, place }],
      explained: [],
    };
  }
}

/** A Menhir file of tokens alone has no rules either, but then no error. */
function isUnusable({ summary, problems }: CheckResult): boolean {
  return !summary || (summary.rules === 0 && summary.errors > 0) || problems.some(({ code }) => code === 'limit');
}

function fails({ severity, code }: Problem, strict: boolean): boolean {
  return severity === 'error' || (severity === 'warning' && (strict || CONFLICT_CODES.has(code)));
}

export const command = defineCommand({
  operands: ['FILE...'],
  flags: FLAGS,
  examples: [
    'espalier check parser.y --explain',
    'espalier check parser.mly --with tokens.mly',
    'espalier check src/*.y --format sarif > espalier.sarif',
  ],
  run({ operands, flags, work }) {
    const format = flags.format ?? (flags.json ? 'json' : 'text');
    if (flags.json && format !== 'json') throw new UsageError(`--json and --format ${format} exclude each other.`);
    const results = operands.map((path) => checkPath(path, flags, work));
    const output = FORMATS[format](results);
    if (output) print(output);
    if (results.some(isUnusable)) return 2;
    return results.flatMap(({ problems }) => problems).some((problem) => fails(problem, flags.strict)) ? 1 : 0;
  },
});
