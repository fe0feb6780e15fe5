/** The second part of the dialogue: one question for each ambiguity that the order of operators does not settle. */
import { CAUSE_BUDGET, explainConflict } from '../../conflicts/explain';
import { obtain } from '../../grammar/collections';
import { lazy } from '../../grammar/lazy';
import { frontier, nodesOf, type Tree } from '../../grammar/tree';
import { originalOf } from '../../slips';
import { decide, decided, decisionsOn, UNANSWERED, type Answer, type Decision } from '../decisions';
import type { Warning } from '../dialogue';
import { search } from '../edits/search';
import { agenda, explainPair, isAboutRecovery, needsChoice, topicOf, type ActionPair } from '../pairs';
import type { Revision } from '../revision';
import { samplesFor } from '../verification/blame';
import { keepsInputs, shortened, type Loss } from '../verification/losses';
import { brokenWitnesses } from '../verification/witnesses';
import { actionNotes, answerLabel, dropNote, lossWarning, pairText, productionText, sentenceText } from '../wording';
import { isWrittenFor, preferred } from './preference';
import { fork, type Answered, type Branch, type QuestionTree } from './tree';

/** `shift` stands for the rival, which is what the parser does today. */
type Side = 'shift' | 'reduce';

const RECOVERY: Answer = { labels: ['Recover from errors as the parser does today'], notes: [], mayLose: 'nothing' };

const REPEAT: Answer = { labels: ['Keep the first of two equal alternatives'], notes: [], mayLose: 'nothing' };

/** The pairs that no decision has settled yet, and that the user has not declined. */
function openPairs({ base, scope }: Revision, { decisions, declined }: Answered): ActionPair[] {
  const table = decided(base.automaton, decisions);
  return scope.pairs.filter((pair) => {
    const left = table
      .actions(pair.conflict.state, pair.conflict.token)
      .map((action) => (action.kind === 'reduce' ? action.production : undefined));
    const competes =
      left.includes(pair.reduction) && left.includes(pair.shifts ? undefined : pair.rival.production.index);
    return competes && !declined.includes(pair) && decisionsOn(decisions, base.draft, pair).length === 0;
  });
}

class Ambiguity {
  private readonly trees: Record<Side, Tree>;
  private readonly losses = new Map<Side, { readonly loss?: Loss }>();

  constructor(
    private readonly revision: Revision,
    private readonly answered: Answered,
    private readonly pair: ActionPair,
    private readonly open: readonly ActionPair[],
    private readonly examplesDecide: boolean,
  ) {
    const { trees } = explainPair(revision.base.automaton, pair, revision.scope.work);
    this.trees = { shift: trees[0], reduce: trees[1] };
  }

  /** Where nothing speaks for either tree, today's gives way if it drops a sentence, and the other runs the same actions and drops none. */
  question(): QuestionTree {
    const { grammar } = this.revision.reading;
    const [today, other] = [this.branch('shift'), this.branch('reduce')];
    const drops = today.notes().length > 0;
    const isSounder = drops && !this.preferred(this.pair) && other.notes().length === 0 && !this.lossOf('reduce');
    const ranked =
      isSounder || (this.preferred(this.pair) === 'other' && other.warnings().length === 0)
        ? [other, today]
        : [today, other];
    const branches = drops ? [...ranked, this.leave()] : ranked;
    return fork(
      `Which tree is meant for ${sentenceText(grammar, frontier(this.trees.shift))}?`,
      branches,
      this.examplesDecide,
    );
  }

  /** Not if the only examples go against the file's precedence. Where something is at stake, a longer search looks for another. */
  private mayDrop(side: Side): boolean {
    const { base, scope } = this.revision;
    const { againstPrecedence, conflict, rivals } = explainPair(base.automaton, this.pair, scope.work);
    if (!againstPrecedence || this.lossOf(side)?.kind !== 'dropped') return !againstPrecedence;
    const closer = explainConflict(base.automaton, conflict, rivals, { budget: CAUSE_BUDGET, work: scope.work });
    return closer.verdict === 'ambiguous' && !closer.againstPrecedence;
  }

