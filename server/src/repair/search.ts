/**
 * A best-first search for a few moves that remove one dispute and bring no new one. An ambiguity is restricted, and any
 * other conflict refactored. One move often leaves a conflict of the other kind behind, which the next one takes up.
 */
import type { Explanation } from '../conflicts/cause';
import { explainConflict } from '../conflicts/explain';
import { minBy, obtain } from '../grammar/collections';
import type { Dispute } from './disputes';
import { write } from './draft/plan';
import type { Move } from './moves/move';
import { refactorings } from './moves/refactorings';
import { candidateRestrictions, type Preference, type Winner } from './moves/restrictions';
import { advance, lossOf, stepsOf, totalLoss, type Progress } from './progress';
import type { Setting } from './setting';
import type { Trial } from './trial';
import { gravity, isHarmless, type Loss } from './verification/guard';

const MOST_MOVES = 6;
const EXPLAIN_BUDGET = 12_000;

/** How many automata a search may build. It is a count and no time, so that a repair is the same on every machine. */
function trialBudget({ grammar }: Trial): number {
  return Math.max(5, Math.min(48, Math.floor(8000 / grammar.productions.length)));
}

export interface Found {
  readonly progress: Progress;
  readonly loss?: Loss;
  /** Whether the dispute is gone, and no new one has come. */
  readonly isComplete: boolean;
}

export interface SearchResult {
  readonly found?: Found;
  /** Why a change that would have worked cannot be written. */
  readonly refusal?: string;
  /** The effort that it took, in states of the automata that were built. */
  readonly spent: number;
}

const explanations = new WeakMap<Dispute, Explanation>();

/** The rival's tree comes first. */
export function explainDispute({ work }: Setting, { automaton }: Trial, dispute: Dispute): Explanation {
  const { conflict, reduction, rival, shifts } = dispute;
  const explanation = explanations.get(dispute) ?? explainConflict(
    automaton, conflict, [shifts ? { kind: 'shift' } : { kind: 'reduce', production: rival.production.index }, { kind: 'reduce', production: reduction }],
    { budget: EXPLAIN_BUDGET, work });
  explanations.set(dispute, explanation);
  return explanation;
}

export function preferenceFor({ trees: [ofRival, ofReduction] }: Explanation, winner: Winner): Preference {
  return winner === 'rival' ? { winner, wanted: ofRival, rejected: ofReduction } : { winner, wanted: ofReduction, rejected: ofRival };
}

/** Shift/reduce disputes over one reduction are decided together. */
export function topicOf({ pair, shifts }: Dispute): string {
  return shifts ? pair.slice(0, pair.indexOf(' ')) : pair;
}

class Search {
  private budget: number;
  private best?: Found;
  private refusal?: string;
  private spent = 0;
  private readonly seen = new Set<string>();
  private readonly opened = new Map<Trial, Dispute[]>();
  private readonly promises = new Map<Progress, number>();

  /** @param winner What the user chose. Without it, no tree of the target may be removed. */
  constructor(private readonly setting: Setting, private readonly start: Progress, private readonly target: Dispute, private readonly winner?: Winner) {
    this.budget = trialBudget(start.trial);
  }

  run(): SearchResult {
    const frontier = [this.start];
    while (this.budget > 0 && frontier.length > 0 && !(this.best?.isComplete && !this.best.loss)) {
      const next = minBy(frontier, (progress) => this.promise(progress)) as Progress;
      frontier.splice(frontier.indexOf(next), 1);
      if (this.isSound(next)) frontier.push(...this.expand(next));
      if (this.best?.isComplete && isHarmless(this.best.loss)) this.budget = Math.min(this.budget, trialBudget(this.start.trial) / 4);
    }
    return { found: this.best, refusal: this.refusal, spent: this.spent };
  }

  /** Lower for a state that is more likely to lead somewhere. */
  private promise(progress: Progress): number {
    return obtain(this.promises, progress, () => {
      const open = this.open(progress.trial);
      return new Set(open.map(({ pair }) => pair)).size + stepsOf(progress, this.start).length + this.growth(progress) / 10 + open.length / 1000;
    });
  }

  private isSound(progress: Progress): boolean {
    return !this.guessesWrong(progress) && isHarmless(lossOf(progress, this.start));
  }

  private guessesWrong(progress: Progress): boolean {
    return stepsOf(progress, this.start).some((step) => step.move && 'isGuess' in step.move && step.loss);
  }

