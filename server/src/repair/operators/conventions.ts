/** What programmers expect of an operator, going by its spelling or its token's name. */
import { perGrammar, type Grammar, type Sym } from '../../grammar/grammar';

export type Fixity = 'infix' | 'prefix' | 'postfix';

export interface Convention {
  /** A higher rank binds tighter. */
  readonly rank: number;
  readonly groups: 'left' | 'right';
  /** What a rule for this level might be called. */
  readonly word?: string;
}

/** From the loosest to the tightest: the level's name, its grouping, and its usual spellings. */
const LEVELS: readonly (readonly [string, Fixity, 'left' | 'right', string])[] = [
  ['keyword', 'prefix', 'right', ''],
  ['sequence', 'infix', 'left', '; semi semicolon seq sc'],
  ['tuple', 'infix', 'left', ', comma'],
  [
    'assignment',
    'infix',
    'right',
    ':= <- += -= *= /= %= &= |= ^= <<= >>= assign assignment asgn coloneq colonequal gets becomes pluseq minuseq larrow',
  ],
  ['conditional', 'infix', 'right', '? question questionmark qmark quest if'],
  ['iff', 'infix', 'left', '<-> <=> iff equiv biimp'],
  ['arrow', 'infix', 'right', '-> => ==> arrow arr rarrow implies imply impl imp'],
  ['or', 'infix', 'left', '|| \\/ or oror barbar lor orelse logicalor disj'],
  ['xor', 'infix', 'left', 'xor'],
  ['and', 'infix', 'left', '&& /\\ and andand amperamper ampamp land andalso logicaland conj'],
  ['not', 'prefix', 'right', 'not'],
  ['union', 'infix', 'left', '| bar pipe bitor bor union except vbar'],
  ['bitxor', 'infix', 'left', 'bitxor bxor'],
  ['intersection', 'infix', 'left', '& amp amper ampersand bitand band intersect inter'],
  [
    'equality',
    'infix',
    'left',
    '= == != <> /= ~= === !== eq eqeq equal equals equalequal ne neq noteq notequal notequals diff',
  ],
  [
    'comparison',
    'infix',
    'left',
    '< > <= >= lt gt le ge leq geq lte gte less greater lessthan greaterthan lessequal greaterequal lesseq greatereq relop cmp comp in is instanceof',
  ],
  ['cons', 'infix', 'right', ':: @ cons coloncolon append concat'],
  ['shift', 'infix', 'left', '<< >> >>> shl shr lshift rshift lsl lsr asr'],
  ['sum', 'infix', 'left', '+ - +. -. plus minus add sub dash subtract addop'],
  [
    'product',
    'infix',
    'left',
    '* / % *. /. // star times mul mult multiply asterisk div divide slash mod modulo rem percent mulop',
  ],
  [
    'unary',
    'prefix',
    'right',
    '- + ! ~ * & ++ -- # $ minus dash sub plus add bang excl tilde neg negate uminus star amp amper inc incr dec decr ( lparen sizeof typeof lnot bnot',
  ],
  ['power', 'infix', 'right', '^ ** pow power caret hat exp starstar'],
  ['application', 'infix', 'left', ''],
  ['postfix', 'postfix', 'left', ''],
  ['member', 'infix', 'left', '. dot period'],
];

function level(word: string): Convention {
  const rank = LEVELS.findIndex(([name]) => name === word);
  return { rank, groups: LEVELS[rank][2], word };
}

const BY_SPELLING = new Map(
  LEVELS.flatMap(([word, fixity, , spellings]) =>
    spellings.split(' ').map((spelling) => [`${fixity} ${spelling}`, level(word)] as const),
  ).reverse(),
);

/** Two operands side by side. */
export const JUXTAPOSITION = level('application');
/** A form such as `if … then …`, which reaches as far to the right as it can. A dangling `else` is LR(1) only so. */
export const KEYWORD_PREFIX: Convention = { ...level('keyword'), word: undefined };
/** A form such as `place := …`. */
export const ASSIGNMENT_PREFIX: Convention = { ...level('assignment'), word: undefined };
/** Between the comparisons and the arithmetic. */
const UNKNOWN_INFIX: Convention = { rank: level('cons').rank - 0.5, groups: 'left' };

/** `T_PLUS`, `tPLUS`, `Lplus`, `PlusToken` and `OP_PLUS` all give `plus`. */
function spellingsOf(grammar: Grammar, token: Sym): string[] {
  const { name, identifier = name, literal } = grammar.symbols[token];
  const words = identifier
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .split(/[_.-]+/);
  const core = words.filter((word) => !/^(t|tk|tok|token|op|oper|kw|k|l|p|sym|sign)$/.test(word)).join('');
  const unprefixed = /^[A-Z][a-z]/.test(identifier) || /^T[A-Z]{3}/.test(identifier) ? core.slice(1) : '';
  return [literal?.toLowerCase() ?? '', words.join(''), core, unprefixed].filter(Boolean);
}

/** Spellings whose meaning changes where the grammar also has one of some others: `=` assigns where `==` compares. */
const IN_COMPANY: readonly (readonly [string, string, string])[] = [
  ['= eq equal equals', '== eqeq equalequal equalsequals', 'assignment'],
  ['^ caret hat', '** starstar << lshift shl ^=', 'bitxor'],
];

const allSpellings = perGrammar(
  (grammar) => new Set(Array.from({ length: grammar.tokenCount }, (_, token) => spellingsOf(grammar, token)).flat()),
);

function inCompany(grammar: Grammar, spelling: string): Convention | undefined {
  const found = IN_COMPANY.find(
    ([spellings, company]) =>
      spellings.split(' ').includes(spelling) && company.split(' ').some((other) => allSpellings(grammar).has(other)),
  );
  return found && level(found[2]);
}

export function conventionOf(grammar: Grammar, token: Sym, fixity: Fixity): Convention {
  if (fixity === 'postfix') return level('postfix');
  const known = spellingsOf(grammar, token)
    .map((spelling) => (fixity === 'infix' && inCompany(grammar, spelling)) || BY_SPELLING.get(`${fixity} ${spelling}`))
    .find(Boolean);
  return known ?? (fixity === 'infix' ? UNKNOWN_INFIX : KEYWORD_PREFIX);
}
