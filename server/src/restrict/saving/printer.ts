/** The restrictions of a repair, as `forbid` and `require` lines. */
import type { Restriction, Shape, SpineRestriction } from '../../automata/restriction';
import { groupBy, uniqueBy } from '../../grammar/collections';
import type { Grammar } from '../../grammar/grammar';
import { first, nullable } from '../../grammar/sets';
import { frontier, type Tree } from '../../grammar/tree';
import { argumentPositions } from '../pattern';
import type { Labelling } from './labelling';

/** What the children at some positions must match. */
type Demands = ReadonlyMap<number, string>;

const WIDTH = 100;

/** As an operand of `.`. A long union goes on over several lines. */
function oneOf(patterns: readonly string[]): string {
  const lines: string[] = [];
  for (const pattern of uniqueBy(patterns)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + pattern.length < WIDTH) lines[lines.length - 1] = `${last} | ${pattern}`;
    else lines.push(pattern);
  }
  return new Set(patterns).size > 1 ? `(${lines.join('\n     | ')})` : (patterns[0] ?? 'nothing');
}

export class Printer {
  /** @param isExact Whether a spine lists the edges that it takes, instead of taking them all. */
  constructor(
    private readonly grammar: Grammar,
    private readonly labels: Labelling,
    private readonly isExact: boolean,
  ) {}

  /** Restrictions that forbid the same along a spine share a line. */
  groups(restrictions: readonly Restriction[]): Restriction[][] {
    const keyOf = (restriction: Restriction): string =>
      JSON.stringify(
        'forbidden' in restriction
          ? [restriction.kind, !restriction.parent, restriction.forbidden, this.isExact && restriction.via]
          : restriction,
      );
    return [...groupBy(restrictions, keyOf).values()];
  }

  line(group: readonly Restriction[]): string {
    const [head] = group;
    if (head.kind === 'pattern') return `forbid ${this.tree(head.tree, head.anyEmpty ?? false)}`;
    if (head.kind === 'shape') return `forbid ${oneOf(this.shape(head.parent))}`;
    if (!head.parent) return `require !(${this.spine(head)})`;
    const parents = (group as readonly SpineRestriction[]).flatMap(({ parent, position }) =>
      this.shape(parent as Shape, position),
    );
    return `forbid ${oneOf(parents)} . ${this.spine(head)}`;
  }

  node(production: number, demands: Demands): string {
    const children = argumentPositions(this.grammar, this.grammar.productions[production]).map(
      (at) => demands.get(at) ?? '_',
    );
    return this.labels.of(production) + (children.some((child) => child !== '_') ? `(${children.join(', ')})` : '');
  }

  private spine({ kind, forbidden, via }: SpineRestriction): string {
    const isLeft = kind === 'left-spine';
    const edges = (this.isExact ? via : undefined)?.flatMap(({ production, position }) =>
      this.shape({ production, from: isLeft ? undefined : { position: position + 1, tokens: [] } }, position),
    );
    const path = edges ? oneOf(edges) : isLeft ? 'left' : 'right';
    return `${edges?.length === 0 ? '' : `${path}* . `}${oneOf(forbidden.flatMap((shape) => this.shape(shape)))}`;
  }

  private shape(shape: Shape, hole?: number): string[] {
    return this.cases(shape).map((demands) => {
      const holed =
        hole === undefined ? demands : new Map(demands).set(hole, demands.has(hole) ? `@ & ${demands.get(hole)}` : '@');
      return this.node(shape.production, holed);
    });
  }

  /** One for each child with which the text can begin. */
  private cases({ production, from }: Shape): Demands[] {
    if (!from) return [new Map()];
    const { grammar } = this;
    const { rhs } = grammar.productions[production];
    const found: Demands[] = [];
    const empties = new Map<number, string>();
    for (let at = from.position; at < rhs.length; at++) {
      const tokens = from.tokens.filter((token) => first(grammar)[rhs[at]].has(token));
      if (tokens.length > 0)
        found.push(new Map(empties).set(at, `begins(${tokens.map((token) => grammar.name(token)).join(', ')})`));
      if (!nullable(grammar)[rhs[at]]) return found;
      empties.set(at, 'empty');
    }
    return from.tokens.length > 0 ? found : [empties];
  }

  private tree({ production, children }: Tree, anyEmpty: boolean): string {
    if (production === undefined) return '_';
    const positions = argumentPositions(this.grammar, this.grammar.productions[production]);
    return this.node(
      production,
      new Map(
        positions.map((at) => [
          at,
          anyEmpty && frontier(children[at]).length === 0 ? 'empty' : this.tree(children[at], anyEmpty),
        ]),
      ),
    );
  }
}