  private growth({ trial }: Progress): number {
    return trial.grammar.productions.length - this.start.trial.grammar.productions.length;
  }

  /** The target's disputes, then those that the moves have brought. */
  private open(trial: Trial): Dispute[] {
    if (trial === this.start.trial) return [this.target];
    return obtain(this.opened, trial, () => {
      const open = trial.disputes.filter(({ key, pair }) => pair === this.target.pair || !this.start.trial.keys.has(key));
      return open.sort((a, b) => Number(b.pair === this.target.pair) - Number(a.pair === this.target.pair));
    });
  }

  private *moves(trial: Trial): Generator<Move> {
    const [dispute] = this.open(trial);
    const kindred = [dispute, ...trial.disputes.filter((other) => other !== dispute && topicOf(other) === topicOf(dispute))];
    const explanation = explainDispute(this.setting, trial, dispute);
    const winner = dispute.pair === this.target.pair ? this.winner : 'rival';
    if (explanation.verdict === 'ambiguous' || (explanation.verdict === 'unknown' && dispute === this.target && winner)) {
      if (winner) yield* candidateRestrictions(trial, kindred, preferenceFor(explanation, winner));
      return;
    }
    if (explanation.verdict === 'merged-states' && trial.grammar.generator.construction === 'lalr' && this.setting.reading.format === 'bison') {
      yield { draft: trial.draft.withConstruction('ielr'), description: 'Build IELR(1) tables, which keep apart the states that LALR(1) merges', delays: [] };
    }
    yield* refactorings(this.setting.reading, trial, kindred);
  }

  /** Tries each move, and returns the states that are worth going on from. */
  private expand(from: Progress): Progress[] {
    const onward: Progress[] = [];
    for (const move of this.moves(from.trial)) {
      this.setting.work.checkpoint();
      const trial = this.carryOut(from.trial, move);
      if (!trial) continue;
      const progress = advance(this.setting, from, move, trial);
      const isComplete = this.open(trial).length === 0;
      this.consider(progress, isComplete);
      if (!isComplete && stepsOf(progress, this.start).length < MOST_MOVES) onward.push(progress);
      if (this.budget <= 0 || (this.best?.isComplete && !this.best.loss && this.growth(this.best.progress) <= 0)) break;
    }
    return onward;
  }

  private carryOut(from: Trial, move: Move): Trial | undefined {
    const tried: Trial[] = [];
    for (const trial of 'restrictions' in move ? from.restricted(move.restrictions) : [from.followedBy(move.draft)]) {
      this.budget--;
      this.spent += trial ? trial.automaton.stateCount + trial.disputes.length / 4 : 0;
      if (trial) tried.push(trial);
      if (trial && this.open(trial).length === 0) break;
    }
    const trial = minBy(tried, ({ keys }) => keys.size);
    const likeness = trial && `${trial.grammar.productions.map(({ lhs, rhs }) => `${lhs}:${rhs.join(' ')}`).join()} ${trial.grammar.generator.construction}`;
    if (likeness === undefined || this.seen.has(likeness)) return undefined;
    this.seen.add(likeness);
    return trial;
  }

  /** A result must leave fewer disputes, so that a repair comes to an end. */
  private consider(progress: Progress, isComplete: boolean): void {
    if (progress.trial.keys.size >= this.start.trial.keys.size || (this.best && !this.isBetter({ progress, isComplete }, this.best))) return;
    if (this.guessesWrong(progress)) return;
    const found = { progress, loss: totalLoss(this.setting, progress, this.start), isComplete };
    if (this.best && !this.isBetter(found, this.best)) return;
    const written = write(this.setting.reading, progress.trial.draft);
    if ('refusal' in written) this.refusal ??= written.refusal;
    else this.best = found;
  }

  private isBetter(a: Found, b: Found): boolean {
    const merits = ({ progress, loss, isComplete }: Found): number[] =>
      [Number(!isHarmless(loss)), Number(!isComplete), gravity(loss), progress.trial.keys.size, this.growth(progress)];
    const [mine, theirs] = [merits(a), merits(b)];
    const differing = mine.findIndex((merit, i) => merit !== theirs[i]);
    return differing >= 0 && mine[differing] < theirs[differing];
  }
}

export function search(setting: Setting, start: Progress, target: Dispute, winner?: Winner): SearchResult {
  return new Search(setting, start, target, winner).run();
}
