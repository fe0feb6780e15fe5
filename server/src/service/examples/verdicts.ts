/** What to tell the user about each example. */
import type { ExampleTest } from '../../../../shared/examples';
import type { Case } from '../../examples/cases';
import { withBrackets } from '../../examples/grow/negate';
import type { Blame, Rejection, Run } from '../../examples/run';
import { UNKNOWN } from '../../examples/tokenise';
import { groupsOf } from '../../examples/trees';
import { END, type Grammar } from '../../grammar/grammar';
import type { Analysis } from '../analysis';
import type { Problem } from '../problem';
import { locationOf, positionAt, rangeOf, type Place } from '../text';
import { abridged } from '../../grammar/words';
import { describeCorrection } from './corrections';
import { fileName, type Sheet } from './sheet';

const MOST_EXPECTED = 12;
const LONGEST_EXCERPT = 120;
const NO_RULE = 'The grammar has no rule yet.';
const PAGE = 'examples.md#results';

export function excerpt(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return line.length > LONGEST_EXCERPT ? `${line.slice(0, LONGEST_EXCERPT - 1)}…` : line;
}

function unexpected(grammar: Grammar, { tokens }: Case, { at, expected }: Rejection): string {
  const token = tokens.at(at);
  const names = expected.map((symbol) => (symbol === END ? 'the end' : grammar.name(symbol)));
  const wanted =
    names.length > 0 ? ` Expected ${names.length > 1 ? 'one of ' : ''}${abridged(names, MOST_EXPECTED)}.` : '';
  if (!token || token.text === '') return `The example ends too early.${wanted}`;
  if (token.symbol !== UNKNOWN) return `Unexpected ${token.name}.${wanted}`;
  const hint = token.text === '[' ? ' For brackets that group, write accept-grouped.' : '';
  return `${excerpt(token.text)} is no token of the grammar.${wanted}${hint}`;
}

const WHY_REJECTED: Readonly<Record<Blame, string>> = {
  grammar: '',
  conflict: 'The grammar derives this, but a conflict makes the parser reject it. ',
  precedence: 'The grammar derives this, but a precedence declaration makes the parser reject it. ',
  unknown: '',
};

const WHY_MISGROUPED: Readonly<Record<Blame, string>> = {
  grammar: ' No tree of the grammar has the expected grouping.',
  conflict: ' The grammar allows the expected grouping, but a conflict is settled against it.',
  precedence: ' A precedence declaration rules out the expected grouping.',
  unknown: '',
};

function wrongTurnOf(analysis: Analysis, sheet: Sheet, { tokens }: Case, { turn }: Rejection): Problem['related'] {
  if (!turn) return undefined;
  const { grammar } = sheet.reading;
  const taken =
    turn.taken?.kind === 'reduce' ? `reduces ${grammar.show(grammar.productions[turn.taken.production])}` : 'shifts';
  const needed = `${turn.needsShift ? 'go on with' : 'reduce'} ${grammar.show(grammar.productions[turn.needed])}`;
  const message = `Before ${tokens.at(turn.at)?.name ?? 'the end'} the parser ${taken}, where this example needs it to ${needed}.`;
  return [{ message, place: analysis.place(sheet.reading.origin(turn.needed).span) }];
}

function wholeOf(sheet: Sheet, example: Case): Place {
  return example.file || example.tokens.length > 0
    ? sheet.place(example, [0, example.tokens.length])
    : entryOf(sheet, example);
}

function entryOf({ file }: Sheet, { example: { start, end } }: Case): Place {
  return { file, start, end };
}

/** The token at which the parser stops, or the last one where the text ends too early. */
function stopOf(sheet: Sheet, example: Case, at: number): Place {
  const last = example.tokens.findLastIndex(({ text }, i) => i <= at && text !== '');
  return last < 0 ? wholeOf(sheet, example) : sheet.place(example, [last, last + 1]);
}

function acceptFailure(analysis: Analysis, sheet: Sheet, example: Case, run: Run): Omit<Problem, 'severity'> {
  const rejection = run.rejection();
  if (rejection) {
    const message = WHY_REJECTED[rejection.blame] + unexpected(sheet.reading.grammar, example, rejection);
    return {
      code: 'example-rejected',
      message,
      place: stopOf(sheet, example, rejection.at),
      related: wrongTurnOf(analysis, sheet, example, rejection),
    };
  }
  const tree = run.tree();
  const written = example.tokens.filter(({ text }) => text !== '');
  const grouping = tree
    ? ` as ${excerpt(
        withBrackets(
          written,
          groupsOf(tree).filter(([from, to]) => to <= written.length && to - from < written.length),
        ),
      )}`
    : ' otherwise';
  return {
    code: 'example-grouping',
    message: `The parser groups this${grouping}.${WHY_MISGROUPED[run.groupingBlame() ?? 'unknown']}`,
    place: wholeOf(sheet, example),
  };
}

