/** All the trees of one sentence, with what they have in common shared. */
import { obtain } from '../grammar/collections';
import type { Production, Sym } from '../grammar/grammar';
import { LimitExceeded } from '../grammar/work';
import type { Chart, Item } from './chart';
import type { Group } from './tokenise';

export interface Alternative {
  readonly production: Production;
  readonly children: readonly Forest[];
}

/** The ways in which a symbol derives a range of tokens. A token has no alternatives. No path leads in a circle. */
export interface Forest {
  readonly symbol: Sym;
  readonly start: number;
  readonly end: number;
  readonly alternatives: readonly Alternative[];
  /** How many trees there are. */
  readonly count: number;
}

/** A node under construction. `count` is 0 until it is settled. */
interface Draft extends Forest {
  alternatives: { readonly production: Production; readonly children: readonly Draft[] }[];
  count: number;
}

const MOST_ALTERNATIVES = 300_000;

/** Builds the nodes that can be reached from a root, each once. `expand` must not recurse: a list of statements is as deep as it is long. */
class Builder {
  private readonly drafts = new Map<string, Draft>();
  private readonly expansions: (() => void)[] = [];
  private size = 0;

  node(
    key: string,
    { symbol, start, end }: Pick<Forest, 'symbol' | 'start' | 'end'>,
    expand: (draft: Draft) => void,
  ): Draft {
    return obtain(this.drafts, key, () => {
      const draft: Draft = { symbol, start, end, alternatives: [], count: 0 };
      this.expansions.push(() => expand(draft));
      return draft;
    });
  }

  add(draft: Draft, production: Production, children: readonly Draft[]): void {
    if (++this.size > MOST_ALTERNATIVES) throw new LimitExceeded('The text has too many trees to keep.');
    draft.alternatives.push({ production, children });
  }

  finish(root: Draft): Forest | undefined {
    for (const expand of this.expansions) expand();
    settle([...this.drafts.values()]);
    return root.count > 0 ? root : undefined;
  }
}

/**
 * Counts the trees from the bottom up, and drops the alternatives that have none.
 * Where a nonterminal derives itself, some node must be settled before all its alternatives are: it loses those, which cuts the circle.
 */
function settle(drafts: readonly Draft[]): void {
  const unsettled = new Map<Draft, number>();
  const parents = new Map<Draft, Draft[]>();
  for (const draft of drafts) {
    const children = draft.alternatives
      .flatMap((alternative) => alternative.children)
      .filter(({ count }) => count === 0);
    unsettled.set(draft, children.length);
    for (const child of children) obtain(parents, child, () => []).push(draft);
  }
  const treesOf = ({ children }: Alternative): number =>
    children.reduce((product, { count }) => product && count && product * count, 1);
  const settleFrom = (ready: Draft[]): void => {
    for (const draft of ready) {
      unsettled.delete(draft);
      draft.alternatives = draft.alternatives.filter((alternative) => treesOf(alternative) > 0);
      draft.count = draft.alternatives.reduce((sum, alternative) => sum + treesOf(alternative), 0);
      for (const parent of parents.get(draft) ?? []) {
        const left = unsettled.get(parent);
        if (left !== undefined) unsettled.set(parent, left - 1);
        if (left === 1) ready.push(parent);
      }
    }
  };
  settleFrom(drafts.filter((draft) => unsettled.get(draft) === 0));
  const circular = new Set([...unsettled.keys()].sort((a, b) => a.end - a.start - (b.end - b.start)));
  const nextInCircle = (): Draft | undefined => {
    for (const draft of circular) {
      if (!unsettled.has(draft)) circular.delete(draft);
      else if (draft.alternatives.some(treesOf)) return draft;
    }
    return undefined;
  };
  for (let draft = nextInCircle(); draft; draft = nextInCircle()) settleFrom([draft]);
}

/** The trees by which the symbol derives all that the chart has read. */
export function forestOf(chart: Chart, root: Sym): Forest | undefined {
  const builder = new Builder();
  const nodeFor = (symbol: Sym, start: number, end: number): Draft => {
    if (chart.grammar.isToken(symbol)) return { symbol, start, end, alternatives: [], count: 1 };
    return builder.node(`${symbol} ${start} ${end}`, { symbol, start, end }, (draft) => {
      for (const item of chart.derivations(symbol, start, end)) unwind(draft, item, []);
    });
  };
  const unwind = (draft: Draft, item: Item, later: readonly Draft[]): void => {
    const { production } = item;
    if (!item.previous) return builder.add(draft, production, later);
    for (const previous of [item.previous, ...(item.otherPrevious ?? [])]) {
      unwind(draft, previous, [
        nodeFor(production.rhs[production.rhs.length - later.length - 1], previous.end, item.end),
        ...later,
      ]);
    }
  };
  return builder.finish(nodeFor(root, chart.from, chart.end));
}

/** Reads a forest from the top down. Given a node's state, returns a state for each child of the alternative, or nothing to drop it. */
export type Sieve<State> = (alternative: Alternative, state: State, node: Forest) => readonly State[] | undefined;

/** The trees that pass the sieve, if any does. */
export function sift<State extends number | bigint>(
  forest: Forest,
  initial: State,
  sieve: Sieve<State>,
): Forest | undefined {
  const builder = new Builder();
  const numbers = new Map<Forest, number>();
  const nodeFor = (node: Forest, state: State): Draft => {
    if (node.alternatives.length === 0) return { ...node, alternatives: [] };
    return builder.node(`${obtain(numbers, node, () => numbers.size)} ${state}`, node, (draft) => {
      for (const alternative of node.alternatives) {
        const states = sieve(alternative, state, node);
        if (states)
          builder.add(
            draft,
            alternative.production,
            alternative.children.map((child, i) => nodeFor(child, states[i])),
          );
      }
    });
  };
  return builder.finish(nodeFor(forest, initial));
}

/** The trees in which each group is one subtree. */
export function withGroups(forest: Forest, groups: readonly Group[]): Forest | undefined {
  if (groups.length === 0) return forest;
  return sift(forest, 0, ({ children }, _, node) => {
    const holds = ({ start, end }: Forest, [from, to]: Group): boolean => start <= from && to <= end;
    const inner = groups.filter((group) => holds(node, group) && group[1] - group[0] < node.end - node.start);
    return inner.every((group) => children.some((child) => holds(child, group))) ? children.map(() => 0) : undefined;
  });
}

/** The outermost nodes that have several alternatives, from left to right. */
export function ambiguities(forest: Forest): Forest[] {
  const found: Forest[] = [];
  const pending = [forest];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.alternatives.length > 1) found.push(node);
    else if (node.count > 1) pending.push(...node.alternatives[0].children.toReversed());
  }
  return found;
}
