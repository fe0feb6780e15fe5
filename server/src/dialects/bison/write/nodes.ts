/** A plan's terms as trees in which each node knows its neighbours, so that `$n` can be followed to what it meant. */
import {
  isHole,
  type Hole,
  type Plan,
  type PlannedAlternative,
  type PlannedRule,
  type Term,
} from '../../../grammar/changes';
import type { Sym } from '../../../grammar/grammar';
import { referencesOf, type Model } from '../model';
import { flowOf } from './flow';

export interface Node {
  /** The symbol of the old grammar that it stands for. */
  readonly symbol: Sym;
  readonly hole?: Hole;
  /** The production whose action is written out for it: an application's, or that of a hole for a mid-rule action. */
  readonly production?: number;
  readonly parent?: Node;
  readonly siblings: readonly Node[];
  readonly index: number;
  readonly children: readonly Node[];
}

/** A planned alternative with one root for each part of its rule. */
export interface Shape {
  readonly rule: PlannedRule;
  readonly rhs: PlannedAlternative['rhs'];
  readonly roots: readonly Node[];
  /** Children before their parents, from left to right: the order in which their actions ran. */
  readonly nodes: readonly Node[];
}

/** What lies `distance` places beneath a node on the old stack: a node, or the number of a place outside the alternative. */
export function beneath(node: Node, distance: number): Node | number {
  if (node.index >= distance) return node.siblings[node.index - distance];
  return node.parent ? beneath(node.parent, distance - node.index) : node.index - distance + 1;
}

/** What `$position` means in a node's action. */
export function referent(model: Model, node: Node, position: number): Node | number {
  const preceding = model.sources[node.production!].position - node.children.length;
  return position > preceding ? node.children[position - preceding - 1] : beneath(node, preceding - position + 1);
}

/** The application that makes the whole value, unless the rule is fused or only passes a value on. */
export function outermostOf({ roots }: Shape): Node | undefined {
  return roots.length === 1 && !roots[0].hole ? roots[0] : undefined;
}

/** The application whose alternative lends its text: the outermost, or in a fused rule the first. A mid-rule action has none to lend. */
export function patternOf({ sources }: Model, { roots }: Shape): Node | undefined {
  return roots.find(({ hole, production }) => !hole && sources[production!].host === production);
}

export function holesOf(node: Node): Hole[] {
  return node.hole ? [node.hole] : node.children.flatMap(holesOf);
}

export class Shapes {
  readonly all: readonly Shape[];
  private readonly rules: ReadonlyMap<Sym | string, PlannedRule>;
  /** For each fused rule, the parts whose values some action uses. */
  private readonly carried = new Map<PlannedRule, Set<number>>();
  private readonly needed = new Set<Node>();

  constructor(
    private readonly model: Model,
    plan: Plan,
  ) {
    this.rules = new Map(plan.rules.map((rule) => [rule.head, rule]));
    for (const rule of plan.rules) if (rule.parts.length !== 1) this.carried.set(rule, new Set());
    this.all = plan.rules.flatMap((rule) => rule.alternatives.map((alternative) => this.shapeOf(rule, alternative)));
    for (let before = -1; before < this.needed.size;) {
      before = this.needed.size;
      for (const shape of this.all) this.markNeeded(shape);
    }
  }

  /** The rule of several parts that a planned symbol names, if it does. */
  fused(symbol: Sym | string): PlannedRule | undefined {
    const rule = this.rules.get(symbol);
    return rule && this.carried.has(rule) ? rule : undefined;
  }

  /** The parts whose values a rule's own value holds. */
  carriedParts(rule: PlannedRule): number[] {
    return [...(this.carried.get(rule) ?? [0])].sort((a, b) => a - b);
  }

  /** Whether some action uses a node's value. */
  isNeeded(node: Node): boolean {
    return this.needed.has(node);
  }

  private shapeOf(rule: PlannedRule, { rhs, values }: PlannedAlternative): Shape {
    const { grammar } = this.model;
    const nodes: Node[] = [];
    const grow = (terms: readonly Term[], siblings: Node[], parent?: Node): Node[] => {
      terms.forEach((term, index) => {
        const children: Node[] = [];
        const place = { parent, siblings, index, children };
        const node: Node = isHole(term)
          ? { ...place, ...this.holeFor(rhs[term.at], term) }
          : { ...place, production: term.production, symbol: grammar.productions[term.production].lhs };
        if (!isHole(term)) grow(term.children, children, node);
        siblings.push(node);
        nodes.push(node);
      });
      return siblings;
    };
    return { rule, rhs, roots: grow(values, []), nodes };
  }

  private holeFor(planned: Sym | string, hole: Hole): Pick<Node, 'symbol' | 'hole' | 'production'> {
    const { grammar } = this.model;
    if (typeof planned === 'string') return { hole, symbol: this.rules.get(planned)!.parts[hole.part] };
    return {
      hole,
      symbol: planned,
      production: grammar.symbols[planned].role === 'action' ? grammar.productionsOf(planned)[0].index : undefined,
    };
  }

  private markNeeded({ rule, rhs, roots, nodes }: Shape): void {
    const { model, needed } = this;
    const flow = flowOf(model);
    const mark = (node: Node | number | undefined): unknown => typeof node === 'object' && needed.add(node);
    roots.filter((_, part) => this.carried.get(rule)?.has(part) ?? flow.matters(rule.parts[0])).forEach(mark);
    for (const node of nodes.toReversed()) {
      if (node.production === undefined) {
        for (let distance = flow.depth(node.symbol); distance > 0; distance--) mark(beneath(node, distance));
      } else {
        for (const { sigil, target } of referencesOf(model.sources[node.production])) {
          if (sigil === '$' && typeof target === 'number') mark(referent(model, node, target));
        }
        if (needed.has(node) && flow.inherits(node.production)) mark(node.children[0]);
      }
      const fused = node.hole && needed.has(node) ? this.fused(rhs[node.hole.at]) : undefined;
      if (fused) this.carried.get(fused)!.add(node.hole!.part);
    }
  }
}
