/** Two ways to find out where an order of operators leads: by rewriting the rules, or by declaring precedence. */
import { minBy, obtain } from '../../grammar/collections';
import { lazy } from '../../grammar/lazy';
import { finish, type Course } from '../course';
import type { Warning } from '../dialogue';
import { advance, lossOf, record, startAt, totalLoss, type Progress } from '../progress';
import { troubleInDeclaring } from '../forms/precedence';
import type { Failure } from '../forms/reread';
import { restrictionsFor, type Outcome, type Ruling } from '../rulings';
import type { Setting } from '../setting';
import { GLANCE_EFFORT, settleRest } from '../settle';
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
  readonly labels: readonly string[];
  readonly notes: readonly string[];
}

export abstract class Judge {
  private readonly rewrites = new Map<string, { readonly progress?: Progress }>();

  constructor(
    protected readonly setting: Setting,
    readonly questions: OperatorQuestions,
  ) {}

  /** Whether the conventional answers keep every sentence. */
  abstract isFit(): boolean;
  /** Whether the conventional answer may have a warning that another is free of. */
  abstract mistrustsConvention(): boolean;
  /** Against the answer that leads from `before` to `after`, where the other answers lead to `others`. */
  abstract warnings(before: Order, after: Order, others: readonly Order[]): Warning[];
  /** What follows the last question about operators. */
  abstract goOn(answered: Answered): Course;
  /** How many questions are left, with the recommended answers. */
  abstract lengthFrom(order: Order): number;

  protected signature(order: Order): string {
    return this.questions.duels.map((duel) => order.outcome(duel)?.[0]).join('');
  }

  protected conventional(): Order {
    return this.questions.complete(this.questions.declared);
  }

  /** Records the answers after the move that carries them out, if there is one. */
  protected record(
    { order, labels = [], notes = [] }: Partial<Answered> & { order: Order },
    moved = startAt(this.setting.first),
    accepted?: Loss,
  ): Progress {
    const decisions = this.questions.duels.map((duel) => ({
      production: duel.disputes[0].reduction,
      token: duel.token,
      outcome: order.outcome(duel) as Outcome,
    }));
    return record(moved, { labels, notes, decisions, accepted });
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
      const rulings = this.questions.duels.map((duel): Ruling => ({
        ...duel,
        outcome: order.outcome(duel) as Outcome,
        at,
      }));
      const move = { restrictions: restrictionsFor(first.automaton, rulings) };
      const tried: Progress[] = [];
      for (const trial of first.restricted(move.restrictions)) {
        const progress = advance(this.setting, startAt(first), move, trial);
        if (this.trouble(progress) === 0 && isHarmless(lossOf(progress))) return { progress };
        tried.push(progress);
      }
      return {
        progress:
          tried.length > 1
            ? minBy(
                tried,
                (progress) =>
                  this.trouble(progress) + progress.trial.conflicts / 1e6 + (isHarmless(lossOf(progress)) ? 0 : 1e6),
              )
            : tried[0],
      };
    }).progress;
  }
}

/** Where an order leads. */
interface Prospect {
  readonly trial: Trial;
  readonly loss?: Loss;
  /** After those about operators. */
  readonly questions: number;
}

/** Completes an option with the recommended answers, rewrites, and settles the rest of the group. */
export class RewritingJudge extends Judge {
  private readonly outcomes = new Map<string, Prospect>();

  /**
   * Where another conflict stays, the conventional order can send a sentence down the way that the parser passes over.
   * Options are then completed as the generator does today.
   */
  private readonly isCautious = lazy(() => {
    const isSafe = (asToday: boolean): boolean => isHarmless(this.outcome(this.questions.declared, asToday).loss);
    return !isSafe(false) && isSafe(true);
  });

  isFit(): boolean {
    return [false, true].some((asToday) => {
      const rewritten = this.rewrite(this.questions.complete(this.questions.declared, asToday));
      return rewritten && !this.removedBy(rewritten);
    });
  }

  mistrustsConvention(): boolean {
    return this.isCautious() || this.setting.witnesses.length > 0;
  }

  lengthFrom(order: Order): number {
    return this.questions.path(order, this.isCautious()).length + this.outcome(order).questions;
  }

  /** A loss that the moves themselves make has been warned of. */
  goOn(answered: Partial<Answered> & { order: Order }, allowance?: number): Course {
    const rewritten = this.rewrite(answered.order);
    if (!rewritten) return { progress: this.record(answered), leftovers: new Map() };
    return settleRest(this.setting, this.record(answered, rewritten, this.removedBy(rewritten)), allowance);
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
      ...(left
        ? [{ kind: 'leaves-conflict' as const, message: `Leaves a conflict: ${disputeText(trial.draft, left)}.` }]
        : []),
      ...brokenWitnesses(
        witnesses,
        trial,
        lazy(() => others.map((other) => this.outcome(other).trial)),
        first,
      ),
    ];
  }

  /** A sentence that the new rules lack. One that they only leave unparsed may be parsed again once the rest is settled. */
  private removedBy(rewritten: Progress): Loss | undefined {
    const loss = totalLoss(this.setting, rewritten);
    return loss?.kind === 'lost' ? loss : undefined;
  }

  private outcome(order: Order, asToday = this.isCautious()): Prospect {
    const whole = this.questions.complete(order, asToday);
    return obtain(this.outcomes, this.signature(whole), () => {
      const { setting } = this;
      const {
        end: { progress },
        questions,
      } = finish(this.goOn({ order: whole }, GLANCE_EFFORT));
      return { trial: progress.trial, questions, loss: totalLoss(setting, progress) };
    });
  }
}

/** For a grammar too large to rewrite for each option, or one that no rules can put in order. It rewrites once, at the end, if it can. */
export class DeclaringJudge extends Judge {
  private readonly troubles = new Map<string, { readonly trouble?: Loss | Failure }>();

  /** A loss to the file's own `%nonassoc` comes with every order but today's, so it is warned of and is no reason to stop. */
  isFit(): boolean {
    const trouble = this.troubleWith(this.conventional());
    return !trouble || ('kind' in trouble && trouble.kind === 'non-associative');
  }

  mistrustsConvention(): boolean {
    return false;
  }

  lengthFrom(order: Order): number {
    return this.questions.path(order).length;
  }

  goOn(answered: Answered): Course {
    const trouble = this.troubleWith(answered.order);
    const accepted = trouble && 'kind' in trouble ? trouble : undefined;
    const rewritten = this.setting.form === 'precedence' || accepted ? undefined : this.rewrite(answered.order);
    const isClean = rewritten && this.trouble(rewritten) === 0 && isHarmless(lossOf(rewritten));
    return { progress: this.record(answered, isClean ? rewritten : undefined, accepted), leftovers: new Map() };
  }

  warnings(_: Order, after: Order): Warning[] {
    const trouble = this.troubleWith(this.questions.complete(after));
    if (!trouble) return [];
    return [
      'kind' in trouble
        ? lossWarning(this.setting.reading.grammar, trouble)
        : { kind: 'cannot-be-written', message: trouble.failure },
    ];
  }

  private troubleWith(order: Order): Loss | Failure | undefined {
    return obtain(this.troubles, this.signature(order), () => ({
      trouble: troubleInDeclaring(this.setting, this.record({ order })),
    })).trouble;
  }
}
