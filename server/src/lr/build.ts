import type { Construction } from '../grammar/generators';
import type { Grammar } from '../grammar/grammar';
import { UNWATCHED, type Work } from '../grammar/work';
import type { Automaton } from './automaton';
import { explore } from './canonical';
import { LookaheadFlow } from './flow';
import type { StateGraph } from './graph';
import { buildIelr } from './ielr';
import { Items } from './items';
import { withLalrLookaheads, type Tables } from './lookaheads';
import { buildLr0 } from './lr0';
import { buildPager } from './pager';
import { ResolvedAutomaton } from './resolved';

interface BuildOptions {
  /** Instead of the one that the grammar's generator uses. */
  readonly construction?: Construction;
  readonly work?: Work;
}

/** Each construction starts from the LR(0) automaton. */
const CONSTRUCTIONS: Record<Construction, (cores: StateGraph, work: Work) => Tables> = {
  lalr: withLalrLookaheads,
  ielr: (cores, work) => buildIelr(new LookaheadFlow(cores), work),
  canonical: (cores, work) => explore(new LookaheadFlow(cores), work),
  pager: (cores, work) => buildPager(new LookaheadFlow(cores), work),
};

/** @throws LimitExceeded for an automaton past the limits of limits.ts. */
export function buildAutomaton(
  grammar: Grammar,
  { construction = grammar.generator.construction, work = UNWATCHED }: BuildOptions = {},
): Automaton {
  const cores = buildLr0(new Items(grammar), work);
  return new ResolvedAutomaton(CONSTRUCTIONS[construction](cores, work), construction, work);
}

const built = new WeakMap<Grammar, Automaton>();

/** The automaton that the grammar's generator builds. It is kept for as long as the grammar lives. */
export function automatonOf(grammar: Grammar, work?: Work): Automaton {
  let automaton = built.get(grammar);
  if (!automaton) built.set(grammar, (automaton = buildAutomaton(grammar, { work })));
  return automaton;
}
