/**
 * Passive repair: Algorithm 1 of Raselimo and Fischer, "Passive and Active Automatic Grammar Repair".
 *
 * The paper's queue puts first the draft that fails fewest tests, which favours a patch that accepts too much, and it
 * stops at the first fix. Here a patch is scored by its cost less the tests that it mends, and the queue puts first the
 * draft that strays least from the best score at each step. After a fix, a few more rounds look for a cheaper one.
 */
import { minBy, uniqueBy } from '../grammar/collections';
import { useful } from '../grammar/sets';
import { LimitExceeded, UNWATCHED } from '../grammar/work';
import { patchesToAccept, patchesToReject, patchesToUnblock } from './candidates';
import { bigramCost, COSTS, innocenceCost } from './costs';
import { Diagnosis } from './diagnosis';
import type { Draft, Patch } from './draft';
import { improvement, type Fitness, type Improvement } from './fitness';
import { Parser } from './parser';
import { witnessesOf, type Witnesses } from './witnesses';
import type { Workbench } from './workbench';
import { write } from './write';

/** How many drafts are patched further: in all, as in the paper, and after a fix for each of its patches. */
const MOST_ROUNDS = 150;
const ROUNDS_FOR_EACH_PATCH = 3;
/** How many patches in a row may mend no test. */
const MOST_STALLS = 3;
const MOST_TARGETS = 8;
const MOST_CHILDREN = 5;

export interface Candidate {
  readonly draft: Draft;
  readonly fitness: Fitness;
  readonly patches: number;
  /** Of its patches. */
  readonly cost: number;
  /** The cost of what it allows and no test bears out. */
  readonly excess: number;
  readonly losses: number;
  readonly stalls: number;
  /** By how much its patches scored worse than the best at each step. */
  readonly regret: number;
}

export interface Found {
  readonly best: Candidate;
  /** Whether the search was cut short before it had a fix. */
  readonly ranOut: boolean;
}

function priceOf(increase: number, { any, each }: { readonly any: number; readonly each: number }): number {
  return increase > 0 ? any + each * increase : 0;
}

function burden({ cost, excess }: Candidate): number {
  return cost + excess;
}

/** One patch, with its score: the lower the better. */
interface Step {
  readonly child: Candidate;
  readonly score: number;
  readonly innocence: number;
}

/** A place costs only as far as it is less suspicious than the best step's, or each further patch would pay for it again. */
function comparedWith(best: Step, { child, score, innocence }: Step): Candidate {
  return {
    ...child,
    cost: child.cost + Math.max(0, innocence - best.innocence),
    regret: child.regret + score - best.score,
  };
}

function lostTokens(before: Draft, after: Draft): number {
  const [had, has] = [before, after].map(({ grammar }) => useful(grammar).slice(0, grammar.tokenCount));
  return had.filter((isUsed, token) => isUsed && !has[token] && !after.splits.has(token)).length;
}

class OutOfTime extends Error {}

class Search {
  private readonly seen = new Set<string>();

  constructor(
    private readonly bench: Workbench,
    private readonly isOutOfTime: () => boolean,
  ) {}

  run(): Found {
    const { original, work } = this.bench;
    const fitness = this.bench.fitnessOf(original);
    const root = {
      draft: original,
      fitness,
      patches: 0,
      cost: 0,
      excess: 0,
      losses: this.bench.losses(original, fitness.parser),
      stalls: 0,
      regret: 0,
    };
    let best: Candidate = root;
    let queue = [best];
    let rounds = MOST_ROUNDS;
    while (queue.length > 0) {
      const next = minBy(queue.toReversed(), ({ regret }) => regret) as Candidate;
      queue = queue.filter((other) => other !== next);
      const failures = next.fitness.failures.length;
      const isFixed = best.fitness.failures.length === 0;
      if (isFixed && next.cost + Math.min(failures, 1) >= burden(best)) continue;
      if (next !== root && 'refusal' in write(this.bench, next.draft, next.fitness)) continue;
      if (
        failures < best.fitness.failures.length ||
        (failures === best.fitness.failures.length && burden(next) < burden(best))
      )
        best = next;
      if (failures === 0) rounds = Math.min(rounds, ROUNDS_FOR_EACH_PATCH * next.patches);
      else if (rounds-- === 0 || this.isOutOfTime()) return { best, ranOut: !isFixed };
      else {
        const left = best.fitness.failures.length;
        work.progress(
          `Trying patches: ${left} of ${this.bench.tests.length} tests still fail`,
          1 - left / fitness.failures.length,
        );
        queue.push(...this.childrenInTime(next));
      }
    }
    return { best, ranOut: best.fitness.failures.length > 0 && this.isOutOfTime() };
  }

