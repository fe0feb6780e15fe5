/** The results of `check` for people, for scripts, and as annotations of a GitHub workflow. */
import type { Severity } from '../../grammar/reading';
import type { Sym } from '../../grammar/grammar';
import { bracketed } from '../../grammar/tree';
import type { Summary } from '../../service/check';
import { isRivalMark, type ConflictData } from '../../service/conflicts';
import { drawExplanation } from '../../service/hover/conflict';
import type { Problem } from '../../service/problem';
import { rangeOf } from '../../service/text';
import { counted } from '../../grammar/words';
import { annotation, formatProblem, indented } from '../report';
import { printable } from '../terminal';
import type { CheckResult, ExplainedCause } from './result';

const ANNOTATIONS: Record<Severity, string> = {
  error: 'error',
  warning: 'warning',
  information: 'notice',
  hint: 'notice',
};

/** Each finding once, though a conflict marks several productions and the files of one grammar share their findings. */
export function distinctFindings(results: readonly CheckResult[]): Problem[][] {
  const seen = new Set<string>();
  const isNew = ({ place, message }: Problem): boolean => {
    const key = `${place.file.uri} ${place.start} ${message}`;
    return !seen.has(key) && Boolean(seen.add(key));
  };
  return results.map(({ problems }) => problems.filter((problem) => !isRivalMark(problem) && isNew(problem)));
}

function summaryLine(
  file: string,
  { rules, states, shiftReduce, reduceReduce, causes, expected, errors }: Summary,
): string {
  const kinds = [
    shiftReduce > 0 && counted(shiftReduce, 'shift/reduce conflict'),
    reduceReduce > 0 && counted(reduceReduce, 'reduce/reduce conflict'),
  ];
  const conflicts =
    causes > 0
      ? `${kinds.filter(Boolean).join(' and ')} with ${counted(causes, 'cause')}${expected ? ', as expected' : ''}`
      : 'no conflicts';
  const parts = [
    errors > 0 && counted(errors, 'error'),
    ...(states > 0 ? [counted(rules, 'rule'), counted(states, 'state'), conflicts] : []),
  ];
  return `${printable(file)}: ${parts.filter(Boolean).join(', ') || 'no rules'}`;
}

function drawing({ grammar, explanation }: ExplainedCause): string {
  const { sentence } = explanation;
  const whole = sentence
    ? `\n\nA sentence with both trees: ${sentence.map((token) => grammar.name(token)).join(' ') || 'ε'}`
    : '';
  return `\n${indented(printable(drawExplanation(grammar, explanation) + whole), '        ')}\n`;
}

export function asText(results: readonly CheckResult[]): string {
  const findings = distinctFindings(results);
  return results
    .flatMap(({ file, summary, explained }, i) => {
      if (!summary) return [];
      const blocks = findings[i].flatMap((problem) => {
        const cause = explained[(problem.data as ConflictData | undefined)?.cause ?? -1];
        return cause ? [formatProblem(problem), drawing(cause)] : [formatProblem(problem)];
      });
      return [...blocks, summaryLine(file, summary)];
    })
    .join('\n');
}

function conflictInJson({ grammar, cause, explanation, expected }: ExplainedCause): object {
  const spell = (symbols: readonly Sym[]): string[] => symbols.map((symbol) => grammar.name(symbol));
  return {
    verdict: explanation.verdict,
    sentence: explanation.sentence && spell(explanation.sentence),
    inputs: explanation.inputs?.map(spell),
    trees: bracketed(grammar, explanation.trees),
    code: cause.code,
    kind: cause.kind,
    count: cause.conflicts.length,
    expected,
    productions: cause.productions.map((index) => grammar.show(grammar.productions[index])),
    tokens: spell(cause.tokens),
  };
}

function problemInJson({ severity, code, message, place, related }: Problem): object {
  const others = related?.map((other) => ({
    message: other.message,
    file: other.place.file.path,
    range: rangeOf(other.place),
  }));
  return { severity, code, message, file: place.file.path, range: rangeOf(place), related: others };
}

export function asJson(results: readonly CheckResult[]): string {
  const files = results.map(({ file, summary, problems, explained }) => {
    const { rules = 0, states = 0, shiftReduce = 0, reduceReduce = 0 } = summary ?? {};
    return {
      file,
      rules,
      states,
      shiftReduce,
      reduceReduce,
      diagnostics: problems.map(problemInJson),
      conflicts: explained.map(conflictInJson),
    };
  });
  return JSON.stringify({ files }, undefined, 2);
}

export function asAnnotations(results: readonly CheckResult[]): string {
  return distinctFindings(results)
    .flat()
    .map(({ severity, code, message, place }) =>
      annotation(ANNOTATIONS[severity], code, message, place.file.path, rangeOf(place)),
    )
    .join('\n');
}
