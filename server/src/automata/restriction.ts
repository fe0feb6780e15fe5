/**
 * Restrictions: shapes that no tree may contain. Those along spines are the `left*` and `right*` patterns of
 * Adams and Might, "Restricting Grammars with Tree Automata", §3.3. A priority or an associativity is made of them:
 * that R binds tighter than S forbids S on the left spine of R's last child, and on the right spine of its first.
 */
import { groupBy, obtain } from '../grammar/collections';
import type { Grammar, Production, Sym } from '../grammar/grammar';
import { isNullableSequence, nullable } from '../grammar/sets';
import { frontier, type Tree } from '../grammar/tree';
import { all, child, not, Property, some, type Formula } from './formula';
import type { Constraint } from './intersection';

/**
 * The nodes of a production. With `from`, only those whose text from that position on begins with one of the tokens,
 * or is empty where no token is listed.
 */
export interface Shape {
  readonly production: number;
  readonly from?: { readonly position: number; readonly tokens: readonly Sym[] };
}

/** A step from a node to one of its children. */
export interface Edge {
  readonly production: number;
  readonly position: number;
}

/**
 * None of the shapes may stand on a spine of the child at `position`. The left spine runs through first children.
 * The right spine runs through each child that only empty ones follow.
 */
export interface SpineRestriction {
  readonly kind: 'left-spine' | 'right-spine';
  /** Absent for the spine of the whole tree. */
  readonly parent?: Shape;
  readonly position: number;
  readonly forbidden: readonly Shape[];
  /** Where given, the spine takes these edges alone. */
  readonly via?: readonly Edge[];
}

/** No node may match the tree, in which a nonterminal leaf matches anything. */
export interface PatternRestriction {
  readonly kind: 'pattern';
  readonly tree: Tree;
  /** Whether a subtree without leaves matches every empty tree. */
  readonly anyEmpty?: boolean;
}

/** No node may have the shape. */
export interface ShapeRestriction {
  readonly kind: 'shape';
  readonly parent: Shape;
}

export type Restriction = SpineRestriction | PatternRestriction | ShapeRestriction;

/** Turns restrictions into properties, and shares those that are alike. */
export class Properties {
  private readonly made = new Map<string, Property>();
  readonly empty = new Property((production) => this.emptyFrom(production, 0), true);

  constructor(private readonly grammar: Grammar) {}

  /** The property of a node at which one of the restrictions is broken, and that of a root at which one is. */
  violations(restrictions: readonly Restriction[]): { readonly node: Property; readonly root: Property } {
    const anchored = groupBy(restrictions, anchorOf);
    const wholeTree = restrictions.filter(
      (restriction): restriction is SpineRestriction => anchorOf(restriction) === undefined,
    );
    return {
      node: new Property((production) =>
        some((anchored.get(production.index) ?? []).map((restriction) => this.violation(restriction, production))),
      ),
      root: new Property((production) => some(wholeTree.map((restriction) => this.spine(restriction).at(production)))),
    };
  }

  private violation(restriction: Restriction, production: Production): Formula {
    if (restriction.kind === 'pattern') return this.matches(restriction.tree, restriction.anyEmpty ?? false);
    if (restriction.kind === 'shape') return this.fits(restriction.parent, production);
    return all([
      this.fits(restriction.parent as Shape, production),
      child(restriction.position, this.spine(restriction)),
    ]);
  }

  private matches(tree: Tree, anyEmpty: boolean): Formula {
    return all(
      tree.children.map((subtree, at) => {
        if (subtree.production === undefined) return true;
        if (anyEmpty && frontier(subtree).length === 0) return child(at, this.empty);
        const define = (production: Production): Formula =>
          production.index === subtree.production && this.matches(subtree, anyEmpty);
        return child(
          at,
          obtain(this.made, JSON.stringify([subtree, anyEmpty]), () => new Property(define, true)),
        );
      }),
    );
  }

  private spine({ kind, forbidden, via }: SpineRestriction): Property {
    return obtain(this.made, JSON.stringify([kind, forbidden, via]), () => {
      const shapes = groupBy(forbidden, ({ production }) => production);
      const edges = via && groupBy(via, ({ production }) => production);
      const spine: Property = new Property((production) => {
        const positions = edges
          ? (edges.get(production.index) ?? []).map(({ position }) => position)
          : [...production.rhs.keys()];
        const onward = positions.map((at) =>
          all([kind === 'left-spine' ? at === 0 : this.emptyFrom(production, at + 1), child(at, spine)]),
        );
        return some([...(shapes.get(production.index) ?? []).map((shape) => this.fits(shape, production)), ...onward]);
      });
      return spine;
    });
  }

  private fits({ from }: Shape, production: Production): Formula {
    if (!from) return true;
    return from.tokens.length > 0
      ? this.beginsFrom(production, from.position, from.tokens)
      : this.emptyFrom(production, from.position);
  }

  emptyFrom({ rhs }: Production, from: number): Formula {
    return (
      isNullableSequence(this.grammar, rhs, from) && all(rhs.slice(from).map((_, i) => child(from + i, this.empty)))
    );
  }

  beginsFrom(production: Production, from: number, tokens: readonly Sym[]): Formula {
    const symbol = production.rhs[from];
    if (symbol === undefined || this.grammar.isToken(symbol)) return tokens.includes(symbol);
    const begins = obtain(
      this.made,
      `begins ${tokens.join()}`,
      () => new Property((inner) => this.beginsFrom(inner, 0, tokens), true),
    );
    const later =
      nullable(this.grammar)[symbol] === 1 &&
      all([child(from, this.empty), this.beginsFrom(production, from + 1, tokens)]);
    return some([child(from, begins), later]);
  }
}

/** The production at whose nodes a restriction applies. None for one on the whole tree. */
export function anchorOf(restriction: Restriction): number | undefined {
  return restriction.kind === 'pattern' ? restriction.tree.production : restriction.parent?.production;
}

/** The trees that break none of the restrictions. */
export function constraintOf(grammar: Grammar, restrictions: readonly Restriction[]): Constraint {
  const { node, root } = new Properties(grammar).violations(restrictions);
  const restrictsRoot = restrictions.some((restriction) => anchorOf(restriction) === undefined);
  return { nowhere: node, root: restrictsRoot ? new Property((production) => not(root.at(production))) : undefined };
}
