/** The symbol table: which names, characters and aliases are the same symbol, and what is declared of each. */
import type { Associativity, Precedence, Sym } from '../../grammar/grammar';
import { PRECEDENCE_DIRECTIVES } from './directives';
import { quote, unquote } from './literals';
import type { Report } from './report';
import { declarationsOf, isSymbol, type Declaration, type Item, type Lexeme, type Rule, type Syntax } from './syntax';

export interface Entry {
  /** Its identifier or literal. */
  name: string;
  /** Missing while nothing has said what it is. */
  kind?: 'token' | 'nonterminal';
  alias?: Lexeme;
  type?: Lexeme;
  precedence?: Precedence;
  /** Its mention in a precedence declaration. */
  ranked?: Lexeme;
  /** Its mention in `%token` or `%nterm`. */
  declared?: Lexeme;
  firstMention?: Lexeme;
  /** The mid-rule action that it stands for. */
  action?: Item;
  readonly rules: Rule[];
  /** Its place in the grammar, once that is built. */
  symbol: Sym;
}

export function newEntry(name: string): Entry {
  return {
    name,
    kind: undefined,
    alias: undefined,
    type: undefined,
    precedence: undefined,
    ranked: undefined,
    declared: undefined,
    firstMention: undefined,
    action: undefined,
    rules: [],
    symbol: -1,
  };
}

/** `'\x41'` and `'A'` are one token, but strings are told apart by their spelling. */
function keyOf({ kind, text }: Lexeme): string {
  return kind === 'character' && text.length !== 3 ? quote(unquote(text), "'") : text;
}

export class SymbolTable {
  /** Each in the order in which Bison numbers them. */
  readonly tokens: Entry[] = [];
  readonly nonterminals: Entry[] = [];
  private readonly byKey = new Map<string, Entry>();

  constructor(
    syntax: Syntax,
    private readonly report: Report,
  ) {
    this.predefine('$end', 'YYEOF');
    this.predefine('error', 'YYerror');
    for (const declaration of declarationsOf(syntax, '%token', ...PRECEDENCE_DIRECTIVES))
      this.bindSpellings(declaration);
    let level = 0;
    for (const declaration of syntax.declarations) {
      if (PRECEDENCE_DIRECTIVES.includes(declaration.directive)) {
        this.declare(declaration, { level: ++level, associativity: declaration.directive.slice(1) as Associativity });
      } else if (SYMBOL_DIRECTIVES.includes(declaration.directive)) {
        this.declare(declaration);
      }
    }
  }

  get entries(): Set<Entry> {
    return new Set(this.byKey.values());
  }

  /** By identifier, or by literal with its quotes. */
  named(name: string): Entry | undefined {
    return this.byKey.get(name);
  }

  find(lexeme: Lexeme): Entry | undefined {
    return this.byKey.get(keyOf(lexeme));
  }

  /** The entry of a symbol that the file mentions here. A literal is a token without being declared. */
  mention(lexeme: Lexeme): Entry {
    const entry = this.obtain(lexeme);
    entry.firstMention ??= lexeme;
    if (!entry.kind && (lexeme.kind !== 'name' || lexeme.text === 'YYUNDEF')) this.classify(entry, 'token', lexeme);
    return entry;
  }

  /** Returns whether the entry is of that kind now. */
  classify(entry: Entry, kind: 'token' | 'nonterminal', at: Lexeme): boolean {
    if (!entry.kind) {
      entry.kind = kind;
      (kind === 'token' ? this.tokens : this.nonterminals).push(entry);
    } else if (entry.kind !== kind) {
      const message =
        kind === 'token'
          ? `${at.text} is a nonterminal, but only a token can stand here.`
          : `${at.text} is a token, so it cannot have rules.`;
      this.report.error('symbol-class', at, message, {
        subject: entry.name,
        earlier: entry.declared ?? entry.rules[0]?.head ?? entry.ranked,
      });
    }
    return entry.kind === kind;
  }

  private obtain(lexeme: Lexeme): Entry {
    const key = keyOf(lexeme);
    let entry = this.byKey.get(key);
    if (!entry) this.byKey.set(key, (entry = newEntry(key)));
    return entry;
  }

