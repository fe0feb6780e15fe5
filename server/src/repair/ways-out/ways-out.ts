/**
 * Goes on from a repair that has left conflicts. It changes the language, repairs what has come within reach by that, and
 * repeats this until no conflict is left. Nothing here is ever applied unasked.
 */
import { compareReadings } from '../../compare/compare';
import { minBy, uniqueBy } from '../../grammar/collections';
import type { Sym } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import type { Conflict } from '../../lr/automaton';
import { accepts } from '../../lr/parse';
import type { Proposal, RepairOptions } from '../dialogue';
import { costOf } from '../edits/cost';
import { proposalOf, propose } from '../edits/proposals';
import { agenda, spelledName, topicOf, type ActionPair } from '../pairs';
import { OperatorDialogue } from '../questions/operators';
import { recommendedEnd } from '../questions/tree';
import { unrevised, type Revision } from '../revision';
import { isLastResort, PRICES } from './change';
import { exampleOf } from './examples';
import { generalised } from './generalise';
import { budgetFor, identitiesIn, Trials, type Trial } from './trials';

const MOST_CHANGES = 16;
/** In lines, for each change of the language. */
const PRICE_OF_CHANGE = 8;
/** With more causes than this a repair takes long and removes little. It then waits until the changes have done their part. */
const FEW_TOPICS = 6;
const MOST_OFFERS = 3;
/** How many changes in one step may bring conflicts that the repair after them does not remove. */
const MOST_FAILURES = 3;
/** So that those which only exchange one conflict for another are ordered by their price. */
const LEAST_GAIN = 0.01;
/** How many changes are tried for one step, and for each conflict in it. */
const TRIALS_FOR_STEP = 120;
const TRIALS_FOR_PAIR = 50;

/** An edit so far, and its text as the start of the next step. */
interface Stage {
  readonly proposal: Proposal;
  readonly revision: Revision;
  /** What it does beyond a repair. */
  readonly changes: readonly string[];
  /** Set where no repair has run since the last change, so that the proposal's leftovers are stale. */
  readonly awaitsRepair?: boolean;
}

export class WaysOut {
  private readonly today: Revision;
  /** The pairs of the file that are not to be removed. */
  private readonly foreign: ReadonlySet<string>;

  /** @param conflicts Those of the repair, with their whole group. By default, every conflict of the file. */
  constructor(
    reading: Reading,
    conflicts: readonly Conflict[] | undefined,
    private readonly options: RepairOptions,
  ) {
    this.today = unrevised(reading, conflicts, options);
    const { base, scope } = this.today;
    const others = base.pairs.filter((pair) => !scope.pairs.includes(pair) && !scope.exempt.has(pair));
    this.foreign = new Set(others.map((pair) => spelledName(base.grammar, pair)));
  }

  /**
   * The repair with the cheapest changes that remove what it left. It is the same where none is found. Since the language
   * changes anyway, one more change is better than many lines of new rules.
   */
  best(repair: Proposal): Proposal {
    const plain =
      repair.lines > PRICE_OF_CHANGE && repair.leftovers.length <= FEW_TOPICS ? repair.withoutRewriting?.() : undefined;
    const starts = plain && plain.lines + PRICE_OF_CHANGE < repair.lines ? [repair, plain] : [repair];
    const ends = starts
      .map((proposal) => this.completed(this.stageOf(proposal)))
      .filter(({ changes }) => changes.length > 0);
    const best = minBy(
      ends,
      ({ proposal, changes, revision }) =>
        (revision.base.conflicts > 0 ? 1e6 * revision.base.conflicts : 0) +
        this.linesOf(revision) +
        PRICE_OF_CHANGE * changes.length +
        proposal.drops.length,
    );
    return best && best.revision.base.conflicts < repair.remaining ? this.concluded(best) : repair;
  }

