/**
 * Names for new rules, such as a person might choose. A name says what tells the rule from its siblings: its level
 * (`expr_sum`), how it ends (`stmt_closed`), what it lacks (`expr_no_in`), or else where it is used (`expr_before_else`).
 */
import { uniqueBy } from '../../grammar/collections';
import { nameOfMark, stemOfName, type Conventions, type Fixity } from '../../grammar/conventions';
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import { first, mentions, nullable } from '../../grammar/sets';
import type { Draft } from './draft';
import { allProductions, formsAtEdges, isWrapper, openEnds, ownProductions } from './variants';

export interface NamingOptions {
  isFreeName(name: string): boolean;
  readonly conventions: Conventions;
  /** The user's own word for one of the file's productions. */
  labelOf?(production: number): string | undefined;
}

const LIBRARY_WORDS: Partial<Record<string, string>> = { option: 'opt', boption: 'opt', loption: 'list_opt' };

/** `separated_list(COMMA,expr)` gives `expr` and `list`. An ending from an earlier repair is left off. */
function wordsOf(name: string): string[] {
  const words = name
    .replace(/(?<=.)_?(closed|matched|simple)$/i, '')
    .split(/[^\p{L}\p{N}_.-]+/u)
    .filter(Boolean);
  return words.length > 1
    ? [words[words.length - 1].replace(/_list$/, ''), LIBRARY_WORDS[words[0]] ?? words[0].replace(/^.*_/, '')]
    : words;
}

/** Joins words as the first one is spelled: in `snake_case`, `camelCase` or `UPPER_CASE`. */
function join([stem, ...rest]: readonly string[]): string {
  if (stem === stem.toUpperCase() && /\p{Lu}/u.test(stem)) return [stem, ...rest].join('_').toUpperCase();
  if (/[A-Z]/.test(stem) && !stem.includes('_'))
    return (
      stem +
      rest
        .flatMap((word) => word.split('_').filter(Boolean))
        .map((word) => word[0].toUpperCase() + word.slice(1))
        .join('')
    );
  return [stem, ...rest].join(stem.includes('-') ? '-' : '_');
}

/** Both ends of a production, its first symbol, and its last. */
const EDGES = [[0, -1], [0], [-1]];

class Namer {
  private readonly grammar: Grammar;

  constructor(
    private readonly draft: Draft,
    private readonly heirs: ReadonlyMap<Sym, Sym>,
    private readonly options: NamingOptions,
  ) {
    this.grammar = draft.grammar;
  }

  /** The names to try, the best first. They never run out. */
  *candidates(symbol: Sym, namesakeOf: (words: readonly string[]) => Sym | undefined): Generator<string[]> {
    const { parts, original } = this.draft;
    const trait = this.trait(symbol);
    const stem = this.stem(symbol, trait);
    if (trait || parts[symbol].length > 1 || original.symbols[parts[symbol][0]].role !== 'rule') yield stem;
    const sibling = namesakeOf(stem) ?? this.heirOf(symbol);
    const [lacks, extras] = [this.lacking(symbol, sibling), sibling === undefined ? [] : this.lacking(sibling, symbol)];
    if (
      lacks.some((production) => this.isOpenForm(production, symbol)) &&
      lacks.every(({ rhs }) => !original.isToken(rhs[rhs.length - 1]))
    )
      yield [...stem, this.closedness(symbol)];
    const marks = uniqueBy(
      [
        ...this.wordsFor(lacks).map((word) => ['no', word]),
        ...this.wordsFor(extras).map((word) => ['with', word]),
        ...this.places(symbol),
      ].filter((mark) => !join(stem).toLowerCase().includes(mark.join('_'))),
      String,
    );
    for (const mark of marks) yield [...stem, ...mark];
    for (const [i, mark] of marks.entries()) for (const other of marks.slice(i + 1)) yield [...stem, ...mark, ...other];
    for (const words = [...stem, 'inner']; ; words.push('inner')) yield words;
  }

  private heirOf(symbol: Sym): Sym | undefined {
    return [...this.heirs].find(([, of]) => of === this.draft.parts[symbol][0])?.[0];
  }

  private word(symbol: Sym): string {
    const { original } = this.draft;
    if (!original.isToken(symbol)) return wordsOf(original.name(symbol)).join('_').toLowerCase();
    const { name, identifier, literal } = original.symbols[symbol];
    const written = [literal, identifier, name].find((spelling) => spelling && /^[a-z]\w*$/i.test(spelling));
    return (written ? stemOfName(written) : (nameOfMark(literal ?? '') ?? 'mark')).toLowerCase();
  }

