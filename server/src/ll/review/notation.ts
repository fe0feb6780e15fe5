/** How people write symbols, productions and sets in a table, and what spreadsheets make of that. */
import { groupBy, minBy } from '../../grammar/collections';
import { END, type Grammar, type Production, type Sym } from '../../grammar/grammar';

const END_SPELLINGS = ['$', '$end', '#', 'eof', '<eof>', 'end', '⊣'];
/** A code page without ε or → makes Excel save `e` or `?` for them. */
const EMPTY = String.raw`(?:%empty|/\*\s*(?:empty|epsilon)\s*\*/|epsilon|empty|eps|lambda|[εϵɛ∈λΛe?])`;
const ARROW = String.raw`(?:::=|:=|[-–—=]+>|[→⟶⇒➔:=?])`;
const IS_EMPTY = new RegExp(`^${EMPTY}$`, 'i');
const NO_ENTRY = /^(?:[-–—.∅]*|error|err|n\/a|#n\/a|null|none|sync|synch)$/i;
const SEPARATOR = /^(?:\s*[|,;/]\s*|\s+|$)/;
const RULE_NUMBER = /^[[(]?[rp]?\s*(\d+)(?:[.,]0+(?!\d))?[\])]?/i;

/** Without a spreadsheet's wrapping for text, and with plain marks, quotes and spaces. */
export function cleaned(cell: string): string {
  const narrow = cell.normalize('NFC').replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize('NFKC'));
  const text = narrow
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[\u200b\ufeff]/g, '')
    .replaceAll('\u00a0', ' ')
    .trim();
  return /^="(.*)"$/s.exec(text)?.[1].replaceAll('""', '"') ?? text;
}

/** The surest first. A spreadsheet takes a leading apostrophe as a mark of text: it may drop one, or keep one that it needed. */
function spellingsOf(grammar: Grammar, symbol: Sym): string[][] {
  const { name, identifier, literal } = grammar.symbols[symbol];
  const quoted = literal ? [literal, `'${literal}'`, `"${literal}"`] : [];
  return [
    [name],
    identifier ? [identifier] : [],
    quoted,
    [`'${name}`, ...(literal ? [`${literal}'`, `'${literal}`] : [])],
    symbol === END ? END_SPELLINGS : [],
  ];
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

export class Notation {
  private readonly exact = new Map<string, Sym>();
  private readonly caseless = new Map<string, Sym>();
  private readonly patterns: readonly RegExp[];

  constructor(private readonly grammar: Grammar) {
    const spellings = grammar.symbols.flatMap((_, symbol) =>
      spellingsOf(grammar, symbol).flatMap((texts, doubt) => texts.map((text) => ({ text, symbol, doubt }))),
    );
    for (const { text, symbol } of spellings.toSorted((a, b) => b.doubt - a.doubt)) this.exact.set(text, symbol);
    for (const [text, alike] of groupBy(this.exact, ([spelling]) => spelling.toLowerCase())) {
      if (alike.every(([, symbol]) => symbol === alike[0][1])) this.caseless.set(text, alike[0][1]);
    }
    const bySymbol = groupBy(this.exact, ([, symbol]) => symbol);
    const anySpelling = (symbol: Sym): string =>
      `(?:${(bySymbol.get(symbol) ?? [])
        .map(([text]) => text)
        .sort((a, b) => b.length - a.length)
        .map(escaped)
        .join('|')})`;
    this.patterns = grammar.productions.map(({ lhs, rhs }) => {
      const head = `${anySpelling(lhs)}\\s*${ARROW}\\s*`;
      const body =
        rhs.length > 0 ? `(?:${head})?${rhs.map(anySpelling).join('[ \\t]*')}` : `(?:(?:${head})?${EMPTY}|${head})`;
      return new RegExp(`^${body}(?=[\\s|,;/]|$)`);
    });
  }

  /** Case counts only where it tells two symbols apart: a spreadsheet turns `true` into `TRUE`. */
  symbol(text: string): Sym | undefined {
    return this.exact.get(text) ?? this.caseless.get(text.toLowerCase());
  }

  token(text: string): Sym | undefined {
    const symbol = this.symbol(text);
    return symbol !== undefined && this.grammar.isToken(symbol) ? symbol : undefined;
  }

  nonterminal(text: string): Sym | undefined {
    const symbol = this.symbol(text) ?? this.symbol(text.replace(/^<(.*)>$|^(.*):$/, '$1$2'));
    return symbol !== undefined && !this.grammar.isToken(symbol) ? symbol : undefined;
  }

  /** The productions in a cell, with or without their heads or by their numbers. Undefined unless all are the row's own. */
  productions(cell: string, nonterminal: Sym, token: Sym): Production[] | undefined {
    if (NO_ENTRY.test(cell) && this.symbol(cell) !== token) return [];
    const found: Production[] = [];
    for (let rest = cell; rest !== '';) {
      const match = this.leadingProduction(rest, nonterminal);
      if (!match) return NO_ENTRY.test(cell) ? [] : undefined;
      found.push(match.production);
      rest = rest.slice(match.length).replace(SEPARATOR, '');
    }
    return found;
  }

  /** The members of a set such as `{ a, b, ε }`. `unknown` is the first word that is none. */
  set(cell: string, hasBraces: boolean): { tokens: Sym[]; hasEmpty: boolean; unknown?: string } {
    const inside = hasBraces && /^\{\s.*\}$/s.test(cell) ? cell : cell.replace(/^\{(.*)\}$/s, '$1').trim();
    const isKnown = (word: string): boolean => this.token(word) !== undefined;
    const split = (word: string): string[] =>
      isKnown(word)
        ? [word]
        : isKnown(word.slice(0, -1)) && /[,;]$/.test(word)
          ? [word.slice(0, -1)]
          : word.split(/[,;]/);
    const words = (inside.match(/"[^"]*"[,;]?|\S+/g) ?? []).flatMap(split);
    const others = words.filter((word) => !isKnown(word) && !NO_ENTRY.test(word));
    return {
      tokens: words.flatMap((word) => this.token(word) ?? []),
      hasEmpty: others.some((word) => IS_EMPTY.test(word)),
      unknown: others.find((word) => !IS_EMPTY.test(word)),
    };
  }

  /** The longest match, and of two alike the production that is not empty. */
  private leadingProduction(text: string, nonterminal: Sym): { production: Production; length: number } | undefined {
    const own = this.grammar.productionsOf(nonterminal);
    const written = own.map((production) => ({
      production,
      length: this.patterns[production.index].exec(text)?.[0].length ?? 0,
    }));
    const number = RULE_NUMBER.exec(text);
    const numbered = number
      ? own
          .filter(({ index }) => index + 1 === Number(number[1]))
          .map((production) => ({ production, length: number[0].length }))
      : [];
    return (
      minBy(
        written.filter(({ length }) => length > 0),
        ({ production, length }) => -2 * length + Number(production.rhs.length === 0),
      ) ?? numbered[0]
    );
  }
}
