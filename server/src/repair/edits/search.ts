/**
 * A best-first search for a few moves that remove one pair of competing actions and bring no new one. An ambiguity is
 * restricted, and any other conflict refactored. One move often leaves a conflict of the other kind behind, which the next
 * one takes up.
 */
import { Budget } from '../../grammar/budget';
import { minBy, obtain } from '../../grammar/collections';
import { SMALL_PRODUCT_LIMIT, type Candidate } from '../candidate';
import type { Move } from '../moves/move';
import { refactorings } from '../moves/refactorings';
import { candidateRestrictions, preferenceFor } from '../moves/restrictions';
import { explainPair, needsChoice, topicOf, type ActionPair } from '../pairs';
import type { Revision } from '../revision';
import type { Outcome } from '../spines';
import { delaysIn, reordering } from '../verification/effects';
import { severity, type Loss } from '../verification/losses';
import { pairText } from '../wording';
import { textOf } from './commit';
import { advance, lossOfMoves, startAt, totalLoss, type Progress } from './progress';

const MOST_MOVES = 6;
/** What it costs to search for two trees and find none. */
const EFFORT_OF_NO_VERDICT = 3000;
/** Past this many productions, each state takes longer to build in proportion. */
const PRODUCTIONS_PER_UNIT = 500;

/** Effort is counted and not timed, so that a repair is the same on every machine. A unit takes some ten microseconds. */
export function effortOf(candidate: Candidate | undefined): number {
  if (!candidate) return 400;
  const perState = Math.max(1, candidate.draft.original.productions.length / PRODUCTIONS_PER_UNIT);
  return 400 + Math.round(perState * candidate.automaton.stateCount) + candidate.pairs.length;
}

/** Enough for some fifty candidates of a small grammar, and for a few of the largest. */
function allowanceFor(candidate: Candidate): number {
  return Math.max(24_000, effortOf(candidate) * 5);
}

export interface Goal {
  /** What was decided. Without it, no tree of the target may be removed. */
  readonly outcome?: Outcome;
  /** Whether a sentence that today's parser rejects may leave the rules, if no result keeps it. */
  readonly mayDrop: boolean;
  /** Whether an action may move past another. */
  readonly mayReorder?: boolean;
}

export interface Found {
  /** From the candidate that the search began at. */
  readonly progress: Progress;
  readonly loss?: Loss;
  /** Whether the pair is gone, and no new one has come. */
  readonly isComplete: boolean;
}

export interface SearchResult {
  /** The best that was found. Its loss may be more than the goal allows. */
  readonly found?: Found;
  /** Why a change that would have worked cannot be written. */
  readonly refusal?: string;
  readonly hasSkippedReordering: boolean;
  readonly effort: number;
}

export function isAllowed(loss: Loss | undefined, { mayDrop }: Goal): boolean {
  return !loss || (mayDrop && loss.kind === 'dropped');
}

class Search {
  private budget: Budget;
  private best?: Found;
  private refusal?: string;
  private hasSkippedReordering = false;
  private readonly seen = new Set<string>();
  private readonly opened = new Map<Candidate, ActionPair[]>();

  constructor(
    private readonly revision: Revision,
    private readonly start: Candidate,
    private readonly target: ActionPair,
    private readonly goal: Goal,
  ) {
    this.budget = new Budget(allowanceFor(start), revision.scope.work);
  }

  /** A repair that works ends the search, or shortens it if a better one might lose less. */
  run(): SearchResult {
    const whole = this.budget;
    const frontier = new Map([[startAt(this.revision, this.start), 0]]);
    while (this.budget.left > 0 && frontier.size > 0 && !(this.best?.isComplete && !this.best.loss)) {
      const [next] = minBy(frontier, ([, distance]) => distance) as [Progress, number];
      frontier.delete(next);
      if (this.oversteps(next) || !isAllowed(lossOfMoves(next), this.goal)) continue;
      for (const onward of this.expand(next)) frontier.set(onward, this.distance(onward));
      if (this.best?.isComplete && isAllowed(this.best.loss, this.goal))
        this.budget = this.budget.part(allowanceFor(this.start) / 4);
    }
    return {
      found: this.best,
      refusal: this.refusal,
      hasSkippedReordering: this.hasSkippedReordering,
      effort: whole.spent,
    };
  }

  /** Only the chosen tree itself may cost an input, and no move that the search adds to it. */
  private oversteps({ moves }: Progress): boolean {
    return moves.some((moved, i) => {
      const mayLose = 'restrictions' in moved.move ? (moved.move.mayLose ?? (i > 0 && 'nothing-parsed')) : false;
      const loss = mayLose && moved.loss();
      return loss && loss.kind !== 'unparsed' && (mayLose === 'nothing' || !isAllowed(loss, this.goal));
    });
  }

  /** A guess at how far a state is from a result. */
  private distance({ candidate, moves }: Progress): number {
    const open = this.open(candidate);
    return new Set(open.map(({ name }) => name)).size + moves.length + this.growth(candidate) / 10 + open.length / 1000;
  }

  private growth({ grammar }: Candidate): number {
    return grammar.productions.length - this.start.grammar.productions.length;
  }

  /** The target's pairs, then those that the moves have brought. */
  private open(candidate: Candidate): ActionPair[] {
    const { target, start } = this;
    if (candidate === start) return [target];
    return obtain(this.opened, candidate, () =>
      candidate.pairs
        .filter(({ key, name }) => name === target.name || !start.keys.has(key))
        .sort((a, b) => Number(b.name === target.name) - Number(a.name === target.name)),
    );
  }

