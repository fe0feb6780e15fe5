/**
 * What programmers expect of a token: the marks that token names usually stand for, and the usual levels of operators.
 * Repairs, patches and the tokeniser of examples all take their guesses from here.
 */
import { perGrammar, type Grammar, type GrammarSymbol, type Production, type Sym } from './grammar';
import { isNullableSequence, mentions } from './sets';

/** Each mark with its usual names. A name that two marks share goes to the earlier one that has no better name. */
export const MARKS: ReadonlyMap<string, readonly string[]> = new Map(
  `
  + PLUS ADD | - MINUS SUB DASH | * STAR TIMES MUL MULT ASTERISK | / SLASH DIV DIVIDE | % PERCENT MOD | ^ CARET POW HAT | ** POWER STARSTAR
  ( LPAREN LPAR LP OPAREN LEFTPAREN OPENPAREN | ) RPAREN RPAR RP CPAREN RIGHTPAREN CLOSEPAREN
  [ LBRACKET LBRACK LSQUARE LSQ LEFTBRACKET | ] RBRACKET RBRACK RSQUARE RSQ RIGHTBRACKET
  { LBRACE LCURLY LEFTBRACE | } RBRACE RCURLY RIGHTBRACE | , COMMA | ; SEMI SEMICOLON | : COLON | . DOT PERIOD
  ? QUESTION QMARK QUESTIONMARK | @ AT | # HASH | $ DOLLAR
  = EQUAL EQUALS ASSIGN EQ | == EQEQ EQOP EQUALEQUAL EQUALSEQUALS DOUBLEEQUAL CEQ EQ | := COLONEQ COLONEQUAL ASSIGN
  != NE NEQ NEOP NOTEQUAL NOTEQUALS NOTEQ CNE | <> LTGT LESSGREATER | < LT LESS LANGLE LESSTHAN CLT | > GT GREATER RANGLE GREATERTHAN CGT
  <= LE LEQ LTE LEOP LESSEQUAL LESSEQ CLE | >= GE GEQ GTE GEOP GREATEREQUAL GREATEREQ CGE
  && ANDAND ANDOP LAND AMPERAMPER AMPAMP AND | || OROR OROP LOR BARBAR OR | ! BANG NOT EXCL | & AMP AMPERSAND AMPER | ~ TILDE | \\ BACKSLASH
  -> ARROW RARROW PTROP RIGHTARROW | => DOUBLEARROW DARROW | <- LARROW LEFTARROW | :: COLONCOLON DOUBLECOLON | ;; SEMISEMI | .. DOTDOT | ... ELLIPSIS
  ++ INC INCR INCOP PLUSPLUS | -- DEC DECR DECOP MINUSMINUS | << SHL LSHIFT LEFTOP SHIFTLEFT | >> SHR RSHIFT RIGHTOP SHIFTRIGHT
  += PLUSEQ ADDASSIGN | -= MINUSEQ SUBASSIGN | *= STAREQ MULASSIGN | /= SLASHEQ DIVASSIGN`
    .trim()
    .split(/ \| |\n +/)
    .map((entry): [string, string[]] => {
      const [mark, ...names] = entry.split(' ');
      return [mark, names];
    }),
)
  .set('|', ['BAR', 'PIPE', 'VBAR'])
  .set('\n', ['NEWLINE', 'EOL', 'NL']);

/** The name that people give to a mark, such as `LE` to `<=`. */
export function nameOfMark(mark: string): string | undefined {
  return MARKS.get(mark)?.[0];
}

/** A token's name without the affix that marks it as one: `T_while`, `tWHILE` and `KW_WHILE` are all `WHILE`. */
export function stemOfName(name: string): string {
  return name
    .replace(/^(?:[A-Z]+_(?=TOK_))?(?:T|TK|TOK|TOKEN|K|KW|KEYWORD|OP)_|_(?:T|P|TOK|TOKEN|KW|SYM)$/gi, '')
    .replace(/^[tk](?=[A-Z]{2})/, '')
    .toUpperCase();
}