  private predefine(name: string, synonym: string): void {
    const entry = newEntry(name);
    entry.kind = 'token';
    this.tokens.push(entry);
    this.byKey.set(name, entry).set(synonym, entry);
  }

  /** An alias may be used before it is declared, and the token numbered 0 is the end of the input. */
  private bindSpellings({ directive, operands }: Declaration): void {
    operands.forEach((lexeme, i) => {
      if (lexeme.kind !== 'name' && lexeme.kind !== 'character') return;
      const isNumbered = operands[i + 1]?.kind === 'number';
      if (isNumbered && Number(operands[i + 1].text) === 0) {
        this.tokens[0].name = keyOf(lexeme);
        this.byKey.set(keyOf(lexeme), this.tokens[0]);
      }
      const alias = operands[i + (isNumbered ? 2 : 1)];
      if (directive === '%token' && alias?.kind === 'string') this.bindAlias(this.obtain(lexeme), alias);
    });
  }

  private bindAlias(entry: Entry, alias: Lexeme): void {
    const owner = this.find(alias);
    if (owner && owner !== entry) {
      this.report.warn('redeclaration', alias, `${alias.text} is already the alias of ${owner.name}.`, {
        earlier: owner.alias,
      });
    } else if (!owner && entry.alias) {
      this.report.warn('redeclaration', alias, `${entry.name} already has the alias ${entry.alias.text}.`, {
        earlier: entry.alias,
      });
    } else {
      entry.alias ??= alias;
      this.byKey.set(alias.text, entry);
    }
  }

  private declare(declaration: Declaration, precedence?: Precedence): void {
    const { directive, operands } = declaration;
    const givesTypes = directive !== '%destructor' && directive !== '%printer';
    let tag: Lexeme | undefined;
    operands.forEach((lexeme, i) => {
      if (lexeme.kind === 'tag' && givesTypes) tag = lexeme;
      if (!isSymbol(lexeme) || isAliasAt(declaration, i)) return;
      const entry = this.mention(lexeme);
      if (tag) this.setType(entry, tag, lexeme);
      if (precedence) this.rank(entry, precedence, lexeme);
      else if (directive === '%token' || directive === '%nterm')
        this.introduce(entry, directive === '%token' ? 'token' : 'nonterminal', lexeme);
    });
  }

  private introduce(entry: Entry, kind: 'token' | 'nonterminal', at: Lexeme): void {
    if (!this.classify(entry, kind, at)) return;
    if (entry.declared)
      this.report.warn('redeclaration', at, `${at.text} is declared twice.`, {
        subject: entry.name,
        earlier: entry.declared,
      });
    entry.declared ??= at;
  }

  /** Bison rejects even the same type twice, which byacc and goyacc let pass. */
  private setType(entry: Entry, tag: Lexeme, at: Lexeme): void {
    const earlier = entry.type;
    if (!earlier) entry.type = tag;
    else if (earlier.text === tag.text)
      this.report.warn('portability', at, `${at.text} is given its type twice, which Bison rejects.`, { earlier });
    else this.report.error('redeclaration', at, `${at.text} already has the type <${earlier.text}>.`, { earlier });
  }

  private rank(entry: Entry, precedence: Precedence, at: Lexeme): void {
    if (!this.classify(entry, 'token', at)) return;
    if (entry.ranked)
      return this.report.error('redeclaration', at, `${at.text} already has a precedence.`, { earlier: entry.ranked });
    entry.precedence = precedence;
    entry.ranked = at;
  }
}

/** The declarations, besides precedence levels, whose operands are symbols. */
export const SYMBOL_DIRECTIVES = ['%token', '%nterm', '%type', '%start', '%destructor', '%printer'];

/** Whether an operand is the alias that `%token` gives to the name before it. */
function isAliasAt({ directive, operands }: Declaration, index: number): boolean {
  if (directive !== '%token' || operands[index].kind !== 'string') return false;
  const owner = operands[index - (operands[index - 1]?.kind === 'number' ? 2 : 1)];
  return owner?.kind === 'name' || owner?.kind === 'character';
}
