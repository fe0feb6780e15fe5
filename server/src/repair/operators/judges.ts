/** Two ways to find out where an order of operators leads: by rewriting the rules, or by declaring precedence. */
import { minBy, obtain } from '../../grammar/collections';
import { finish, type Course } from '../course';
import type { Warning } from '../dialogue';
import { lazy } from '../lazy';
import { advance, totalLoss, type Progress } from '../progress';
import { proposePrecedence } from '../proposals';
import { restrictionsFor, type Outcome, type Ruling } from '../rulings';
import type { Setting } from '../setting';
import { settleRest } from '../settle';
import type { Trial } from '../trial';
import { isHarmless, type Loss } from '../verification/guard';
import { brokenWitnesses } from '../verification/witnesses';
import { disputeText, lossWarning } from '../wording';
import { isOpenOnTheLeft } from './duels';
import type { Order } from './order';
import type { OperatorQuestions } from './questions';

/** The answers so far. */
export interface Answered {
  readonly order: Order;
  readonly labels?: readonly string[];
  readonly notes?: readonly string[];
}

export abstract class Judge {
  private readonly rewrites = new Map<string, { readonly progress?: Progress }>();

  constructor(protected readonly setting: Setting, readonly questions: OperatorQuestions) {}

  /** Whether the conventional answers keep every sentence. */
  abstract isFit(): boolean;
  /** Whether the conventional answer may have a warning that another is free of. */
  abstract mistrustsConvention(): boolean;
  /** Against the answer that leads from `before` to `after`, where the other answers lead to `others`. */
  abstract warnings(before: Order, after: Order, others: readonly Order[]): Warning[];
  /** What follows the last question about operators. */
  abstract goOn(answered: Answered): Course;
  /** Whether `goOn` may ask further questions. */
  abstract readonly asksMore: boolean;

  protected signature(order: Order): string {
    return this.questions.duels.map((duel) => order.outcome(duel)?.[0]).join('');
  }

  protected conventional(): Order {
    return this.questions.complete(this.questions.declared);
  }

  /** Records the answers after the step that carries them out, if there is one. */
  protected record({ order, labels, notes }: Answered, previous: Progress = { trial: this.setting.first }): Progress {
    const decisions = this.questions.duels.map((duel) => ({ production: duel.disputes[0].reduction, token: duel.token, outcome: order.outcome(duel) as Outcome }));
    return { trial: previous.trial, previous, answers: labels, notes, decisions };
  }

  /** How many disputes the rewrite should have removed or has brought. */
  protected trouble({ trial }: Progress): number {
    const settled = new Set(this.questions.duels.flatMap(({ disputes }) => disputes.map(({ key }) => key)));
    return [...trial.keys].filter((key) => settled.has(key) || !this.setting.first.keys.has(key)).length;
  }

  /** The grammar with a whole order built in. Nothing where that is past the limits. */
  protected rewrite(order: Order): Progress | undefined {
    return obtain(this.rewrites, this.signature(order), () => {
      const { first } = this.setting;
      const at: Ruling['at'] = ({ production, dot }) => dot === 1 && isOpenOnTheLeft(first.grammar, production);
      const rulings = this.questions.duels.map((duel): Ruling => ({ ...duel, outcome: order.outcome(duel) as Outcome, at }));
      const move = { restrictions: restrictionsFor(first.automaton, rulings) };
      const tried: Progress[] = [];
      for (const trial of first.restricted(move.restrictions)) {
        const progress = advance(this.setting, { trial: first }, move, trial);
        if (this.trouble(progress) === 0 && progress.loss?.kind !== 'lost') return { progress };
        tried.push(progress);
      }
      return { progress: tried.length > 1 ? minBy(tried, (progress) => this.trouble(progress) + (progress.loss?.kind === 'lost' ? 1e6 : 0)) : tried[0] };
    }).progress;
  }
}

/** Completes an option with the recommended answers, rewrites, and settles the rest of the group. */
export class RewritingJudge extends Judge {
  readonly asksMore = true;
  private readonly outcomes = new Map<string, { readonly trial: Trial; readonly loss?: Loss }>();

  /**
   * Where another conflict stays, the conventional order can send a sentence down the way that the parser passes over.
   * Options are then completed as the generator does today.
   */
  private readonly isCautious = lazy(() => {
    const isSafe = (asToday: boolean): boolean => isHarmless(this.outcome(this.questions.declared, asToday).loss);
    return !isSafe(false) && isSafe(true);
  });

  isFit(): boolean {
    const rewritten = this.rewrite(this.conventional());
    return rewritten !== undefined && rewritten.loss?.kind !== 'lost';
  }

  mistrustsConvention(): boolean {
    return this.isCautious() || this.setting.witnesses.length > 0;
  }

  goOn(answered: Answered): Course {
    const rewritten = this.rewrite(answered.order);
    const end = { progress: this.record(answered, rewritten), leftovers: new Map() };
    return rewritten ? settleRest(this.setting, end) : end;
  }

  /** An option is blamed only for the conflicts that it leaves and the usual answer does not. */
  warnings(before: Order, after: Order, others: readonly Order[]): Warning[] {
    const { reading, witnesses, first } = this.setting;
    const { trial, loss } = this.outcome(after);
    const usual = this.outcome(before).trial;
    const isRejecting = this.questions.duels.some((duel) => after.outcome(duel) === 'error');
    const left = trial.keys.size > usual.keys.size ? trial.disputes.find(({ key }) => !usual.keys.has(key)) : undefined;
    return [
      ...(loss && !isHarmless(loss) && !isRejecting ? [lossWarning(reading.grammar, loss)] : []),
      ...(left ? [{ kind: 'leaves-conflict' as const, message: `Leaves a conflict: ${disputeText(trial.draft, left)}.` }] : []),
      ...brokenWitnesses(witnesses, trial, lazy(() => others.map((other) => this.outcome(other).trial)), first),
    ];
  }

  private outcome(order: Order, asToday = this.isCautious()): { readonly trial: Trial; readonly loss?: Loss } {
    const whole = this.questions.complete(order, asToday);
    return obtain(this.outcomes, this.signature(whole), () => {
      const { progress } = finish(this.goOn({ order: whole })).end;
      return { trial: progress.trial, loss: totalLoss(this.setting, progress) };
    });
  }
}

/** For a grammar too large to rewrite for each option, or one that no rules can put in order. It rewrites once, at the end, if it can. */
export class DeclaringJudge extends Judge {
  readonly asksMore = false;
  private readonly failures = new Map<string, readonly string[]>();

  isFit(): boolean {
    return this.failure(this.conventional()).length === 0;
  }

  mistrustsConvention(): boolean {
    return false;
  }

  goOn(answered: Answered): Course {
    const rewritten = this.setting.form === 'precedence' ? undefined : this.rewrite(answered.order);
    const isClean = rewritten && this.trouble(rewritten) === 0 && isHarmless(rewritten.loss);
    return { progress: this.record(answered, isClean ? rewritten : undefined), leftovers: new Map() };
  }

  warnings(_: Order, after: Order): Warning[] {
    return this.failure(this.questions.complete(after)).map((message) => ({ kind: 'cannot-be-written', message }));
  }

  private failure(order: Order): readonly string[] {
    return obtain(this.failures, this.signature(order), () => {
      const attempt = proposePrecedence(this.setting, this.record({ order }), false);
      return 'failure' in attempt ? [attempt.failure] : [];
    });
  }
}
