/**
 * A best-first search for a few moves that remove one dispute and bring no new one. An ambiguity is restricted, and any
 * other conflict refactored. One move often leaves a conflict of the other kind behind, which the next one takes up.
 */
import type { Explanation } from '../conflicts/cause';
import { explainConflict } from '../conflicts/explain';
import { minBy, obtain } from '../grammar/collections';
import { topicOf, type Dispute } from './disputes';
import { write } from './draft/plan';
import type { Move } from './moves/move';
import { refactorings } from './moves/refactorings';
import { candidateRestrictions, type Preference, type Winner } from './moves/restrictions';
import { advance, lossOf, startAt, totalLoss, type Progress } from './progress';
import type { Setting } from './setting';
import type { Trial } from './trial';
import { gravity, isHarmless, type Loss } from './verification/guard';
import { disputeText } from './wording';

const MOST_MOVES = 6;
const EXPLAIN_BUDGET = 12_000;

/** Effort is counted and not timed, so that a repair is the same on every machine. A unit takes some ten microseconds. */
function effortOf(trial: Trial | undefined): number {
  return 400 + (trial ? trial.automaton.stateCount + trial.disputes.length : 0);
}

/** Enough for some fifty trials of a small grammar, and for a few of the largest. */
function allowanceFor(trial: Trial): number {
  return Math.max(24_000, effortOf(trial) * 5);
}

export interface Found {
  /** From the trial that the search began at. */
  readonly progress: Progress;
  readonly loss?: Loss;
  /** Whether the dispute is gone, and no new one has come. */
  readonly isComplete: boolean;
}

export interface SearchResult {
  readonly found?: Found;
  /** Why a change that would have worked cannot be written. */
  readonly refusal?: string;
  readonly effort: number;
}

const explanations = new WeakMap<Dispute, Explanation>();

/** The rival's tree comes first. */
export function explainDispute({ work }: Setting, { automaton }: Trial, dispute: Dispute): Explanation {
  const { conflict, reduction, rival, shifts } = dispute;
  const preferred = shifts
    ? { kind: 'shift' as const }
    : { kind: 'reduce' as const, production: rival.production.index };
  return obtain(explanations, dispute, () =>
    explainConflict(automaton, conflict, [preferred, { kind: 'reduce', production: reduction }], {
      budget: EXPLAIN_BUDGET,
      work,
    }),
  );
}

/** A mid-rule action is in the way whatever the trees are, so it is moved before any is chosen. */
export function needsChoice({ grammar }: Trial, { conflict }: Dispute, { verdict }: Explanation): boolean {
  return (
    verdict === 'ambiguous' &&
    conflict.reductions.every((index) => grammar.symbols[grammar.productions[index]?.lhs]?.role !== 'action')
  );
}

function preferenceFor({ trees: [ofRival, ofReduction] }: Explanation, winner: Winner): Preference {
  return winner === 'rival'
    ? { winner, wanted: ofRival, rejected: ofReduction }
    : { winner, wanted: ofReduction, rejected: ofRival };
}

/** Only the chosen tree itself may cost a sentence, and no move that the search adds to it. */
function guessesWrong({ moves }: Progress): boolean {
  return moves.some((moved, i) => {
    const mayLose = 'restrictions' in moved.move ? (moved.move.mayLose ?? (i > 0 && 'nothing-parsed')) : false;
    const loss = mayLose && moved.loss();
    return loss && loss.kind !== 'unparsed' && (mayLose === 'nothing' || !isHarmless(loss));
  });
}

class Search {
  private allowance: number;
  private effort = 0;
  private best?: Found;
  private refusal?: string;
  private readonly seen = new Set<string>();
  private readonly opened = new Map<Trial, Dispute[]>();

  /** @param winner What the user chose. Without it, no tree of the target may be removed. */
  constructor(
    private readonly setting: Setting,
    private readonly start: Trial,
    private readonly target: Dispute,
    private readonly winner?: Winner,
  ) {
    this.allowance = allowanceFor(start);
  }

  /** A repair that works ends the search, or shortens it if a better one might lose less. */
  run(): SearchResult {
    const frontier = new Map([[startAt(this.start), 0]]);
    while (this.effort < this.allowance && frontier.size > 0 && !(this.best?.isComplete && !this.best.loss)) {
      const [next] = minBy(frontier, ([, promise]) => promise) as [Progress, number];
      frontier.delete(next);
      if (guessesWrong(next) || !isHarmless(lossOf(next))) continue;
      for (const onward of this.expand(next)) frontier.set(onward, this.promise(onward));
      if (this.best?.isComplete && isHarmless(this.best.loss))
        this.allowance = Math.min(this.allowance, this.effort + allowanceFor(this.start) / 4);
    }
    return { found: this.best, refusal: this.refusal, effort: this.effort };
  }

  /** Lower for a state that is more likely to lead somewhere. */
  private promise({ trial, moves }: Progress): number {
    const open = this.open(trial);
    return new Set(open.map(({ pair }) => pair)).size + moves.length + this.growth(trial) / 10 + open.length / 1000;
  }

