/**
 * The part of a repair that takes one dispute at a time: first the ambiguities, each with a question, then the
 * conflicts that a refactoring removes, with none.
 */
import type { Explanation } from '../conflicts/cause';
import { groupBy, minBy, uniqueBy } from '../grammar/collections';
import { END } from '../grammar/grammar';
import { frontier, nodesOf, type Tree } from '../grammar/tree';
import type { Choice, Course, End, Fork } from './course';
import type { Leftover, Warning } from './dialogue';
import type { Dispute } from './disputes';
import { lazy } from './lazy';
import type { Winner } from './moves/restrictions';
import type { Decision, Progress } from './progress';
import { explainDispute, search, topicOf, type SearchResult } from './search';
import type { Setting } from './setting';
import { gravity, isHarmless } from './verification/guard';
import { brokenWitnesses } from './verification/witnesses';
import { actionNotes, disputeText, leftoverFor, lossNote, lossWarning, productionText, sentenceText } from './wording';

/** How much effort the searches that find nothing may take, before the rest of a group is left untried. */
const PATIENCE = 500_000;

interface Position extends End {
  /** The pairs in which no ambiguity was found. They wait until the ambiguities are settled. */
  readonly calm: ReadonlySet<string>;
  readonly wasted: number;
  /** The pairs that were given up before the latest success. Each gets one more try at the end. */
  readonly stale: readonly string[];
  readonly retried: ReadonlySet<string>;
}

function giveUp(position: Position, { pair }: Dispute, leftover: Leftover, spent: number): Position {
  return { ...position, leftovers: new Map(position.leftovers).set(pair, leftover), wasted: position.wasted + spent };
}

function succeed(position: Position, progress: Progress): Position {
  return { ...position, progress, stale: [...position.leftovers.keys()].filter((pair) => !position.retried.has(pair)) };
}

function retry(position: Position): Position {
  const { leftovers, stale, retried } = position;
  return { ...position, leftovers: new Map([...leftovers].filter(([pair]) => !stale.includes(pair))), stale: [], retried: new Set([...retried, ...stale]) };
}

/** One dispute for each open pair: those on the file's own productions first, and of them the topic with the most. */
function agenda(setting: Setting, { progress: { trial }, leftovers }: Position): Dispute[] {
  const open = setting.ours(trial).filter(({ pair }) => !leftovers.has(pair));
  const weights = groupBy(open, topicOf);
  const obscurity = ({ pair, conflict }: Dispute): number => Number(pair.includes('=')) * 2 + Number(conflict.token <= END + 1) / 2;
  open.sort((a, b) => obscurity(a) - obscurity(b) || (weights.get(topicOf(b))?.length ?? 0) - (weights.get(topicOf(a))?.length ?? 0));
  return uniqueBy(open, ({ pair }) => pair);
}

class Ambiguity {
  private readonly results: Record<Winner, () => SearchResult>;
  private readonly trees: Record<Winner, Tree>;

  constructor(private readonly setting: Setting, private readonly position: Position, private readonly dispute: Dispute, explanation: Explanation) {
    const attempt = (winner: Winner): (() => SearchResult) => lazy(() => search(setting, position.progress, dispute, winner));
    this.results = { rival: attempt('rival'), reduction: attempt('reduction') };
    const [rival, reduction] = explanation.trees.map((tree) => position.progress.trial.draft.originalTrees(tree)[0]);
    this.trees = { rival, reduction };
  }

  /** The question, or the position after it where neither tree can be had. */
  ask(): Fork | Position {
    const { draft } = this.position.progress.trial;
    const winners = this.ranked();
    if (!this.results[winners[0]]().found && !this.results[winners[1]]().found) {
      return this.giveUp('ambiguous', this.results.rival().refusal);
    }
    const wasDeclined = [...this.position.leftovers.keys()].some((pair) => topicOf({ ...this.dispute, pair }) === topicOf(this.dispute));
    if (wasDeclined && !this.isSafe(winners[0])) return this.giveUp('lossy');
    const choices = winners.map((winner) => this.choice(winner));
    const title = `Which tree is meant for ${sentenceText(draft.original, frontier(this.trees.rival))}?`;
    return { title, choices: this.isSafe(winners[0]) ? choices : [this.leave(), ...choices] };
  }

