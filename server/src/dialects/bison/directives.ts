/** The directives of Bison 3.8, POSIX yacc, byacc and goyacc, with the operands that each takes. */
import type { Lexeme, LexemeKind } from './syntax';

/** A pattern over one letter for each operand (see `LETTERS`), and the same in words. */
interface Operands {
  readonly pattern: RegExp;
  readonly wanted: string;
}

export interface Directive {
  /** As a declaration. */
  readonly operands?: Operands;
  /** Within an alternative. */
  readonly inRule?: Operands;
  /** Whether the declaration may also stand between rules. */
  readonly amongRules?: boolean;
  /** For completion. Obsolete directives have none. */
  readonly detail?: string;
  /** What replaces an obsolete directive. */
  readonly successor?: string;
}

const LETTERS: Partial<Record<LexemeKind, string>> = {
  name: 'n',
  character: 'c',
  string: 's',
  number: 'd',
  tag: 't',
  code: 'b',
  '=': '=',
  ':': ':',
};

const NOTHING = { pattern: /^/, wanted: 'nothing' };
const NUMBER = { pattern: /^d/, wanted: 'a number' };
const STRING = { pattern: /^=?s/, wanted: 'a string in double quotes' };
const OPTIONAL_STRING = { pattern: /^s?/, wanted: 'a file name' };
const CODE = { pattern: /^b/, wanted: 'code in braces' };
const CODES = { pattern: /^b+/, wanted: 'code in braces' };
const NAMED_CODE = { pattern: /^n?b/, wanted: 'code in braces' };
const TOKENS = { pattern: /^(?:t|[ncs]d?)+/, wanted: 'at least one token' };
const SYMBOLS = { pattern: /^[tncs]+/, wanted: 'at least one symbol' };
const CODE_FOR_SYMBOLS = { pattern: /^b[tncs]+/, wanted: 'code in braces, then symbols or <types>' };

function grammarDeclaration(operands: Operands, detail: string): Directive {
  return { operands, detail, amongRules: true };
}

