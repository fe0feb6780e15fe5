/** All that is wrong with a grammar, for the editor and the command alike. */
import type { Status } from '../../../shared/protocol';
import type { Finding } from '../grammar/reading';
import { LimitExceeded, type Work } from '../grammar/work';
import type { Counts } from '../lr/automaton';
import { automatonFindings } from '../lr/findings';
import type { Analysis } from './analysis';
import { conflictProblems, locatedCauses, type LocatedCause } from './conflicts';
import type { Problem } from './problem';
import { slipsOf } from './slips';

export type Summary = Omit<Status, 'uri' | 'version'>;

export interface Check {
  readonly problems: readonly Problem[];
  readonly causes: readonly LocatedCause[];
  readonly summary: Summary;
}

interface TableCheck {
  readonly problems: readonly Problem[];
  readonly causes: readonly LocatedCause[];
  readonly counts: Counts;
}

export function problemOf(analysis: Analysis, { severity, code, message, span, subject, related }: Finding): Problem {
  return {
    severity,
    code,
    message,
    place: analysis.place(span),
    related: related?.map((other) => ({ message: other.message, place: analysis.place(other.span) })),
    data: subject === undefined ? undefined : { subject },
  };
}

function withoutTables(analysis: Analysis, problems: Problem[]): TableCheck {
  return {
    problems,
    causes: [],
    counts: { rules: analysis.reading.grammar.productions.length, states: 0, shiftReduce: 0, reduceReduce: 0 },
  };
}

function checkTables(analysis: Analysis, work: Work): TableCheck {
  // A grammar with errors is not restricted, and would show each conflict that its restrictions remove.
  if (!analysis.hasGrammar || (analysis.hasErrors && analysis.project.restrict)) return withoutTables(analysis, []);
  try {
    const automaton = analysis.automaton(work);
    const causes = locatedCauses(analysis, work);
    // Where part of the grammar could not be read, a wrong count or a useless rule may be the mere echo of that.
    const findings = analysis.hasErrors ? [] : automatonFindings(analysis.effective(work), automaton);
    const problems = [
      ...slipsOf(analysis, work).map((slip) => ({ ...problemOf(analysis, slip), page: `slips.md#${slip.code}` })),
      ...conflictProblems(analysis, causes, work),
      ...findings.map((finding) => problemOf(analysis, finding)),
    ];
    return { problems, causes, counts: automaton.counts };
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    return withoutTables(analysis, [
      {
        severity: 'error',
        code: 'limit',
        message: error.message,
        place: { file: analysis.project.main, start: 0, end: 0 },
      },
    ]);
  }
}

/** A conflict's message holds its explanation once that is known. */
export function checkGrammar(analysis: Analysis, work: Work): Check {
  const { problems: found, causes, counts } = checkTables(analysis, work);
  const problems = [...analysis.reading.findings.map((finding) => problemOf(analysis, finding)), ...found];
  const expected = causes.length > 0 && causes.every((cause) => cause.expected);
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const { rules, states, shiftReduce, reduceReduce } = counts;
  return {
    problems,
    causes,
    summary: { rules, states, shiftReduce, reduceReduce, causes: causes.length, expected, errors },
  };
}
