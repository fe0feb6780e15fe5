import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { suiteOf } from '../../server/src/examples/cases';
import { readExamples } from '../../server/src/examples/file';
import { casesOf, readingOf } from './support';

/** The names of the last example's tokens. One that the grammar lacks has a question mark. */
function names(grammar, text, surroundings) {
  const { tokens } = casesOf(grammar, text, surroundings).at(-1);
  return tokens.map(({ name, symbol }) => (grammar && symbol < 0 ? `${name}?` : name)).join(' ');
}

const bison = (declarations, literals = '') => readingOf(`${declarations}\n%%\ns: ${literals};`).grammar;
const menhir = (declarations) => readingOf(`${declarations}\n%start <unit> s\n%%\ns: {()}`, 'g.mly').grammar;

describe('tokenising', () => {
  const calc = () => bison('%token NUM "number" ID IF LE "<=" STRING END_IF "end if"', "'+' '<' '=' '\\n' '[' ']'");
  for (const [text, expected] of [
    [
      'accept IF ID \'=\' NUM "number" "<=" LE "end if" \'\\n\'',
      'IF ID \'=\' "number" "number" "<=" "<=" "end if" \'\\n\'',
    ],
    ['accept if iffy<=1.5+"a b"<number', 'IF ID "<=" "number" \'+\' STRING \'<\' ID'],
    ["accept IF x '+' 1", 'IF ID \'+\' "number"'],
    ['accept end if $ x', '"end if" \'$\'? ID'],
    ['accept cafe\u0301 Туло', 'ID ID'],
    ['accept error', 'error'],
    ['accept error + 1', 'ID \'+\' "number"'],
    ['accept ```\r\n1\r\n2\r\n```', '"number" \'\\n\' "number" \'\\n\''],
    ['accept ```\nID\nID\n```', 'ID ID'],
    ['token NUM /#[0-9a-f]+/\naccept #ff 12', '"number" NUMBER?'],
    ['token ID /[a-z]+/i\ntoken LE "=<"\nskip /--.*/\naccept if If =< -- x', 'IF ID "<="'],
    ["accept-grouped [x '[' 1 ']'] + [ID]", "ID '[' \"number\" ']' '+' ID"],
  ]) {
    it(`reads ${JSON.stringify(text)}`, () => assert.equal(names(calc(), text), expected));
  }

  it('splits a word into the single letters of a grammar without identifiers', () => {
    assert.equal(names(bison('', "'a' 'b'"), 'accept abba'), "'a' 'b' 'b' 'a'");
  });

  it('knows the usual names of marks, keywords and classes', () => {
    const grammar = menhir(
      '%token T_LPAREN EQ ASSIGN KW_WHILE AND PLUS INT EOF %token <int> INT_LIT %token <float> FLOAT %token <string> IDENT',
    );
    assert.equal(
      names(grammar, 'accept while (plus == 1 + 2.5 and int = && x'),
      'KW_WHILE T_LPAREN IDENT EQ INT_LIT PLUS FLOAT AND INT ASSIGN AND IDENT EOF',
    );
  });

  it('takes an alias in either kind of quotes as a spelling', () => {
    assert.equal(names(menhir('%token NUM PLUS "+"'), 'accept NUM \'+\' "+"'), 'NUM PLUS PLUS');
  });

  it('ends real text with the end-of-file token, and takes spellings as they are', () => {
    const grammar = menhir('%token ID EOF');
    assert.deepEqual(
      ['accept x', 'accept x EOF', 'accept ID', 'accept'].map((text) => names(grammar, text)),
      ['ID EOF', 'ID EOF', 'ID', ''],
    );
  });

  it('reads no spellings among the real text of a file', () => {
    const matches = new Map([['*.c', [{ path: 'a.c', text: 'IF + x' }]]]);
    assert.equal(names(calc(), 'accept-files *.c', { matches }), "ID '+' ID");
  });

  it('makes each word and mark a token where there is no grammar', () => {
    assert.equal(
      names(undefined, 'token NUM /[2-9]+/\naccept if a ((0 <= 23 \'+\' NUM "x y"'),
      "if a '(' '(' '0' \"<=\" NUM '+' NUM \"x y\"",
    );
  });

  it('gives the groups of brackets, and reports those that do not pair', () => {
    assert.deepEqual(casesOf(calc(), 'accept-grouped [[1 + 2] + 3] + "]"')[0].groups, [
      [0, 3],
      [0, 5],
    ]);
    const { cases, problems } = suiteOf(
      readExamples('accept-grouped [1\naccept-grouped 1]\naccept-grouped []\naccept 1'),
      calc(),
    );
    assert.deepEqual(
      problems.map(({ message }) => message.split('.')[0]),
      ['This group is not closed', 'This bracket closes no group', 'This group is empty'],
    );
    assert.equal(cases.length, 1);
  });

  it('is not slowed by an expression that would backtrack', () => {
    assert.equal(names(bison('%token A', "'a'"), `token A /(a+)+b/\naccept ${'a'.repeat(60)}`).split(' ').length, 60);
  });

  it('gives up on a pattern that scans to the end at every token, and reads the other examples', () => {
    const { now } = performance;
    let clock = 0;
    performance.now = () => (clock += 10);
    try {
      const { cases, problems } = suiteOf(
        readExamples(`token A /a*b/\naccept ${'a'.repeat(1000)}\naccept A`),
        bison('%token A', "'a'"),
      );
      assert.deepEqual([cases.length, problems.length], [1, 1]);
      assert.match(problems[0].message, /too slow/);
    } finally {
      performance.now = now;
    }
  });

  const lexer = (name) => ({ lexer: { path: name, text: readFileSync(join(__dirname, 'lexers', name), 'utf8') } });

  it('follows the plain rules of a flex file', () => {
    const grammar = bison('%token IF THEN DONE LE VALUE WORD TEXT STOP', "'+' ';'");
    const text = 'accept si sieve /* si */ puis FIN =< <= plus + 1.25 a-b; @ % si';
    assert.equal(names(grammar, text, lexer('scanner.l')), "IF WORD THEN DONE LE LE '+' '+' VALUE WORD ';' '@'? STOP");
  });

  it('follows the plain rules of an ocamllex file', () => {
    const grammar = menhir('%token IF THEN LE PLUS STOP %token <float> VALUE %token <string> WORD TEXT');
    const text = 'accept si sieve (* a (* b *) c *) alors =< + 1.25 a-b "si %" % si';
    assert.equal(names(grammar, text, lexer('scanner.mll')), 'IF WORD THEN LE PLUS VALUE WORD TEXT STOP');
  });

  it('leaves out a lexer rule whose definitions never end', () => {
    const text = 'A {B}\nB {A}\n%%\n{A} return X;\n[( return X;\nx+ return X;\n';
    assert.equal(names(bison('%token X'), 'accept xx', { lexer: { path: 'g.l', text } }), 'X');
  });
});