  /** The user's labels first. A production without one goes by its first token. No word ends in a digit, as a counter would. */
  private wordsFor(productions: readonly Production[]): string[] {
    const { original } = this.draft;
    const plain = ({ rhs }: Production): string =>
      rhs.length === 0 ? 'empty' : this.word(rhs.find((symbol) => original.isToken(symbol)) ?? rhs[0]);
    const words = [
      ...productions.flatMap(({ index }) => this.options.labelOf?.(index) ?? []),
      ...productions.map(plain),
    ];
    return words.map((word) => word.replace(/[\d_]+$/, '')).filter(Boolean);
  }

  /** The file's productions that the sibling has, at its root or else at its edges, and the variant has not. */
  private lacking(symbol: Sym, sibling: Sym | undefined): Production[] {
    const { draft } = this;
    const missing = (forms: (variant: Sym) => ReadonlySet<number>): Production[] => {
      const own = forms(symbol);
      const all =
        sibling === undefined
          ? draft.original.productionsOf(draft.parts[symbol][0]).map(({ index }) => index)
          : [...forms(sibling)];
      return all.filter((index) => !own.has(index)).map((index) => draft.original.productions[index]);
    };
    return (
      [[], ...EDGES]
        .map((edges) => missing((variant) => formsAtEdges(draft, variant, edges)))
        .find(({ length }) => length > 0) ?? []
    );
  }

  /** Whether a phrase that ends with the production could go on: it ends in a phrase, as `if … stmt` does, or is an empty tail. */
  private isOpenForm({ lhs, rhs }: Production, variant: Sym): boolean {
    const { original, parts } = this.draft;
    return rhs.length === 0 ? lhs !== parts[variant][0] : rhs.length > 1 && original.isToken(rhs[0]);
  }

  private places(symbol: Sym): string[][] {
    const { grammar, draft } = this;
    const uses = mentions(grammar)[symbol].filter(({ lhs }) => lhs !== symbol);
    const beside = (side: string, step: number): string[][] =>
      uses.flatMap(({ rhs }) => {
        const neighbour = rhs[rhs.indexOf(symbol) + step];
        return grammar.isToken(neighbour) ? [[side, this.word(neighbour)]] : [];
      });
    const hosts = uses.map(({ lhs }) => draft.parts[lhs][0]).filter((host) => host !== draft.parts[symbol][0]);
    return [...beside('before', 1), ...beside('after', -1), ...hosts.map((host) => ['in', this.word(host)])].map(
      ([side, word]) => [side, word.replace(/[\d_]+$/, '') || 'rule'],
    );
  }

  /** A fused rule is named after its first part's variant, and then after what it has taken in: `expr_product_then_minus`. */
  private stem(symbol: Sym, trait: string | undefined): string[] {
    const { original, parts } = this.draft;
    const words = (part: Sym): string[] => (original.isToken(part) ? [this.word(part)] : wordsOf(original.name(part)));
    const host = mentions(original)[parts[symbol][0]].at(0)?.lhs;
    if (original.symbols[parts[symbol][0]].role === 'action' && host !== undefined) return [...words(host), 'action'];
    const [head, ...rest] = parts[symbol].map(words);
    const taken = rest.flat().filter((word) => word !== 'opt');
    const stem = [...head, ...(trait ? [trait] : []), ...(taken.length > 0 ? ['then', ...taken] : [])];
    const isExpansion = original.symbols[parts[symbol][0]].role === 'instance';
    return isExpansion ? stem.map((word) => word.toLowerCase()) : stem;
  }