  /** Within a round the work is watched for the deadline too, since one round on a large grammar can take long. */
  private childrenInTime(parent: Candidate): Candidate[] {
    const { work } = this.bench;
    const checkpoint = (): void => {
      work.checkpoint();
      if (this.isOutOfTime()) throw new OutOfTime();
    };
    try {
      return this.children(
        parent,
        new Diagnosis(this.bench, parent.draft, parent.fitness, { ...UNWATCHED, checkpoint }),
      );
    } catch (error) {
      if (error instanceof OutOfTime) return [];
      throw error;
    }
  }

  /** The patches for the first failing test that has any. Positive tests come first, so the language is approached from above. */
  private children(parent: Candidate, diagnosis: Diagnosis): Candidate[] {
    const [first, ...others] = diagnosis.rejections(false).slice(0, MOST_TARGETS);
    const targets = [
      () => [...(first === undefined ? [] : patchesToAccept(diagnosis, first)), ...patchesToUnblock(diagnosis)],
      ...others.map((test) => () => patchesToAccept(diagnosis, test)),
      ...diagnosis.accepted.slice(0, MOST_TARGETS).map((test) => () => patchesToReject(diagnosis, test)),
    ];
    for (const patchesFor of targets) {
      const scored = patchesFor()
        .flatMap((patch) => this.validate(parent, diagnosis.witnesses, patch) ?? [])
        .sort((a, b) => a.score - b.score);
      const kept = uniqueBy(scored, ({ child }) => child.draft.key).slice(0, MOST_CHILDREN);
      for (const { child } of kept) this.seen.add(child.draft.key);
      if (kept.length > 0) return kept.map((step) => comparedWith(kept[0], step)).reverse();
    }
    return [];
  }

  private validate(parent: Candidate, { certainty, missing }: Witnesses, patch: Patch): Step | undefined {
    const { bench } = this;
    bench.work.checkpoint();
    const draft = parent.draft.with(patch);
    const improved = this.seen.has(draft.key) || this.isOutOfTime() ? undefined : this.tryOut(parent, draft);
    if (!improved) return undefined;
    const { fitness, gain, trees } = improved;
    const stalls = parent.fitness.failures.some((test) => fitness.passes(test)) ? 0 : parent.stalls + 1;
    // §5.2: a list swallows much input, and must do more than that to count.
    if (stalls > (patch.nonterminal ? 0 : MOST_STALLS)) return undefined;

    const losses = bench.losses(draft, fitness.parser);
    const witnesses = witnessesOf(draft.grammar, trees);
    const cost =
      patch.cost +
      (patch.joints ? bigramCost(bench.bigrams.validate(draft.grammar, patch.joints), certainty) : 0) +
      priceOf(fitness.parser.conflicts - parent.fitness.parser.conflicts, COSTS.conflict) +
      priceOf(losses - parent.losses, COSTS.loss[bench.isThorough ? 'thorough' : 'sparse']) +
      (bench.isThorough ? 0 : COSTS.lostToken * lostTokens(parent.draft, draft));
    const innocence = innocenceCost(patch.suspicion ?? 1, certainty);
    const score =
      cost +
      innocence +
      certainty * COSTS.unwitnessed * (witnesses.missing - missing) +
      (stalls > 0 ? COSTS.stall : 0) -
      COSTS.test * gain;
    const excess = witnesses.certainty * COSTS.unwitnessed * witnesses.missing;
    const child = {
      draft,
      fitness,
      patches: parent.patches + 1,
      cost: parent.cost + cost,
      excess,
      losses,
      stalls,
      regret: parent.regret,
    };
    return { child, score, innocence };
  }

  /** A patch whose tables are too large to build is no improvement. */
  private tryOut(parent: Candidate, draft: Draft): Improvement | undefined {
    try {
      return improvement(parent.fitness, new Parser(draft.grammar, this.bench.work), this.bench.trialsOf(draft));
    } catch (error) {
      if (error instanceof LimitExceeded) return undefined;
      throw error;
    }
  }
}

/** Drops each added production that later patches have made needless. */
function pruned(bench: Workbench, start: Candidate): Candidate {
  let best = start;
  for (const rule of start.draft.rules.filter(({ madeBy, lhs }) => madeBy && !start.draft.nonterminals.has(lhs))) {
    const draft = best.draft.with({ removes: [best.draft.rules.indexOf(rule)], adds: [], cost: 0 });
    const fitness = bench.fitnessOf(draft);
    const isAsGood =
      fitness.failures.every((test) => !best.fitness.passes(test)) &&
      fitness.parser.conflicts <= best.fitness.parser.conflicts;
    const isNeedless = start.draft.splits.size === 0 && isAsGood && bench.losses(draft, fitness.parser) <= best.losses;
    if (isNeedless && 'text' in write(bench, draft, fitness)) best = { ...best, draft, fitness };
  }
  return best;
}

/** The cheapest fix that is found, or else the draft that fails fewest tests. */
export function search(bench: Workbench, isOutOfTime: () => boolean): Found {
  const { best, ranOut } = new Search(bench, isOutOfTime).run();
  return { best: pruned(bench, best), ranOut };
}