  private preferred(pair: ActionPair): 'today' | 'other' | undefined {
    const { base, scope } = this.revision;
    return preferred(this.revision, ...explainPair(base.automaton, pair, scope.work).trees);
  }

  /** The pairs that an answer is about. To shift is also the answer for the reduction's other ambiguities. */
  private covered(side: Side): ActionPair[] {
    const { base, scope } = this.revision;
    const kindred = side === 'shift' ? this.open.filter((pair) => topicOf(pair) === topicOf(this.pair)) : [];
    const alike = agenda(base.draft, kindred).filter(
      (pair) =>
        needsChoice(base.grammar, pair, explainPair(base.automaton, pair, scope.work)) &&
        this.preferred(pair) !== 'other',
    );
    const names = new Set([this.pair, ...alike].map(({ name }) => name));
    return this.open.filter(({ name }) => names.has(name));
  }

  private decisions(side: Side, answer: Answer): Decision[] {
    return this.covered(side).map((pair) => decide(pair, side, answer));
  }

  /** What a parse table that took this side would lose. */
  private lossOf(side: Side): Loss | undefined {
    const { revision, answered } = this;
    const { base, scope } = revision;
    return obtain(this.losses, side, () => {
      const own = this.decisions(side, UNANSWERED);
      const [before, after] = [answered.decisions, [...answered.decisions, ...own]].map((decisions) =>
        decided(base.automaton, decisions),
      );
      const samples = [...samplesFor(revision, own), ...(side === 'shift' ? scope.quickSamples() : scope.allSamples())];
      return { loss: scope.verifier.loss(before, after, samples) };
    }).loss;
  }

  private branch(side: Side): Branch {
    const { revision, answered } = this;
    const { reading } = revision;
    const label = this.label(side);
    const own = this.decisions(side, UNANSWERED);
    const all = [...answered.decisions, ...own];
    const loss = (): Loss | undefined => this.lossOf(side);
    const warnings = lazy(() => (keepsInputs(loss()) || side === 'shift' ? [] : this.warningsOfRewrite(all)));
    const changes = side === 'shift' ? [] : actionNotes(reading, this.trees.shift, this.trees.reduce);
    return {
      label,
      tree: this.trees[side],
      current: side === 'shift',
      breaks: brokenWitnesses(revision, answered.decisions, all),
      warnings,
      notes: () =>
        loss()?.kind === 'dropped'
          ? [dropNote(reading.grammar, shortened(loss() as Loss), 'May drop'), ...changes]
          : changes,
      follow: (example) => {
        const losses = warnings().filter(({ kind }) => kind === 'loses-sentence');
        const answer: Answer = {
          labels: [answerLabel(label, example)],
          notes: [...losses.map(({ message }) => message), ...changes],
          mayLose: losses.length > 0 ? 'parsed' : this.mayDrop(side) ? 'dropped' : 'nothing',
          loses: losses.at(0)?.input,
        };
        const decisions = [...answered.decisions, ...own.map((decision) => ({ ...decision, answer }))];
        return askAboutAmbiguities(revision, { ...answered, decisions }, this.examplesDecide);
      },
    };
  }

  /** Where the table alone would lose an input, rules that remove only the other tree may still keep it. */
  private warningsOfRewrite(decisions: readonly Decision[]): Warning[] {
    const { revision, pair } = this;
    const { draft, keys } = revision.base;
    const { found, refusal } = search({ ...revision, decisions }, revision.base, pair, {
      outcome: 'reduce',
      mayDrop: true,
    });
    if (!found && refusal) return [{ kind: 'cannot-be-written', message: `Cannot be written: ${refusal}` }];
    if (!found) return [{ kind: 'leaves-conflict', message: `Leaves the conflict: ${pairText(draft, pair)}.` }];
    const { candidate } = found.progress;
    const left = candidate.pairs.find(({ key, name }) => name === pair.name || !keys.has(key));
    return [
      ...(keepsInputs(found.loss) ? [] : [lossWarning(draft.original, found.loss as Loss)]),
      ...(left
        ? [{ kind: 'leaves-conflict' as const, message: `Leaves a conflict: ${pairText(candidate.draft, left)}.` }]
        : []),
    ];
  }

