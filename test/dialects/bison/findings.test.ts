import assert from 'node:assert/strict';
import { MAX_ERRORS, MAX_FILE_LENGTH, MAX_PRODUCTIONS } from '../../../server/src/dialects/text/limits';
import { needs } from '../../support/needs';
import { askBison, errorsOf, productionsOf, read, textAt } from './support';

/** Each text has one finding, on the part between ⟦ and ⟧. */
const FINDINGS = [
  ['error', 'undefined-symbol', "%%\ns: 'a' ⟦t⟧ ;"],
  ['error', 'undefined-symbol', "%start ⟦t⟧\n%%\ns: 'a' ;"],
  ['warning', 'undefined-symbol', "%type <n> ⟦t⟧\n%%\ns: 'a' ;"],
  ['warning', 'undefined-precedence', "%%\ns: 'a' %prec ⟦NEG⟧ ;"],
  ['hint', 'unused-token', "%token ⟦A⟧\n%left NEG\n%%\ns: 'a' %prec NEG ;"],
  ['warning', 'unreachable-rule', "%%\ns: 'a' ;\n⟦t⟧: 'a' ;"],
  ['warning', 'unproductive-rule', "%%\ns: 'a' | t ;\n⟦t⟧: t 'a' ;"],
  ['error', 'unproductive-rule', "%%\n⟦s⟧: s 'a' ;"],
  ['error', 'symbol-class', "%token A\n%%\ns: A ;\n⟦A⟧: 'a' ;"],
  ['error', 'symbol-class', "%%\ns: 'a' %prec ⟦s⟧ ;"],
  ['error', 'symbol-class', '%token A\n%start ⟦A⟧\n%%\ns: A ;'],
  ['error', 'redeclaration', "%left 'a'\n%right ⟦'a'⟧\n%%\ns: 'a' ;"],
  ['error', 'redeclaration', '%token <a> A\n%type <b> ⟦A⟧\n%%\ns: A ;'],
  ['error', 'redeclaration', '%token A 300 B ⟦300⟧\n%%\ns: A B ;'],
  ['error', 'redeclaration', '%token A 300\n%left A ⟦301⟧\n%%\ns: A ;'],
  ['error', 'redeclaration', "%define lr.type ielr\n⟦%define lr.type lalr⟧\n%%\ns: 'a' ;"],
  ['warning', 'redeclaration', '%token A ⟦A⟧\n%%\ns: A ;'],
  ['warning', 'redeclaration', '%token A "a" B ⟦"a"⟧\n%%\ns: A B ;'],
  ['error', 'invalid-value', "⟦%define lr.type slr⟧\n%%\ns: 'a' ;"],
  ['warning', 'glr-only', "⟦%expect-rr⟧ 1\n%%\ns: 'a' ;"],
  ['warning', 'glr-only', "%%\ns: 'a' ⟦%dprec 1⟧ ;"],
  ['hint', 'deprecated', "⟦%pure_parser⟧\n%%\ns: 'a' ;"],
  ['hint', 'stray-comma', '%token A⟦,⟧ B\n%%\ns: A B ;'],
  ['error', 'invalid-reference', "%%\ns: 'a' { f(⟦$2⟧); } 'b' ;"],
  ['error', 'invalid-reference', "%%\ns: s s { f(⟦$s⟧); } | 'a' ;"],
  ['error', 'invalid-reference', '%token A\n%%\ns: A[a] { f(⟦@A⟧); } ;'],
  ['error', 'untyped-value', "%union { int n; }\n%%\ns: 'a' { ⟦$$⟧ = 1; } ;"],
  ['error', 'untyped-value', '%token <n> A\n%%\ns: { ⟦$$⟧ = 1; } A ;'],
  ['warning', 'type-clash', "%type <n> s\n%%\ns: ⟦'(' s⟧ | 'a' { $$ = 1; } ;"],
  ['error', 'syntax', "%%\ns: 'a' ⟦%empty⟧ ;"],
  ['error', 'syntax', "%left 'a'\n%%\ns: 'a' %prec 'a' ⟦%prec 'a'⟧ ;"],
  ['error', 'syntax', "%%\ns: ⟦''⟧ ;"],
  ['error', 'syntax', "⟦%tokn⟧ A\n%%\ns: 'a' ;"],
  ['error', 'syntax', "⟦%expect⟧\n%%\ns: 'a' ;"],
  ['error', 'syntax', "%expect 1 ⟦2⟧\n%%\ns: 'a' ;"],
  ['error', 'syntax', '%%\n⟦%token⟧ A\ns: A ;'],
  ['error', 'syntax', "%%\ns: 'a' ;\n⟦%debug⟧"],
  ['error', 'syntax', '%token A\n⟦%%⟧\n'],
];