export type Fixity = 'infix' | 'prefix' | 'postfix';

/** The usual level of an operator. */
export interface Convention {
  /** A higher rank binds tighter. */
  readonly rank: number;
  readonly groups: 'left' | 'right';
  /** What a rule for this level might be called. Absent where the operator is not a well-known one. */
  readonly word?: string;
}

/**
 * From the loosest to the tightest: each level's word, fixity and grouping, and the marks and words that stand on it.
 * As in ML, a `let` reaches over a following `;` and an `if` does not.
 */
const LEVELS: readonly (readonly [string, Fixity, 'left' | 'right', string])[] = [
  ['binder', 'prefix', 'right', ''],
  ['sequence', 'infix', 'left', '; \n seq sc'],
  ['branch', 'prefix', 'right', 'if while for unless'],
  ['pipe', 'infix', 'right', ''],
  ['tuple', 'infix', 'left', ','],
  ['assignment', 'infix', 'right', ':= <- assign assignment asgn assignop gets becomes'],
  ['conditional', 'infix', 'right', '? quest if'],
  ['iff', 'infix', 'left', '<-> <=> iff equiv biimp'],
  ['arrow', 'infix', 'right', '-> => ==> arr implies imply impl imp'],
  ['or', 'infix', 'left', '|| \\/ or orelse logicalor disj'],
  ['xor', 'infix', 'left', 'xor'],
  ['and', 'infix', 'left', '&& /\\ and andalso logicaland conj'],
  ['not', 'prefix', 'right', 'not'],
  ['union', 'infix', 'left', '| bitor bor union except'],
  ['bitxor', 'infix', 'left', 'bitxor bxor'],
  ['intersection', 'infix', 'left', '& bitand band intersect inter'],
  ['equality', 'infix', 'left', '= == != <> ~= === !== diff'],
  ['comparison', 'infix', 'left', '< > <= >= relop cmp comp in is instanceof between like more moreeq'],
  ['cons', 'infix', 'right', ':: @ cons append concat'],
  ['shift', 'infix', 'left', '<< >> >>> lsl lsr asr'],
  ['sum', 'infix', 'left', '+ - +. -. subtract addop min'],
  ['product', 'infix', 'left', '* / % *. /. // multiply div mod modulo rem mulop'],
  ['unary', 'prefix', 'right', '- + ! ~ * & ++ -- # $ ( neg negate uminus sizeof typeof lnot bnot deref'],
  ['power', 'infix', 'right', '^ ** pow power exp'],
  ['application', 'infix', 'left', ''],
  ['postfix', 'postfix', 'left', ''],
  ['member', 'infix', 'left', '. #'],
];

function level(word: string): Convention {
  const rank = LEVELS.findIndex(([name]) => name === word);
  return { rank, groups: LEVELS[rank][2], word };
}

const BY_SPELLING = new Map(
  LEVELS.flatMap(([word, fixity, , spellings]) =>
    spellings.split(' ').map((spelling) => [`${fixity} ${spelling}`, level(word)] as const),
  ),
);

/** Two operands side by side. */
export const JUXTAPOSITION = level('application');
/** A form such as `let … in …`, which reaches as far to the right as it can. */
const BINDER: Convention = { ...level('binder'), word: undefined };
/** Between the comparisons and the arithmetic. */
const UNKNOWN_INFIX: Convention = { rank: level('cons').rank - 0.5, groups: 'left' };

const ARITHMETIC =
  'plus|add|minus|sub|star|times|mult?|slash|div|divide|percent|mod|rem|pow|caret|x?or|and|amp|bar|pipe|' +
  'bit(?:and|x?or)|sh[lr]|[lr]shift|left|right';
