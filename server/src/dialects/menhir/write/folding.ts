/**
 * Undoes expansion and inlining: finds few written alternatives that Menhir flattens to a given set of shapes.
 *
 *     e PLUS t,  e MINUS t,  e TIMES t     fold to     e op t          where those are all of `%inline op`
 *     e PLUS t,  e MINUS t                 fold to     e op_sum t      with a new, smaller inline rule
 *     LPAREN closed RPAREN                 folds to    delimited(LPAREN, closed, RPAREN)
 */
import { groupBy } from '../../../grammar/collections';
import { isInline, type Branch, type Instance } from '../meaning/expansion';
import type { Model } from '../meaning/model';
import type { Definition, Use } from '../meaning/scope';
import { LIBRARY_FILE } from '../meaning/source';
import { insideOf, textOf, variableOf } from '../syntax/tree';
import { labelOf, leavesOf, type Leaf, type Node, type Shape } from './shapes';

/** What a producer can name. Every instance is one. Without a head it is a new rule. */
export interface Expression {
  /** Equal for equal expressions. */
  readonly name: string;
  readonly head?: Instance['head'];
  readonly args: readonly Expression[];
  /** For a new inline rule: the one that it is a variant of, and its alternatives. */
  readonly variant?: { readonly origin: Instance; readonly shapes: readonly Node[] };
}

export interface Operand extends Pick<Leaf, 'part' | 'partCount' | 'value'> {
  readonly expression: Expression;
}

/** One alternative to write. A child that is folded itself is spliced in, with its action. */
export interface Folded extends Pick<Node, 'branch' | 'override'> {
  readonly children: readonly Child[];
}

export type Child = Operand | Folded;

export function isOperand(child: Child): child is Operand {
  return 'expression' in child;
}

export function operand(expression: Expression): Operand {
  return { expression, part: 0, partCount: 1 };
}

function application(head: Instance['head'], args: readonly Expression[]): Expression {
  return {
    name: args.length === 0 ? head.name : `${head.name}(${args.map(({ name }) => name).join(',')})`,
    head,
    args,
  };
}

/** An alternative of the library that only passes on the value of its one symbol is that symbol. */
function withoutWrapper(folded: Folded): Child {
  const {
    source,
    alternative: { producers, action },
  } = (folded.branch as Branch).clause;
  if (source.file !== LIBRARY_FILE || producers.length !== 1 || !action) return folded;
  return textOf(source.tree, insideOf(action)).trim() === variableOf(producers[0]) ? folded.children[0] : folded;
}

/** Finds the arguments under which `use` means `expression`. A parameter that is applied keeps its value. */
function unify(
  use: Use,
  expression: Expression,
  original: readonly Instance[],
  bound: Map<number, Expression>,
): boolean {
  const bind = (parameter: number, value: Expression): boolean =>
    (bound.get(parameter) ?? value).name === value.name && bound.set(parameter, value).has(parameter);
  const { target, args } = use;
  if (typeof target === 'number' && args.length === 0) return bind(target, expression);
  if (typeof target === 'number' && !bind(target, original[target])) return false;
  const head = typeof target === 'number' ? original[target].head : target;
  return (
    expression.head === head &&
    args.length === expression.args.length &&
    args.every((arg, i) => unify(arg, expression.args[i], original, bound))
  );
}

export class Folder {
  /** The inlinable rules that some expression takes to be inline. */
  readonly inlined = new Set<Definition>();
  /** New rules that need no text, because they are applications of parameterised rules. */
  private readonly aliases = new Map<string, Expression>();

  /** `inlinable` are the rules that may be marked `%inline`, since no use of them as a nonterminal is left. */
  constructor(
    private readonly model: Model,
    private readonly inlinable: ReadonlySet<Instance['head']> = new Set(),
  ) {}

  expressionOf(name: string): Expression {
    return (
      this.aliases.get(name) ??
      this.model.expansion.instances.get(name) ?? { name, head: this.model.scope.terminals.find(name), args: [] }
    );
  }

  isAlias(name: string): boolean {
    return this.aliases.has(name);
  }

  /** Tells whether the new rule `name`, a copy of `origin`, is just the same rule with other arguments, and remembers it. */
  tryAlias(name: string, origin: Instance, shapes: readonly Node[]): boolean {
    const args = origin.args.length > 0 ? this.argumentsFor(origin, this.fold(shapes), name) : undefined;
    const mentionsName = (arg: Expression): boolean =>
      arg.name === name || (this.aliases.get(arg.name) ?? arg).args.some(mentionsName);
    if (!args || args.some(mentionsName)) return false;
    this.aliases.set(name, application(origin.head, args));
    return true;
  }

