/** What a token's text is when only its name says so: `IDENT`, `T_NUMBER`, `LPAREN`, `WHILE`. */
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

/** Each mark with its usual names. A name that two marks share goes to the earlier one that has no better name. */
const MARKS = new Map(
  `
  + PLUS ADD | - MINUS SUB DASH | * STAR TIMES MUL MULT ASTERISK | / SLASH DIV DIVIDE | % PERCENT MOD | ^ CARET POW HAT | ** POWER STARSTAR
  ( LPAREN LPAR LP OPAREN LEFTPAREN | ) RPAREN RPAR RP CPAREN RIGHTPAREN | [ LBRACKET LBRACK LSQUARE | ] RBRACKET RBRACK RSQUARE
  { LBRACE LCURLY | } RBRACE RCURLY | , COMMA | ; SEMI SEMICOLON | : COLON | . DOT PERIOD | ? QUESTION QMARK | @ AT | # HASH | $ DOLLAR
  = EQUAL EQUALS ASSIGN EQ | == EQEQ EQOP EQUALEQUAL EQ | := COLONEQ COLONEQUAL ASSIGN | != NE NEQ NEOP NOTEQUAL | <> LTGT LESSGREATER
  < LT LESS LANGLE | > GT GREATER RANGLE | <= LE LEQ LTE LEOP LESSEQUAL | >= GE GEQ GTE GEOP GREATEREQUAL
  && ANDAND ANDOP LAND AMPERAMPER AND | || OROR OROP LOR BARBAR OR | ! BANG NOT | & AMP AMPERSAND | ~ TILDE | \\ BACKSLASH
  -> ARROW RARROW PTROP | => DOUBLEARROW DARROW | <- LARROW | :: COLONCOLON | ;; SEMISEMI | .. DOTDOT | ... ELLIPSIS
  ++ INC INCR INCOP PLUSPLUS | -- DEC DECR DECOP MINUSMINUS | << SHL LSHIFT LEFTOP | >> SHR RSHIFT RIGHTOP
  += PLUSEQ ADDASSIGN | -= MINUSEQ SUBASSIGN | *= STAREQ MULASSIGN | /= SLASHEQ DIVASSIGN`
    .trim()
    .split(/ \| |\n +/)
    .map((entry): [string, string[]] => {
      const [mark, ...names] = entry.split(' ');
      return [mark, names];
    }),
)
  .set('|', ['BAR', 'PIPE'])
  .set('\n', ['NEWLINE', 'EOL', 'NL']);

/** The name that people give to a mark, such as `LE` to `<=`. */
export function nameOfMark(mark: string): string | undefined {
  return MARKS.get(mark)?.[0];
}

/** `T_while`, `tWHILE` and `KW_WHILE` are all `WHILE`. */
function stem(name: string): string {
  return name
    .replace(/^(?:T|TK|TOK|TOKEN|K|KW|KEYWORD|OP)_|_(?:T|P|TOK|TOKEN|KW|SYM)$/gi, '')
    .replace(/^[tk](?=[A-Z]{2})/, '')
    .toUpperCase();
}

export interface Conventions {
  readonly classes: ReadonlyMap<TokenClass, Sym>;
  /** Marks and keywords. */
  readonly texts: ReadonlyMap<string, Sym>;
  /** The token that a lexer returns at the end of its input. */
  readonly endOfFile?: Sym;
}

/** Guesses the texts of the tokens that nothing defines. An alias such as `"number"` counts as a name for a class. */
export function conventionsOf(grammar: Grammar, isDefined: (token: Sym) => boolean): Conventions {
  const open = new Map<Sym, string>();
  for (let token = ERROR + 1; token < grammar.tokenCount; token++) {
    if (!isDefined(token)) open.set(token, stem(grammar.symbols[token].identifier ?? grammar.name(token)));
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