/** Why an example fails, at the place in its own text. Nothing if it passes. */
export function failureOf(analysis: Analysis, sheet: Sheet, example: Case): Problem | undefined {
  const run = sheet.run(example);
  const common = { severity: 'error', page: PAGE } as const;
  if (!run)
    return example.example.kind === 'accept'
      ? { ...common, code: 'example-rejected', message: NO_RULE, place: wholeOf(sheet, example) }
      : undefined;
  if (run.ok) return undefined;
  if (example.example.kind === 'accept') return { ...common, ...acceptFailure(analysis, sheet, example, run) };
  return {
    ...common,
    code: 'example-accepted',
    message: 'The parser accepts this, but it should be rejected.',
    place: wholeOf(sheet, example),
  };
}

/** A `reject` example that passes for a reason that its author may not have meant. */
function doubtOf(analysis: Analysis, sheet: Sheet, example: Case): Problem | undefined {
  const rejection = example.example.kind === 'reject' ? sheet.run(example)?.rejection() : undefined;
  if (!rejection) return undefined;
  const common = { code: 'example-doubtful', page: PAGE, place: stopOf(sheet, example, rejection.at) };
  if (rejection.blame === 'conflict') {
    return {
      ...common,
      severity: 'warning',
      message: 'The grammar derives this. Only a conflict makes the parser reject it.',
      related: wrongTurnOf(analysis, sheet, example, rejection),
    };
  }
  const token = example.tokens.at(rejection.at);
  return token?.symbol === UNKNOWN
    ? {
        ...common,
        severity: 'information',
        message: `This is rejected because ${excerpt(token.text)} is no token of the grammar.`,
      }
    : undefined;
}

/** A problem in a file that a glob matches is shown at the glob. */
function inExamplesFile(sheet: Sheet, example: Case, problem: Problem): Problem {
  if (!example.file) return problem;
  const { message, place, related = [] } = problem;
  const where = `${fileName(example.file.path)}:${positionAt(place.file, place.start).line + 1}`;
  return {
    ...problem,
    message: `${where}: ${message}`,
    place: entryOf(sheet, example),
    related: [{ message, place }, ...related],
  };
}

export function fileProblems({ file, problems }: Sheet): Problem[] {
  return problems.map(({ severity, message, start, end }) => ({
    severity,
    code: 'examples-syntax',
    message,
    place: { file, start, end },
    page: 'examples.md#the-file',
  }));
}

/** The examples that fail or are doubtful, and the lines that are malformed. With `suggests`, a rejection also says how to correct it. */
export function exampleProblems(analysis: Analysis, sheet: Sheet, suggests = false): Problem[] {
  const [first] = sheet.tests;
  if (first && !analysis.hasGrammar) {
    const message = analysis.project.lacksGrammar ? 'The examples have no grammar beside them yet.' : NO_RULE;
    return [
      ...fileProblems(sheet),
      { severity: 'information', code: 'examples-not-run', message, place: entryOf(sheet, first), page: 'growing.md' },
    ];
  }
  const found = sheet.tests.flatMap((example) => {
    const failure = failureOf(analysis, sheet, example);
    const problem =
      failure && suggests ? withSuggestion(sheet, example, failure) : (failure ?? doubtOf(analysis, sheet, example));
    return problem ? [inExamplesFile(sheet, example, problem)] : [];
  });
  return [...fileProblems(sheet), ...found].sort((a, b) => a.place.start - b.place.start);
}

function withSuggestion(sheet: Sheet, example: Case, failure: Problem): Problem {
  const [correction] = example.example.kind === 'accept' ? (sheet.run(example)?.corrections() ?? []) : [];
  return correction
    ? {
        ...failure,
        message: `${failure.message}\nTo make it parse: ${describeCorrection(sheet, example, correction)}.`,
      }
    : failure;
}

export function exampleTests(analysis: Analysis, sheet: Sheet): ExampleTest[] {
  const tests = sheet.tests.map((example): Omit<ExampleTest, 'id'> => {
    const failure = failureOf(analysis, sheet, example);
    return {
      label:
        `${example.example.kind} ${example.file ? fileName(example.file.path) : excerpt(example.example.text)}`.trim(),
      range: rangeOf(entryOf(sheet, example)),
      outcome: failure ? 'failed' : 'passed',
      failure: failure && {
        message: withSuggestion(sheet, example, failure).message,
        location: locationOf(failure.place),
      },
    };
  });
  const malformed = fileProblems(sheet)
    .filter(({ severity }) => severity === 'error')
    .map(({ message, place }): Omit<ExampleTest, 'id'> => ({
      label: excerpt(sheet.file.text.slice(place.start, place.end)),
      range: rangeOf(place),
      outcome: 'errored',
      failure: { message, location: locationOf(place) },
    }));
  const uses = new Map<string, number>();
  return [...tests, ...malformed]
    .sort((a, b) => a.range.start.line - b.range.start.line)
    .map((test) => {
      uses.set(test.label, (uses.get(test.label) ?? 0) + 1);
      return { ...test, id: `${test.label} #${uses.get(test.label)}` };
    });
}