  /** What sets a variant apart, other than how it can end. */
  private trait(symbol: Sym): string | undefined {
    const { draft, grammar } = this;
    const [original] = draft.parts[symbol];
    if (draft.original.symbols[original].role === 'action') return undefined;
    if (isWrapper(draft, symbol)) return 'whole';
    const isFused = draft.parts[symbol].length > 1;
    if (first(grammar)[symbol].isEmpty) return 'empty';
    if (!isFused && nullable(draft.original)[original] && !nullable(grammar)[symbol]) return 'nonempty';
    const [operator, heirsOperator] = [symbol, this.heirOf(symbol)].map((variant) =>
      variant === undefined ? undefined : this.operatorWord(variant),
    );
    const isLevel = ownProductions(draft, symbol).some(({ rhs }) =>
      rhs.some((child) => draft.parts[child][0] === original && !this.heirs.has(child)),
    );
    if (operator) return operator === heirsOperator || !isLevel ? undefined : operator;
    const all = allProductions(draft, symbol);
    if (isFused && all.length >= allProductions(draft, this.heirOf(symbol) ?? symbol).length) return undefined;
    if (heirsOperator)
      return all.some((production) => this.isKin(production, production.rhs.length - 1)) ? 'operand' : 'atom';
    if (all.every(({ rhs }) => rhs.length === 1 && grammar.isToken(rhs[0])) && this.heirOf(symbol) !== undefined) {
      const [token] = all[0].rhs;
      return (
        this.options.conventions.of(grammar.symbols[token], 'infix').word ??
        (all.length === 1 ? this.word(token).replace(/[\d_]+$/, '') : undefined)
      );
    }
    return undefined;
  }

  /** `matched` is for a variant that can still end in some open forms, beside one that can end in none. */
  private closedness(symbol: Sym): string {
    const { draft, grammar } = this;
    const isShut = (variant: Sym): boolean =>
      openEnds(draft, variant).size === 0 && this.operatorWord(variant) !== undefined;
    return openEnds(draft, symbol).size > 0 &&
      grammar.nonterminals.some((other) => draft.parts[other][0] === draft.parts[symbol][0] && isShut(other))
      ? 'matched'
      : 'closed';
  }

  private isKin({ lhs, rhs }: Production, position: number): boolean {
    return rhs.length > 1 && this.draft.parts[rhs[position]][0] === this.draft.parts[lhs][0];
  }

  /** What the variant's first operator is called. An infix operator counts before the others. */
  private operatorWord(symbol: Sym): string | undefined {
    const { grammar } = this;
    const own = ownProductions(this.draft, symbol);
    const isOpenLeft = (production: Production): boolean => this.isKin(production, 0);
    const isOpenRight = (production: Production): boolean => this.isKin(production, production.rhs.length - 1);
    const endsInOperand = ({ rhs }: Production): boolean => rhs.length > 2 && !grammar.isToken(rhs[rhs.length - 1]);
    const infix = own.find(
      (production) => isOpenLeft(production) && (isOpenRight(production) || endsInOperand(production)),
    );
    const takenIn = infix && this.draft.parts[infix.rhs[0]][1];
    if (takenIn !== undefined)
      return grammar.isToken(takenIn) ? this.options.conventions.of(grammar.symbols[takenIn], 'infix').word : undefined;
    if (infix) return infix.rhs.length === 2 ? 'application' : (this.wordAt(infix, 1, 'infix') ?? 'binary');
    const postfix = own.find(isOpenLeft);
    if (postfix) return grammar.isToken(postfix.rhs[1]) ? 'postfix' : undefined;
    const prefix = own.find(isOpenRight);
    const word =
      prefix && grammar.isToken(prefix.rhs[0])
        ? this.options.conventions.of(grammar.symbols[prefix.rhs[0]], 'prefix').word
        : undefined;
    return word === 'branch' ? undefined : word;
  }

  private wordAt({ rhs }: Production, position: number, fixity: Fixity): string | undefined {
    const [token] = first(this.grammar)[rhs[position]].toArray();
    if (token === undefined) return undefined;
    return (
      this.options.conventions.of(this.grammar.symbols[token], fixity).word ??
      (this.word(token).replace(/[\d_]+$/, '') || undefined)
    );
  }
}

/** Earlier symbols get the better names. */
export function nameVariants(
  draft: Draft,
  symbols: readonly Sym[],
  heirs: ReadonlyMap<Sym, Sym>,
  options: NamingOptions,
): Map<Sym, string> {
  const namer = new Namer(draft, heirs, options);
  const owners = new Map<string, Sym>();
  for (const symbol of symbols) {
    for (const words of namer.candidates(symbol, (stem) => owners.get(join(stem)))) {
      // A stem from the file may be one that no new name can begin with.
      const name = [join(words), join(['rule', ...words.slice(1)])].find(
        (wanted, i) => (i === 0 || words.includes('inner')) && !owners.has(wanted) && options.isFreeName(wanted),
      );
      if (name === undefined) continue;
      owners.set(name, symbol);
      break;
    }
  }
  return new Map([...owners].map(([name, symbol]) => [symbol, name]));
}
