/**
 * A flat context-free grammar, as a generator sees it after expansion and inlining.
 * It holds no source position, so an edit that only moves text leaves an equal grammar.
 */
import type { Generator } from './generators';

/** A symbol's index. Tokens come first, from 0 to `tokenCount - 1`. */
export type Sym = number;

/** The end of the input: Bison's `$end`, Menhir's `#`. */
export const END: Sym = 0;
/** The `error` token. */
export const ERROR: Sym = 1;

export type Associativity = 'left' | 'right' | 'nonassoc' | 'precedence';

/** A higher level binds tighter. */
export interface Precedence {
  readonly level: number;
  readonly associativity: Associativity;
  /** Levels of different scales cannot be compared: Menhir has one scale for each file. */
  readonly scale?: number;
}

/**
 * - `rule`: a nonterminal that the main file defines by itself, which a rewrite may change in place.
 * - `instance`: a nonterminal that a rewrite can only copy: an expansion, or a rule of another file.
 * - `action`: the nonterminal, with one empty production, that stands for a mid-rule action.
 */
export type Role = 'token' | 'rule' | 'instance' | 'action';

export interface GrammarSymbol {
  /** As the generator's reports spell it: `'+'`, `"number"`, `list(expr)`, `$@1`. */
  readonly name: string;
  readonly role: Role;
  /** A token's declared identifier, where the reports use its alias instead. */
  readonly identifier?: string;
  /** The unquoted text of a character literal or an alias. */
  readonly literal?: string;
  readonly precedence?: Precedence;
}

export interface Production {
  readonly index: number;
  readonly lhs: Sym;
  readonly rhs: readonly Sym[];
  /** From `%prec`, or else from the last token. */
  readonly precedence?: Precedence;
}

export interface GrammarParts {
  /** `END`, `ERROR`, the other tokens, then the nonterminals. */
  readonly symbols: readonly GrammarSymbol[];
  /** In the generator's order, which settles reduce/reduce conflicts. Useless ones included. */
  readonly productions: readonly Production[];
  readonly starts: readonly Sym[];
  readonly generator: Generator;
}

export class Grammar implements GrammarParts {
  readonly symbols: readonly GrammarSymbol[];
  readonly productions: readonly Production[];
  readonly starts: readonly Sym[];
  readonly generator: Generator;
  readonly tokenCount: number;
  private readonly byHead: Production[][];
  private byName?: Map<string, Sym>;

  constructor(parts: GrammarParts) {
    this.symbols = parts.symbols;
    this.productions = parts.productions;
    this.starts = parts.starts;
    this.generator = parts.generator;
    const firstNonterminal = parts.symbols.findIndex((symbol) => symbol.role !== 'token');
    this.tokenCount = firstNonterminal < 0 ? parts.symbols.length : firstNonterminal;
    this.byHead = parts.symbols.map(() => []);
    for (const production of parts.productions) this.byHead[production.lhs].push(production);
  }

  isToken(symbol: Sym): boolean {
    return symbol < this.tokenCount;
  }

  get nonterminals(): Sym[] {
    return Array.from({ length: this.symbols.length - this.tokenCount }, (_, i) => this.tokenCount + i);
  }

  productionsOf(symbol: Sym): readonly Production[] {
    return this.byHead[symbol];
  }

  /** The symbol past the last one heads the start productions that an LR construction adds. */
  name(symbol: Sym): string {
    return symbol === this.symbols.length ? '$accept' : this.symbols[symbol].name;
  }

  /** Finds a symbol by its reported name or its declared identifier. */
  find(name: string): Sym | undefined {
    if (!this.byName) {
      const byName = new Map<string, Sym>();
      this.symbols.forEach(({ identifier }, symbol) => identifier && byName.set(identifier, symbol));
      this.symbols.forEach((entry, symbol) => byName.set(entry.name, symbol));
      this.byName = byName;
    }
    return this.byName.get(name);
  }

  /** `expr: expr '+' expr`, with a bullet at `dot` if one is given. */
  show(production: Production, dot?: number): string {
    const words = production.rhs.map((symbol) => this.name(symbol));
    if (dot !== undefined) words.splice(dot, 0, '•');
    return `${this.name(production.lhs)}: ${words.join(' ') || 'ε'}`;
  }
}

/** Caches a function of a grammar for as long as that grammar lives. */
export function perGrammar<T>(compute: (grammar: Grammar) => T): (grammar: Grammar) => T {
  const cache = new WeakMap<Grammar, T>();
  return (grammar) => {
    if (!cache.has(grammar)) cache.set(grammar, compute(grammar));
    return cache.get(grammar) as T;
  };
}
