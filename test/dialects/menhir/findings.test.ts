import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { needs, scratchFolder } from '../../support/needs';
import { errorsOf, productionsOf, read, textAt } from './support';

const HEAD = '%token A\n%start <unit> s\n%%\n';

/** Each has one finding, with this code, on the text between « and ». Menhir refuses it. */
const ERRORS = [
  ['undefined-symbol', `${HEAD}s: A «t» { () }`],
  ['undefined-symbol', `${HEAD}s: A «"b"» { () }`],
  ['undefined-symbol', `%left B\n${HEAD}s: A «B» { () }`],
  ['undefined-symbol', `%type <unit> «t»\n${HEAD}s: A { () }`],
  ['undefined-precedence', `${HEAD}s: A %prec «high» { () }`],
  ['duplicate', `${HEAD}s: A { () }\n«s»(X): A { () }`],
  ['duplicate', `${HEAD}s: t { () }\nt: A { () }\n«t»: A A { () }`],
  ['duplicate', `%token A\n%token «A»\n%start <unit> s\n%%\ns: A { () }`],
  ['duplicate', `%left A\n%right «A»\n${HEAD}s: A { () }`],
  ['duplicate', `${HEAD}s: x = A «x» = A { () }`],
  ['duplicate', `${HEAD}s: f(A, A) { () }\nf(X, «X»): X { () }`],
  ['duplicate', `${HEAD}s: A { () }\n«A»: s { () }`],
  ['arity', `${HEAD}s: «list(A, A)» { () }`],
  ['arity', `${HEAD}s: «A(A)» { () }`],
  ['arity', `${HEAD}s: f(A) { () }\nf(X): «X(A)» { () }`],
  ['arity', `${HEAD}s: f(list) { () }\nf(X): «X» { () }`],
  ['inline-cycle', `${HEAD}s: t { () }\n%inline t: A «t» { () } | A { () }`],
  ['inline', `%left A\n${HEAD}s: «t» A { () }\n%inline t: A %prec A { () }`],
  ['inline', `${HEAD}s: «t» [@a] { () }\n%inline t: A { () }`],
  ['start', '%token A\n%start «s»\n%%\ns: A { () }'],
  ['start', `%token A\n%start <unit> «s»\n%%\n%inline s: A { () }`],
  ['no-start', '%token A\n«%%»\ns: A { () }'],
  ['declaration', `%type <unit> «A»\n${HEAD}s: A { () }`],
  ['value-reference', `${HEAD}s: A { «$2» }`],
  ['value-reference', `${HEAD}s: x = A { «$1» }`],
  ['value-reference', `${HEAD}s: A { «$loc(x)» }`],
  ['value-reference', `${HEAD}let s := A; { «$1» }`],
  ['value-reference', `${HEAD}s: «x» = A | A A { () }`],
  ['value-reference', `%{ let p = «$startpos» %}\n${HEAD}s: A { () }`],
  ['unproductive-rule', `${HEAD}«s»: A s { () }`],
  ['syntax', `${HEAD}s: «val» = A { () }`],
  ['syntax', `${HEAD}s: A { «(» }`],
  ['syntax', `${HEAD}let s := A; «<f x>»`],
  ['syntax', `«%union» { }\n${HEAD}s: A { () }`],
  ['syntax', '%token A\n%start <unit> s\n«s»: A { () }'],
  ['limit', `${HEAD}s: f(A) { () }\nf(X): X { () } | f(«pair(X, X)») { () }`],
];

const WARNINGS = [
  ['unused-token', `%token «B»\n${HEAD}s: A { () }`],
  ['unreachable-rule', `${HEAD}s: A { () }\n«t»: A { () }`],
  ['unreachable-rule', `${HEAD}s: A { () }\n%inline «t»: A { () }`],
  ['unproductive-rule', `${HEAD}s: A { () } | t { () }\n«t»: A t { () }`],
  ['unused-value', `${HEAD}let s := «~» = A; { () }`],
  ['cyclic-rule', `${HEAD}s: A { () } | «s { () }»`],
  ['hidden-left-recursion', `${HEAD}s: A { () } | «A? s A { () }»`],
];

const TYPED = `%token A B C
%start <unit> first
%%
first: second third { () }

second:
  | A { () }
  | TYPING
  | B { () }

third: C { f "x" }
`;
const HALF_WRITTEN = [
  'A B { f',
  'A B { "text }',
  'A B { (* text }',
  'A x =',
  'A list(',
  'A list(B,',
  'A (* text',
  'A /* text',
  'A "text',
  'A %prec',
  'A B { () } }',
  'A <',
  'A [@a',
  'A # B { () }',
];

function unmarked(marked) {
  return marked.replace(/[«»]/g, '');
}

