/** Completes a subtree to the tree of a whole sentence, along a given parser stack. */
import { END, type Grammar, type Sym } from '../grammar/grammar';
import { shortestTree } from '../grammar/sentences';
import { isNullableSequence } from '../grammar/sets';
import { leaf, node, type Tree } from '../grammar/tree';
import type { Automaton, Item } from '../lr/automaton';
import { isAccept, itemsBefore } from './items';
import { leadingPositions, leadOf, weightOfRest } from './leading';
import { Queue } from '../grammar/queue';
import type { Stack } from './stacks';

/** A parent, with the hole after its dot. */
export interface Layer extends Item {
  /** The children right after the hole that are expanded, so that the wanted token comes next. */
  readonly expanded: readonly Tree[];
  /** Whether the wanted token is still to come after this parent. */
  readonly awaitsToken: boolean;
}

interface Climb {
  readonly symbol: Sym;
  /** The index in the stack of the state where `symbol` begins. */
  readonly height: number;
  readonly awaitsToken: boolean;
  readonly layers: readonly Layer[];
  readonly cost: number;
}

/** The ways to fill in an item after its hole, each with its weight. */
function layersOf(grammar: Grammar, item: Item, token?: Sym): [Layer, number][] {
  const { production, dot } = item;
  const { rhs } = production;
  if (token === undefined)
    return [[{ ...item, expanded: [], awaitsToken: false }, weightOfRest(grammar, rhs, dot + 1)]];
  const emptyUpTo = (end: number): Tree[] => rhs.slice(dot + 1, end).map((symbol) => shortestTree(grammar, symbol));
  const layers = leadingPositions(grammar, production, dot + 1, token).flatMap((position): [Layer, number][] => {
    const lead = leadOf(grammar, rhs[position], token);
    if (!lead) return [];
    return [
      [
        { ...item, expanded: [...emptyUpTo(position), lead.tree], awaitsToken: false },
        lead.cost + weightOfRest(grammar, rhs, position + 1),
      ],
    ];
  });
  if (isNullableSequence(grammar, rhs, dot + 1))
    layers.push([{ ...item, expanded: emptyUpTo(rhs.length), awaitsToken: true }, 0]);
  return layers;
}

/**
 * The parents, innermost first, that make the shortest sentence around a symbol which begins at `stack[height]`.
 * If a token is given it comes right after the symbol. Undefined where it cannot.
 */
export function surroundings(
  automaton: Automaton,
  stack: Stack,
  height: number,
  root: Sym,
  token?: Sym,
): readonly Layer[] | undefined {
  const queue = new Queue<Climb>();
  queue.push({ symbol: root, height, awaitsToken: token !== undefined, layers: [], cost: 0 });
  const seen = new Set<number>();
  for (let climb = queue.pop(); climb; climb = queue.pop()) {
    const { symbol, awaitsToken, layers } = climb;
    const key = (symbol * stack.length + climb.height) * 2 + Number(awaitsToken);
    if (seen.has(key)) continue;
    seen.add(key);
    if (isAccept(automaton, symbol)) {
      if (!awaitsToken || token === END) return layers;
      continue;
    }
    for (const item of itemsBefore(automaton, stack[climb.height], symbol)) {
      for (const [layer, weight] of layersOf(automaton.grammar, item, awaitsToken ? token : undefined)) {
        const cost = climb.cost + weight + 1;
        queue.push({
          symbol: item.production.lhs,
          height: climb.height - item.dot,
          awaitsToken: layer.awaitsToken,
          layers: [...layers, layer],
          cost,
        });
      }
    }
  }
  return undefined;
}

/** Puts the tree into the hole of the layers. */
export function surround(tree: Tree, layers: readonly Layer[]): Tree {
  return layers.reduce((inner, { production, dot, expanded }) => {
    const children = production.rhs.map(leaf);
    children.splice(dot, 1 + expanded.length, inner, ...expanded);
    return node(production, children);
  }, tree);
}