  fold(nodes: readonly Node[]): Folded[] {
    return [...groupBy(nodes, labelOf).values()].flatMap((group) => {
      const [{ branch, override }] = group;
      return this.products(group.map(({ children }) => children)).map((children) => ({ branch, override, children }));
    });
  }

  /** Splits rows of shapes into Cartesian products: first shapes go together if the same rests follow them. */
  private products(rows: readonly (readonly Shape[])[]): Child[][] {
    const varying = rows[0].findIndex(({ key }, at) => rows.some((row) => row[at].key !== key));
    const common = rows[0].slice(0, varying < 0 ? undefined : varying).map((shape) => this.childrenFor([shape])[0]);
    if (varying < 0) return [common];
    const restOf = (row: readonly Shape[]): readonly Shape[] => row.slice(varying + 1);
    const byFirst = groupBy(rows, (row) => row[varying].key).values();
    const byRests = groupBy(byFirst, (group) =>
      group
        .map((row) =>
          restOf(row)
            .map(({ key }) => key)
            .join(' '),
        )
        .sort()
        .join('\n'),
    );
    return [...byRests.values()].flatMap((groups) => {
      const rests = this.products(groups[0].map(restOf));
      return this.childrenFor(groups.map(([row]) => row[varying])).flatMap((first) =>
        rests.map((rest) => [...common, first, ...rest]),
      );
    });
  }

  /** The producers that between them stand for these shapes. */
  private childrenFor(shapes: readonly Shape[]): Child[] {
    const groups = groupBy(shapes, (shape) => (shape.kind === 'leaf' ? shape : shape.branch?.owner));
    return [...groups.values()].flatMap((group): Child[] => {
      const [first] = group;
      if (first.kind === 'leaf')
        return [
          {
            expression: this.expressionOf(first.name),
            part: first.part,
            partCount: first.partCount,
            value: first.value,
          },
        ];
      const nodes = group as Node[];
      const folded = this.fold(nodes);
      const isWhole = nodes.flatMap(leavesOf).every(({ partCount }) => partCount === 1);
      const expression = isWhole ? this.express((first.branch as Branch).owner, nodes, folded) : undefined;
      return expression ? [operand(expression)] : folded.map(withoutWrapper);
    });
  }

  /** An inline symbol with just these alternatives, where that reads better than splicing them in. */
  private express(origin: Instance, shapes: readonly Node[], folded: readonly Folded[]): Expression | undefined {
    const head = origin.head as Definition;
    const args = this.argumentsFor(origin, folded);
    if (!isInline(origin)) {
      const inlineHead = args && this.inlineCounterpart(head);
      if (inlineHead === head) this.inlined.add(head);
      return args && inlineHead && application(inlineHead, args);
    }
    if (args) return application(head, args);
    if (head.span.file === LIBRARY_FILE || (head.anonymous && folded.length === 1)) return undefined;
    return {
      name: `{${shapes
        .map(({ key }) => key)
        .sort()
        .join('|')}}`,
      args: [],
      variant: { origin, shapes },
    };
  }

  private inlineCounterpart(head: Definition): Definition | undefined {
    if (this.inlinable.has(head)) return head;
    const ioption = this.model.scope.lookUp(this.model.main, 'ioption');
    return head.name === 'option' && head.span.file === LIBRARY_FILE && ioption?.span.file === LIBRARY_FILE
      ? ioption
      : undefined;
  }

  /** The arguments, if any, with which the rule of `origin` has exactly these alternatives. `self` is what they call that rule. */
  private argumentsFor(origin: Instance, folded: readonly Folded[], self?: string): Expression[] | undefined {
    const bound = new Map<number, Expression>();
    const matches = ({ branch, override, children }: Folded): boolean =>
      branch?.owner === origin &&
      override === undefined &&
      children.every((child, i) => {
        if (!isOperand(child) || child.partCount > 1) return false;
        return (
          (child.expression.name === self && branch.symbols[i] === origin) ||
          unify(branch.clause.uses[i], child.expression, origin.args, bound)
        );
      });
    const isOneForEach =
      folded.length === origin.branches.length && new Set(folded.map(({ branch }) => branch)).size === folded.length;
    return isOneForEach && folded.every(matches) ? origin.args.map((arg, i) => bound.get(i) ?? arg) : undefined;
  }
}