/** Each stands between two sound rules, as it would while being typed. */
const UNFINISHED = [
  "b: 'b' ⟦{⟧ if (x) { f(); }\n | 'c' { g(); }\n ;",
  "b: 'b' ⟦{⟧\n  f(x ||\n    y);\n  switch (x) {\n  default: g();\n  }",
  "b: 'b' { f(⟦\"⟧abc); } ;",
  "b: 'b' { f(); ⟦/*⟧ later } ;",
  "b: 'b' ; ⟦/*⟧ later",
  "b: 'b' ⟦'c⟧ ;",
  "b: 'b' ⟦<int⟧ ;",
  "b: 'b' { f(); } ⟦}⟧ ;",
  "b: 'b' ⟦%prec⟧",
  "b: 'b'⟦*⟧ ;",
  "b: 'b' ⟦[na⟧ ;",
  '⟦b⟧',
  "⟦b⟧ 'b' | 'c' ;",
  "⟦b⟧ = 'b' ;",
];

const OTHER_FORMATS = [
  [
    'Lemon',
    '%token_type {int}\n%left PLUS.\nprogram ::= expr(A). { print(A); }\nexpr(A) ::= expr(B) PLUS expr(C). { A = B + C; }\n',
  ],
  [
    'Happy',
    '{\nmodule Main where\n}\n%name calc\n%tokentype { Token }\n%token\n  int { TokenInt $$ }\n%%\nExp : int { Int $1 }\n',
  ],
  [
    'Racc',
    "class Calc::Parser\n  prechigh\n    left '*'\n  preclow\nrule\n  exp: exp '*' exp { result = val[0] }\nend\n",
  ],
  ['GameMaker', '{\n  "resourceType": "GMSprite",\n  "name": "player",\n}\n'],
];

function unmarked(text) {
  return text.replace(/[⟦⟧]/g, '');
}

function markedSpan(text) {
  return { file: 0, start: text.indexOf('⟦'), end: text.indexOf('⟧') - 1 };
}

describe('findings in a Bison file', () => {
  for (const [severity, code, text] of FINDINGS) {
    it(`${code}: ${JSON.stringify(text)}`, () => {
      assert.deepEqual(
        read(unmarked(text)).findings.map((finding) => [finding.severity, finding.code, finding.span]),
        [[severity, code, markedSpan(text)]],
      );
    });
  }

  it('are errors exactly where Bison rejects the file', function () {
    needs(this, 'bison');
    for (const [severity, , text] of FINDINGS)
      assert.equal(askBison(unmarked(text)).accepts, severity !== 'error', text);
  });

  for (const middle of UNFINISHED) {
    it(`keep to one local error in ${JSON.stringify(middle)}`, () => {
      const text = `%%\na: b z ;\n${middle}\nz: 'z' { h(); } ;\n%%\nint main() { }\n`;
      const reading = read(unmarked(text));
      assert.deepEqual(
        reading.findings.map(({ span }) => span),
        [markedSpan(text)],
      );
      assert.deepEqual([productionsOf(reading)[0], productionsOf(reading).at(-1)], ['a: b z', "z: 'z'"]);
    });
  }

  it('leave the rules readable after an unclosed prologue or without %%', () => {
    for (const [text, place] of [
      ['%{\n#include <a.h>\n%token A\n%%\ns: A ;', '%{'],
      ['%token A\ns: A ;', 's'],
    ]) {
      const reading = read(text);
      assert.deepEqual(
        [reading.findings.map(({ span }) => textAt(reading, span)), productionsOf(reading)],
        [[place], ['s: A']],
      );
    }
  });

  for (const [format, text] of OTHER_FORMATS) {
    it(`are one message for ${format}`, () => {
      const { findings, grammar } = read(text);
      assert.deepEqual([findings.map(({ code }) => code), grammar.starts], [['other-format'], []]);
      assert.match(findings[0].message, new RegExp(format));
    });
  }

  it('end at the limits', () => {
    for (const text of [' '.repeat(MAX_FILE_LENGTH + 1), `%%\na:${'|'.repeat(MAX_PRODUCTIONS)}`]) {
      assert.deepEqual(
        read(text).findings.map(({ code }) => code),
        ['limit'],
      );
    }
    const errors = errorsOf(read(`%%\n${'a: {\n'.repeat(50_000)}`));
    assert.deepEqual([errors.length, errors.at(-1).code], [MAX_ERRORS + 1, 'limit']);
  });

  it('are none for code that nests very deeply', () => {
    assert.deepEqual(read(`%%\na: ${'{'.repeat(200_000)}${'}'.repeat(200_000)}`).findings, []);
  });
});
