/** The first part of a repair: all the questions about operators, then one intersection. */
import { minBy, obtain } from '../../grammar/collections';
import { frontier } from '../../grammar/tree';
import { finish, type Choice, type Course, type End } from '../course';
import type { Leftover, Warning } from '../dialogue';
import { lazy } from '../lazy';
import { advance, lossOf, type Decision, type Progress } from '../progress';
import { restrictionsFor, type Outcome, type Ruling } from '../rulings';
import type { Setting } from '../setting';
import { settleRest } from '../settle';
import { isHarmless } from '../verification/guard';
import { brokenWitnesses } from '../verification/witnesses';
import { actionNotes, disputeText, lossWarning, sentenceText } from '../wording';
import { findDuels, isDirect, isOpenOnTheLeft, type Duel } from './duels';
import type { Order } from './order';
import { picturesOf } from './pictures';
import { OperatorQuestions, type OperatorAnswer } from './questions';

function rulingsOf({ first }: Setting, duels: readonly Duel[], order: Order): Ruling[] {
  return duels.map((duel) => ({
    ending: duel.ending,
    token: duel.token,
    states: duel.states,
    outcome: order.outcome(duel) as Outcome,
    at: ({ production, dot }) => dot === 1 && isOpenOnTheLeft(first.grammar, production),
  }));
}

function decisionsOf(duels: readonly Duel[], order: Order): Decision[] {
  return duels.map((duel) => ({ production: duel.disputes[0].reduction, token: duel.token, outcome: order.outcome(duel) as Outcome }));
}

/** The answers so far. */
interface Answered {
  readonly order: Order;
  readonly labels: readonly string[];
  readonly notes: readonly string[];
}

class OperatorStage {
  private readonly questions: OperatorQuestions;
  private readonly rewrites = new Map<string, Progress | undefined>();
  private readonly outcomes = new Map<string, End>();

  constructor(private readonly setting: Setting, private readonly duels: readonly Duel[]) {
    this.questions = new OperatorQuestions(duels);
  }

  begin(order = this.questions.declared): Course {
    return this.from({ order, labels: [], notes: [] });
  }

  keepsSentences(): boolean {
    return this.rewrite(this.questions.complete(this.questions.declared))?.loss?.kind !== 'lost';
  }

  private from(answered: Answered): Course {
    const question = this.questions.next(answered.order);
    if (!question) return this.goOn(answered);
    const choices = question.answers.map((answer) => this.choice(answered, answer, question.answers));
    const breaksExample = (choice: Choice): boolean => choice.warnings().some(({ kind }) => kind === 'breaks-example');
    const isTroubled = this.setting.witnesses.length > 0 && breaksExample(choices[0]);
    const recommended = (isTroubled && choices.find((choice) => choice.warnings().length === 0)) || choices[0];
    return { title: question.title, choices: [recommended, ...choices.filter((choice) => choice !== recommended)] };
  }

  private signature(order: Order): string {
    return this.duels.map((duel) => order.outcome(duel)?.[0]).join('');
  }

  /** The grammar with a whole order built in. Nothing where that is past the limits. */
  private rewrite(order: Order): Progress | undefined {
    const { setting } = this;
    const signature = this.signature(order);
    if (this.rewrites.has(signature)) return this.rewrites.get(signature);
    const { first } = setting;
    const move = { restrictions: restrictionsFor(first.automaton, rulingsOf(setting, this.duels, order)) };
    const settled = new Set(this.duels.flatMap(({ disputes }) => disputes.map(({ key }) => key)));
    const trouble = ({ trial, loss }: Progress): number =>
      [...trial.keys].filter((key) => settled.has(key) || !first.keys.has(key)).length + (loss?.kind === 'lost' ? 1e6 : 0);
    const tried: Progress[] = [];
    for (const trial of first.restricted(move.restrictions)) {
      tried.push(advance(setting, { trial: first }, move, trial));
      if (trouble(tried[tried.length - 1]) === 0) break;
    }
    this.rewrites.set(signature, minBy(tried, trouble));
    return this.rewrites.get(signature);
  }