/** `+=` and `>>=`, or `PLUS_EQ`, `ADD_ASSIGN` and `ASSIGN_ADD`. */
const COMPOUND_ASSIGNMENT = new RegExp(
  `^(?:(?:[-+*/%&|^@.]|<<|>>>?|\\*\\*|//|&&|\\|\\||\\?\\?)=|(?:${ARITHMETIC})(?:eq|equals?|as+gn)|.+assign|assign.+)$`,
);

/** The real text of tokens, by their names, where a lexer or an examples file tells it. */
export type TokenTexts = ReadonlyMap<string, string>;

/** The conventions of one language. They go by names, so they also serve every repaired version of its grammar. */
export class Conventions {
  private readonly known = new Map<string, readonly string[]>();
  private readonly vocabulary: ReadonlySet<string>;

  constructor(
    { symbols, tokenCount }: Grammar,
    private readonly texts: TokenTexts = new Map(),
  ) {
    this.vocabulary = new Set(symbols.slice(0, tokenCount).flatMap((token) => this.spellingsOf(token)));
  }

  /** The mark that a token is written as, if it is one. */
  markOf(token: GrammarSymbol): string | undefined {
    return this.spellingsOf(token).find((spelling) => MARKS.has(spelling));
  }

  of(token: GrammarSymbol, fixity: Fixity): Convention {
    if (fixity === 'postfix') return level('postfix');
    const spellings = this.spellingsOf(token);
    const known = spellings
      .map((spelling) => (fixity === 'infix' ? this.infix(spelling, spellings) : BY_SPELLING.get(`prefix ${spelling}`)))
      .find(Boolean);
    return known ?? (fixity === 'infix' ? (this.byFirstMark(token) ?? UNKNOWN_INFIX) : BINDER);
  }

  /** The level of a form that begins with an operand, by its first token. */
  ofSuffixForm(grammar: Grammar, { rhs }: Production, token: Sym, isInfix: boolean): Convention {
    const isAlias =
      this.spellingsOf(grammar.symbols[token]).includes('as') && /id|name|var/i.test(grammar.name(rhs[rhs.length - 1]));
    if (!isInfix && isAlias) return BINDER;
    return isInfix && this.endsLikeSemicolon(grammar, token)
      ? level('sequence')
      : this.of(grammar.symbols[token], isInfix ? 'infix' : 'postfix');
  }

  /** Whether some rule may end in the token just as it may in `;`, as a shell's command may in `&`. */
  private endsLikeSemicolon(grammar: Grammar, token: Sym): boolean {
    return mentions(grammar)[token].some(
      ({ lhs, rhs }) =>
        rhs.indexOf(token) === 1 &&
        isNullableSequence(grammar, rhs, 2) &&
        grammar
          .productionsOf(lhs)
          .some(
            ({ rhs: other }) =>
              other.length === rhs.length &&
              other[0] === rhs[0] &&
              grammar.isToken(other[1]) &&
              this.markOf(grammar.symbols[other[1]]) === ';',
          ),
    );
  }

  /** As in OCaml and Scala, an unusual operator such as `+|` or `BAR_AND` stands with its first mark. */
  private byFirstMark(token: GrammarSymbol): Convention | undefined {
    const text = this.texts.get(token.name) ?? token.literal;
    const [word] = stemOfName(token.identifier ?? token.name).split('_');
    const mark = text && /^\W/.test(text) ? text[0] : [...MARKS].find(([, names]) => names.includes(word))?.[0];
    return mark === undefined || mark === '.' ? undefined : this.infix(mark, [mark]);
  }

