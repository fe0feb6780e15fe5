/** RESOLVE, of "Interactive Parser Synthesis by Example", §3.3.2: an A* search for the cheapest filters that leave one chosen tree. */
import type { SpineRestriction } from '../../automata/restriction';
import { minBy } from '../../grammar/collections';
import type { Grammar, Production } from '../../grammar/grammar';
import { UNWATCHED, type Work } from '../../grammar/work';
import type { Forest } from '../forest';
import {
  bansOf,
  declaredFilters,
  operatorsOf,
  restricted,
  restrictionsOf,
  type Ban,
  type Filter,
  type Operator,
} from './filters';
import { contains } from './shapes';

export interface Resolution {
  readonly filters: readonly Filter[];
  /** What they forbid beyond the declared precedence. */
  readonly restrictions: readonly SpineRestriction[];
}

interface Candidate extends Resolution {
  readonly cost: number;
  /** The trees that it leaves. */
  readonly forest: Forest;
}

/** For each operator of an associativity, and for each priority. */
const COST = { left: 1, priority: 1.5, right: 2, nonassoc: 3, precedence: 0 } as const;
const HEURISTIC_CAP = 10;
const MOST_CANDIDATES = 5000;

/** The paper's heuristic is flat beyond its cap, because it must list the trees. A forest counts them, so ours keeps rising, slowly. */
function heuristic({ count }: Forest): number {
  return count <= HEURISTIC_CAP ? count : HEURISTIC_CAP + 3 * Math.log2(count / HEURISTIC_CAP);
}

/** The productions of the ambiguous nodes and of their children, through unit productions. */
function productionsInDoubt(forest: Forest): Set<Production> {
  const found = new Set<Production>();
  const nodes = new Set([forest]);
  for (const node of nodes) {
    for (const { production, children } of node.alternatives) {
      found.add(production);
      if (node.count > 1 || children.length === 1) children.forEach((child) => nodes.add(child));
    }
  }
  return found;
}

function templates(operators: readonly Operator[]): Filter[] {
  const kinds = ['left', 'right', 'nonassoc'] as const;
  return operators.flatMap((first, i) =>
    operators.flatMap((second, j): Filter[] => {
      const members = i === j ? [first] : [first, second];
      const associativities = i <= j ? kinds.map((kind) => ({ kind, operators: members })) : [];
      return i === j ? associativities : [{ kind: 'priority', operators: [first, second] }, ...associativities];
    }),
  );
}

function banKey({ outer, spine, inner }: Ban): string {
  return `${outer[0].index} ${spine} ${inner[0].index}`;
}

/** The sets of filters that leave only `chosen` of the forest's trees, the cheapest first. None holds an earlier one. */
export function* resolutions(
  grammar: Grammar,
  forest: Forest,
  chosen: Forest,
  work: Work = UNWATCHED,
): Generator<Resolution> {
  const operators = operatorsOf(grammar).filter(([{ lhs }]) => contains(grammar)(forest.symbol, lhs));
  const declared = declaredFilters(operators);
  const declaredBans = new Set(bansOf(declared)?.map(banKey));
  const seen = new Set<string>();
  const extended = (candidate: Candidate, filter: Filter): Candidate | undefined => {
    work.checkpoint();
    const filters = [...candidate.filters, filter];
    const bans = bansOf([...declared, ...filters])?.filter((ban) => !declaredBans.has(banKey(ban)));
    const cost = candidate.cost + COST[filter.kind] * (filter.kind === 'priority' ? 1 : filter.operators.length);
    const key = `${cost} ${bans?.map(banKey).sort().join()}`;
    if (!bans || seen.has(key)) return undefined;
    seen.add(key);
    const restrictions = restrictionsOf(grammar, bans);
    const left = restricted(chosen, restrictions) && restricted(forest, restrictions);
    return left && left.count < candidate.forest.count ? { filters, restrictions, cost, forest: left } : undefined;
  };

  const inDoubt = productionsInDoubt(forest);
  const filters = templates(operators.filter((operator) => operator.some((production) => inDoubt.has(production))));
  const open = new Set<Candidate>([{ filters: [], restrictions: [], cost: 0, forest }]);
  const solved = new Set<Candidate>();
  const given: Candidate[] = [];
  const isNew = (candidate: Candidate): boolean =>
    !given.some((earlier) => earlier.filters.every((filter) => candidate.filters.includes(filter)));
  for (;;) {
    // The heuristic overestimates, so a solution waits until no open candidate could undercut it.
    const cheapest = minBy([...solved].filter(isNew), ({ cost }) => cost);
    const rivals =
      seen.size < MOST_CANDIDATES
        ? [...open].filter(({ cost }) => cost + COST.left < (cheapest?.cost ?? Infinity))
        : [];
    const next = minBy(rivals, (candidate) => candidate.cost + heuristic(candidate.forest));
    if (next) {
      open.delete(next);
      for (const successor of filters.map((filter) => extended(next, filter)))
        if (successor) (successor.forest.count === 1 ? solved : open).add(successor);
    } else if (cheapest) {
      given.push(cheapest);
      yield { filters: cheapest.filters, restrictions: cheapest.restrictions };
    } else {
      return;
    }
  }
}
