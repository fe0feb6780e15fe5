/** The symbols of a composed alternative, and how its action refers to their values and positions. */
import { Refusal } from '../../text/edits';
import { textOf, variableOf, type Producer, type RuleSyntax, type Tree } from '../syntax/tree';
import { isOperand, type Child, type Expression, type Folded, type Operand } from './folding';
import type { Habits } from './habits';
import type { Variables } from './variables';

/** What stands in an action for the value of a symbol that is gone. It has every type. */
export const MISSING_VALUE = 'failwith "TODO"';

/** An action asks for a position between the parts of a fused symbol, and the fused rules do not hand those on. */
export class NeedsInnerPosition extends Refusal {}

/** How many positions a fused rule hands on after its values, if it does: at each boundary, an end and a start. */
export function innerPositionCount(partCount: number): number {
  return 2 * (partCount - 1);
}

/** The symbols in their new order: operands of the tree, and symbols that it does not have. */
export type Arrangement = readonly (Operand | Expression)[];

interface Placement {
  readonly operand: Operand;
  readonly written?: { readonly tree: Tree; readonly producer: Producer };
}

interface Item {
  readonly expression: Expression;
  readonly written?: Placement['written'];
  variable?: string;
  /** For a fused symbol, the variables that its tuple is taken apart into. */
  readonly parts: (string | undefined)[];
}

function placementsOf({ branch, children }: Folded): Placement[] {
  return children.flatMap((child, i) => {
    if (!isOperand(child)) return placementsOf(child);
    return {
      operand: child,
      written: branch && { tree: branch.clause.source.tree, producer: branch.clause.alternative.producers[i] },
    };
  });
}

export function operandsOf(child: Child): Operand[] {
  return isOperand(child) ? [child] : child.children.flatMap(operandsOf);
}

export class Sequence {
  /** Whether the action asked for a value that no symbol has any more. */
  lacksValue = false;
  readonly operands: readonly Operand[];
  private readonly items: Item[] = [];
  private readonly itemOf = new Map<Operand, Item>();

  constructor(
    root: Folded,
    arrangement: Arrangement | undefined,
    private readonly variables: Variables,
    private readonly usesDollars: boolean,
    readonly carriesPositions: boolean,
  ) {
    const placements = placementsOf(root);
    this.operands = placements.map(({ operand }) => operand);
    for (const entry of arrangement ?? this.operands) {
      if (!('expression' in entry)) {
        this.items.push({ expression: entry, parts: [] });
        continue;
      }
      const { expression, part, partCount } = entry;
      const isTuple = partCount > 1 && entry.value !== 'whole';
      const written = !isTuple ? placements[this.operands.indexOf(entry)].written : undefined;
      if (part === 0)
        this.items.push({
          expression,
          written,
          parts: isTuple
            ? Array<undefined>(partCount + (carriesPositions ? innerPositionCount(partCount) : 0)).fill(undefined)
            : [],
        });
      this.itemOf.set(entry, this.items[this.items.length - 1]);
    }
  }

  /** A variable or a `$n`, which ocamlyacc does not allow for a token without a value. `own` is the variable that the action would like. */
  valueOf(operand: Operand, own: string | undefined, hint: string): string {
    const item = this.itemOf.get(operand);
    this.lacksValue ||= !item;
    if (!item) return `(${MISSING_VALUE})`;
    const { head } = item.expression;
    if (head?.kind === 'terminal' && head.type === undefined && own === undefined) return '()';
    if (item.parts.length === 0) return this.refer(item, hint);
    return (item.parts[operand.part] ??= own === undefined ? this.variables.fresh(hint) : this.variables.claim(own));
  }

  /** `$startpos(x)` and its like. `flavour` is `pos` or `ofs`. */
  startOf(operand: Operand, flavour: string): string {
    if (operand.part > 0) return this.innerPosition(operand, 2 * operand.part - 1, flavour);
    const item = this.itemOf.get(operand);
    return !item || item === this.items[0] ? `$start${flavour}` : `$start${flavour}(${this.refer(item)})`;
  }

  /** The end of what the first `count` operands cover. */
  endAfter(count: number, flavour: string): string {
    if (count === 0) return `$end${flavour}($0)`;
    const operand = this.operands[count - 1];
    if (operand.part < operand.partCount - 1) return this.innerPosition(operand, 2 * operand.part, flavour);
    const item = this.itemOf.get(operand);
    return !item || item === this.items.at(-1) ? `$end${flavour}` : `$end${flavour}(${this.refer(item)})`;
  }

  /** The `let`s that take the values of fused symbols apart. */
  unpacking(): string[] {
    return this.items
      .filter(({ parts }) => parts.some(Boolean))
      .map((item) => `let (${item.parts.map((part) => part ?? '_').join(', ')}) = ${this.refer(item, 'parts')} in`);
  }

  /** Call this last: a symbol only gets a variable once the action has asked for it. */
  text(habits: Habits, syntax: RuleSyntax, spell: (expression: Expression) => string): string {
    return habits.sequence(
      this.items.map(({ expression, written, variable }) => {
        const attributes = written?.producer.attributes.map((attribute) => ` ${textOf(written.tree, attribute)}`) ?? [];
        return habits.producer(variable, spell(expression)) + attributes.join('');
      }),
      syntax,
    );
  }

  private refer(item: Item, hint = item.expression.head?.name ?? 'x'): string {
    const own = item.written && variableOf(item.written.producer);
    if (own === undefined && this.usesDollars) return `$${this.items.indexOf(item) + 1}`;
    return (item.variable ??= own === undefined ? this.variables.fresh(hint) : this.variables.claim(own));
  }

  private innerPosition(operand: Operand, nth: number, flavour: string): string {
    if (!this.carriesPositions) throw new NeedsInnerPosition();
    const { parts } = this.itemOf.get(operand) as Item;
    const variable = (parts[operand.partCount + nth] ??= this.variables.fresh(nth % 2 === 0 ? 'stop' : 'start'));
    return flavour === 'pos' ? variable : `${variable}.Lexing.pos_cnum`;
  }
}
