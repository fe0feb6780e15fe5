/** What a compiled parser computes after a way out, and after a repair that lets one action stand for two. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { espalier, folderWith } from '../../support/cli';
import { compiled, programsOf, TOOLCHAINS } from '../../support/compiled';
import { needs } from '../../support/needs';
import { conflictsIn } from '../support';

const C = TOOLCHAINS['Bison C'];

/** Each character of the argument is a token, and a digit is a `NUM`. Values are strings, which `f` formats. */
function program(rules) {
  return `%{
#define _GNU_SOURCE
#include <stdio.h>
#define f(...) ({ char *text; asprintf(&text, __VA_ARGS__); text; })
const char *input;
int yylex(void);
void yyerror(const char *message) { printf("%s", message); }
%}
%define api.value.type {char *}
%token NUM
%%
${rules}
%%
int yylex(void) { char c = *input++; yylval = f("%c", c); return c >= '0' && c <= '9' ? NUM : c; }
int main(int count, char **arguments) { input = arguments[1]; return yyparse(); }
`;
}

function fixed(rules, ...flags) {
  const cwd = folderWith({ 'p.y': program(rules) });
  const { json } = espalier(['fix', 'p.y', '--answers', 'recommended', ...flags, '-o', 'out.y', '--json'], { cwd });
  const text = readFileSync(join(cwd, 'out.y'), 'utf8');
  return { ...json, text, run: compiled(C, text) };
}

const CHANGING = ['--form', 'smallest', '--allow-language-change'];
const GENERIC = `s: value { printf("%s", $1); } ;
value: NUM | value '<' NUM { $$ = f("less(%s,%s)", $1, $3); } | kind ':' NUM { $$ = f("cast(%s,%s)", $1, $3); } ;
kind: NUM | NUM '<' kind '>' { $$ = f("%s of %s", $1, $3); } ;`;

describe('a program after a way out', () => {
  before(function () {
    needs(this, ...programsOf(C));
  });

  it('gets the same values behind a new separator', () => {
    const { run, text, lost, gained } = fixed(
      `s: items { printf("%s", $1); } ;
items: item | items item { $$ = f("%s then %s", $1, $2); } ;
item: value | NUM NUM '(' names ')' '{' items '}' { $$ = f("define(%s,%s,%s)", $1, $2, $7); } ;
names: %empty { $$ = ""; } | names 'v' ;
value: NUM | NUM '(' ')' { $$ = f("call(%s)", $1); } ;`,
      ...CHANGING,
    );
    assert.equal(conflictsIn(text, 'p.y'), 0);
    assert.equal(run('1;2();34(v){5}'), '1 then call(2) then define(3,4,5)');
    assert.ok(lost.length > 0 && gained.length > 0);
  });

  it('gets the same values between other brackets', () => {
    const { run } = fixed(GENERIC, ...CHANGING);
    assert.deepEqual([run('1[2]:3'), run('1<2')], ['cast(1 of 2,3)', 'less(1,2)']);
  });

  it('follows both ways as a GLR parser, where today it takes one', () => {
    assert.equal(compiled(C, program(GENERIC))('1<2'), 'syntax error');
    const { run, lost } = fixed(GENERIC, '--form', 'glr');
    assert.deepEqual([run('1<2>:3'), run('1<2'), lost], ['cast(1 of 2,3)', 'less(1,2)', []]);
  });

  it("takes today's tree by %dprec", () => {
    const rules = `s: decl ';' { printf("declare %s", $1); } | expr ';' { printf("evaluate %s", $1); } ;
decl: type '(' name ')' { $$ = f("%s:%s", $3, $1); } ;
name: NUM { $$ = f("name%s", $1); } | '*' name { $$ = f("*%s", $2); } ;
type: NUM { $$ = f("type%s", $1); } ;
expr: NUM | '*' expr { $$ = f("at(%s)", $2); } | expr '(' expr ')' { $$ = f("%s(%s)", $1, $3); } ;`;
    const today = compiled(C, program(rules))('1(*2);');
    const { run, text } = fixed(rules, '--form', 'glr');
    assert.match(text, /%dprec 2/);
    assert.deepEqual([run('1(*2);'), run('1(2)(3);')], [today, 'evaluate 1(2)(3)']);
  });

  it('computes the same where mirrored rules share their phrases, and only then shares them', () => {
    const mirrored = (name) => `s: target '=' value { printf("set(%s,%s)", $1, $3); } | value { printf("%s", $1); } ;
target: 'x' { $$ = f("var"); } | target '[' value ']' { $$ = f("${name}(%s,%s)", $1, $3); } ;
value: 'x' { $$ = f("var"); } | NUM | value '[' value ']' { $$ = f("item(%s,%s)", $1, $3); } ;`;
    const { run, remaining, summary } = fixed(mirrored('item'), '--form', 'smallest');
    assert.match(summary.join(), /^Share the phrases/);
    assert.deepEqual(
      [remaining, run('x[1]=2[x]'), run('x[x][3]')],
      [0, 'set(item(var,1),item(2,var))', 'item(item(var,var),3)'],
    );
    assert.equal(fixed(mirrored('cell'), '--form', 'smallest').run('x[1]=2[x]'), 'set(cell(var,1),item(2,var))');
  });
});