  private goOn({ order, labels, notes }: Answered): Course {
    const { setting } = this;
    const rewritten = this.rewrite(order);
    const previous = rewritten ?? { trial: setting.first };
    const progress = { trial: previous.trial, previous, answers: labels, notes, decisions: decisionsOf(this.duels, order) };
    const leftovers = new Map<string, Leftover>();
    for (const dispute of rewritten ? [] : this.duels.flatMap(({ disputes }) => disputes)) {
      const subject = (): string => disputeText(setting.first.draft, dispute);
      obtain(leftovers, dispute.pair, () => ({ subject: subject(), reason: 'Rules that spell out this order would be too many.', nextStep: 'Declare precedence instead.' }));
    }
    return settleRest(setting, { progress, leftovers });
  }

  /** Where an order leads with the conventional answers to all else. */
  private outcome(order: Order): End {
    const whole = this.questions.complete(order);
    return obtain(this.outcomes, this.signature(whole), () => finish(this.goOn({ order: whole, labels: [], notes: [] })).end);
  }

  /** An option is blamed only for what the conventional one does better. */
  private warnings(answer: OperatorAnswer, answers: readonly OperatorAnswer[]): Warning[] {
    const { setting } = this;
    const { grammar } = setting.reading;
    if (answer.order.outcome(answer.duel) === 'error') {
      return [{ kind: 'loses-sentence', message: `Removes sentences: ${sentenceText(grammar, frontier(picturesOf(grammar, answer.duel).shift))} becomes a syntax error.` }];
    }
    const { progress } = this.outcome(answer.order);
    const usual = this.outcome(answers[0].order).progress.trial;
    const loss = lossOf(progress);
    const isRejecting = this.duels.some((duel) => answer.order.outcome(duel) === 'error');
    const left = progress.trial.keys.size > usual.keys.size ? progress.trial.disputes.find(({ key }) => !usual.keys.has(key)) : undefined;
    const others = lazy(() => answers.filter((other) => other !== answer).map((other) => this.outcome(other.order).progress.trial));
    return [
      ...(loss && !isHarmless(loss) && !isRejecting ? [lossWarning(grammar, loss)] : []),
      ...(left ? [{ kind: 'leaves-conflict' as const, message: `Leaves a conflict: ${disputeText(progress.trial.draft, left)}.` }] : []),
      ...brokenWitnesses(setting.witnesses, progress.trial, others, setting.first),
    ];
  }

  private choice(answered: Answered, answer: OperatorAnswer, answers: readonly OperatorAnswer[]): Choice {
    const { reading } = this.setting;
    const pictures = picturesOf(reading.grammar, answer.duel);
    const outcome = answer.order.outcome(answer.duel) as Outcome;
    const notes = answer.current || outcome === 'error' ? [] : actionNotes(reading, pictures.shift, pictures.reduce);
    return {
      label: answer.label,
      tree: outcome === 'error' ? undefined : pictures[outcome],
      subject: frontier(pictures.shift).map((symbol) => reading.grammar.name(symbol)).join(' '),
      current: answer.current,
      warnings: lazy(() => this.warnings(answer, answers)),
      notes: () => notes,
      next: lazy(() => this.from({ order: answer.order, labels: [...answered.labels, answer.label], notes: [...answered.notes, ...notes] })),
    };
  }
}

/** The course of a repair in which some of the order is given. */
export function courseFrom(setting: Setting, duels: readonly Duel[], order: Order): Course {
  return new OperatorStage(setting, duels).begin(order);
}

/** The whole course of a group's repair. Duels whose conventional order would lose a sentence are left to be asked about singly. */
export function beginCourse(setting: Setting): Course {
  const all = findDuels(setting.first.automaton, setting.group);
  const direct = all.filter((duel) => isDirect(setting.first.grammar, duel));
  for (const duels of direct.length < all.length ? [all, direct] : [all]) {
    const stage = duels.length > 0 ? new OperatorStage(setting, duels) : undefined;
    if (stage?.keepsSentences()) return stage.begin();
  }
  return settleRest(setting, { progress: { trial: setting.first }, leftovers: new Map() });
}
