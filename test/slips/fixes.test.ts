import assert from 'node:assert/strict';
import { startEditor } from '../support/editor';

const bison = (declarations, rules) => `%token N\n${declarations}%%\n${rules}\n`;
const menhir = (declarations, rules) =>
  `%token N LP RP PLUS TIMES EOF\n${declarations}%start <unit> s\n%%\ns: e EOF {}\n${rules}\n`;
const SUMS = "e: N | e '+' e | e '-' e | e '*' e | e '/' e ;";
const TERNARY = "e: N | e '?' e ':' e";

/** The text, where the cursor is, and the text after the preferred fix. */
const CASES = {
  'a repeat': [bison('', "e: N 'a' { f(); }\n | N 'a' { g(); }\n ;"), "| ‸N 'a'", bison('', "e: N 'a' { f(); }\n ;")],
  'a mistyped bracket': [
    bison('', "e: N | '(' ')' | '(' e '(' { $$ = $2; } ;"),
    "e ‸'(' {",
    bison('', "e: N | '(' ')' | '(' e ')' { $$ = $2; } ;"),
  ],
  'a missing bracket, which moves the values after it': [
    bison('', "e: N | '(' e ')' | 'i' '(' e e { $$ = $3 + $4; } ;"),
    "'i' ‸'('",
    bison('', "e: N | '(' e ')' | 'i' '(' e ')' e { $$ = $3 + $5; } ;"),
  ],
  'a token without a level': [
    bison('%right COND\n', `${TERNARY} %prec COND ;`),
    '%prec ‸COND',
    bison("%right COND '?'\n", `${TERNARY} %prec COND ;`),
  ],
  'a last token without a level': [
    bison("%right '?'\n", `${TERNARY} ;`),
    "%right ‸'?'",
    bison("%right '?'\n", `${TERNARY} %prec '?' ;`),
  ],
  'a hidden operator': [
    menhir('%left PLUS\n%left TIMES\n', 'e: N {} | LP e RP {} | e op e {}\nop: PLUS {} | TIMES {}'),
    '%left ‸PLUS',
    menhir('%left PLUS\n%left TIMES\n', 'e: N {} | LP e RP {} | e op e {}\n%inline op: PLUS {} | TIMES {}'),
  ],
  'a conditional that groups to the left': [
    bison("%left '?' ':'\n%left '<'\n", `${TERNARY} | e '<' e ;`),
    "%left ‸'?'",
    bison("%right '?' ':'\n%left '<'\n", `${TERNARY} | e '<' e ;`),
  ],
  'levels in the wrong order': [
    bison("%left '*' '/'\n%left '+' '-'\n", SUMS),
    "%left ‸'+'",
    bison("%left '+' '-'\n%left '*' '/'\n", SUMS),
  ],
  'one level for all': [
    menhir('%left PLUS TIMES\n', 'e: N {} | LP e RP {} | e PLUS e {} | e TIMES e {}'),
    '%left ‸PLUS',
    menhir('%left PLUS\n%left TIMES\n', 'e: N {} | LP e RP {} | e PLUS e {} | e TIMES e {}'),
  ],
  'a sign on the level of subtraction': [
    bison("%left '-'\n%left '*'\n", "e: N | e '-' e | e '*' e | '-' e ;"),
    "%left ‸'-'",
    bison("%left '-'\n%left '*'\n%nonassoc UMINUS\n", "e: N | e '-' e | e '*' e | '-' e %prec UMINUS ;"),
  ],
  'an alias on a nonterminal': [
    bison('%type <int> e "expression"\n', 's: "expression" \';\' | e ;\ne: N { $$ = 1; } ;'),
    'e ‸"expression"',
    bison('%type <int> e\n', "s: e ';' | e ;\ne: N { $$ = 1; } ;"),
  ],
};

describe('the quick fix for a slip', () => {
  let editor;
  before(async () => (editor = await startEditor()));
  after(() => editor.stop());

  for (const [name, [text, cursor, expected]] of Object.entries(CASES))
    it(`corrects ${name}, and leaves no warning`, async () => {
      const document = await editor.open(text.includes('%start <') ? 'p.mly' : 'p.y', text);
      const [fix] = await document.actions(cursor);
      await editor.run(fix);
      assert.equal(document.text, expected, fix.title);
      const left = (await document.diagnostics()).filter(({ code }) => code !== 'useless-associativity');
      assert.deepEqual(left, []);
    });
});
