/** What a token's text is when only its name says so: `IDENT`, `T_NUMBER`, `LPAREN`, `WHILE`. */
import { MARKS, stemOfName } from '../grammar/conventions';
import { ERROR, type Grammar, type Sym } from '../grammar/grammar';
import { builtInPattern, type Pattern } from './patterns';

/** A kind of token that has many texts. */
export interface TokenClass {
  /** The likeliest first, without prefix and underscores. A new token gets the first. */
  readonly names: readonly string[];
  readonly pattern: Pattern;
  readonly sample: string;
}

function literalNames(stems: string): string[] {
  return stems
    .split(' ')
    .flatMap((stem) => ['LITERAL', 'LIT', 'CONSTANT', 'CONST', 'VALUE', 'VAL'].map((suffix) => stem + suffix));
}

export const IDENTIFIER: TokenClass = {
  names: 'ID IDENT IDENTIFIER LIDENT LID NAME VARIABLE VARNAME SYMBOL WORD VAR'.split(' '),
  pattern: builtInPattern(/[\p{L}_][\p{L}\p{M}\p{N}_]*/uy),
  sample: 'x',
};
const NUMBER: TokenClass = {
  names: [
    'NUM',
    'NUMBER',
    'NUMERAL',
    ...literalNames('INT INTEGER NUM NUMBER I'),
    'INTEGER',
    'INT',
    'CONSTANT',
    'DIGITS',
  ],
  pattern: builtInPattern(/0[xX][0-9a-fA-F]+|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/y),
  sample: '1',
};
const FRACTION: TokenClass = {
  names: [...literalNames('FLOAT REAL DOUBLE F'), 'FLOAT', 'REAL'],
  pattern: builtInPattern(/\d+\.\d+(?:[eE][-+]?\d+)?/y),
  sample: '1.5',
};
export const STRING: TokenClass = {
  names: ['STR', ...literalNames('STRING STR S'), 'STRING'],
  pattern: builtInPattern(/"(?:[^"\\\n]|\\[^])*"/y),
  sample: '"s"',
};
const CHARACTER: TokenClass = {
  names: literalNames('CHAR CHARACTER C'),
  pattern: builtInPattern(/'(?:[^'\\\n]|\\.[0-9a-fA-F]*)'/y),
  sample: "'c'",
};

/** The classes that any language is assumed to have. */
export const BASIC_CLASSES = [IDENTIFIER, NUMBER, STRING];
/** The narrower first, since it wins a tie. */
export const TOKEN_CLASSES = [FRACTION, CHARACTER, ...BASIC_CLASSES];

export interface GuessedTexts {
  readonly classes: ReadonlyMap<TokenClass, Sym>;
  /** Marks and keywords. */
  readonly texts: ReadonlyMap<string, Sym>;
  /** The token that a lexer returns at the end of its input. */
  readonly endOfFile?: Sym;
}

/** Guesses the texts of the tokens that nothing defines. An alias such as `"number"` counts as a name for a class. */
export function guessTexts(grammar: Grammar, isDefined: (token: Sym) => boolean): GuessedTexts {
  const open = new Map<Sym, string>();
  for (let token = ERROR + 1; token < grammar.tokenCount; token++) {
    if (!isDefined(token)) open.set(token, stemOfName(grammar.symbols[token].identifier ?? grammar.name(token)));
  }
  const literalOf = (token: Sym): string | undefined => grammar.symbols[token].literal;
  const byName = new Map([...open].reverse().map(([token, name]) => [name.replaceAll('_', ''), token]));
  const claim = (names: readonly string[], fits: (token: Sym) => boolean): Sym | undefined => {
    const token = names
      .map((name) => byName.get(name))
      .find((found) => found !== undefined && open.has(found) && fits(found));
    if (token !== undefined) open.delete(token);
    return token;
  };

  for (const token of open.keys()) {
    const alias = literalOf(token)?.replaceAll(' ', '').toUpperCase();
    if (alias && alias.length > 1 && !byName.has(alias)) byName.set(alias, token);
  }
  const classes = new Map<TokenClass, Sym>();
  for (const tokenClass of TOKEN_CLASSES) {
    const token = claim(tokenClass.names, (candidate) => !isKeyword(literalOf(candidate)));
    if (token !== undefined) classes.set(tokenClass, token);
  }
  const endOfFile = claim(['EOF', 'EOI', 'ENDOFFILE'], () => true);
  const texts = new Map<string, Sym>();
  for (const [token, name] of open)
    if (literalOf(token) === undefined && isSpeltOut(name)) texts.set(name.toLowerCase(), token);
  for (const [mark, names] of MARKS) {
    const token = claim(names, (candidate) => literalOf(candidate) === undefined);
    if (token !== undefined) texts.set(mark, token);
  }
  return { classes, texts, endOfFile };
}

/** Whether an alias is a keyword's text, though the token is named like a class. */
function isKeyword(alias: string | undefined): boolean {
  return alias !== undefined && ['var', 'int', 'float', 'real'].includes(alias);
}

const MARK_NAMES = new Set([...MARKS.values()].flat());

/** Whether the name in lower case is likely the token's text. `plus` and `comma` are not, but `and` and `mod` may be. */
function isSpeltOut(name: string): boolean {
  return (
    /^\w+$/.test(name) &&
    (!MARK_NAMES.has(name.replaceAll('_', '')) || ['AND', 'OR', 'NOT', 'MOD', 'DIV', 'AT'].includes(name))
  );
}
