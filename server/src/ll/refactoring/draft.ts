/** A file on its way through several edits. Symbols are renumbered by each, so steps find them by name. */
import type { Amendment, Plan, PlannedAlternative, Written } from '../../grammar/changes';
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';

/** The refactoring does not apply. The message says why. */
export class Inapplicable extends Error {}

export function positions(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, i) => from + i);
}

export function unchanged({ index, rhs }: Production): PlannedAlternative {
  return { rhs, values: [{ production: index, children: rhs.map((_, at) => ({ at, part: 0 })) }] };
}

export class Draft {
  readonly notes = new Set<string>();

  constructor(public reading: Reading) {}

  get grammar(): Grammar {
    return this.reading.grammar;
  }

  symbol(name: string): Sym {
    const symbol = this.grammar.find(name);
    if (symbol === undefined) throw new Inapplicable(`${name} is no longer part of the grammar.`);
    return symbol;
  }

  /** The symbol of a rule that is about to change. */
  rule(name: string): Sym {
    const symbol = this.symbol(name);
    if (this.grammar.symbols[symbol].role !== 'rule')
      throw new Inapplicable(`${name} is not a plain rule of this file, so it cannot be changed here.`);
    return symbol;
  }

  freeName(stem: string): string {
    for (let number = 1; number < 100; number++) {
      const name = number === 1 ? stem : `${stem}${number}`;
      if (this.reading.isFreeName(name)) return name;
    }
    throw new Inapplicable(`There is no free name like ${stem}.`);
  }

  hasCode(productions: readonly Production[]): boolean {
    return productions.some(({ index }) => this.reading.action(index).key !== '');
  }

  amend(amendments: readonly Amendment[]): void {
    this.take(this.reading.amend(amendments));
  }

  rewrite(plan: Plan): void {
    this.take(this.reading.rewrite(plan));
  }

  private take(written: Written): void {
    if ('refusal' in written) throw new Inapplicable(written.refusal);
    for (const note of written.notes) this.notes.add(note);
    this.reading = this.reading.reread(written.text);
    const error = this.reading.findings.find(({ severity }) => severity === 'error');
    if (error) throw new Inapplicable(`The result would have an error: ${error.message}`);
  }
}