  /** One for each kind of first change, the best first, and then the GLR parser. */
  all(repair: Proposal): Proposal[] {
    const offers: Proposal[] = [];
    for (const first of this.steps(this.stageOf(repair), true))
      if (offers.push(this.concluded(this.completed(first))) === MOST_OFFERS) break;
    const glr = this.generalised(repair);
    if (!('refusal' in glr)) offers.push(glr);
    return uniqueBy(offers, ({ text }) => text);
  }

  /** A GLR parser changes what all the conflicts of the file mean, so it is no way out of some of them. */
  generalised(repair: Proposal): Proposal | { readonly refusal: string } {
    const start = this.stageOf(repair);
    const { reading, base } = start.revision;
    if (this.open(start.revision).length < base.pairs.length)
      return { refusal: 'The file has other conflicts, which a GLR parser would follow too.' };
    const written = generalised(start.revision);
    if ('refusal' in written) return written;
    const proposal = { ...joined(repair, written), leftovers: [] };
    const revision = unrevised(reading.reread(written.text), [], this.options);
    return this.concluded({ proposal, revision, changes: ['Build a GLR parser'] });
  }

  private stageOf(proposal: Proposal, changes: readonly string[] = []): Stage {
    return { proposal, changes, revision: this.revisionOf(this.today.reading.reread(proposal.text)) };
  }

  private revisionOf(reading: Reading): Revision {
    const options = { ...this.options, witnesses: [], shown: this.today.reading };
    const whole = unrevised(reading, undefined, options);
    const conflicts = this.open(whole).map(({ conflict }) => conflict);
    return this.foreign.size === 0 ? whole : unrevised(reading, conflicts, options);
  }

  private open({ base, scope }: Revision): ActionPair[] {
    return base.pairs.filter(
      (pair) => !this.foreign.has(spelledName(base.grammar, pair)) && scope.exempt.get(pair)?.reason !== 'intended',
    );
  }

  private trialsOn(revision: Revision, trials: Trials, which: 'usual' | 'last-resorts'): Trial[] {
    const { base, scope } = revision;
    const budget = budgetFor(revision, TRIALS_FOR_STEP);
    const found: Trial[] = [];
    for (const pair of uniqueBy(agenda(base.draft, this.open(revision)), topicOf)) {
      scope.work.progress(`Looking for a way out. Conflicts left: ${base.conflicts}`);
      const own = budgetFor(revision, TRIALS_FOR_PAIR);
      if (budget.left > 0 || found.length === 0) found.push(...trials.on(pair, own, which));
      budget.spend(which === 'usual' ? own.spent : budget.left);
    }
    return uniqueBy(found);
  }

  /** By their price for the share of the conflicts that they remove. A slip is corrected before all else. */
  private ranked(revision: Revision): Trial[] {
    const trials = new Trials(revision);
    const [conflicts, pairs] = [revision.base.conflicts, identitiesIn(revision).size];
    const gain = ({ after, left }: Trial): number =>
      Math.max(0, 1 - after.base.conflicts / conflicts) + Math.max(0, 1 - left.size / pairs) + LEAST_GAIN;
    const score = (trial: Trial): number => (trial.change.kind === 'correction' ? 0 : trial.price / gain(trial) ** 1.5);
    const usual = this.trialsOn(revision, trials, 'usual');
    const isSettled = usual.some((trial) => score(trial) <= PRICES.repair);
    const all = isSettled ? usual : [...usual, ...this.trialsOn(revision, trials, 'last-resorts')];
    const isCrude = ({ change }: Trial): number => Number(PRICES[change.kind] > PRICES.repair);
    return all.sort((a, b) => isCrude(a) - isCrude(b) || score(a) - score(b));
  }