  /** The level of a form that begins with no operand and ends in one, such as `- e`, `( type ) e` or `place := e`. */
  ofPrefixForm(grammar: Grammar, rhs: readonly Sym[]): Convention {
    if (rhs.length < 2) return BINDER;
    const [first, beforeOperand] = [rhs[0], rhs[rhs.length - 2]].map((symbol) => grammar.symbols[symbol]);
    const opener = first.role === 'token' ? this.of(first, 'prefix') : BINDER;
    if (rhs.length === 2 || opener.word === 'branch') return opener;
    if (rhs.length === 4 && this.markOf(first) === '(' && beforeOperand.role === 'token') return opener;
    const last = beforeOperand.role === 'token' ? this.of(beforeOperand, 'infix').word : undefined;
    const isDeclaration =
      rhs.length > 3 && first.role === 'token' && grammar.isToken(rhs[1]) && !this.isMark(grammar, rhs[1]);
    if ((last === 'assignment' || last === 'equality') && !isDeclaration)
      return { ...this.assignment(), word: undefined };
    const question = rhs.find((symbol) => grammar.isToken(symbol) && this.markOf(grammar.symbols[symbol]) === '?');
    return question === undefined ? BINDER : level('conditional');
  }

  private isMark(grammar: Grammar, token: Sym): boolean {
    return this.markOf(grammar.symbols[token]) !== undefined;
  }

  /** In C a comma separates assignments. In ML it builds the tuple that is assigned. */
  private assignment(): Convention {
    const isMl = this.has('let') && this.has('in');
    return isMl ? { ...level('assignment'), rank: level('tuple').rank - 0.5 } : level('assignment');
  }

  private has(...spellings: string[]): boolean {
    return spellings.some((spelling) => this.vocabulary.has(spelling));
  }

  /** Some marks mean one thing or another by their name and their company: `=` assigns where `==` compares. */
  private infix(spelling: string, all: readonly string[]): Convention | undefined {
    const byName = all.flatMap((other) => (/^\w/.test(other) && BY_SPELLING.get(`infix ${other}`)) || []).at(0);
    if (spelling === '=' && (byName?.word === 'assignment' || this.hasOwnEquality(all))) return this.assignment();
    if (spelling === '/=' && all.includes('!=')) return level('equality');
    if (spelling === '|' && this.has('||', 'or') && !this.has('^', '<<', '~', 'xor')) return level('pipe');
    if (spelling === '^') return byName ?? level(this.has('**', '<<', '^=') ? 'bitxor' : 'power');
    const found = COMPOUND_ASSIGNMENT.test(spelling) ? level('assignment') : BY_SPELLING.get(`infix ${spelling}`);
    return found?.word === 'assignment' ? this.assignment() : found;
  }

  /** Whether another token than the one with these spellings compares for equality. */
  private hasOwnEquality(own: readonly string[]): boolean {
    const isAssignedElsewhere = this.has('assign', ':=') && !own.includes('assign') && !own.includes(':=');
    return !isAssignedElsewhere && [...this.known.values()].some((other) => other !== own && other.includes('=='));
  }

  /** The best evidence first: the lexer's text, the alias, then the name and the marks that it stands for. */
  private spellingsOf({ name, identifier = name, literal }: GrammarSymbol): readonly string[] {
    let spellings = this.known.get(name);
    if (!spellings) {
      const stem = stemOfName(identifier.replace(/([a-z])([A-Z])/g, '$1_$2')).replace(/[_.-]/g, '');
      const unprefixed = /^[A-Z][a-z]|^T[A-Z]{3}/.test(identifier) ? [stem.slice(1)] : [];
      const words = /^\w/.test(identifier) ? [stem, stem.replace(/OP$|SIGN$/, ''), ...unprefixed] : [];
      const marks = (word: string): string[] =>
        [...MARKS].flatMap(([mark, names]) => (names.includes(word) ? mark : []));
      spellings = [this.texts.get(name), literal, ...words.flatMap((word) => [word, ...marks(word)])].flatMap(
        (spelling) => spelling?.toLowerCase() || [],
      );
      this.known.set(name, spellings);
    }
    return spellings;
  }
}

/** From the names and aliases alone. */
export const conventionsOf = perGrammar((grammar) => new Conventions(grammar));
