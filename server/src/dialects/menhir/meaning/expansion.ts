/** Expands parameterised rules into one nonterminal for each application: Pottier and Régis-Gianas, "Menhir Reference Manual", §5.2. */
import { obtain } from '../../../grammar/collections';
import type { Span } from '../../../grammar/reading';
import { MAX_PRODUCTIONS } from '../../text/limits';
import { countArguments, type Clause, type Declared, type Definition, type Scope, type Use } from './scope';
import { LIBRARY_FILE, spanIn, type Report } from './source';
import type { Terminal } from './terminals';

/** A rule that applies itself to ever larger arguments soon passes this. The longest name in OCaml's grammar has some 130 characters. */
const MAX_NAME_LENGTH = 4000;

/** A token, a rule, or a rule applied to arguments. There is one object for each name. */
export interface Instance {
  /** As Menhir's reports spell it: `separated_list(COMMA,expr)`. */
  readonly name: string;
  readonly head: Terminal | Definition;
  readonly args: readonly Instance[];
  /** The definition of a plain rule, and otherwise the first place in the user's files that leads to it. */
  readonly site: Span;
  /** None for a token, or for what is only ever an argument. */
  readonly branches: Branch[];
}

/** A written alternative under the arguments of one instance. */
export interface Branch {
  readonly owner: Instance;
  readonly clause: Clause;
  /** One for each producer. */
  readonly symbols: readonly Instance[];
}

export function isInline({ head }: Instance): boolean {
  return head.kind === 'definition' && head.isInline;
}

function arityOf(head: Instance['head']): number {
  return head.kind === 'definition' ? head.parameters.length : 0;
}

export function isNonterminal({ head, args }: Instance): boolean {
  return head.kind === 'definition' && args.length === arityOf(head);
}

export function tooManyProductions(step: string): string {
  return `${step} gives more than ${MAX_PRODUCTIONS.toLocaleString('en')} productions, which is Espalier's limit.`;
}

export class Expansion {
  /** Plain rules in the order of the files, then applications as they are met. */
  readonly instances = new Map<string, Instance>();
  /** What each subject of a declaration stands for. */
  readonly declared = new Map<Declared, Instance>();
  /** False where a limit cut it short. */
  isComplete = true;
  /** An argument is only expanded once it is used as a symbol, so that `f(X): ignore(f(g(X)))` comes to an end. */
  private readonly needed = new Set<Instance>();

  constructor(
    scope: Scope,
    private readonly report: Report,
  ) {
    for (const definition of scope.definitions) {
      if (definition.parameters.length === 0 && !definition.anonymous)
        this.needed.add(this.intern(definition, [], definition.span));
    }
    this.expandNeeded();
    for (const entry of scope.declared)
      this.declared.set(
        entry,
        this.instantiate(entry.use, [], (use) => spanIn(entry.source, use.actual)),
      );
  }

  private expandNeeded(): void {
    let branchCount = 0;
    for (const instance of this.needed) {
      if (!this.isComplete) break;
      this.expand(instance);
      branchCount += instance.branches.length;
      if (branchCount > MAX_PRODUCTIONS) this.giveUp(instance.site, tooManyProductions('Expansion'));
    }
  }

  private expand(owner: Instance): void {
    if (owner.head.kind !== 'definition' || !isNonterminal(owner)) return;
    for (const clause of owner.head.clauses) {
      const siteOf = (use: Use): Span =>
        clause.source.file === LIBRARY_FILE ? owner.site : spanIn(clause.source, use.actual);
      const symbols = clause.uses.map((use) => this.instantiate(use, owner.args, siteOf));
      symbols.forEach((symbol, i) => this.checkApplied(symbol, clause.uses[i], siteOf));
      for (const symbol of symbols) this.needed.add(symbol);
      owner.branches.push({ owner, clause, symbols });
    }
  }

  private instantiate(use: Use, environment: readonly Instance[], siteOf: (use: Use) => Span): Instance {
    const known = typeof use.target === 'object' && use.args.length === 0 && this.instances.get(use.target.name);
    if (known) return known;
    const args = use.args.map((arg) => this.instantiate(arg, environment, siteOf));
    if (typeof use.target !== 'number') return this.intern(use.target, args, siteOf(use));
    const bound = environment[use.target];
    if (args.length === 0) return bound;
    const arity = arityOf(bound.head) - bound.args.length;
    if (arity === args.length) return this.intern(bound.head, args, siteOf(use));
    this.report.error(
      'arity',
      siteOf(use),
      `This applies ${bound.name}, which takes ${countArguments(arity)}, to ${args.length}.`,
    );
    return bound;
  }

  private checkApplied(symbol: Instance, use: Use, siteOf: (use: Use) => Span): void {
    const arity = arityOf(symbol.head);
    if (symbol.args.length < arity)
      this.report.error(
        'arity',
        siteOf(use),
        `${symbol.head.name} takes ${countArguments(arity)}, but is used as a symbol here.`,
      );
  }

  /** Surplus arguments, which are reported elsewhere, are dropped. */
  private intern(head: Instance['head'], given: readonly Instance[], site: Span): Instance {
    const args = given.length > arityOf(head) ? given.slice(0, arityOf(head)) : given;
    const name = args.length === 0 ? head.name : `${head.name}(${args.map((arg) => arg.name).join(',')})`;
    if (args.length > 0 && name.length > MAX_NAME_LENGTH) {
      this.giveUp(
        site,
        `The expansion of ${head.name} does not end: its arguments grow past ${MAX_NAME_LENGTH.toLocaleString('en')} characters.`,
      );
    }
    return obtain(this.instances, name, () => ({ name, head, args, site, branches: [] }));
  }

  private giveUp(site: Span, message: string): void {
    if (this.isComplete) this.report.error('limit', site, message);
    this.isComplete = false;
  }
}
