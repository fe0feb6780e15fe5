/** A grammar intersected with the lines of its `.restrict` file. */
import type { TreeAutomaton } from '../automata/automaton';
import { determinise } from '../automata/determinisation';
import { intersect, type Constraint } from '../automata/intersection';
import { minimise } from '../automata/minimisation';
import { minBy } from '../grammar/collections';
import { LimitExceeded, withinLimits, type Work } from '../grammar/work';
import { automatonOf } from '../lr/build';
import { pairsOf } from '../repair/pairs';
import { Draft } from '../repair/draft/draft';
import { conflictCount, Candidate } from '../repair/candidate';
import { breachesOf, type Level } from './levels';
import { union, type Pattern } from './pattern';
import type { Line, Rules } from './resolve';
import type { Remark } from './syntax/tree';

/** How many productions an intersection may add before it is minimised, and how many rules afterwards. */
export const PRODUCT_LIMIT = 25_000;
const RULE_LIMIT = 400;
/** How many productions determinisation may add. */
const DETERMINISTIC_LIMIT = 400;

export function levelsOf(lines: readonly Line[]): Level[] {
  return lines.filter((line) => line.kind === 'level');
}

export function constraintOf({ grammar, compiler }: Rules, lines: readonly Line[]): Constraint {
  const patterns = (kind: 'forbid' | 'require'): Pattern[] =>
    lines.flatMap((line) => (line.kind === kind ? line.pattern : []));
  const required = patterns('require');
  return {
    nowhere: compiler.propertyOf(union([...breachesOf(grammar, levelsOf(lines)), ...patterns('forbid')])),
    root: required.length > 0 ? compiler.propertyOf({ kind: 'intersection', operands: required }) : undefined,
  };
}

/** The minimal automaton for the trees that these lines leave, or why they cannot be applied. */
function treesLeftBy(
  rules: Rules,
  lines: readonly Line[],
  work: Work,
): TreeAutomaton | Pick<Remark, 'code' | 'message'> {
  const { grammar } = rules;
  try {
    const trees = minimise(intersect(grammar, constraintOf(rules, lines), work, PRODUCT_LIMIT));
    if (trees.states.length > grammar.symbols.length + RULE_LIMIT)
      throw new LimitExceeded(`the restricted grammar would have more than ${RULE_LIMIT} new rules`);
    const emptied = grammar.starts.find((_, i) => trees.states[trees.roots[i]].transitions.length === 0);
    if (emptied === undefined) return trees;
    return { code: 'empty-language', message: `After this line, \`${grammar.name(emptied)}\` has no sentence left.` };
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    return { code: 'limit', message: `With this line, ${error.message}, which is the limit.` };
  }
}

/** Finds a line that fails after those above it hold, by bisection. */
function blame(rules: Rules, failure: Pick<Remark, 'code' | 'message'>, work: Work): Remark {
  const { lines } = rules;
  let [good, bad, cause] = [0, lines.length, failure];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    const outcome = treesLeftBy(rules, lines.slice(0, middle), work);
    if ('states' in outcome) good = middle;
    else [bad, cause] = [middle, outcome];
  }
  return { ...cause, severity: 'error', start: lines[good].start, end: lines[good].end };
}

/**
 * The compact product is almost always right. Where it has a conflict that the grammar lacks, its variants overlap:
 * then what precedence declarations decide is restricted too, or else the automaton is made deterministic.
 */
function withFewestConflicts(rules: Rules, trees: TreeAutomaton, work: Work): Draft {
  const { grammar } = rules;
  const compact = Draft.of(grammar).withTrees(trees);
  const better = withinLimits(() => {
    const automaton = automatonOf(compact.grammar, work);
    if (automaton.conflicts.length === 0) return undefined;
    const original = Candidate.first(grammar, work);
    if (pairsOf(compact, automaton).every(({ key }) => original.keys.has(key))) return undefined;
    const deterministic = withinLimits(() =>
      original.draft.withTrees(determinise(trees, grammar.productions.length + DETERMINISTIC_LIMIT)),
    );
    const candidates = [
      ...original.restricted([], constraintOf(rules, rules.lines)),
      original.followedBy(deterministic),
    ];
    return minBy(
      candidates.filter(
        (candidate): candidate is Candidate =>
          candidate !== undefined && candidate.conflicts < conflictCount(automaton),
      ),
      ({ conflicts }) => conflicts,
    );
  });
  return better?.draft ?? compact;
}

/** The restricted grammar, or the error on the line that empties the language or passes a limit. */
export function restrictedDraft(rules: Rules, work: Work): Draft | Remark {
  if (rules.lines.length === 0) return Draft.of(rules.grammar);
  const trees = treesLeftBy(rules, rules.lines, work);
  return 'states' in trees ? withFewestConflicts(rules, trees, work) : blame(rules, trees, work);
}
