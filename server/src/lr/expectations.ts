/** `%expect` and `%expect-rr`, for a whole grammar or for one production, as Bison checks them. */
import { groupBy } from '../grammar/collections';
import type { Expectation, Finding, Reading, Span } from '../grammar/reading';
import type { Automaton, Conflict } from './automaton';

type Kind = Expectation['kind'];

const KINDS = {
  'shift-reduce': { directive: '%expect', noun: 'shift/reduce conflict' },
  'reduce-reduce': { directive: '%expect-rr', noun: 'reduce/reduce conflict' },
} as const;

/** An expectation beside the facts. Declaring one kind expects none of the other, which has no declaration of its own. */
interface Check {
  readonly kind: Kind;
  readonly production?: number;
  readonly expected: number;
  readonly found: number;
  readonly isDeclared: boolean;
  readonly span: Span;
}

function countFor({ counts, conflicts }: Automaton, kind: Kind, production?: number): number {
  if (production === undefined) return kind === 'shift-reduce' ? counts.shiftReduce : counts.reduceReduce;
  return conflicts
    .filter(({ reductions }) => reductions.includes(production))
    .reduce(
      (sum, { shifts, reductions }) => sum + (kind === 'shift-reduce' ? Number(shifts) : reductions.length - 1),
      0,
    );
}

function checks(reading: Reading, automaton: Automaton): Check[] {
  const scopes = groupBy(reading.expectations, ({ production }) => production);
  return [...scopes].flatMap(([production, expectations]) =>
    (Object.keys(KINDS) as Kind[]).map((kind) => {
      const declared = expectations.findLast((expectation) => expectation.kind === kind);
      const found = countFor(automaton, kind, production);
      return {
        kind,
        production,
        expected: declared?.count ?? 0,
        found,
        isDeclared: declared !== undefined,
        span: (declared ?? expectations[0]).span,
      };
    }),
  );
}

function mismatch({ kind, production, expected, found, isDeclared, span }: Check): Finding {
  const { directive, noun } = KINDS[kind];
  const facts = `${production === undefined ? 'The grammar' : 'This rule'} has ${found || 'no'} ${noun}${found === 1 ? '' : 's'}`;
  const claim = isDeclared ? `${directive} says ${expected}` : 'this declaration allows none';
  return { severity: 'error', code: 'wrong-expect', message: `${facts}, but ${claim}.`, span };
}

export function expectationFindings(reading: Reading, automaton: Automaton): Finding[] {
  return checks(reading, automaton)
    .filter(({ expected, found }) => expected !== found)
    .map(mismatch);
}

/** The productions whose own `%expect` or `%expect-rr` is wrong. */
export function productionsExpectingWrongly(reading: Reading, automaton: Automaton): number[] {
  return checks(reading, automaton).flatMap(({ production, expected, found }) =>
    production !== undefined && expected !== found ? production : [],
  );
}

/** The conflicts that a right `%expect` or `%expect-rr` accounts for: the grammar's, or one on each production to reduce. */
export function expectedConflicts(reading: Reading, automaton: Automaton): Set<Conflict> {
  const met = checks(reading, automaton).filter(({ expected, found }) => expected === found);
  const isMet = (kind: Kind, production?: number): boolean =>
    met.some((check) => check.kind === kind && check.production === production);
  const covers = (kind: Kind, { reductions }: Conflict): boolean =>
    isMet(kind) || reductions.every((production) => isMet(kind, production));
  return new Set(
    automaton.conflicts.filter(
      (conflict) =>
        (!conflict.shifts || covers('shift-reduce', conflict)) &&
        (conflict.reductions.length < 2 || covers('reduce-reduce', conflict)),
    ),
  );
}