  private growth({ grammar }: Trial): number {
    return grammar.productions.length - this.start.grammar.productions.length;
  }

  /** The target's disputes, then those that the moves have brought. */
  private open(trial: Trial): Dispute[] {
    if (trial === this.start) return [this.target];
    return obtain(this.opened, trial, () => {
      const open = trial.disputes.filter(({ key, pair }) => pair === this.target.pair || !this.start.keys.has(key));
      return open.sort((a, b) => Number(b.pair === this.target.pair) - Number(a.pair === this.target.pair));
    });
  }

  /** An ambiguity that the moves themselves have brought is settled as the generator would settle it. */
  private *moves(trial: Trial): Generator<Move> {
    const [dispute] = this.open(trial);
    const topic = topicOf(dispute);
    const kindred = [dispute, ...trial.disputes.filter((other) => other !== dispute && topicOf(other) === topic)];
    const explanation = explainDispute(this.setting, trial, dispute);
    const winner = dispute.pair === this.target.pair ? this.winner : 'rival';
    if (explanation.verdict === 'unknown') this.effort += EXPLAIN_BUDGET / 4;
    if (needsChoice(trial, dispute, explanation) || (dispute === this.target && winner)) {
      const description = this.winner
        ? undefined
        : `Take the generator's own choice for ${disputeText(trial.draft, dispute)}`;
      for (const move of winner ? candidateRestrictions(trial, kindred, preferenceFor(explanation, winner)) : [])
        yield { ...move, description };
      return;
    }
    if (
      explanation.verdict === 'merged-states' &&
      trial.grammar.generator.construction === 'lalr' &&
      this.canDeclareIelr()
    ) {
      yield {
        draft: trial.draft.withConstruction('ielr'),
        description: 'Build IELR(1) tables, which keep apart the states that LALR(1) merges',
        delays: [],
      };
    }
    yield* refactorings(this.setting.reading, trial, kindred);
  }

  private canDeclareIelr(): boolean {
    return 'text' in this.setting.reading.amend([{ kind: 'construction', construction: 'ielr' }]);
  }

  /** Tries each move, and returns the states that are worth going on from. */
  private expand(from: Progress): Progress[] {
    const onward: Progress[] = [];
    for (const move of this.moves(from.trial)) {
      this.setting.work.checkpoint();
      const trial = this.carryOut(from.trial, move);
      if (trial) {
        const progress = advance(this.setting, from, move, trial);
        const isComplete = this.open(trial).length === 0;
        this.consider({ progress, isComplete });
        if (!isComplete && progress.moves.length < MOST_MOVES) onward.push(progress);
      }
      if (
        this.effort >= this.allowance ||
        (this.best?.isComplete && !this.best.loss && this.growth(this.best.progress.trial) <= 0)
      )
        break;
    }
    return onward;
  }

  /** Nothing where the move fails, or leads to a grammar that has been seen. */
  private carryOut(from: Trial, move: Move): Trial | undefined {
    const tried: Trial[] = [];
    for (const trial of 'restrictions' in move ? from.restricted(move.restrictions) : [from.followedBy(move.draft)]) {
      this.effort += effortOf(trial);
      if (trial) tried.push(trial);
      if (trial && this.open(trial).length === 0) break;
    }
    const trial = minBy(tried, ({ keys, conflicts }) => keys.size + conflicts / 1e6);
    if (!trial) {
      this.effort += effortOf(from);
      return undefined;
    }
    const likeness = `${trial.grammar.productions.map(({ lhs, rhs }) => `${lhs}:${rhs.join(' ')}`).join()} ${trial.grammar.generator.construction}`;
    return this.seen.size < this.seen.add(likeness).size ? trial : undefined;
  }

  /** A result must leave fewer disputes, so that a repair comes to an end. */
  private consider(hope: Found): void {
    const { setting } = this;
    const { progress } = hope;
    if (progress.trial.keys.size >= this.start.keys.size || !this.beatsBest(hope) || guessesWrong(progress)) return;
    const found = { ...hope, loss: totalLoss(setting, progress) };
    if (!this.beatsBest(found)) return;
    const written = write(setting.reading, progress.trial.draft);
    if ('refusal' in written) this.refusal ??= written.refusal;
    else this.best = found;
  }

  private beatsBest(found: Found): boolean {
    if (!this.best) return true;
    const faults = ({ progress: { trial }, loss, isComplete }: Found): number[] => [
      Number(!isHarmless(loss)),
      Number(!isComplete),
      gravity(loss),
      trial.keys.size,
      this.growth(trial),
    ];
    const [mine, theirs] = [faults(found), faults(this.best)];
    const differing = mine.findIndex((fault, i) => fault !== theirs[i]);
    return differing >= 0 && mine[differing] < theirs[differing];
  }
}

const searches = new WeakMap<Dispute, Map<Winner | undefined, SearchResult>>();

/** @param target One of the trial's disputes. */
export function search(setting: Setting, trial: Trial, target: Dispute, winner?: Winner): SearchResult {
  return obtain(
    obtain(searches, target, () => new Map()),
    winner,
    () => new Search(setting, trial, target, winner).run(),
  );
}
