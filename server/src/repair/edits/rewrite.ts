/** The form `rewrite`: the pure intersection of the grammar with the answers, group by group. It declares no precedence. */
import type { Restriction, Shape } from '../../automata/restriction';
import { groupBy, minBy, uniqueBy } from '../../grammar/collections';
import { isBetweenOperators } from '../decisions';
import type { Draft } from '../draft/draft';
import { flatten } from '../moves/flatten';
import { groupOf, type ActionPair } from '../pairs';
import { identityOf, type Revision } from '../revision';
import { reordering } from '../verification/effects';
import type { Obstacle } from '../wording';
import { commit, isFailure, type Failure } from './commit';
import { orderOperators } from './order';
import { advance, startAt, type Progress } from './progress';
import { guarded, movesFor, settleEach, topicsOf, type Task } from './settle';

/** The effort for one group, and for what an earlier rewrite has left of it. */
const FIRST_EFFORT = 900_000;
const SECOND_EFFORT = 180_000;
/** How many earlier states of a group's rewrite are tried where the best one fails its verification. */
const FALLBACKS = 6;

/** Nothing where the restriction names a production that only the draft has. */
function onOriginal(draft: Draft, restriction: Restriction): Restriction | undefined {
  if (restriction.kind === 'pattern') return { ...restriction, tree: draft.originalTrees(restriction.tree)[0] };
  const isOwn = ({ production }: Shape): boolean => draft.origin(production) !== undefined;
  const mapped = <T extends Shape>(shapes: readonly T[]): T[] =>
    uniqueBy(
      shapes.filter(isOwn).map((shape) => ({ ...shape, production: draft.origin(shape.production) as number })),
      (shape) => JSON.stringify(shape),
    );
  if (restriction.parent && !isOwn(restriction.parent)) return undefined;
  if (restriction.kind === 'shape') return { kind: 'shape', parent: mapped([restriction.parent])[0] };
  const { parent, forbidden, via } = restriction;
  return forbidden.every(isOwn)
    ? { ...restriction, parent: parent && mapped([parent])[0], forbidden: mapped(forbidden), via: via && mapped(via) }
    : undefined;
}

function originalRestrictions({ moves }: Progress): Restriction[] | undefined {
  const found = moves.flatMap(({ move, before }) =>
    'restrictions' in move ? move.restrictions.map((restriction) => onOriginal(before.draft, restriction)) : undefined,
  );
  return found.every((restriction) => restriction !== undefined)
    ? uniqueBy(found, (restriction) => JSON.stringify(restriction))
    : undefined;
}

function flattened(progress: Progress): Progress[] {
  const { candidate } = progress;
  const move = flatten(candidate.draft);
  const flat =
    move && !reordering(progress.revision.reading, move.draft) ? candidate.followedBy(move.draft) : undefined;
  const isBetter =
    flat &&
    flat.conflicts <= candidate.conflicts &&
    flat.grammar.productions.length < candidate.grammar.productions.length;
  return move && isBetter ? [advance(progress, move, flat)] : [];
}

/** Writes the state with the fewest conflicts, which is the last one unless later moves multiplied what they left. */
function commitBest(last: Progress): Rewritten | Failure | undefined {
  const stages = last.moves
    .map(({ after }, i) => ({ ...last, candidate: after, moves: last.moves.slice(0, i + 1) }))
    .filter(({ candidate }) => candidate.conflicts < last.revision.base.conflicts)
    .sort((a, b) => a.candidate.conflicts - b.candidate.conflicts);
  let failure: Failure | undefined;
  for (const stage of stages.slice(0, FALLBACKS)) {
    for (const progress of [...flattened(stage), stage]) {
      const revision = commit(progress);
      if (!isFailure(revision)) return { revision, restrictions: originalRestrictions(stage) };
      failure ??= revision;
    }
  }
  return failure;
}

/** The moves for one group. A conflict of another group becomes its concern too once its moves have made more copies of it. */
function movesForGroup(revision: Revision, group: readonly ActionPair[], task: Task, allowance: number): Progress {
  const own = new Set(group.map(({ name }) => name));
  const others = groupBy(
    revision.base.pairs.filter(({ name }) => !own.has(name)),
    ({ name }) => name,
  );
  const open = ({ candidate }: Progress): ActionPair[] =>
    [...groupBy(candidate.pairs, ({ name }) => name)].flatMap(([name, alike]) =>
      alike.length > (others.get(name)?.length ?? 0) ? alike : [],
    );
  const ordered = guarded(() => orderOperators(startAt(revision), group, task.mayDrop));
  const start = ordered && 'moves' in ordered ? ordered : startAt(revision);
  return settleEach(
    start,
    { ...task, open },
    (progress, pair, budget) => movesFor(progress, pair, task, budget),
    allowance,
  );
}

export interface Rewritten {
  readonly revision: Revision;
  /** The answers as restrictions on the grammar that was read. Absent where the rewrite is more than that. */
  readonly restrictions?: readonly Restriction[];
}

/** The ladder of operators counts on later moves to put right what it breaks. Where they cannot, the rest of the group goes without it. */
function withoutOperators(revision: Revision, group: readonly ActionPair[], task: Task): Rewritten | undefined {
  const rest = group.filter((pair) => !isBetweenOperators(revision.decisions, revision.base.draft, pair));
  if (rest.length === 0 || rest.length === group.length) return undefined;
  const result = guarded(() => commitBest(movesForGroup(revision, rest, task, SECOND_EFFORT)));
  return result && 'revision' in result ? result : undefined;
}

/** The largest group goes first. What a rewrite leaves of its group is tried once more, in the new text. */
export function rewrite(start: Revision, task: Task): Rewritten {
  const tries = new Map<string, number>();
  for (let done: Rewritten = { revision: start }; ;) {
    const { revision } = done;
    const { base } = revision;
    const triesOf = (pair: ActionPair): number => tries.get(identityOf(revision, base, pair)) ?? 0;
    const open = task.open(startAt(revision));
    const topics = groupBy(
      open.filter((pair) => triesOf(pair) < 2),
      ({ name }) => name,
    );
    const seed = minBy(topics.values(), (alike) => triesOf(alike[0]) - alike.length / open.length / 2)?.[0];
    if (!seed) return done;
    const group = groupOf(base.grammar, open, [seed.conflict]);
    const isSecondTry =
      triesOf(seed) > 0 ||
      (revision !== start &&
        !start.base.pairs.some((pair) => identityOf(start, start.base, pair) === identityOf(revision, base, seed)));
    const progress = movesForGroup(revision, group, task, isSecondTry ? SECOND_EFFORT : FIRST_EFFORT);
    const whole = guarded(() => commitBest(progress));
    const result = whole && isFailure(whole) ? (withoutOperators(revision, group, task) ?? whole) : whole;
    const isWritten = result && 'revision' in result;
    for (const pair of group)
      tries.set(identityOf(revision, base, pair), isWritten && result === whole && !isSecondTry ? 1 : 2);
    if (isWritten) done = revision === start ? result : { revision: result.revision };
    if (whole && !('revision' in whole)) {
      const obstacle: Obstacle = isFailure(whole) ? { reason: 'failed', detail: whole.failure } : whole;
      const failed = isWritten
        ? group.filter((pair) => isBetweenOperators(revision.decisions, revision.base.draft, pair))
        : group;
      for (const [topic] of topicsOf(startAt(revision), failed)) task.reasons.set(topic, obstacle);
    }
  }
}
