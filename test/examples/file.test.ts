import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readExamples, withLines } from '../../server/src/examples/file';

const summary = ({ examples }) =>
  examples.map(({ line, kind, form, text, root }) => [line, kind, form, text, ...(root ? [root] : [])]);
const complaints = ({ text, problems }) => problems.map(({ start, end, message }) => [text.slice(start, end), message]);

describe('the examples file', () => {
  it('has examples on one line, in blocks and by glob', () => {
    const file = readExamples(
      [
        '# a comment',
        'accept 1 + 2 # 3',
        '',
        '  reject\t1 +  ',
        'accept',
        'accept ````',
        '# kept',
        '```',
        '````',
        'start expr',
        'accept-grouped [1 + 2] * 3',
        'reject-files bad/*.c',
        'sample ```',
        'accept',
        '```',
      ].join('\n'),
    );
    assert.deepEqual(file.problems, []);
    assert.deepEqual(summary(file), [
      [2, 'accept', 'text', '1 + 2 # 3'],
      [4, 'reject', 'text', '1 +'],
      [5, 'accept', 'text', ''],
      [6, 'accept', 'text', '# kept\n```\n'],
      [11, 'accept', 'grouped', '[1 + 2] * 3', 'expr'],
      [12, 'reject', 'files', 'bad/*.c', 'expr'],
      [13, 'sample', 'text', 'accept\n', 'expr'],
    ]);
  });

  it('has token, skip, lexer and not lines', () => {
    const file = readExamples(
      'token "long name" /a\\/[/]/i # why\r\ntoken LE "<="\r\nskip /#.*/\r\nlexer ../scan.l\r\nnot expr fun [f] x\r\n',
    );
    assert.deepEqual(file.problems, []);
    assert.deepEqual(
      file.tokens.map(({ name, pattern }) => [name, pattern.match('A//<=', 0), pattern.fixed]),
      [
        ['"long name"', 3, undefined],
        ['LE', 0, '<='],
        [undefined, 0, undefined],
      ],
    );
    assert.equal(file.lexer.text, '../scan.l');
    assert.deepEqual(
      file.negations.map(({ label, text }) => [label, text]),
      [['expr', 'fun [f] x']],
    );
  });

  for (const [line, message] of [
    ['acept 1', /cannot begin with acept/],
    ['constructor 1', /cannot begin with constructor/],
    ['token NUM', /Write token NAME/],
    ['token NUM [0-9]+', /Write token NAME/],
    ['token NUM /[0-9+/', /missing closing \]/],
    ['token NUM /(a)\\1/', /backreferences/],
    ['token NUM /a(?=b)/', /lookaround/],
    ['token NUM /a/g', /flag g/],
    ['token NUM /(?:[a-z]{900}[0-9]{900}){1}b{999}c{999}d{999}e{999}/', /too large/],
    ['accept-files', /and a glob/],
    ['not expr', /Write not/],
    ['start', /Write start/],
    ['accept ```', /not closed/],
  ]) {
    it(`reports "${line}" and reads on`, () => {
      const file = readExamples(`accept a\n${line}\nreject b\n`);
      assert.deepEqual(
        file.examples.map((example) => example.line),
        [1, 3],
      );
      assert.equal(file.problems.length, 1);
      assert.equal(complaints(file)[0][0], line);
      assert.match(complaints(file)[0][1], message);
    });
  }

  it('does not let an open block swallow the next one', () => {
    const file = readExamples('accept ```\na\nb\nreject c\naccept ```\nd\n```\n');
    assert.deepEqual(summary(file), [
      [4, 'reject', 'text', 'c'],
      [5, 'accept', 'text', 'd\n'],
    ]);
    assert.equal(file.problems.length, 1);
  });

  it('finds every excerpt at its offset, in any text', () => {
    const piece = fc.constantFrom(
      'accept',
      'sample',
      'not',
      'token',
      'lexer',
      ' ',
      '\t',
      '\n',
      '\r\n',
      '\r',
      '```',
      'x',
      '/',
      '"',
      '#',
      '\uFEFF',
      '😀',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
        const file = readExamples(pieces.join(''));
        for (const { text, offset } of [...file.examples, ...file.negations])
          assert.equal(file.text.slice(offset, offset + text.length), text);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('takes more lines in its own line ending', () => {
    assert.equal(withLines('a\r\nb', ['c']), 'a\r\nb\r\nc\r\n');
    assert.equal(withLines('', ['c']), 'c\n');
  });
});