  /** What the user has been asked about is not tried again. */
  private giveUp(why: 'ambiguous' | 'lossy' | 'declined', refusal?: string): Position {
    const { position, dispute, results } = this;
    const retried = why === 'ambiguous' ? position.retried : new Set(position.retried).add(dispute.pair);
    return giveUp({ ...position, retried }, dispute, leftoverFor(position.progress.trial.draft, dispute, why, refusal), results.rival().spent + results.reduction().spent);
  }

  isSafe(winner: Winner): boolean {
    const { found } = this.results[winner]();
    return found !== undefined && isHarmless(found.loss);
  }

  /** What the generator does today comes first, unless the other tree makes a sounder repair, or without actions a smaller one. */
  private ranked(): Winner[] {
    const size = (winner: Winner): number => this.results[winner]().found?.progress.trial.grammar.productions.length ?? Infinity;
    const hasActions = Object.values(this.trees).flatMap(nodesOf).some(({ production }) => this.setting.reading.action(production as number).key !== '');
    const isRedundancy = !this.dispute.shifts || this.isAboutEmptiness();
    const grows = (winner: Winner): boolean => isRedundancy && !hasActions && size(winner) > this.position.progress.trial.grammar.productions.length;
    const cost = (winner: Winner): number => {
      const { found } = this.results[winner]();
      if (!found || !isHarmless(found.loss)) return found ? 32 : 64;
      return this.breaks(winner).length > 0 ? 16 : Number(!found.isComplete) * 4 + gravity(found.loss) * 2 + Number(grows(winner));
    };
    const best = cost('rival') === 0 ? 'rival' : minBy<Winner>(['rival', 'reduction'], cost);
    return best === 'rival' ? ['rival', 'reduction'] : ['reduction', 'rival'];
  }

  private breaks(winner: Winner): Warning[] {
    const trialsAfter = (side: Winner): Progress['trial'][] => [this.results[side]().found?.progress.trial].filter((trial) => trial !== undefined);
    const others = (): Progress['trial'][] => trialsAfter(winner === 'rival' ? 'reduction' : 'rival');
    return trialsAfter(winner).flatMap((trial) => brokenWitnesses(this.setting.witnesses, trial, others, this.position.progress.trial));
  }

  /** Whether one tree merely has more empty parts than the other. */
  private isAboutEmptiness(): boolean {
    const empties = (tree: Tree): number => nodesOf(tree).filter(({ children }) => children.length === 0).length;
    return this.position.progress.trial.grammar.productions[this.dispute.reduction]?.rhs.length === 0 && empties(this.trees.reduction) > empties(this.trees.rival);
  }

  private label(winner: Winner): string {
    const { draft } = this.position.progress.trial;
    const { reduction, rival, shifts, conflict } = this.dispute;
    if (!shifts) return `Read it by ${productionText(draft, winner === 'rival' ? rival.production.index : reduction)}`;
    const token = draft.original.name(conflict.token);
    const [ended, continued] = [reduction, rival.production.index].map((production) => productionText(draft, production));
    const [own, other] = [this.trees.rival, this.trees.reduction].map((tree) => nodesOf(tree).map(({ production }) => production).sort().join());
    if (this.isAboutEmptiness()) return `Read it ${winner === 'rival' ? 'without' : 'with'} ${ended}`;
    if (own === other && rival.dot > 1) return `${token} belongs to the ${winner === 'rival' ? 'nearest' : 'outer'} ${continued}`;
    return winner === 'rival' ? `Longest match: go on with ${token} in ${continued}` : `Shortest match: end ${ended} before ${token}`;
  }

  private warnings(winner: Winner): Warning[] {
    const { found, refusal } = this.results[winner]();
    const { trial } = this.position.progress;
    if (!found && refusal) return [{ kind: 'cannot-be-written', message: `Cannot be written: ${refusal}` }];
    if (!found) return [{ kind: 'leaves-conflict', message: `Leaves the conflict: no LR(1) grammar with only this tree was found for ${disputeText(trial.draft, this.dispute)}.` }];
    const left = found.progress.trial.disputes.find(({ key, pair }) => pair === this.dispute.pair || !trial.keys.has(key));
    return [
      ...(found.loss && !isHarmless(found.loss) ? [lossWarning(trial.draft.original, found.loss)] : []),
      ...(left ? [{ kind: 'leaves-conflict' as const, message: `Leaves a conflict: ${disputeText(found.progress.trial.draft, left)}.` }] : []),
      ...this.breaks(winner),
    ];
  }

