/** What a user with a few examples gets back: the text, in the file's own style, and the notes. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dialectFor } from '../../server/src/dialects';
import { mend } from '../../server/src/mend/mend';
import { needs, scratchFolder } from '../support/needs';
import { exampleTests } from './toy';

const CALCULATOR = `%union { int n; }
%token <n> NUM
%token ID PRINT IF THEN END
%type <n> expr
%left '+' '-'
%left '*' '/'
%%
stmts: %empty | stmts stmt ;

/* Each statement runs at once. */
stmt
  : PRINT expr ';'            { show($2); }
  | IF expr THEN stmts END    { branch($2); }
  ;

expr
  : expr '+' expr   { $$ = $1 + $3; }
  | expr '-' expr   { $$ = $1 - $3; }
  | expr '*' expr   { $$ = $1 * $3; }
  | expr '/' expr   { $$ = $1 / $3; }
  | ID '(' expr ')' { $$ = call($3); }
  | NUM
  ;
`;

const LIST = `%union { int n; }
%token <n> NUM
%type <n> items
%%
tuple: '(' items ')' { show($2); } ;
items: %empty { $$ = 0; } | NUM { $$ = $1; } | items ',' NUM { $$ = $1 + $3; } ;
`;

const MENHIR = `%token <int> INT
%token <string> ID
%token LET EQUAL IN LPAREN RPAREN PLUS EOF
%start <int> main
%%
main: e = expr EOF { e }

expr:
  | LET x = ID EQUAL a = sum IN b = expr { bind x a b }
  | s = sum { s }

sum:
  | a = sum PLUS b = atom { a + b }
  | a = atom { a }

atom:
  | i = INT { i }
  | f = ID LPAREN a = sum RPAREN { call f a }
`;

function mended(path, text, examples) {
  const reading = dialectFor(path).read({ path, text });
  const { tests, textOf } = exampleTests(reading, examples);
  const result = mend(reading, tests, { textOf });
  const [before, after] = [text, result.text].map((version) => version.split('\n'));
  assert.deepEqual([result.failures, result.conflicts], [[], 0]);
  return {
    ...result,
    added: after.filter((line) => !before.includes(line)),
    removed: before.filter((line) => !after.includes(line)),
  };
}

const PLACES = `%union { int n; }
%token <n> ID NUM
%token READ
%type <n> name
%%
stmt: READ name { read($2); } | name '=' NUM { set($1, $3); } ;
name: ID { $$ = var($1); } | ID '[' NUM ']' { $$ = cell($1, $3); } | ID '(' ')' { $$ = call($1); } ;
`;

const CASES = [
  {
    name: 'a new operator joins the level of its family',
    examples: 'accept print 1 % 2;',
    added: ["%left '*' '/' '%'", "  | expr '%' expr   { $$ = $1 / $3; }"],
    removed: ["%left '*' '/'"],
    note: /copies the action of expr: expr '\/' expr/,
  },
  {
    name: 'a new statement is modelled on an old one, and its keywords are declared',
    examples: 'accept while 1 do print 2; end',
    added: ['%token WHILE "while"', '%token DO "do"', '  | WHILE expr DO stmts END   { branch($2); }'],
    note: /The lexer must now return WHILE, DO/,
  },
  {
    name: 'references are renumbered',
    examples: 'accept print > 1;',
    added: ["  | PRINT '>' expr ';'        { show($3); }"],
    note: /The lexer must now return '>'/,
  },
  {
    name: 'an action that cannot stay right is marked',
    examples: 'accept print f();',
    added: ["  | ID '(' ')'      { /* FIXME: $3 no longer fits: $$ = call($3); */ }"],
    note: /uses \$3, which no longer fits/,
  },
  {
    name: 'a list that may be empty loses its leading comma and keeps its actions',
    text: LIST,
    examples: 'accept ()\naccept (1)\naccept (1, 2)\naccept (1, 2, 3)\nreject (, 1)\nreject (, 1, 2)',
    added: [
      '%type <n> items nums',
      'items: %empty { $$ = 0; } | nums ;',
      "nums: nums ',' NUM { $$ = $1 + $3; } | NUM { $$ = $1; } ;",
    ],
    removed: ['%type <n> items', "items: %empty { $$ = 0; } | NUM { $$ = $1; } | items ',' NUM { $$ = $1 + $3; } ;"],
    note: /^In nums, the action now gets the value of nums where it got that of items\.$/,
  },
  {
    name: 'a split whose value is used gets a rule of its own',
    text: PLACES,
    examples: 'accept read x\naccept read x[1]\naccept f() = 1\nreject read f()',
    added: [
      '%type <n> name stmt_name',
      "stmt: READ stmt_name { read($2); } | name '=' NUM { set($1, $3); } ;",
      "stmt_name: ID { $$ = var($1); } | ID '[' NUM ']' { $$ = cell($1, $3); } ;",
    ],
    removed: ['%type <n> name', "stmt: READ name { read($2); } | name '=' NUM { set($1, $3); } ;"],
    note: /the action now gets the value of stmt_name/,
  },
  {
    name: 'a wider symbol keeps its binding',
    text: MENHIR,
    examples: 'accept let x = let y = 1 in 2 in 3',
    added: ['  | LET x = ID EQUAL a = expr IN b = expr { bind x a b }'],
    removed: ['  | LET x = ID EQUAL a = sum IN b = expr { bind x a b }'],
    note: /the action now gets the value of expr where it got that of sum/,
  },
  {
    name: 'a new mark gets its usual name',
    text: MENHIR,
    examples: 'accept 1 - 2',
    added: ['%token MINUS "-"', '  | a = sum MINUS b = atom { a + b }'],
    note: /The lexer must now return MINUS/,
  },
  {
    name: "a comma makes a list, in the format's own idiom",
    text: MENHIR,
    examples: 'accept f(1, 2)\naccept f(1, 2, 3)',
    added: [
      '%token COMMA ","',
      '  | f = ID LPAREN sum_list RPAREN { let a = (failwith "TODO") in call f a }',
      'sum_list:',
      '  | xs = separated_nonempty_list(COMMA, sum) { xs }',
    ],
    removed: ['  | f = ID LPAREN a = sum RPAREN { call f a }'],
    note: /failwith "TODO"/,
  },
];

describe('the text of a mended grammar', () => {
  for (const { name, text = CALCULATOR, examples, added, removed = [], note } of CASES) {
    it(name, function () {
      const [generator, path] = text === MENHIR ? ['menhir', 'calc.mly'] : ['bison', 'calc.y'];
      const result = mended(path, text, examples);
      assert.deepEqual({ added: result.added, removed: result.removed }, { added, removed });
      assert.match(result.notes.join('\n'), note);

      needs(this, generator);
      const cwd = scratchFolder();
      writeFileSync(join(cwd, path), result.text);
      const { status, stderr } = spawnSync(generator, text === MENHIR ? ['--interpret', path] : [path], {
        cwd,
        input: '',
        encoding: 'utf8',
      });
      assert.equal(status, 0, stderr);
      assert.doesNotMatch(stderr, /conflict/);
    });
  }
});