function assertOneFinding(marked, severity, code) {
  const { findings } = read(unmarked(marked));
  const span = { file: 0, start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  assert.deepEqual(
    findings.map((finding) => [finding.severity, finding.code, finding.span]),
    [[severity, code, span]],
  );
}

describe('Menhir: findings', () => {
  for (const [code, marked] of ERRORS)
    it(`${code}: ${marked.replace(HEAD, '').replaceAll('\n', ' ')}`, () => assertOneFinding(marked, 'error', code));
  for (const [code, marked] of WARNINGS)
    it(`${code}: ${marked.replace(HEAD, '').replaceAll('\n', ' ')}`, () => assertOneFinding(marked, 'warning', code));

  it('has errors only where Menhir has', function () {
    needs(this, 'menhir');
    const path = join(scratchFolder(), 'parser.mly');
    for (const [, marked] of ERRORS) {
      writeFileSync(path, unmarked(marked));
      assert.match(
        spawnSync('menhir', ['--interpret', path], { input: '', encoding: 'utf8' }).stderr,
        /^Error/m,
        marked,
      );
    }
  });

  it('refuses the value of a token that has none under ocamlyacc', () => {
    assert.deepEqual(
      read('%token A\n%start s\n%type <unit> s\n%%\ns: A { $1 }', { generator: 'ocamlyacc' }).findings.map(
        ({ code }) => code,
      ),
      ['value-reference'],
    );
  });
});

describe('Menhir: while typing', () => {
  for (const typing of HALF_WRITTEN) {
    it(`keeps \`${typing}\` to one local error`, () => {
      const reading = read(TYPED.replace('TYPING', typing));
      const line = (offset) => reading.files[0].text.slice(0, offset).split('\n').length;
      assert.deepEqual(
        reading.findings.map(({ code, span }) => [code, line(span.start)]),
        [['syntax', 8]],
      );
      for (const shown of ['first: second third', 'second: A', 'second: B', 'third: C'])
        assert.ok(productionsOf(reading).includes(shown), shown);
    });
  }

  for (const typing of [
    'fourth',
    'fourth:',
    'fourth: A',
    'fourth(X',
    'let fourth',
    'let fourth := x = A;',
    '%inline',
  ]) {
    it(`keeps the new rule \`${typing}\` to one local error`, () => {
      const reading = read(TYPED.replace('  | TYPING\n', '').replace('\nthird:', `\n${typing}\n\nthird:`));
      assert.equal(reading.findings.length, typing === '%inline' ? 0 : 1);
      assert.ok(productionsOf(reading).includes('second: B') && reading.outline().rules.at(-1).name === 'third');
    });
  }

  for (const typing of ['%token <int', '%type', '%tok', '%{ let x = 1', '%left']) {
    it(`keeps the declaration \`${typing}\` to one error`, () => {
      const reading = read(TYPED.replace('TYPING', 'C { () }').replace('%start', `${typing}\n%start`));
      assert.deepEqual(
        reading.findings.map(({ span }) => typing.includes(textAt(reading, span))),
        [true],
      );
      assert.equal(reading.grammar.starts.length, 1);
    });
  }
});

describe('Menhir: limits', () => {
  const chain = (length, rule) => Array.from({ length }, (_, i) => rule(i)).join('\n');
  const CASES = {
    'nested arguments': `s: ${'list('.repeat(20_000)}A${')'.repeat(20_000)} { () }`,
    'postfix operators': `s: A${'?'.repeat(20_000)} { () }`,
    'nested patterns': `let s := ${'('.repeat(20_000)}x${')'.repeat(20_000)} = A; { x }`,
    'an expansion that grows for ever': 's: f(A) { () }\nf(X): X { () } | f(list(X)) { () }',
    'an expansion that branches for ever': 's: f(A) { () }\nf(X): f(X?) { () } | f(X*) { () }',
    'inlining that multiplies productions': `s: ${'ioption(A) '.repeat(40)}{ () }`,
    'inlining that doubles a production': `s: t40 { () }\n%inline t0: A { () }\n${chain(40, (i) => `%inline t${i + 1}: t${i} t${i} { () }`)}`,
    'nested inline rules': `s: t5000 { () }\n%inline t0: A { () }\n${chain(5000, (i) => `%inline t${i + 1}: t${i} { () }`)}`,
    'a file that is too long': ' '.repeat(16_000_001),
  };
  for (const [title, rules] of Object.entries(CASES)) {
    it(`refuses ${title}`, () =>
      assert.deepEqual(
        errorsOf(read(HEAD + rules)).map(({ code }) => code),
        ['limit'],
      ));
  }

  it('reads deep nesting in code, and long chains of rules', () => {
    assert.deepEqual(read(`${HEAD}s: A { ${'({'.repeat(50_000)}${'})'.repeat(50_000)} }`).findings, []);
    assert.deepEqual(
      read(`${HEAD}s: t10000 { () }\nt0: A { () }\n${chain(10_000, (i) => `t${i + 1}: t${i} { () }`)}`).findings,
      [],
    );
  });
});
