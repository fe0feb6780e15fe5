/** Traces the symbols and productions of a generated grammar back to those that the user wrote. */
import type { Plan } from '../grammar/changes';
import { groupBy } from '../grammar/collections';
import type { Grammar, Production, Sym } from '../grammar/grammar';
import { writtenSymbols } from './pattern';

export class Lineage {
  /** By generated symbol. None for one that only the text needed. */
  readonly symbols: (Sym | undefined)[];
  /** By generated production. None for one that only passes on a variant. */
  readonly productions: (number | undefined)[];

  constructor(
    private readonly written: Grammar,
    private readonly generated: Grammar,
    private readonly plan: Plan,
  ) {
    const variants = new Map(plan.rules.map(({ head, parts }) => [head, parts[0]]));
    this.symbols = generated.symbols.map(({ name, role }) =>
      role === 'action' ? undefined : (variants.get(name) ?? written.find(name)),
    );
    const isAction = (symbol?: Sym): boolean => symbol === undefined || written.symbols[symbol].role === 'action';
    const originals = groupBy(written.productions, (production) =>
      [production.lhs, ...writtenSymbols(written, production)].join(),
    );
    this.productions = generated.productions.map(
      ({ lhs, rhs }) =>
        originals.get(
          [lhs, ...rhs]
            .map((symbol) => this.symbols[symbol])
            .filter((symbol) => !isAction(symbol))
            .join(),
        )?.[0].index,
    );
    for (const production of generated.productions) this.traceActions(production);
  }

  /** For another grammar with the same rules. */
  of(generated: Grammar): Lineage {
    return new Lineage(this.written, generated, this.plan);
  }

  /** Mid-rule actions are numbered afresh, so they are found by their place. */
  private traceActions({ index, rhs }: Production): void {
    const original = this.written.productions[this.productions[index] ?? -1];
    if (original?.rhs.length !== rhs.length) return;
    original.rhs.forEach((symbol, at) => {
      if (this.written.symbols[symbol].role !== 'action') return;
      this.symbols[rhs[at]] = symbol;
      for (const action of this.generated.productionsOf(rhs[at]))
        this.productions[action.index] = this.written.productionsOf(symbol)[0].index;
    });
  }
}
