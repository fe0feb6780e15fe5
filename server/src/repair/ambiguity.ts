/** One ambiguity outside the order of operators: its two trees, and what choosing each would lead to. */
import type { Explanation } from '../conflicts/cause';
import { minBy } from '../grammar/collections';
import { frontier, nodesOf, type Tree } from '../grammar/tree';
import type { Warning } from './dialogue';
import { topicOf, type Dispute } from './disputes';
import type { Winner } from './moves/restrictions';
import type { Answers, Decision } from './progress';
import { search, type Found, type SearchResult } from './search';
import type { Setting } from './setting';
import type { Trial } from './trial';
import { gravity, isHarmless } from './verification/guard';
import { brokenWitnesses } from './verification/witnesses';
import { actionNotes, disputeText, lossNote, lossWarning, productionText } from './wording';

function otherThan(winner: Winner): Winner {
  return winner === 'rival' ? 'reduction' : 'rival';
}

export class Ambiguity {
  /** Over the original grammar. */
  readonly trees: Record<Winner, Tree>;

  constructor(
    private readonly setting: Setting,
    private readonly trial: Trial,
    readonly dispute: Dispute,
    explanation: Explanation,
  ) {
    const [rival, reduction] = explanation.trees.map((tree) => trial.draft.originalTrees(tree)[0]);
    this.trees = { rival, reduction };
  }

  get symbols(): number[] {
    return frontier(this.trees.rival);
  }

  result(winner: Winner): SearchResult {
    return search(this.setting, this.trial, this.dispute, winner);
  }

  isSafe(winner: Winner): boolean {
    const { found } = this.result(winner);
    return found !== undefined && isHarmless(found.loss);
  }

  /** What the generator does today comes first, unless the other tree makes a sounder repair. */
  ranked(): [Winner, Winner] {
    const best =
      this.cost('rival') === 0
        ? 'rival'
        : (minBy<Winner>(['rival', 'reduction'], (winner) => this.cost(winner)) as Winner);
    return [best, otherThan(best)];
  }

  label(winner: Winner): string {
    const { draft } = this.trial;
    const { reduction, rival, shifts, conflict } = this.dispute;
    const [ended, continued] = [reduction, rival.production.index].map((production) =>
      productionText(draft, production),
    );
    if (!shifts) return `Read it by ${winner === 'rival' ? continued : ended}`;
    if (this.isAboutEmptiness()) return `Read it ${winner === 'rival' ? 'without' : 'with'} ${ended}`;
    const token = draft.original.name(conflict.token);
    const [own, other] = Object.values(this.trees).map((tree) =>
      nodesOf(tree)
        .map(({ production }) => production)
        .sort()
        .join(),
    );
    if (own === other && rival.dot > 1)
      return `${token} belongs to the ${winner === 'rival' ? 'nearest' : 'outer'} ${continued}`;
    return winner === 'rival'
      ? `Longest match: go on with ${token} in ${continued}`
      : `Shortest match: end ${ended} before ${token}`;
  }

  warnings(winner: Winner): Warning[] {
    const { trial, dispute } = this;
    const { found, refusal } = this.result(winner);
    if (!found && refusal) return [{ kind: 'cannot-be-written', message: `Cannot be written: ${refusal}` }];
    if (!found)
      return [{ kind: 'leaves-conflict', message: `Leaves the conflict: ${disputeText(trial.draft, dispute)}.` }];
    const after = found.progress.trial;
    const left = after.disputes.find(({ key, pair }) => pair === dispute.pair || !trial.keys.has(key));
    return [
      ...(found.loss && !isHarmless(found.loss) ? [lossWarning(trial.draft.original, found.loss)] : []),
      ...(left
        ? [{ kind: 'leaves-conflict' as const, message: `Leaves a conflict: ${disputeText(after.draft, left)}.` }]
        : []),
      ...this.brokenExamples(winner),
    ];
  }

  notes(winner: Winner): string[] {
    const loss = this.result(winner).found?.loss;
    return [
      ...this.actionNotes(winner),
      ...(loss && isHarmless(loss) ? [lossNote(this.setting.reading.grammar, loss)] : []),
    ];
  }

  /** What to record where this tree is chosen and its repair is made. */
  answers(winner: Winner, { progress, loss }: Found): Omit<Answers, 'moves'> {
    const { trial } = this;
    const decisions = trial.disputes.flatMap((dispute): Decision[] => {
      const production = trial.draft.origin(dispute.reduction);
      const isDecided =
        dispute.shifts && topicOf(dispute) === topicOf(this.dispute) && !progress.trial.keys.has(dispute.key);
      return isDecided && production !== undefined
        ? [{ production, token: dispute.conflict.token, outcome: winner === 'rival' ? 'shift' : 'reduce' }]
        : [];
    });
    return {
      labels: [this.label(winner)],
      notes: this.actionNotes(winner),
      decisions,
      accepted: isHarmless(loss) ? undefined : loss,
    };
  }

  private actionNotes(winner: Winner): string[] {
    return winner === 'rival' ? [] : actionNotes(this.setting.reading, this.trees.rival, this.trees.reduction);
  }

  /** Of two ways to say the same with no action between them, the one that makes no new production is better. */
  private cost(winner: Winner): number {
    const { found } = this.result(winner);
    if (!found || !isHarmless(found.loss)) return found ? 32 : 64;
    if (this.brokenExamples(winner).length > 0) return 16;
    const hasActions = Object.values(this.trees)
      .flatMap(nodesOf)
      .some(({ production }) => this.setting.reading.action(production as number).key !== '');
    const isRedundancy = !hasActions && (!this.dispute.shifts || this.isAboutEmptiness());
    const grows = found.progress.trial.grammar.productions.length > this.trial.grammar.productions.length;
    return Number(!found.isComplete) * 4 + gravity(found.loss) * 2 + Number(isRedundancy && grows);
  }

  private brokenExamples(winner: Winner): Warning[] {
    const trialsAfter = (side: Winner): Trial[] =>
      [this.result(side).found?.progress.trial].filter((trial) => trial !== undefined);
    return trialsAfter(winner).flatMap((trial) =>
      brokenWitnesses(this.setting.witnesses, trial, () => trialsAfter(otherThan(winner)), this.trial),
    );
  }

  /** Whether one tree merely has more empty parts than the other. */
  private isAboutEmptiness(): boolean {
    const empties = (tree: Tree): number => nodesOf(tree).filter(({ children }) => children.length === 0).length;
    return (
      this.trial.grammar.productions[this.dispute.reduction]?.rhs.length === 0 &&
      empties(this.trees.reduction) > empties(this.trees.rival)
    );
  }
}
