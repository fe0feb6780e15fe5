import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { automatonOf } from '../../server/src/lr/build';
import { effectiveReading } from '../../server/src/restrict/effective';
import { conflictsIn } from '../repair/support';
import { needs, scratchFolder } from '../support/needs';
import { assertParses, generated, restrict } from './support';

const CALCULATOR = `%{
#include <stdio.h>
static const char *input = "9-2-3*-2";
static int yylex(void);
static void yyerror(const char *message) { puts(message); }
%}
%define api.value.type {int}
%token NUM
%%
top: expr { printf("%d", $1); } ;
/* kept */
expr: expr[a] '-' expr[b] { $$ = $a - $b; }
    | expr '*' { putchar('*'); } expr { $$ = $1 * $4; }
    | '-' expr { $$ = -$2; }
    | NUM
    ;
%%
static int yylex(void) { int c = *input++; yylval = c - '0'; return c >= '0' ? NUM : c; }
int main(void) { return yyparse(); }
`;
const LEVELS = "label Times = expr: expr '*' expr\nleft '-'\nprefix '-'\nleft Times\n";

const MENHIR = `%token <int> N
%token PLUS "+" TIMES "*" IF THEN ELSE SEMI EOF
%start <int> main
%%
main: l = separated_list(SEMI, expr) EOF { List.length l }
expr:
  | a = expr f = op b = expr { f a b }
  | IF c = expr THEN a = expr b = option(preceded(ELSE, N)) { c + a + Option.value b ~default:0 }
  | n = N { n }
%inline op: "+" { (+) } | "*" { ( * ) }
`;

describe('the generated grammar', () => {
  it('computes with the actions of the natural one', function () {
    needs(this, 'bison', 'gcc');
    const cwd = scratchFolder();
    const { text } = generated(CALCULATOR, LEVELS);
    assert.ok(text.includes('/* kept */'));
    writeFileSync(join(cwd, 'g.y'), text);
    execFileSync('bison', ['-Werror=conflicts-sr,conflicts-rr', '-o', 'g.c', 'g.y'], { cwd });
    execFileSync('gcc', ['-o', 'g', 'g.c'], { cwd });
    assert.equal(execFileSync(join(cwd, 'g'), { encoding: 'utf8' }), '*13');
  });

  it('leads back to the places of the natural one, mid-rule actions too', () => {
    const generation = restrict(CALCULATOR, LEVELS);
    const effective = effectiveReading(generation.reading, generation);
    const written = effective.grammar.productions
      .map(({ index }) => effective.origin(index).span)
      .map(({ start, end }) => CALCULATOR.slice(start, end));
    assert.deepEqual([...new Set(written)].sort(), [
      "'-' expr",
      'NUM',
      'expr',
      "expr '*' { putchar('*'); } expr",
      "expr[a] '-' expr[b]",
      "{ putchar('*'); }",
    ]);
  });

  it('is written for Menhir too, through inlined and library rules', function () {
    needs(this, 'menhir');
    const { text, grammar } = generated(
      MENHIR,
      `
      label If = expr: IF expr THEN expr option(preceded(ELSE, N))
      label Bare = option(preceded(ELSE, N)): %empty
      pattern Open = If(_, _, Bare)
      forbid (If(_, @, !empty) | Infix(@, _)) . right* . Open
      left "+"
      left TIMES
      label Infix = expr: expr _ expr`,
      'g.mly',
    );
    assert.equal(conflictsIn(text, 'g.mly'), automatonOf(grammar).counts.shiftReduce);
    assertParses(grammar, ['[N PLUS [N TIMES N]] EOF', '[IF N THEN [IF N THEN N [ELSE N]]] EOF']);
  });

  it('is the same text where nothing is restricted', () => {
    assert.equal(generated(CALCULATOR, '# nothing yet\nlabel Number = expr: NUM\n').text, CALCULATOR);
  });

  it('keeps what precedence declarations decide in a rule that is split', () => {
    const { grammar } = generated(
      "%token N IF\n%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | IF e | N ;\n",
      'label If = e: IF e\nlabel Infix = e: e _ e\nforbid Infix(@, _) . right* . If',
    );
    assert.deepEqual(automatonOf(grammar).conflicts, []);
    assertParses(grammar, ['[N + [N * N]] + N', 'N * [IF [N + N]]']);
  });

  it('is made deterministic where variants would overlap (Theorem 6.4)', () => {
    const { grammar } = generated(
      "%%\ns: x 'a' | x 'b' ;\nx: '1' | '2' | '3' ;\n",
      `
      label A = s: x 'a'
      label B = s: x 'b'
      forbid A(begins('1')) | B(begins('3'))`,
    );
    assert.deepEqual(automatonOf(grammar).conflicts, []);
    assertParses(grammar, ['2 a', '2 b', '3 a', '1 b', 'not 1 a', 'not 3 b']);
  });
});
