import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyPatch } from 'diff';
import { espalier, folderWith } from '../support/cli';
import { needs } from '../support/needs';
import { builtCommand } from '../support/product';
import { CALCULATOR, CLEAN, TWO_FILES } from '../support/samples';

const RECOMMENDED = ['--answers', 'recommended'];
/** Even palindromes, which no LR parser can take. */
const HOPELESS = "%%\np: %empty | 'a' p 'a' | 'b' p 'b' ;\n";

describe('espalier fix', () => {
  let cwd;
  const fix = (...args) => espalier(['fix', ...args], { cwd });
  const read = (name, encoding = 'utf8') => readFileSync(join(cwd, name), encoding);
  beforeEach(
    () =>
      (cwd = folderWith({
        'calc.y': CALCULATOR,
        'clean.y': CLEAN,
        'hopeless.y': HOPELESS,
        'broken.y': `${CLEAN}x: y ;\n`,
        ...TWO_FILES,
      })),
  );

  it('prints a diff and leaves the file, or writes what that diff makes', () => {
    const { status, stdout, stderr } = fix('calc.y', ...RECOMMENDED);
    assert.deepEqual([status, read('calc.y')], [0, CALCULATOR]);
    assert.match(stderr, /4 conflicts before, none after\.\nNothing was written/);
    const { before, remaining, questions, changed } = fix('calc.y', ...RECOMMENDED, '--output', 'out.y', '--json').json;
    assert.deepEqual([before, remaining, questions, changed], [4, 0, 3, true]);
    assert.equal(applyPatch(CALCULATOR, stdout), read('out.y'));
  });

  const savedAs = { 'UTF-16 with CRLF': ['utf16le', '\uFEFF', '\r\n'], 'Latin-1': ['latin1', '', '\n'] };
  for (const [name, [encoding, mark, lineEnd]] of Object.entries(savedAs)) {
    it(`writes back ${name}`, () => {
      const saved = (text) => mark + text.replaceAll('\n', lineEnd);
      const text = CALCULATOR.replace('arithmetic', 'arithmétique');
      cwd = folderWith({ 'plain.y': text, 'saved.y': Buffer.from(saved(text), encoding) });
      for (const file of ['plain.y', 'saved.y']) assert.equal(fix(file, ...RECOMMENDED, '--write').status, 0);
      assert.notEqual(read('plain.y'), text);
      assert.equal(read('saved.y', encoding), saved(read('plain.y')));
    });
  }

  it('repairs one file of a Menhir grammar, by precedence', () => {
    assert.match(
      fix('parser.mly', '--with', 'tokens.mly', ...RECOMMENDED, '--form', 'precedence').stdout,
      /^\+%left PLUS$/m,
    );
  });

  it('writes OUT also where nothing changed or conflicts remain', () => {
    assert.deepEqual([fix('clean.y', '--output', 'out.y').status, read('out.y')], [0, CLEAN]);
    const { status, stderr } = fix('hopeless.y', ...RECOMMENDED, '--output', 'out.y');
    assert.deepEqual([status, read('out.y').includes("'a'")], [1, true]);
    assert.match(stderr, /^left: /m);
  });

  const refusals = [
    [['calc.y'], /no terminal to ask\. Pass --answers/],
    [['calc.y', '--answers', 'best'], /--answers must be/],
    [['calc.y', '--write'], /--output and --write exclude each other/],
    [['broken.y', ...RECOMMENDED], /broken\.y:4:4: error: /],
  ];
  for (const [args, message] of refusals) {
    it(`refuses ${args.join(' ')} and writes nothing`, () => {
      const { status, stderr } = fix(...args, '--output', 'out.y');
      assert.deepEqual([status, existsSync(join(cwd, 'out.y'))], [2, false]);
      assert.match(stderr, message);
    });
  }

  it('finds out that it cannot write before it asks', () => {
    assert.equal(
      fix('calc.y', '--output', 'no/out.y').stderr,
      'espalier: Cannot write no/out.y: no such file or folder.\n',
    );
  });

  describe('in a terminal', () => {
    before(function () {
      needs(this, 'script');
    });
    const type = (input) =>
      spawnSync('script', ['-qec', `"${process.execPath}" "${builtCommand()}" fix calc.y --write`, '/dev/null'], {
        cwd,
        input,
        encoding: 'utf8',
        timeout: 50_000,
        env: { ...process.env, NO_COLOR: '1' },
      });

    it('asks again after a wrong answer, goes back, and takes the rest as recommended', () => {
      const expected = applyPatch(CALCULATOR, fix('calc.y', ...RECOMMENDED).stdout);
      const { status, stdout } = type('9\n2\nb\n\na\n');
      assert.deepEqual([status, read('calc.y')], [0, expected]);
      assert.deepEqual(stdout.match(/Question \d/g), ['Question 1', 'Question 2', 'Question 1', 'Question 2']);
    });

    it('changes nothing on quitting', () => {
      assert.deepEqual([type('1\nq\n').status, read('calc.y')], [1, CALCULATOR]);
    });
  });
});

describe('what espalier fix leaves behind', () => {
  const notesOn = (files) =>
    espalier(['fix', 'parser.mly', '--answers', 'recommended', '--json'], { cwd: folderWith(files) }).json.notes.join(
      '\n',
    );

  it('says that the rules of another file were copied', () => {
    const notes = notesOn({
      'parser.mly': '%token N PLUS EOF\n%start <unit> s\n%%\ns: sum EOF { () }\n',
      'sum.mly': '%%\n%public sum: sum PLUS sum | N { () }\n',
      dune: '(menhir (modules sum parser) (merge_into parser))',
    });
    assert.match(notes, /a repaired copy of sum from sum\.mly\. To change the rules in place/);
  });
});
