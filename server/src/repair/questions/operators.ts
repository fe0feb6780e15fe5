/**
 * The first part of the dialogue puts operators in order. The recommended order is the conventional one, except where that
 * would lose an input: there, and only there, the parser keeps doing what it does today.
 */
import { obtain, uniqueBy } from '../../grammar/collections';
import { lazy } from '../../grammar/lazy';
import { frontier } from '../../grammar/tree';
import { cellOf, decide, decided, UNANSWERED, type Answer, type Decision } from '../decisions';
import type { Warning } from '../dialogue';
import { findOperatorConflicts, type OperatorConflict } from '../operators/conflicts';
import type { Order } from '../operators/order';
import { picturesOf } from '../operators/pictures';
import { claimFor, OperatorQuestions, type OperatorAnswer } from '../operators/questions';
import type { Revision } from '../revision';
import { declaredResolutions, type Outcome } from '../spines';
import { blame } from '../verification/blame';
import type { Loss } from '../verification/losses';
import { sampleAround, type Sample } from '../../grammar/samples';
import { brokenWitnesses } from '../verification/witnesses';
import { actionNotes, answerLabel, changeOfLanguage, lossWarning, sentenceText, unusualOrderNote } from '../wording';
import { askAboutAmbiguities } from './ambiguities';
import { changesLanguage, fork, type Branch, type QuestionTree } from './tree';

/** A whole order that extends a partial one. */
interface Completion {
  readonly order: Order;
  /** What the conventional completion would lose, where this is another. */
  readonly avoided?: Loss;
  /** What it loses all the same, and the conflict whose outcome does that. */
  readonly failure?: { readonly loss: Loss; readonly conflict: OperatorConflict };
}

export class OperatorDialogue {
  readonly questions: OperatorQuestions;
  private readonly failures = new Map<string, { readonly failure?: Completion['failure'] }>();
  private readonly samples = lazy(() => [...this.chains(), ...this.revision.scope.allSamples()]);

  private constructor(
    private readonly revision: Revision,
    conflicts: readonly OperatorConflict[],
    private readonly examplesDecide: boolean,
  ) {
    this.questions = new OperatorQuestions(conflicts);
  }

  /** Conflicts that no order can settle without a loss are left for the second part of the dialogue. */
  static about(revision: Revision, examplesDecide: boolean): OperatorDialogue {
    const { base, scope } = revision;
    for (let conflicts = findOperatorConflicts(base.automaton, scope.pairs, scope.conventions); ;) {
      const dialogue = new OperatorDialogue(revision, conflicts, examplesDecide);
      const { failure } = dialogue.complete(dialogue.questions.declared);
      if (!failure) return dialogue;
      conflicts = conflicts.filter(
        ({ before, after }) => before !== failure.conflict.before || after !== failure.conflict.after,
      );
    }
  }

  /** @param aim A completion that is known to lose nothing. It saves judging the answers that lead there. */
  from(order: Order, answer = UNANSWERED, aim = this.complete(order)): QuestionTree {
    const question = this.questions.next(order);
    if (!question) {
      const notes = aim.avoided ? [unusualOrderNote(this.revision.reading.grammar, aim.avoided)] : [];
      const decisions = this.decisions(order, { ...answer, notes: [...answer.notes, ...notes] });
      return askAboutAmbiguities(this.revision, { decisions, declined: [] }, this.examplesDecide);
    }
    const branches = question.answers.map((option) => this.branch(order, answer, aim, option));
    const aimed = branches[question.answers.findIndex((option) => this.leadsTo(aim, option.order))];
    const safe = [...(aimed ? [aimed] : []), ...branches].find((branch) => !changesLanguage(branch)) ?? branches[0];
    return fork(question.title, [safe, ...branches.filter((branch) => branch !== safe)], this.examplesDecide);
  }