export const DIRECTIVES: ReadonlyMap<string, Directive> = new Map(
  Object.entries<Directive>({
    '%token': grammarDeclaration(TOKENS, 'Declares tokens, each with an optional number and alias.'),
    '%nterm': grammarDeclaration(
      { pattern: /^[tn]+/, wanted: 'at least one name' },
      'Declares nonterminals, with an optional <type>.',
    ),
    '%type': grammarDeclaration(SYMBOLS, 'Gives symbols the <type> of their values.'),
    '%left': grammarDeclaration(TOKENS, 'A level of left-associative tokens. Later levels bind tighter.'),
    '%right': grammarDeclaration(TOKENS, 'A level of right-associative tokens. Later levels bind tighter.'),
    '%nonassoc': grammarDeclaration(TOKENS, 'A level of tokens that cannot be chained.'),
    '%precedence': grammarDeclaration(TOKENS, 'A level of tokens without associativity.'),
    '%start': grammarDeclaration({ pattern: /^[ncs]+/, wanted: 'the name of a rule' }, 'Names the start symbol.'),
    '%destructor': grammarDeclaration(CODE_FOR_SYMBOLS, 'Frees the values that error recovery discards.'),
    '%printer': grammarDeclaration(CODE_FOR_SYMBOLS, 'Prints values in parser traces.'),
    '%code': grammarDeclaration(NAMED_CODE, 'Code for the parser; requires, provides, top or imports says where.'),
    '%union': grammarDeclaration(NAMED_CODE, 'Lists the types that values can have.'),
    '%default-prec': grammarDeclaration(NOTHING, 'An alternative takes the precedence of its last token.'),
    '%no-default-prec': grammarDeclaration(NOTHING, 'Only %prec gives an alternative a precedence.'),
    '%define': {
      operands: { pattern: /^[ns][nsbd]?/, wanted: 'the name of a variable' },
      detail: 'Sets a variable, such as lr.type or api.value.type.',
    },
    '%expect': { operands: NUMBER, inRule: NUMBER, detail: 'The number of shift/reduce conflicts that are accepted.' },
    '%expect-rr': {
      operands: NUMBER,
      inRule: NUMBER,
      detail: 'The number of reduce/reduce conflicts that a GLR parser accepts.',
    },
    '%empty': { inRule: NOTHING, detail: 'Marks an alternative as empty on purpose.' },
    '%prec': {
      inRule: { pattern: /^[ncs]/, wanted: 'a token' },
      detail: 'Gives an alternative the precedence of a token.',
    },
    '%dprec': { inRule: NUMBER, detail: 'Ranks an alternative among the parses of a GLR parser. The highest wins.' },
    '%merge': {
      inRule: { pattern: /^t/, wanted: 'a <function>' },
      detail: 'Names the function that merges the parses of a GLR parser.',
    },
    '%debug': { operands: NOTHING, detail: 'Compiles parser traces in.' },
    '%defines': { operands: OPTIONAL_STRING, detail: 'Writes a header file. Bison 3.8 calls it %header.' },
    '%header': { operands: OPTIONAL_STRING, detail: 'Writes a header file.' },
    '%file-prefix': { operands: STRING, detail: 'The prefix of the names of the output files.' },
    '%glr-parser': { operands: NOTHING, detail: 'Builds a parser that follows every action of a conflict.' },
    '%initial-action': { operands: CODE, detail: 'Code that runs before each parse.' },
    '%language': { operands: STRING, detail: 'The language of the parser: C, C++, D or Java.' },
    '%lex-param': { operands: CODES, detail: 'Further arguments of the scanner.' },
    '%parse-param': { operands: CODES, detail: 'Further arguments of the parser.' },
    '%param': { operands: CODES, detail: 'Further arguments of both scanner and parser.' },
    '%locations': { operands: NOTHING, detail: 'Tracks locations, for @$ and @1.' },
    '%no-lines': { operands: NOTHING, detail: 'Leaves #line out of the parser.' },
    '%output': { operands: STRING, detail: 'The name of the parser file.' },
    '%require': { operands: STRING, detail: 'The oldest version of Bison that will do.' },
    '%skeleton': { operands: STRING, detail: 'The template of the parser.' },
    '%token-table': { operands: NOTHING, detail: 'Puts the names of the tokens into the parser.' },
    '%verbose': { operands: NOTHING, detail: 'Writes a report of the automaton.' },
    '%yacc': { operands: NOTHING, detail: 'Behaves as POSIX yacc does.' },
    '%nondeterministic-parser': { operands: NOTHING },
    '%error-verbose': { operands: NOTHING, successor: '%define parse.error verbose' },
    '%name-prefix': { operands: STRING, successor: '%define api.prefix' },
    '%pure-parser': { operands: NOTHING, successor: '%define api.pure' },
    '%fixed-output-files': { operands: NOTHING, successor: '%output "y.tab.c"' },
    '%ident': { operands: STRING },
    '%error': { operands: { pattern: /^[ncs]*:s/, wanted: 'tokens, a colon and a message' } },
  }),
);

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['%term', '%token'],
  ['%0', '%token'],
  ['%binary', '%nonassoc'],
  ['%2', '%nonassoc'],
  ['%<', '%left'],
  ['%>', '%right'],
  ['%=', '%prec'],
]);

export const PRECEDENCE_DIRECTIVES = ['%left', '%right', '%nonassoc', '%precedence'];

/** Today's spelling of a directive. Bison allows underscores for dashes, and byacc ignores case. */
export function canonicalDirective(written: string): string {
  if (DIRECTIVES.has(written)) return written;
  const plain = `%${written.slice(1).toLowerCase().replaceAll('_', '-')}`;
  return SYNONYMS.get(plain) ?? plain;
}

/** How many of the lexemes, from the first, are operands; nothing if those that it needs are not there. */
export function countOperands({ pattern }: Operands, lexemes: readonly Lexeme[]): number | undefined {
  return pattern.exec(lexemes.map(({ kind }) => LETTERS[kind] ?? '?').join(''))?.[0].length;
}
