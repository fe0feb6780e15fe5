import assert from 'node:assert/strict';
import { GENERATORS } from '../../../server/src/grammar/generators';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dialectFor } from '../../../server/src/dialects';
import { END } from '../../../server/src/grammar/grammar';
import { needs, SHARED } from '../../support/needs';
import { askBison, errorsOf, fixtures, linesOf, productionsOf, read, textAt } from './support';

describe('reading a Bison file', () => {
  for (const { name, grammar, productions, beyondBison } of fixtures('grammars')) {
    it(name, () => {
      for (const text of [grammar, `\ufeff${grammar.trimEnd().replaceAll('\n', '\r\n')}`]) {
        assert.deepEqual(errorsOf(read(text)), []);
        assert.deepEqual(productionsOf(read(text)), linesOf(productions));
      }
    });
    it(`${name}, against Bison`, function () {
      needs(this, 'bison');
      assert.deepEqual(askBison(grammar).rules, beyondBison === undefined ? linesOf(productions) : undefined);
    });
  }

  it('finds as many rules in the corpus as Bison does, and no error', function () {
    needs(this, 'shared');
    const manifest = JSON.parse(readFileSync(join(SHARED, 'corpus/manifest.json'), 'utf8')).filter(({ file }) =>
      file.startsWith('bison/'),
    );
    assert.ok(manifest.length > 0);
    for (const { file, rules } of manifest) {
      const reading = read(readFileSync(join(SHARED, 'corpus', file), 'utf8'));
      assert.deepEqual([file, reading.grammar.productions.length, errorsOf(reading)], [file, rules, []]);
    }
  });

  it('is chosen by extension, or else by language', () => {
    assert.deepEqual(
      [dialectFor('a/B.YY'), dialectFor('untitled:1', 'yacc'), dialectFor('a.c')].map((dialect) => dialect?.format),
      ['bison', 'bison', undefined],
    );
  });

  it('knows a token by its name, its alias and its number', () => {
    const { grammar } = read('%token EOF 0 "end" LE "<=\\t"\n%%\ns: LE \'\\n\' ;');
    assert.equal(grammar.find('EOF'), END);
    assert.deepEqual(
      grammar.productions[0].rhs.map((symbol) => grammar.symbols[symbol].literal),
      ['<=\t', '\n'],
    );
    assert.equal(grammar.find('LE'), grammar.find('"<=\\t"'));
  });

  it('gives a production the precedence of its %prec or of its last token', () => {
    const rules = "%left '+'\n%right '^'\n%%\ne: e '+' e | e '+' e ')' | e e %prec '^' ;";
    const levels = (text) => read(text).grammar.productions.map(({ precedence }) => precedence);
    const [left, right] = [
      { level: 1, associativity: 'left' },
      { level: 2, associativity: 'right' },
    ];
    assert.deepEqual(levels(rules), [left, undefined, right]);
    assert.deepEqual(levels(`%no-default-prec\n${rules}`), [undefined, undefined, right]);
    const mentions = read(rules)
      .precedenceMentions()
      .map(({ name, productions, isOverride }) => [name, productions, isOverride]);
    assert.deepEqual(mentions, [
      ["'+'", [0], false],
      ["'^'", [2], false],
      ["'^'", [2], true],
    ]);
  });

  it('takes the construction and the start symbols from the declarations', () => {
    const { grammar } = read(
      '%glr-parser %define lr.type canonical-lr %define lr.keep-unreachable-state %start b c\n%%\na: ; b: a; c: a;',
    );
    assert.deepEqual(grammar.generator, {
      ...GENERATORS.bison,
      construction: 'canonical',
      keepsUnreachableStates: true,
      generalised: true,
    });
    assert.deepEqual(
      grammar.starts.map((start) => grammar.name(start)),
      ['b', 'c'],
    );
  });

  it("gives a rule's %expect to the mid-rule action that follows it", () => {
    const { expectations } = read(
      "%glr-parser %expect 3 %expect-rr 1\n%%\na: %expect 2 { } 'x' | { } 'y' %expect-rr 1 ;",
    );
    assert.deepEqual(
      expectations.map(({ kind, count, production }) => [kind, count, production]),
      [
        ['shift-reduce', 3, undefined],
        ['reduce-reduce', 1, undefined],
        ['shift-reduce', 2, 0],
        ['reduce-reduce', 1, 3],
      ],
    );
  });

  it('locates productions and symbols', () => {
    const reading = read('%token <n> A\n%%\ns: A[a] { } s { } | %empty { } | ;');
    const origins = reading.grammar.productions.map(({ index }) => reading.origin(index));
    assert.deepEqual(
      origins.map(({ span }) => textAt(reading, span)),
      ['{ }', 'A[a] { } s', '%empty', '|'],
    );
    assert.deepEqual(
      origins[1].symbols.map((span) => textAt(reading, span)),
      ['A', '{ }', 's'],
    );
    const token = reading.grammar.find('A');
    assert.deepEqual([reading.definition(token), reading.typeOf(token)], [{ file: 0, start: 11, end: 12 }, 'n']);
  });

  it('tells which actions do the same, and what they read', () => {
    const reading = read(
      '%token A B\n%%\ns: A B { $$ = f($B, " "); } | B A { $s=f( $2 /* $1 */, " " ); } | A B { $$ = f($2, ""); g(@1); } | A { /* no */ } ;',
    );
    const [named, numbered, other, empty] = [0, 1, 2, 3].map((production) => reading.action(production));
    assert.deepEqual(named, numbered);
    assert.notEqual(named.key, other.key);
    assert.deepEqual([named.reads, other.reads, empty.reads, empty.key], [[1], [0, 1], [], '']);
    assert.deepEqual([named.hasEffects, empty.hasEffects], [true, false]);
  });

  it('knows which names are free', () => {
    const reading = read('%define api.value.type union\n%token A\n%%\ns: A ;');
    assert.deepEqual(
      ['t', 'a.b-c', 's', 'A', 'error', 'YYEOF', 'int', '2x', ''].filter((name) => reading.isFreeName(name)),
      ['t', 'a.b-c'],
    );
  });

  it('outlines names, values and regions', () => {
    const reading = read(
      '%token NUM "number"\n%type <n> sum // note\n%%\nsum: sum[left] NUM { $$ = $left + $NUM; } | "number" ;',
    );
    const { rules, occurrences, values, regions, vocabulary } = reading.outline();
    assert.deepEqual(
      rules.map(({ name, alternatives }) => [name, alternatives.length]),
      [['sum', 2]],
    );
    assert.deepEqual(
      occurrences.map(({ key, use, span }) => `${key} ${use} ${textAt(reading, span)}`),
      [
        'NUM definition NUM',
        'NUM alias "number"',
        'sum declaration sum',
        'sum definition sum',
        'sum reference sum',
        'NUM reference NUM',
        'NUM value NUM',
        'NUM alias "number"',
      ],
    );
    assert.deepEqual(
      values.map(({ span, target }) => [textAt(reading, span), target.start]),
      [
        ['$$', 45],
        ['$left', 50],
        ['$NUM', 60],
      ],
    );
    assert.deepEqual(
      regions.map(({ kind }) => kind),
      ['declarations', 'rules', 'code', 'comment'],
    );
    assert.ok(vocabulary.some(({ word }) => word === '%precedence'));
  });
});
