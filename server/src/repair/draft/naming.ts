/** Names for new rules, such as a person might choose: `expr_sum`, `stmt_closed`, `items_nonempty`. */
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import { first, nullable } from '../../grammar/sets';
import { conventionOf, type Fixity } from '../operators/conventions';
import type { Draft } from './draft';
import { allProductions, openEnds, ownProductions } from './variants';

/** `separated_list(COMMA,expr)` gives `expr` and `list`. An ending from an earlier repair is left off. */
function wordsOf(name: string): string[] {
  const words = name
    .replace(/(?<=.)_?(closed|matched|simple)\d*$/i, '')
    .split(/[^\p{L}\p{N}_.-]+/u)
    .filter(Boolean);
  return words.length > 1 ? [words[words.length - 1], words[0].replace(/^.*_/, '')] : words;
}

export function tokenWord(grammar: Grammar, token: Sym): string | undefined {
  const { name, identifier, literal } = grammar.symbols[token];
  return [literal, identifier, name].find((spelling) => spelling && /^[a-z]\w*$/i.test(spelling))?.toLowerCase();
}

/** Joins words as the first one is spelled: in `snake_case`, `camelCase` or `UPPER_CASE`. */
export function join([stem, ...rest]: readonly string[]): string {
  if (stem.length > 1 && stem === stem.toUpperCase()) return [stem, ...rest].join('_').toUpperCase();
  if (/[A-Z]/.test(stem) && stem.length > 1 && !stem.includes('_'))
    return stem + rest.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
  return [stem, ...rest].join(stem.includes('-') ? '-' : '_');
}

const SEPARATORS = new Map<string | undefined, string>([
  [',', 'comma'],
  [';', 'semicolon'],
  ['.', 'dot'],
  [':', 'colon'],
  ['|', 'bar'],
]);

class Namer {
  private readonly grammar: Grammar;

  constructor(
    private readonly draft: Draft,
    private readonly heirs: ReadonlyMap<Sym, Sym>,
  ) {
    this.grammar = draft.grammar;
  }

  /** The names to try, the best first. */
  candidates(symbol: Sym): string[][] {
    const { parts, original } = this.draft;
    const stem = this.stem(symbol);
    const trait = parts[symbol].length > 1 ? undefined : this.trait(symbol);
    if (trait)
      return [
        [...stem, trait],
        [...stem, trait, this.closedness(symbol)],
      ];
    const isNew = parts[symbol].length > 1 || original.symbols[parts[symbol][0]].role === 'instance';
    return [...(isNew ? [stem] : []), [...stem, this.closedness(symbol)]];
  }

  private stem(symbol: Sym): string[] {
    const { original, parts } = this.draft;
    const words = (part: Sym): string[] =>
      original.isToken(part)
        ? [tokenWord(original, part) ?? SEPARATORS.get(original.symbols[part].literal) ?? 'next']
        : wordsOf(original.name(part));
    const [head, ...rest] = parts[symbol].map(words);
    const stem = rest.length > 0 ? [...head, 'then', ...rest[0]] : head;
    const isExpansion = original.symbols[parts[symbol][0]].role === 'instance';
    return isExpansion ? stem.map((word) => word.toLowerCase()) : stem;
  }

  /** What sets a variant apart, other than how it can end. */
  private trait(symbol: Sym): string | undefined {
    const { draft, grammar } = this;
    const [original] = draft.parts[symbol];
    if (first(grammar)[symbol].isEmpty) return 'empty';
    if (nullable(draft.original)[original] && !nullable(grammar)[symbol]) return 'nonempty';
    const heir = [...this.heirs].find(([, of]) => of === original)?.[0];
    const [operator, heirsOperator] = [symbol, heir].map((variant) =>
      variant === undefined ? undefined : this.operatorWord(variant),
    );
    if (operator) return operator === heirsOperator ? undefined : operator;
    const all = allProductions(draft, symbol);
    if (heirsOperator)
      return all.some((production) => this.isKin(production, production.rhs.length - 1)) ? 'operand' : 'atom';
    if (all.every(({ rhs }) => rhs.length === 1 && grammar.isToken(rhs[0]))) {
      return (
        conventionOf(grammar, all[0].rhs[0], 'infix').word ??
        (all.length === 1 ? tokenWord(grammar, all[0].rhs[0]) : undefined) ??
        'simple'
      );
    }
    return all.some(({ rhs }) => rhs.length > 0 && !this.heirs.has(rhs[rhs.length - 1])) ? undefined : 'simple';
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
    return rhs.length > 1 && this.draft.parts[rhs[position]].join() === this.draft.parts[lhs].join();
  }

  /** What the variant's first operator is called. An infix operator counts before the others. */
  private operatorWord(symbol: Sym): string | undefined {
    const own = ownProductions(this.draft, symbol);
    const isOpenLeft = (production: Production): boolean => this.isKin(production, 0);
    const isOpenRight = (production: Production): boolean => this.isKin(production, production.rhs.length - 1);
    const infix = own.find((production) => isOpenLeft(production) && isOpenRight(production));
    if (infix) return infix.rhs.length === 2 ? 'application' : (this.wordAt(infix, 1, 'infix') ?? 'binary');
    const postfix = own.find(isOpenLeft);
    if (postfix) return this.grammar.isToken(postfix.rhs[1]) ? 'postfix' : undefined;
    const prefix = own.find(isOpenRight);
    return prefix && this.grammar.isToken(prefix.rhs[0])
      ? conventionOf(this.grammar, prefix.rhs[0], 'prefix').word
      : undefined;
  }

  private wordAt({ rhs }: Production, position: number, fixity: Fixity): string | undefined {
    const [token] = first(this.grammar)[rhs[position]].toArray();
    return token === undefined
      ? undefined
      : (conventionOf(this.grammar, token, fixity).word ?? tokenWord(this.grammar, token));
  }
}

const SPARE_NUMBERS = 100;

/** Earlier symbols get the better names. */
export function nameVariants(
  draft: Draft,
  symbols: readonly Sym[],
  heirs: ReadonlyMap<Sym, Sym>,
  isFreeName: (name: string) => boolean,
): Map<Sym, string> {
  const namer = new Namer(draft, heirs);
  const taken = new Set<string>();
  const isAvailable = (name: string): boolean => !taken.has(name) && isFreeName(name);
  return new Map(
    symbols.map((symbol) => {
      const candidates = namer.candidates(symbol).map(join);
      const numbered = (stem: string): string[] =>
        Array.from({ length: symbols.length + SPARE_NUMBERS }, (_, i) => `${stem}${i + 2}`);
      const name =
        candidates.find(isAvailable) ??
        ([...numbered(candidates[candidates.length - 1]), ...numbered('variant')].find(isAvailable) as string);
      taken.add(name);
      return [symbol, name];
    }),
  );
}