  /** An ambiguity that the moves themselves have brought is settled as the generator would settle it. */
  private *moves(candidate: Candidate): Generator<Move> {
    const { reading, scope } = this.revision;
    const { automaton, grammar, draft } = candidate;
    const [pair] = this.open(candidate);
    const kindred = [pair, ...candidate.pairs.filter((other) => other !== pair && topicOf(other) === topicOf(pair))];
    const explanation = explainPair(automaton, pair, scope.work);
    const outcome = pair.name === this.target.name ? this.goal.outcome : 'shift';
    if (explanation.verdict === 'unknown') this.budget.spend(EFFORT_OF_NO_VERDICT);
    if (needsChoice(grammar, pair, explanation) || (pair === this.target && outcome)) {
      const description = this.goal.outcome
        ? undefined
        : `Take the generator's own choice for ${pairText(draft, pair)}`;
      for (const move of outcome ? candidateRestrictions(candidate, kindred, preferenceFor(explanation, outcome)) : [])
        yield { ...move, description };
      return;
    }
    const { construction, extensions } = grammar.generator;
    const mayUseIelr =
      explanation.verdict === 'merged-states' &&
      construction === 'lalr' &&
      'text' in reading.amend([{ kind: 'construction', construction: 'ielr' }]);
    const ielr = (): Move => ({
      draft: draft.withConstruction('ielr'),
      description: 'Build IELR(1) tables, which keep apart the states that LALR(1) merges',
    });
    if (mayUseIelr && extensions.includes('%define')) yield ielr();
    yield* refactorings(reading, candidate, kindred);
    // The generator may not be Bison, so this is the last resort.
    if (mayUseIelr && !extensions.includes('%define') && !this.best?.isComplete) yield ielr();
  }

  /** Tries each move, and returns the states that are worth going on from. */
  private expand(from: Progress): Progress[] {
    const onward: Progress[] = [];
    for (const move of this.moves(from.candidate)) {
      this.revision.scope.work.checkpoint();
      const reorders = 'draft' in move && !this.goal.mayReorder && reordering(this.revision.reading, move.draft);
      this.hasSkippedReordering ||= !!reorders;
      if (reorders) continue;
      const candidate = this.carryOut(from.candidate, move);
      if (candidate) {
        const progress = advance(from, move, candidate);
        const isComplete = this.open(candidate).length === 0;
        this.consider({ progress, isComplete });
        if (!isComplete && progress.moves.length < MOST_MOVES) onward.push(progress);
      }
      const isPerfect = this.best?.isComplete && !this.best.loss && this.growth(this.best.progress.candidate) <= 0;
      if (this.budget.left === 0 || isPerfect) break;
    }
    return onward;
  }

  /** Nothing where the move fails, or leads to a grammar that has been seen. */
  private carryOut(from: Candidate, move: Move): Candidate | undefined {
    const tried: Candidate[] = [];
    for (const next of 'restrictions' in move
      ? from.restricted(move.restrictions, {}, SMALL_PRODUCT_LIMIT)
      : [from.followedBy(move.draft)]) {
      this.budget.spend(effortOf(next));
      if (next) tried.push(next);
      if (next && this.open(next).length === 0) break;
    }
    const candidate = minBy(tried, ({ keys, conflicts }) => keys.size + conflicts / 1e6);
    if (!candidate) {
      this.budget.spend(4 * effortOf(from));
      return undefined;
    }
    const { productions, generator } = candidate.grammar;
    const fingerprint = `${productions.map(({ lhs, rhs }) => `${lhs}:${rhs.join(' ')}`).join()} ${generator.construction}`;
    return this.seen.size < this.seen.add(fingerprint).size ? candidate : undefined;
  }

  /** A result must leave fewer pairs, so that a repair comes to an end. */
  private consider(unverified: Found): void {
    const { progress } = unverified;
    if (progress.candidate.keys.size >= this.start.keys.size || !this.beatsBest(unverified) || this.oversteps(progress))
      return;
    const found = { ...unverified, loss: totalLoss(progress) };
    if (!this.beatsBest(found)) return;
    const { written } = textOf(this.revision, progress.candidate.draft);
    if ('refusal' in written) this.refusal ??= written.refusal;
    else this.best = found;
  }

  private beatsBest(found: Found): boolean {
    if (!this.best) return true;
    const faults = ({ progress: { candidate }, loss, isComplete }: Found): number[] => [
      Number(!isAllowed(loss, this.goal)),
      Number(!isComplete),
      severity(loss),
      candidate.keys.size,
      Number(delaysIn(this.revision.reading, candidate.draft).length > 0),
      this.growth(candidate),
    ];
    const [mine, theirs] = [faults(found), faults(this.best)];
    const differing = mine.findIndex((fault, i) => fault !== theirs[i]);
    return differing >= 0 && mine[differing] < theirs[differing];
  }
}

const searches = new WeakMap<ActionPair, WeakMap<Revision['decisions'], Map<string, SearchResult>>>();

/** @param target One of the pairs of the candidate, which is a draft of the revision. */
export function search(revision: Revision, candidate: Candidate, target: ActionPair, goal: Goal): SearchResult {
  const known = obtain(
    obtain(searches, target, () => new WeakMap()),
    revision.decisions,
    () => new Map<string, SearchResult>(),
  );
  return obtain(
    known,
    `${goal.outcome} ${goal.mayDrop} ${!!goal.mayReorder} ${revision.scope.counterexamples.length}`,
    () => new Search(revision, candidate, target, goal).run(),
  );
}