  private leave(): Branch {
    const { revision, answered } = this;
    const declined = [...answered.declined, ...this.covered('shift')];
    return {
      label: 'Leave this conflict as it is',
      subject: frontier(this.trees.shift)
        .map((symbol) => revision.reading.grammar.name(symbol))
        .join(' '),
      current: false,
      breaks: [],
      warnings: () => [
        { kind: 'leaves-conflict', message: `Leaves the conflict: ${pairText(revision.base.draft, this.pair)}.` },
      ],
      notes: () => [],
      follow: () => askAboutAmbiguities(revision, { ...answered, declined }, this.examplesDecide),
    };
  }

  private label(side: Side): string {
    const { draft, grammar } = this.revision.base;
    const { reduction, shifts, conflict } = this.pair;
    const [own, other] = [this.trees.shift, this.trees.reduce].map(nodesOf);
    const isShown = (pair: ActionPair): boolean =>
      pair.conflict === conflict &&
      pair.shifts === shifts &&
      own.some(({ production }) => production === pair.rival.production.index);
    const { rival } = [this.pair, ...this.open].find(isShown) ?? this.pair;
    const [ended, continued] = [reduction, rival.production.index].map((index) => productionText(draft, index));
    const isToday = side === 'shift';
    if (!shifts) return `Read it by ${isToday ? continued : ended}`;
    const empties = (nodes: Tree[]): number => nodes.filter(({ children }) => children.length === 0).length;
    if (grammar.productions[reduction]?.rhs.length === 0 && empties(other) > empties(own))
      return `Read it ${isToday ? 'without' : 'with'} ${ended}`;
    if (rival.dot > 1 && isWrittenFor(this.trees.shift, this.trees.reduce))
      return isToday ? `Read it by ${continued}, which is written for it` : `Read it by way of ${ended}`;
    const token = grammar.name(conflict.token);
    const productions = (nodes: Tree[]): string =>
      nodes
        .map(({ production }) => production)
        .sort()
        .join();
    if (productions(own) === productions(other) && rival.dot > 1)
      return `${token} belongs to the ${isToday ? 'nearest' : 'outer'} ${continued}`;
    return isToday
      ? `Longest match: go on with ${token} in ${continued}`
      : `Shortest match: end ${ended} before ${token}`;
  }
}

/**
 * Conflicts among the rules for recovery take no question: no input has two trees there, and the parser goes on as it is.
 * Neither does a production against its own repeat, since the two trees would read the same.
 */
export function askAboutAmbiguities(revision: Revision, answered: Answered, examplesDecide: boolean): QuestionTree {
  const { base, scope } = revision;
  const open = openPairs(revision, answered);
  const originals = originalOf(base.grammar);
  const repeats = open.filter(({ reduction, shifts }) => originals.has(reduction) && !shifts);
  if (repeats.length > 0) {
    const decisions = [...answered.decisions, ...repeats.map((pair) => decide(pair, 'shift', REPEAT))];
    return askAboutAmbiguities(revision, { ...answered, decisions }, examplesDecide);
  }
  const recovering = new Set<string>();
  for (const pair of agenda(base.draft, open)) {
    const explanation = explainPair(base.automaton, pair, scope.work);
    if (isAboutRecovery(explanation)) recovering.add(pair.name);
    else if (needsChoice(base.grammar, pair, explanation))
      return new Ambiguity(revision, answered, pair, open, examplesDecide).question();
  }
  const kept = open.filter(({ name }) => recovering.has(name)).map((pair) => decide(pair, 'shift', RECOVERY));
  return { ...answered, decisions: [...answered.decisions, ...kept] };
}
