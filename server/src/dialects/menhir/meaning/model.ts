/** From the files to the flat grammar, keeping the way back from each symbol and production to what was written. */
import { uniqueBy } from '../../../grammar/collections';
import { GENERATORS, type Generator } from '../../../grammar/generators';
import { END, Grammar, type GrammarSymbol, type Production, type Sym } from '../../../grammar/grammar';
import { Expansion, isInline, isNonterminal, type Instance } from './expansion';
import { Inlining, type Flat } from './inlining';
import { LIBRARY_TYPES } from './library';
import { Scope, type Definition } from './scope';
import { LIBRARY_FILE, MAIN_FILE, type Report, type Source } from './source';
import { typeIn, type Terminal } from './terminals';

function tokenSymbol({ name, alias, level }: Terminal): GrammarSymbol {
  return {
    name,
    role: 'token',
    ...(alias && { literal: alias.slice(1, -1).replace(/\\([\\'" ])/g, '$1') }),
    ...(level && { precedence: level.precedence }),
  };
}

/** Whether the main file alone defines it. */
export function isLocal({ pieces }: Definition): boolean {
  return pieces.length > 0 && pieces.every(({ source }) => source.file === MAIN_FILE);
}

function nonterminalSymbol({ name, head, args }: Instance): GrammarSymbol {
  return { name, role: head.kind === 'definition' && args.length === 0 && isLocal(head) ? 'rule' : 'instance' };
}

/** Of two productions of one file, Menhir prefers to reduce the one that is written first. */
function byPriority({ branch: { clause: a } }: Flat, { branch: { clause: b } }: Flat): number {
  const rank = ({ file }: Source): number => (file === LIBRARY_FILE ? Number.MAX_SAFE_INTEGER : file);
  return rank(a.source) - rank(b.source) || a.alternative.start - b.alternative.start;
}

/** The terminal that gives a production its precedence. */
export function rankerOf({ overrider, rhs }: Flat): Terminal | undefined {
  return overrider?.override ?? (rhs.findLast(({ head }) => head.kind === 'terminal')?.head as Terminal | undefined);
}

/** The nonterminals that the roots lead to, with the roots. Inline ones included. */
function reachableFrom(roots: readonly Instance[]): Set<Instance> {
  const reached = new Set(roots);
  for (const { branches } of reached) {
    for (const { symbols } of branches)
      for (const symbol of symbols) if (symbol.head.kind === 'definition') reached.add(symbol);
  }
  return reached;
}

export class Model {
  readonly scope: Scope;
  readonly expansion: Expansion;
  readonly inlining: Inlining;
  readonly grammar: Grammar;
  /** One for each production of the grammar. */
  readonly flats: readonly Flat[];
  /** What the start symbols lead to. */
  readonly reachable: ReadonlySet<Instance>;
  /** False where a limit was passed. The grammar then has no productions. */
  readonly isComplete: boolean;
  /** Whether `%inline`, the library and named values may be written. */
  readonly allowsMenhirSyntax: boolean;
  private readonly symbols = new Map<string, Sym>();

  constructor(sources: readonly Source[], generator: Generator, report: Report) {
    this.scope = new Scope(sources, generator === GENERATORS.ocamlyacc, report);
    this.allowsMenhirSyntax = generator.extensions.includes('%inline');
    this.expansion = new Expansion(this.scope, report);
    this.inlining = new Inlining(report);
    const starts = uniqueBy(this.declaredBy('%start')).filter((start) => isNonterminal(start) && !isInline(start));
    this.reachable = reachableFrom(starts);
    const rules = [...this.expansion.instances.values()].filter(
      (instance) => isNonterminal(instance) && instance.args.length === 0,
    );
    const nonterminals = [...reachableFrom(rules.filter((rule) => !isInline(rule)))].filter(
      (instance) => !isInline(instance),
    );
    const flats = this.expansion.isComplete ? nonterminals.flatMap((instance) => this.inlining.flatsOf(instance)) : [];
    this.isComplete = this.expansion.isComplete && this.inlining.isComplete;
    this.flats = this.isComplete ? flats.sort(byPriority) : [];
    const tokens = [...this.scope.terminals.byName.values()].filter(({ isToken }) => isToken);
    const symbols = [
      { name: this.scope.ocamlyacc ? '$end' : '#', role: 'token' } as const,
      ...tokens.map(tokenSymbol),
      ...nonterminals.map(nonterminalSymbol),
    ];
    symbols.forEach(({ name }, symbol) => this.symbols.set(name, symbol));
    this.grammar = new Grammar({
      symbols,
      productions: this.flats.map((flat, index) => this.productionOf(flat, index)),
      starts: this.isComplete ? starts.map((start) => this.numberOf(start)) : [],
      generator,
    });
  }

  get main(): Source {
    return this.scope.sources[MAIN_FILE];
  }

  /** Nothing for an inline rule or a precedence level. */
  symbolOf({ name }: { readonly name: string }): Sym | undefined {
    return this.symbols.get(name);
  }

  /** Nothing for a token that no rule uses. */
  instanceOf(symbol: Sym): Instance | undefined {
    return this.expansion.instances.get(this.grammar.name(symbol));
  }

  /** As declared, or as the standard library makes it from the type of the argument. */
  typeOf(instance: Instance): string | undefined {
    const { head, args } = instance;
    if (head.kind === 'terminal') return head.type ?? 'unit';
    for (const [{ source, declaration }, declared] of this.expansion.declared) {
      if (declared === instance && declaration.type) return typeIn(source, declaration);
    }
    const argument =
      head.span.file === LIBRARY_FILE && args.length > 0 ? this.typeOf(args[args.length - 1]) : undefined;
    return argument && LIBRARY_TYPES[head.name]?.(atomicType(argument));
  }

  private declaredBy(keyword: string): Instance[] {
    return [...this.expansion.declared]
      .filter(([{ declaration }]) => declaration.keyword.text === keyword)
      .map(([, instance]) => instance);
  }

  private numberOf(instance: Instance): Sym {
    return this.symbolOf(instance) ?? END;
  }

  private productionOf(flat: Flat, index: number): Production {
    const rhs = flat.rhs.map((symbol) => this.numberOf(symbol));
    return { index, lhs: this.numberOf(flat.branch.owner), rhs, precedence: rankerOf(flat)?.level?.precedence };
  }
}

/** A type in parentheses, unless it is fine as the argument of `list` or in a tuple. */
export function atomicType(type: string): string {
  return /^[\w.' ]+$/.test(type) ? type : `(${type})`;
}
