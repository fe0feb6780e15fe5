/** Writes a synthesised grammar as a new file, through the dialect's own amendments. */
import { nameOfMark } from '../grammar/conventions';
import { literalOf } from '../examples/tokenise';
import type { Amendment, Written } from '../grammar/changes';
import type { Grammar, Sym } from '../grammar/grammar';
import type { Reading } from '../grammar/reading';
import { nullable } from '../grammar/sets';
import { FIRST_TOKEN } from './template';

/** A generated parser has a constant for each token, so a token cannot be named like a keyword of C or C++. */
const KEYWORDS = new Set(
  `and auto bool break case catch char class const continue default delete do double else enum extern false float for goto if
  inline int long new not or private public return short signed sizeof static struct switch this throw true try typedef union unsigned void while`.split(
    /\s+/,
  ),
);

class Namer {
  readonly declarations: Amendment[] = [];
  private readonly taken = new Set<string>();

  constructor(
    private readonly blank: Reading,
    private readonly spellings: readonly string[],
  ) {}

  /** A token keeps the spelling of the examples where the format allows it. Otherwise that spelling becomes its alias. */
  token(spelling: string): string {
    const literal = literalOf(spelling);
    const isPlain =
      literal === undefined ? !KEYWORDS.has(spelling) : /^[!-~]$/.test(literal) && spelling.startsWith("'");
    const asSpelt: Amendment = { kind: 'declare-token', name: spelling };
    if (isPlain && 'text' in this.blank.amend([asSpelt]) && (literal !== undefined || spelling !== 'error')) {
      this.declarations.push(asSpelt);
      return spelling;
    }
    const text = literal ?? spelling;
    const name = this.fresh(
      nameOfMark(text) ?? (/^\w+$/.test(text) ? text.toUpperCase().replace(/^[\d_]/, 'T$&') : 'MARK'),
    );
    this.declarations.push({ kind: 'declare-token', name, literal: text });
    return name;
  }

  fresh(stem: string): string {
    let name = stem;
    for (let number = 2; this.taken.has(name) || this.spellings.includes(name); number++) name = `${stem}${number}`;
    this.taken.add(name);
    return name;
  }
}

/** Examples do not say what a rule means, so it is named for its shape. */
function stemFor(grammar: Grammar, symbol: Sym): string {
  const productions = grammar.productionsOf(symbol);
  if (!nullable(grammar)[symbol]) return 'part';
  return productions.some(({ rhs }) => rhs.includes(symbol)) ? 'items' : 'rest';
}

/** `blank` is the reading of an empty file. */
export function writeGrammar(blank: Reading, grammar: Grammar, startName: string): Written {
  const spellings = grammar.symbols.slice(0, grammar.tokenCount).map(({ name }) => name);
  const namer = new Namer(blank, spellings);
  const names = grammar.symbols.map(({ name }, symbol) => {
    if (grammar.isToken(symbol)) return symbol < FIRST_TOKEN ? name : namer.token(name);
    return namer.fresh(symbol === grammar.starts[0] ? startName : stemFor(grammar, symbol));
  });
  return blank.amend([
    ...namer.declarations,
    ...grammar.productions.map(({ lhs, rhs }): Amendment => ({
      kind: 'add-production',
      lhs: names[lhs],
      rhs: rhs.map((symbol) => names[symbol]),
    })),
    { kind: 'set-start', name: names[grammar.starts[0]] },
  ]);
}