  private branch(
    before: Order,
    earlier: Answer,
    aim: Completion,
    { label, order, conflict, current }: OperatorAnswer,
  ): Branch {
    const { revision } = this;
    const { grammar } = revision.reading;
    const pictures = picturesOf(grammar, conflict);
    const outcome = order.outcome(conflict) as Outcome;
    const symbols = frontier(pictures.shift);
    const notes = current || outcome === 'error' ? [] : actionNotes(revision.reading, pictures.shift, pictures.reduce);
    const completion = lazy(() =>
      this.leadsTo(aim, order) || earlier.mayLose === 'parsed' ? aim : this.complete(order),
    );
    const warnings = lazy((): Warning[] => {
      if (outcome === 'error') return [changeOfLanguage(`${sentenceText(grammar, symbols)} becomes a syntax error`)];
      const { failure } = completion();
      return failure && earlier.mayLose !== 'parsed' ? [lossWarning(grammar, failure.loss)] : [];
    });
    return {
      label,
      current,
      tree: outcome === 'error' ? undefined : pictures[outcome],
      subject: symbols.map((symbol) => grammar.name(symbol)).join(' '),
      breaks:
        revision.scope.witnesses.length > 0
          ? brokenWitnesses(revision, this.decisions(before), this.decisions(order))
          : [],
      warnings,
      notes: () => notes,
      follow: (example) => {
        const answer: Answer = {
          labels: [...earlier.labels, answerLabel(label, example)],
          notes: [...earlier.notes, ...warnings().map(({ message }) => message), ...notes],
          mayLose: warnings().length > 0 ? 'parsed' : earlier.mayLose,
          loses: earlier.loses ?? warnings().at(0)?.input,
        };
        return this.from(order, answer, answer.mayLose === 'parsed' ? { order } : completion());
      },
    };
  }

  private leadsTo({ order: aim }: Completion, order: Order): boolean {
    return this.questions.conflicts.every((conflict) =>
      [undefined, aim.outcome(conflict)].includes(order.outcome(conflict)),
    );
  }

  /** For the conflicts that the order settles. */
  private decisions(order: Order, answer = UNANSWERED): Decision[] {
    return this.questions.conflicts.flatMap((conflict) => {
      const {
        ending: { from },
        before,
        after,
        pairs,
      } = conflict;
      const outcome = order.outcome(conflict);
      const operator = from && { position: from.position, token: from.tokens[0] };
      const levels = [before.convention, after.convention] as const;
      return outcome
        ? uniqueBy(pairs, ({ reduction }) => reduction).map((pair) => ({
            ...decide(pair, outcome, answer),
            operator,
            levels,
          }))
        : [];
    });
  }

  /** Completes the order by convention. Where that loses an input, the conflict to blame shifts as today, and so on.
   * What shifts by convention goes on shifting, so that each conflict has either its usual outcome or today's. */
  private complete(partial: Order): Completion {
    let avoided: Loss | undefined;
    for (let constrained = partial; ;) {
      const order = this.questions.complete(constrained);
      const failure = this.failureOf(order);
      const shifting = this.questions.conflicts.filter(
        (conflict) => conflict === failure?.conflict || order.outcome(conflict) === 'shift',
      );
      const next =
        failure &&
        !constrained.outcome(failure.conflict) &&
        constrained.with(shifting.map((conflict) => claimFor(conflict, 'shift')));
      if (!next) return { order, avoided, failure };
      [constrained, avoided] = [next, avoided ?? failure.loss];
    }
  }

  private failureOf(order: Order): Completion['failure'] {
    const { conflicts } = this.questions;
    if (conflicts.length === 0) return undefined;
    return obtain(this.failures, conflicts.map((conflict) => order.outcome(conflict)?.[0]).join(''), () => {
      const { base, scope } = this.revision;
      scope.work.checkpoint();
      const decisions = this.decisions(order);
      const loss = scope.verifier.loss(base.automaton, decided(base.automaton, decisions), this.samples(), false);
      if (!loss) return {};
      const cell = cellOf(blame(this.revision, base.automaton, decisions, loss));
      const conflict = conflicts.find(({ pairs, token }) =>
        pairs.some(({ reduction }) => cellOf({ production: reduction, token }) === cell),
      );
      return { failure: { loss, conflict: conflict as OperatorConflict } };
    }).failure;
  }

  /**
   * A sentence for each conflict. Where its token is declared non-associative there is another with that level's operator
   * before it: today `a < b + c < d` may parse only because `+` shifts the second `<`.
   */
  private chains(): Sample[] {
    const { automaton, grammar } = this.revision.base;
    const unchainable = declaredResolutions(automaton).filter(({ outcome }) => outcome === 'error');
    return this.questions.conflicts.flatMap((conflict) => {
      const picture = picturesOf(grammar, conflict).shift;
      const phrase = frontier(picture);
      const earlier = unchainable.find(({ token }) => token === conflict.token)?.ending.item.production;
      const chained = earlier && sampleAround(grammar, earlier.lhs, [...earlier.rhs.slice(0, -1), ...phrase]);
      return [sampleAround(grammar, picture.symbol, phrase), chained].filter((sample) => sample !== undefined);
    });
  }
}
