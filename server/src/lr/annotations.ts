/**
 * Phase 2 of Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1) grammars
 * with conflict resolution", §3.4. Each LALR(1) conflict is traced back through the states that lead to it, noting in each
 * which kernel lookaheads bring which reduction into it, for as long as they could change the action that wins.
 */
import { obtain } from '../grammar/collections';
import type { Grammar, Sym } from '../grammar/grammar';
import type { Work } from '../grammar/work';
import type { State } from './automaton';
import { contestedTokens, reductionsOf } from './contests';
import type { LookaheadFlow } from './flow';
import type { ItemId } from './items';
import { checkAnnotations } from './limits';
import { withLalrLookaheads, type Tables } from './lookaheads';
import { compare } from './precedence';

/** A reduction takes part in the conflict always, or if the token is in the lookahead of one of these kernel items. */
interface Contribution {
  readonly production: number;
  readonly kernelItems: readonly number[] | 'always';
}

export interface Annotation {
  readonly token: Sym;
  readonly shifts: boolean;
  /** In the grammar's order. */
  readonly contributions: readonly Contribution[];
}

/** A production to reduce, another action, or undefined where no action takes part. */
export type Dominant = number | 'shift' | 'error' | undefined;

/** The action that wins when just the chosen kernel items have the token in their lookahead. */
export function dominant(grammar: Grammar, annotation: Annotation, isChosen: (kernelItem: number) => boolean): Dominant {
  return winner(grammar, annotation, ({ kernelItems }) => kernelItems === 'always' || kernelItems.some(isChosen));
}

function winner(grammar: Grammar, { token, shifts, contributions }: Annotation, takesPart: (contribution: Contribution) => boolean): Dominant {
  if (!shifts) return contributions.find(takesPart)?.production;
  if (!grammar.symbols[token].precedence) return 'shift';
  let first: number | undefined;
  for (const { production } of contributions.filter(takesPart)) {
    const outcome = compare(grammar, token, production);
    if (outcome === 'shift') continue;
    if (outcome === 'error') return 'error';
    first ??= production;
    // Bison lets a tie under %precedence count for the reduction here, which at worst splits a state more.
    if (grammar.productions[production]?.precedence) return first;
  }
  return 'shift';
}

/** Whether the same action wins however the state is split. If any set of contributions changes the winner, so does one alone. */
function isSplitStable(grammar: Grammar, annotation: Annotation): boolean {
  const winnerWith = (extra?: Contribution): Dominant => winner(grammar, annotation, (other) => other === extra || other.kernelItems === 'always');
  const certain = winnerWith();
  return annotation.contributions.every((contribution) => contribution.kernelItems.length === 0 || winnerWith(contribution) === certain);
}

function keyOf({ token, shifts, contributions }: Annotation): string {
  return `${token} ${shifts} ${contributions.map(({ production, kernelItems }) => `${production}:${kernelItems}`).join(' ')}`;
}

class Annotator {
  readonly annotations = new Map<State, Map<string, Annotation>>();
  private count = 0;
  private readonly lalr: Tables;
  private readonly untraced: [State, Annotation][] = [];

  constructor(private readonly flow: LookaheadFlow, private readonly work: Work) {
    this.lalr = withLalrLookaheads(flow.cores);
  }

  annotateConflicts(state: State): void {
    const { cores } = this.flow;
    const reductions = reductionsOf(this.lalr, state, this.work);
    for (const token of contestedTokens(cores, state, reductions)) {
      const contributions = reductions.filter(({ lookahead }) => lookahead.has(token))
        .map(({ production }) => ({ production, kernelItems: this.origins(state, [cores.items.completeItem(production)], token) }));
      this.add(state, { token, shifts: cores.target(state, token) >= 0, contributions });
    }
    for (let next = this.untraced.pop(); next; next = this.untraced.pop()) this.annotatePredecessors(...next);
  }

  private annotatePredecessors(state: State, annotation: Annotation): void {
    const { kernels, predecessors } = this.flow.cores;
    const earlierItem = (index: number): ItemId => kernels.at(kernels.start(state) + index) - 1;
    for (const predecessor of predecessors.row(state)) {
      this.work.checkpoint();
      const contributions = annotation.contributions.map(({ production, kernelItems }) => (
        { production, kernelItems: kernelItems === 'always' ? kernelItems : this.origins(predecessor, kernelItems.map(earlierItem), annotation.token) }));
      this.add(predecessor, { ...annotation, contributions });
    }
  }

  /** The kernel items from which the token can reach the lookahead of these items of the closure. */
  private origins(state: State, items: readonly ItemId[], token: Sym): Contribution['kernelItems'] {
    const { kernels } = this.flow.cores;
    const sources = items.map((item) => this.flow.sourceOf(state, item));
    if (sources.some(({ always }) => this.flow.sets.get(always).has(token))) return 'always';
    return [...new Set(sources.flatMap(({ kernelItems }) => kernelItems))]
      .filter((index) => this.lalr.lookaheads.of(state, kernels.at(kernels.start(state) + index)).has(token))
      .sort((a, b) => a - b);
  }

  private add(state: State, annotation: Annotation): void {
    if (isSplitStable(this.flow.cores.items.grammar, annotation)) return;
    const known = obtain(this.annotations, state, () => new Map());
    const key = keyOf(annotation);
    if (known.has(key)) return;
    known.set(key, annotation);
    this.untraced.push([state, annotation]);
    checkAnnotations(++this.count);
  }
}

/** For the LR(0) states whose splitting could change an action. */
export function annotate(flow: LookaheadFlow, work: Work): Map<State, Annotation[]> {
  const annotator = new Annotator(flow, work);
  for (let state = 0; state < flow.cores.stateCount; state++) if (flow.cores.isInconsistent(state)) annotator.annotateConflicts(state);
  return new Map([...annotator.annotations].map(([state, byKey]) => [state, [...byKey.values()]]));
}
