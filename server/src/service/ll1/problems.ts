/** LL(1) as a target: each obstacle as a problem, with the chains of productions that lead to it. */
import { uniqueBy } from '../../grammar/collections';
import type { Grammar } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import type { Work } from '../../grammar/work';
import { cycleFrom } from '../../ll/left-recursion';
import { obstacles, type Clash, type Obstacle, type Recursion } from '../../ll/obstacles';
import { beginningStep, showStep, whyNullable, whyPredicted, type Step } from '../../ll/witness';
import type { Analysis } from '../analysis';
import type { Problem } from '../problem';
import { abridged, counted } from '../../grammar/words';

/** A grammar that was written for an LR generator can have thousands. */
const MOST_PROBLEMS = 200;
const MOST_TOKENS = 6;
/** Of the productions in one conflict. */
const MOST_CHAINS = 3;

export const LL1_CODES: ReadonlySet<string> = new Set<Obstacle['kind']>([
  'left-recursion',
  'first-first',
  'first-follow',
]);

interface Account {
  readonly headline: string;
  readonly steps: readonly Step[];
}

function accountOfRecursion(grammar: Grammar, recursion: Recursion): Account {
  const cycle = cycleFrom(grammar, recursion);
  const [head, ...others] = cycle.map(({ production }) => grammar.name(production.lhs));
  const through = others.length > 0 ? `, through ${others.join(', ')}` : '';
  return {
    headline: `Left recursion: ${head} can begin with itself${through}.`,
    steps: cycle.map((place) => beginningStep(grammar, place)),
  };
}

function accountOfClash(grammar: Grammar, { kind, production, productions, tokens, allVanish }: Clash): Account {
  const head = grammar.name(production.lhs);
  const names = abridged(
    tokens.map((token) => grammar.name(token)),
    MOST_TOKENS,
  );
  const shown = uniqueBy([...productions.slice(0, MOST_CHAINS - 1), production]);
  if (allVanish) {
    const steps = shown.flatMap((one) => [
      { claim: `${head} can be empty`, production: one },
      ...(whyNullable(grammar, one.rhs) ?? []),
    ]);
    return { headline: `FIRST/FIRST conflict: ${productions.length} alternatives of ${head} can be empty.`, steps };
  }
  const headline =
    kind === 'first-first'
      ? `FIRST/FIRST conflict: ${productions.length} alternatives of ${head} can begin with ${names}.`
      : `FIRST/FOLLOW conflict: ${head} can be empty, and ${names} can both begin it and follow it.`;
  return {
    headline,
    steps: uniqueBy([...shown, productions[productions.length - 1]]).flatMap(
      (one) => whyPredicted(grammar, one, tokens[0]) ?? [],
    ),
  };
}

function problemOf(analysis: Analysis, reading: Reading, obstacle: Obstacle): Problem {
  const { grammar } = reading;
  const { headline, steps } =
    obstacle.kind === 'left-recursion' ? accountOfRecursion(grammar, obstacle) : accountOfClash(grammar, obstacle);
  const related = steps.map((step) => {
    const origin = reading.origin((step.production ?? obstacle.production).index);
    return { message: showStep(grammar, step), place: analysis.place(origin.symbols[step.at ?? -1] ?? origin.span) };
  });
  const place = analysis.place(reading.origin(obstacle.production.index).span);
  return {
    severity: 'warning',
    code: obstacle.kind,
    message: headline,
    place,
    related,
    page: 'll1.md#ll1-as-a-target',
  };
}

export function ll1Problems(analysis: Analysis, work: Work): Problem[] {
  if (!analysis.hasGrammar || analysis.hasErrors) return [];
  const reading = analysis.effective(work);
  const all = obstacles(reading.grammar);
  const problems = all.slice(0, MOST_PROBLEMS).map((obstacle) => {
    work.checkpoint();
    return problemOf(analysis, reading, obstacle);
  });
  if (all.length === problems.length) return problems;
  const message = `From here on, ${counted(all.length - problems.length, 'more LL(1) problem')} not shown.`;
  return [
    ...problems,
    {
      severity: 'information',
      code: 'll1-more',
      message,
      place: analysis.place(reading.origin(all[MOST_PROBLEMS].production.index).span),
    },
  ];
}
