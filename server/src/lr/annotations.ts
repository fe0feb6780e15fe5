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
import { LalrLookaheads } from './lookaheads';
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

/** The reduction that wins, or that `%nonassoc` turns into an error, among those that take part. */
function decisive(
  grammar: Grammar,
  { token, shifts, contributions }: Annotation,
  takesPart: (contribution: Contribution) => boolean,
): number | undefined {
  if (!shifts) return contributions.find(takesPart)?.production;
  if (!grammar.symbols[token].precedence) return undefined;
  let first: number | undefined;
  for (const contribution of contributions) {
    const { production } = contribution;
    const outcome = compare(grammar, token, production);
    if (outcome === 'shift' || !takesPart(contribution)) continue;
    if (outcome === 'error') return production;
    first ??= production;
    // As in Bison, a tie under %precedence counts for the reduction here.
    if (grammar.productions[production]?.precedence) return first;
  }
  return undefined;
}

/** The action that wins when just the chosen kernel items have the token in their lookahead. */
export function dominant(
  grammar: Grammar,
  annotation: Annotation,
  isChosen: (kernelItem: number) => boolean,
): Dominant {
  const production = decisive(
    grammar,
    annotation,
    ({ kernelItems }) => kernelItems === 'always' || kernelItems.some(isChosen),
  );
  if (!annotation.shifts) return production;
  if (production === undefined) return 'shift';
  return compare(grammar, annotation.token, production) === 'error' ? 'error' : production;
}

/** Whether the conflict is decided alike however the state is split. If any set of contributions changes that, so does one alone. */
function isSplitStable(grammar: Grammar, annotation: Annotation): boolean {
  const decisiveWith = (extra?: Contribution): number | undefined =>
    decisive(grammar, annotation, (other) => other === extra || other.kernelItems === 'always');
  const certain = decisiveWith();
  return annotation.contributions.every(
    (contribution) => contribution.kernelItems.length === 0 || decisiveWith(contribution) === certain,
  );
}

function keyOf({ token, shifts, contributions }: Annotation): string {
  return `${token} ${shifts} ${contributions.map(({ production, kernelItems }) => `${production}:${kernelItems}`).join(' ')}`;
}

class Annotator {
  readonly annotations = new Map<State, Map<string, Annotation>>();
  private count = 0;
  private readonly lalr: LalrLookaheads;
  private readonly untraced: [State, Annotation][] = [];

  constructor(
    private readonly flow: LookaheadFlow,
    private readonly work: Work,
  ) {
    this.lalr = new LalrLookaheads(flow.cores);
  }

  annotateConflicts(state: State): void {
    const { cores } = this.flow;
    const reductions = reductionsOf({ graph: cores, lookaheads: this.lalr }, state, this.work);
    for (const token of contestedTokens(cores, state, reductions)) {
      const contributions = reductions
        .filter(({ lookahead }) => lookahead.has(token))
        .map(({ production }) => ({
          production,
          kernelItems: this.origins(state, [cores.items.completeItem(production)], token),
        }));
      this.add(state, { token, shifts: cores.target(state, token) >= 0, contributions });
    }
    for (let next = this.untraced.pop(); next; next = this.untraced.pop()) this.annotatePredecessors(...next);
  }

  private annotatePredecessors(state: State, annotation: Annotation): void {
    const { kernels, predecessors } = this.flow.cores;
    const { token, shifts } = annotation;
    const earlierItem = (index: number): ItemId => kernels.at(kernels.start(state) + index) - 1;
    for (const predecessor of predecessors.row(state)) {
      this.work.checkpoint();
      const contributions = annotation.contributions.map(({ production, kernelItems }) => ({
        production,
        kernelItems:
          kernelItems === 'always' ? kernelItems : this.origins(predecessor, kernelItems.map(earlierItem), token),
      }));
      this.add(predecessor, { token, shifts, contributions });
    }
  }

  /** The kernel items from which the token can reach the lookahead of these items of the closure. */
  private origins(state: State, items: readonly ItemId[], token: Sym): Contribution['kernelItems'] {
    const { kernels } = this.flow.cores;
    const origins: number[] = [];
    for (const item of items) {
      const { always, kernelItems } = this.flow.sourceOf(state, item);
      if (this.flow.sets.get(always).has(token)) return 'always';
      for (const index of kernelItems) {
        if (!origins.includes(index) && this.lalr.has(state, kernels.at(kernels.start(state) + index), token))
          origins.push(index);
      }
    }
    return origins.sort((a, b) => a - b);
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
  for (let state = 0; state < flow.cores.stateCount; state++)
    if (flow.cores.isInconsistent(state)) annotator.annotateConflicts(state);
  return new Map([...annotator.annotations].map(([state, byKey]) => [state, [...byKey.values()]]));
}
