/** A grammar under repair, which remembers where in the file each of its productions comes from. */
import { Grammar, type GrammarSymbol, type Precedence, type Sym } from '../grammar/grammar';

export type PatchKind =
  | 'deletion'
  | 'insertion'
  | 'substitution'
  | 'transposition'
  | 'splice'
  | 'right-recursion'
  | 'left-recursion'
  | 'list-synthesis'
  | 'rule-deletion'
  | 'nonterminal-splitting'
  | 'token-splitting'
  | 'recursion-elimination'
  | 'push-down';

/** A symbol of a right-hand side, with its position in the file's production if it comes from there. */
export interface Element {
  readonly symbol: Sym;
  readonly kept?: number;
}

export interface Rule {
  readonly lhs: Sym;
  readonly body: readonly Element[];
  /** The file's production whose action it takes. */
  readonly like?: number;
  /** From `%prec`. */
  readonly override?: Precedence;
  /** The patch that made it. The file's own productions have none. */
  readonly madeBy?: PatchKind;
}

export interface NewNonterminal {
  /** What to call it, if that name is free. */
  readonly name: string;
  /** Set where it holds some alternatives of the symbol that it replaces, and so has the same value. */
  readonly isPartOfOld?: boolean;
  /** Set for a plain list, which each format writes in its own idiom. */
  readonly list?: { readonly item: Sym; readonly separator?: Sym };
}

export interface Joints {
  readonly lhs: Sym;
  readonly rhs: readonly Sym[];
  readonly dots: readonly number[];
  /** Whether they meet because what stood between them is gone. */
  readonly areExposed: boolean;
}

export interface Patch {
  /** Indices of the draft's rules. */
  readonly removes: readonly number[];
  readonly adds: readonly Rule[];
  /** Its symbol is `Draft.nextSymbol`. */
  readonly nonterminal?: NewNonterminal;
  /** The token whose texts become tokens. */
  readonly splits?: Sym;
  /** A new operator joins the precedence level of an old one. */
  readonly ranks?: { readonly token: Sym; readonly like: Sym };
  /** The dots of a production, with any repetition written out, at which tokens newly meet. */
  readonly joints?: Joints;
  /** About 1 for each symbol that it changes. */
  readonly cost: number;
  /** From 0 to 1: how much fault localisation suspects the place. By default, fully. */
  readonly suspicion?: number;
}

export function elements(symbols: readonly Sym[]): Element[] {
  return symbols.map((symbol) => ({ symbol }));
}

export function symbolsOf(body: readonly Element[]): Sym[] {
  return body.map(({ symbol }) => symbol);
}

/** A copy of the rule in which `count` symbols at `position` give way to others. */
export function edited(
  rule: Rule,
  madeBy: PatchKind,
  position: number,
  count: number,
  inserted: readonly Element[],
): Rule {
  return { ...rule, madeBy, body: rule.body.toSpliced(position, count, ...inserted) };
}

function lastTokenPrecedence(symbols: readonly GrammarSymbol[], rhs: readonly Sym[]): Precedence | undefined {
  return rhs.map((symbol) => symbols[symbol]).findLast(({ role }) => role === 'token')?.precedence;
}

interface Parts {
  readonly symbols: readonly GrammarSymbol[];
  readonly rules: readonly Rule[];
  readonly starts: readonly Sym[];
  readonly nonterminals: ReadonlyMap<Sym, NewNonterminal>;
  readonly splits: ReadonlySet<Sym>;
}

export class Draft {
  readonly rules: readonly Rule[];
  /** The nonterminals that patches have added. */
  readonly nonterminals: ReadonlyMap<Sym, NewNonterminal>;
  readonly splits: ReadonlySet<Sym>;
  /** Its productions are the rules, in order. For as long as it can be, it is the file's own, whose tables are known. */
  readonly grammar: Grammar;

  private constructor(
    private readonly parts: Parts,
    private readonly source: Grammar,
  ) {
    const { symbols, rules, starts } = parts;
    this.rules = rules;
    this.nonterminals = parts.nonterminals;
    this.splits = parts.splits;
    const productions = rules.map(({ lhs, body, like, override, madeBy }, index) => {
      const rhs = symbolsOf(body);
      const precedence =
        madeBy || like === undefined
          ? (override ?? lastTokenPrecedence(symbols, rhs))
          : source.productions[like].precedence;
      return { index, lhs, rhs, precedence };
    });
    const isSource =
      symbols.length === source.symbols.length &&
      rules.length === source.productions.length &&
      rules.every(({ madeBy }) => !madeBy);
    this.grammar = isSource ? source : new Grammar({ symbols, productions, starts, generator: source.generator });
  }

  /** The file's grammar over a longer list of tokens, which begins with its own. */
  static of(source: Grammar, tokens: readonly GrammarSymbol[]): Draft {
    const moved = (symbol: Sym): Sym => (source.isToken(symbol) ? symbol : symbol + tokens.length - source.tokenCount);
    const rules = source.productions.map(({ index, lhs, rhs, precedence }) => ({
      lhs: moved(lhs),
      body: rhs.map((symbol, kept) => ({ symbol: moved(symbol), kept })),
      like: index,
      override: precedence?.level === lastTokenPrecedence(source.symbols, rhs)?.level ? undefined : precedence,
    }));
    const symbols = [...tokens, ...source.symbols.slice(source.tokenCount)];
    return new Draft(
      { symbols, rules, starts: source.starts.map(moved), nonterminals: new Map(), splits: new Set() },
      source,
    );
  }

  get nextSymbol(): Sym {
    return this.parts.symbols.length;
  }

  /** Equal for drafts with the same productions. */
  get key(): string {
    return this.grammar.productions
      .map(({ lhs, rhs }) => `${lhs}:${rhs.join()}`)
      .sort()
      .join(' ');
  }

  /** Whether the symbol is a rule of the main file, and no list that a patch has made. */
  canChange(symbol: Sym): boolean {
    return this.parts.symbols[symbol].role === 'rule' && !this.nonterminals.get(symbol)?.list;
  }

  /** Whether the symbol can be written in another place, which a mid-rule action cannot. */
  canInsert(symbol: Sym): boolean {
    return this.parts.symbols[symbol].role !== 'action';
  }

  /** Each new rule takes the place of the removed one that it comes from, as it will in the file, or else goes last. */
  with({ removes, adds, nonterminal, splits, ranks }: Patch): Draft {
    const pending = new Set(adds);
    const rules = this.rules.flatMap((rule, index) => {
      if (!removes.includes(index)) return [rule];
      const heir = [...pending].find(({ lhs, like }) => lhs === rule.lhs && like === rule.like);
      return heir && pending.delete(heir) ? [heir] : [];
    });
    const symbols = nonterminal
      ? [...this.parts.symbols, { name: nonterminal.name, role: 'rule' as const }]
      : [...this.parts.symbols];
    if (ranks) symbols[ranks.token] = { ...symbols[ranks.token], precedence: symbols[ranks.like].precedence };
    return new Draft(
      {
        symbols,
        rules: [...rules, ...pending],
        starts: this.parts.starts,
        nonterminals: nonterminal ? new Map(this.nonterminals).set(this.nextSymbol, nonterminal) : this.nonterminals,
        splits: splits === undefined ? this.splits : new Set(this.splits).add(splits),
      },
      this.source,
    );
  }
}
