/** The conflicts that precedence settles in silence. */
import { explainResolution } from '../conflicts/explain';
import { groupBy, obtain, uniqueBy } from '../grammar/collections';
import { perGrammar, type Grammar } from '../grammar/grammar';
import { bracketed, type Tree } from '../grammar/tree';
import type { Work } from '../grammar/work';
import type { Automaton, Resolution } from '../lr/automaton';
import type { Analysis } from './analysis';
import type { Problem } from './problem';
import { abridged } from '../grammar/words';

const MOST_TOKENS_NAMED = 6;
/** Enough for all but far-fetched examples, and small enough for the thousands of resolutions in a large grammar. */
const EXAMPLE_BUDGET = 4000;

/** One production against the tokens with which it fares alike. */
export interface Decision {
  readonly production: number;
  readonly outcome: Resolution['outcome'];
  /** One for each token. */
  readonly resolutions: readonly Resolution[];
}

export function decisionsOf(resolutions: readonly Resolution[]): Decision[] {
  return [...groupBy(resolutions, ({ production, outcome }) => `${production} ${outcome}`).values()].map((group) => ({
    production: group[0].production,
    outcome: group[0].outcome,
    resolutions: uniqueBy(group, ({ token }) => token),
  }));
}

const examples = perGrammar(() => new Map<string, readonly Tree[]>());

/** The winner first. */
export function treesOf(automaton: Automaton, { resolutions: [resolution] }: Decision, work: Work): readonly Tree[] {
  const key = `${resolution.state} ${resolution.token} ${resolution.production}`;
  return obtain(
    examples(automaton.grammar),
    key,
    () => explainResolution(automaton, resolution, { budget: EXAMPLE_BUDGET, work }).trees,
  );
}

function describeDecision(grammar: Grammar, { outcome, resolutions }: Decision, trees: readonly Tree[]): string {
  const tokens = abridged(
    resolutions.map(({ token }) => grammar.name(token)),
    MOST_TOKENS_NAMED,
  );
  const [winner, loser] = bracketed(grammar, trees);
  if (outcome === 'error')
    return `Before ${tokens}, %nonassoc makes this a syntax error: neither \`${winner}\` nor \`${loser}\` is accepted.`;
  return `Before ${tokens}, precedence makes the parser ${outcome}: \`${winner}\` wins over \`${loser}\`.`;
}

export function resolutionProblems(analysis: Analysis, work: Work): Problem[] {
  if (!analysis.hasGrammar) return [];
  const automaton = analysis.automaton(work);
  const reading = analysis.effective(work);
  return decisionsOf(automaton.resolutions()).map((decision) => ({
    severity: 'information',
    code: 'resolved-conflict',
    message: describeDecision(automaton.grammar, decision, treesOf(automaton, decision, work)),
    place: analysis.place(reading.origin(decision.production).span),
  }));
}