  /**
   * The stages after one more change and the repair that follows it, the most promising first. A change may bring conflicts
   * of its own, if that repair removes them.
   */
  private *steps(stage: Stage, isVaried = false): Generator<Stage> {
    const { conflicts } = stage.revision.base;
    const ranked = this.open(stage.revision).length > 0 ? this.ranked(stage.revision) : [];
    let [failures, hasStep] = [0, false];
    for (const trial of isVaried ? uniqueBy(ranked, ({ change }) => change.kind) : ranked) {
      if (hasStep && isLastResort(trial.change)) continue;
      const waits = this.isTangled(trial.after);
      if ((waits || failures >= MOST_FAILURES) && trial.after.base.conflicts >= conflicts) continue;
      const changed = this.changed(stage, trial);
      const next = waits ? { ...changed, awaitsRepair: true } : this.repaired(changed);
      const isBetter = next.revision.base.conflicts < conflicts || trial.change.kind === 'correction';
      failures += Number(!isBetter);
      hasStep ||= isBetter;
      if (isBetter) yield next;
    }
  }

  private completed(start: Stage): Stage {
    const [next] = start.changes.length < MOST_CHANGES ? this.steps(start) : [];
    return next ? this.completed(next) : start.awaitsRepair ? this.repaired(start) : start;
  }

  private isTangled(revision: Revision): boolean {
    return uniqueBy(this.open(revision), topicOf).length > FEW_TOPICS;
  }

  private changed({ proposal, revision, changes }: Stage, trial: Trial): Stage {
    const { change, after } = trial;
    const step = {
      text: after.reading.files[0].text,
      summary: [change.description],
      notes: [exampleOf(revision, trial), ...(change.lexer ? [change.lexer] : []), ...after.notes],
      effects: [...after.effects, ...(change.kind === 'recovery' ? ['recovery' as const] : [])],
    };
    return {
      proposal: joined(proposal, step),
      revision: this.revisionOf(after.reading),
      changes: [...changes, change.description],
    };
  }

  /** This also brings `%expect` up to date, and says why each conflict stays. */
  private repaired({ proposal, revision, changes }: Stage): Stage {
    const dialogue = OperatorDialogue.about(revision, false);
    const repair =
      revision.scope.pairs.length > 0
        ? propose(revision, recommendedEnd(dialogue.from(dialogue.questions.declared)).end, 'smallest', false)
        : proposalOf('smallest', revision, revision);
    return this.stageOf(
      { ...joined(proposal, repair), drops: [...proposal.drops, ...repair.drops], leftovers: repair.leftovers },
      changes,
    );
  }

  private linesOf(revision: Revision): number {
    return costOf(this.today, { ...revision, origins: [] }).lines;
  }

  private concluded({ proposal, revision, changes: [first, ...others] }: Stage): Proposal {
    const { today } = this;
    const { reading, base } = revision;
    const { shiftReduce, reduceReduce } = base.automaton.counts;
    const counted = reading.amend(
      reading.expectations.length > 0 ? [{ kind: 'expect', shiftReduce, reduceReduce }] : [],
    );
    const isDropped = (drop: readonly string[]): boolean =>
      drop.every((name) => today.reading.grammar.find(name) !== undefined) &&
      !accepts(base.automaton, drop.map((name) => base.grammar.find(name) ?? -1) as Sym[]);
    return {
      ...proposal,
      lines: this.linesOf(revision),
      text: 'text' in counted ? counted.text : proposal.text,
      remaining: base.conflicts,
      drops: proposal.drops.filter(isDropped),
      comparison: compareReadings(today.reading, reading, { work: today.scope.work }),
      restrictions: undefined,
      withoutRewriting: undefined,
      wayOut: others.length > 0 ? `${first}, and ${others.length} more` : first,
    };
  }
}

function joined(proposal: Proposal, step: Pick<Proposal, 'text' | 'summary' | 'notes' | 'effects'>): Proposal {
  return {
    ...proposal,
    text: step.text,
    summary: [...proposal.summary, ...step.summary],
    notes: uniqueBy([...proposal.notes, ...step.notes]),
    effects: uniqueBy([...proposal.effects, ...step.effects]),
  };
}
