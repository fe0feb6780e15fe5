/**
 * A planned alternative as a tree of written alternatives. Menhir's inlining and a plan's inlining look the same here:
 * a producer has a subtree in the place of a symbol.
 */
import { isHole, type PlannedAlternative, type Term } from '../../../grammar/changes';
import { Refusal } from '../../text/edits';
import type { Branch } from '../meaning/expansion';
import type { Flat } from '../meaning/inlining';
import type { Model } from '../meaning/model';

export interface Leaf {
  readonly kind: 'leaf';
  /** Equal for equal shapes. */
  readonly key: string;
  /** A symbol of the grammar, or a rule that is being added. */
  readonly name: string;
  /** Which of the symbol's values this is. Only a fused rule has more than one. */
  readonly part: number;
  readonly partCount: number;
  /** `whole` where the fused rule yields this value alone, and `unwanted` where the rule that it stands in does not hand it on. */
  readonly value?: 'whole' | 'unwanted';
}

export interface Node {
  readonly kind: 'node';
  readonly key: string;
  /** Absent at the root of a unit or fused alternative, which only hands on its children's values. */
  readonly branch?: Branch;
  /** What to write after `%prec` instead of what the branch has. Empty to write none. */
  readonly override?: string;
  readonly children: readonly Shape[];
}

export type Shape = Leaf | Node;

export function leaf(name: string, part = 0, partCount = 1): Leaf {
  return { kind: 'leaf', key: `${name}.${part}`, name, part, partCount };
}

/** Equal for nodes that can be written as one alternative, if their children allow it. */
export function labelOf({ branch, override }: Pick<Node, 'branch' | 'override'>): string {
  return `${branch?.owner.name ?? ''}@${branch?.clause.source.file}:${branch?.clause.alternative.opener.start} ${override}`;
}

export function node(branch: Branch | undefined, children: readonly Shape[], override?: string): Node {
  return {
    kind: 'node',
    key: `${labelOf({ branch, override })}[${children.map(({ key }) => key).join(' ')}]`,
    branch,
    override,
    children,
  };
}

export function leavesOf(shape: Shape): Leaf[] {
  return shape.kind === 'leaf' ? [shape] : shape.children.flatMap(leavesOf);
}

/** A flat production with `operands` in the place of its symbols. */
export function shapeOfFlat(flat: Flat, operands: readonly Shape[] = flat.rhs.map(({ name }) => leaf(name))): Node {
  let next = 0;
  const build = ({ branch, inlined }: Flat): Node =>
    node(
      branch,
      inlined.map((inner) => (inner ? build(inner) : operands[next++])),
    );
  return build(flat);
}

/** What is known of the rules that a plan adds, by their names. */
export interface AddedRules {
  partCountOf(name: string): number;
  hasOneValue(name: string): boolean;
}

export function shapeOfPlanned(
  model: Model,
  head: string,
  { rhs, values }: PlannedAlternative,
  { partCountOf, hasOneValue }: AddedRules,
): Node {
  const names = rhs.map((symbol) => (typeof symbol === 'string' ? symbol : model.grammar.name(symbol)));
  const holes: string[] = [];
  const build = (term: Term): Shape => {
    if (!isHole(term)) return shapeOfFlat(model.flats[term.production], term.children.map(build));
    holes.push(`${term.at}.${term.part}`);
    const name = names[term.at];
    return {
      ...leaf(name, term.part, partCountOf(name)),
      value: term.part === 0 && hasOneValue(name) ? 'whole' : undefined,
    };
  };
  const shapes = values
    .map(build)
    .map((shape, i) => (i > 0 && hasOneValue(head) ? { ...shape, value: 'unwanted' as const } : shape));
  const inOrder = names.flatMap((name, at) => Array.from({ length: partCountOf(name) }, (_, part) => `${at}.${part}`));
  if (holes.join() !== inOrder.join())
    throw new Refusal(`The actions of \`${names.join(' ')}\` would have to take its symbols out of order.`);
  return shapes.length === 1 && shapes[0].kind === 'node' ? shapes[0] : node(undefined, shapes);
}