  private decisions(winner: Winner, after: Progress): Decision[] {
    const { trial } = this.position.progress;
    return trial.disputes.flatMap((dispute) => {
      const production = trial.draft.origin(dispute.reduction);
      const isDecided = dispute.shifts && topicOf(dispute) === topicOf(this.dispute) && !after.trial.keys.has(dispute.key);
      return isDecided && production !== undefined ? { production, token: dispute.conflict.token, outcome: winner === 'rival' ? 'shift' : 'reduce' } : [];
    });
  }

  private choice(winner: Winner): Choice {
    const { setting, position } = this;
    const label = this.label(winner);
    const changes = winner === 'rival' ? [] : actionNotes(setting.reading, this.trees.rival, this.trees.reduction);
    const next = lazy((): Course => {
      const { found, refusal } = this.results[winner]();
      if (!found) return settle(setting, this.giveUp('declined', refusal));
      const loss = found.loss?.kind === 'unparsed' ? found.loss : undefined;
      const progress = { trial: found.progress.trial, previous: found.progress, loss, answers: [label], notes: changes, decisions: this.decisions(winner, found.progress) };
      return settle(setting, succeed(position, progress));
    });
    const notes = (): string[] => {
      const loss = this.results[winner]().found?.loss;
      return [...changes, ...(loss && isHarmless(loss) ? [lossNote(setting.reading.grammar, loss)] : [])];
    };
    return { label, tree: this.trees[winner], current: winner === 'rival', warnings: lazy(() => this.warnings(winner)), notes, next };
  }

  private leave(): Choice {
    const { setting, position } = this;
    const { draft } = position.progress.trial;
    return {
      label: 'Leave this conflict as it is',
      subject: frontier(this.trees.rival).map((symbol) => draft.original.name(symbol)).join(' '),
      current: false,
      warnings: () => [],
      notes: () => ['Each of the trees loses a sentence or leaves the conflict.'],
      next: lazy(() => settle(setting, this.giveUp('lossy'))),
    };
  }
}

/** Where the search for two trees ran out, a restriction that loses no sentence shows an ambiguity all the same. */
function refactor(setting: Setting, position: Position, dispute: Dispute): Fork | Position {
  const { trial } = position.progress;
  const { found, refusal, spent } = search(setting, position.progress, dispute);
  if (found && isHarmless(found.loss)) return succeed(position, found.progress);
  const explanation = explainDispute(setting, trial, dispute);
  const suspected = explanation.verdict === 'unknown' ? new Ambiguity(setting, position, dispute, explanation) : undefined;
  return suspected?.isSafe('rival') ? suspected.ask() : giveUp(position, dispute, leftoverFor(trial.draft, dispute, explanation.verdict, refusal), spent);
}

function settle(setting: Setting, from: Position): Course {
  for (let position = from; ; ) {
    const { trial } = position.progress;
    const open = agenda(setting, position);
    if (position.wasted > PATIENCE || (open.length === 0 && position.stale.length === 0)) return position;
    if (open.length === 0) {
      position = retry(position);
      continue;
    }
    setting.work.progress(`${trial.conflicts} conflicts left`);
    const dispute = open.find(({ pair }) => !position.calm.has(pair)) ?? open[0];
    const explanation = explainDispute(setting, trial, dispute);
    if (explanation.verdict !== 'ambiguous' && !position.calm.has(dispute.pair)) {
      position = { ...position, calm: new Set(position.calm).add(dispute.pair) };
      continue;
    }
    const next = explanation.verdict === 'ambiguous' ? new Ambiguity(setting, position, dispute, explanation).ask() : refactor(setting, position, dispute);
    if ('choices' in next) return next;
    position = next;
  }
}

/** Settles the disputes that are left, but for those already given up. */
export function settleRest(setting: Setting, end: End): Course {
  return settle(setting, { ...end, calm: new Set(), wasted: 0, stale: [], retried: new Set(end.leftovers.keys()) });
}
