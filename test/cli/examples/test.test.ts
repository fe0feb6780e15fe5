import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { espalier, folderWith } from '../../support/cli';
import { CALCULATOR, CLEAN } from '../../support/samples';

describe('espalier test', () => {
  it('gives a result for each example, and an error for a malformed line', () => {
    const examples = [
      'token NUM /[0-9]+/',
      'accept 1 + 2 * 3',
      'accept NUM \'+\' "number"',
      'acept 1',
      'reject 1 +',
      'accept 1 + * 2',
      'reject 1',
      'sample 1 1',
    ];
    const { status, json } = espalier(['test', 'calc.y', '--json'], {
      cwd: folderWith({ 'calc.y': CALCULATOR, 'calc.examples': examples.join('\n') }),
    });
    assert.equal(status, 1);
    assert.deepEqual(
      json.results.map(({ line, ok, repair }) => [line, ok, repair?.join(' ')]),
      [
        [2, true, undefined],
        [3, true, undefined],
        [5, true, undefined],
        [6, false, '"number" \'+\' "number" \'*\' "number"'],
        [7, false, undefined],
      ],
    );
    assert.deepEqual(
      json.diagnostics.map(({ severity, range }) => [severity, range.start.line + 1]),
      [['error', 4]],
    );
  });

  it('runs the files of a glob through the lexer beside the grammar, and says where one fails', () => {
    const cwd = folderWith({
      'sum.y': CLEAN,
      'scan.l': "%%\n[ivx]+ return NUM;\nplus return '+';\n",
      'cases/more.examples': 'accept-files good/*.txt\nreject-files none/*',
      'cases/good/a.txt': 'i plus ii\n',
      'cases/good/b.txt': 'i plus\nplus x\n',
    });
    const { status, stdout } = espalier(['test', 'sum.y', 'cases/more.examples'], { cwd });
    assert.equal(status, 1);
    assert.match(
      stdout,
      /more\.examples:1:1: error: b\.txt:2: Unexpected '\+'\. Expected NUM\.\nTo make it parse: insert NUM before '\+' on line 2\./,
    );
    assert.match(stdout, /more\.examples:2:1: error: No file matches none\/\*/);
    assert.match(stdout, /1 of 2 examples passed; 1 error in the file\./);
  });

  it('refuses a grammar without examples', () => {
    const { status, stderr } = espalier(['test', 'sum.y'], { cwd: folderWith({ 'sum.y': CLEAN }) });
    assert.equal(status, 2);
    assert.match(stderr, /no examples file beside sum\.y/);
  });
});

describe('espalier fix with examples', () => {
  it('recommends the answers that keep them, against convention', () => {
    const cwd = folderWith({ 'calc.y': CALCULATOR, 'calc.examples': 'accept-grouped [1 + 2] * 3' });
    assert.equal(espalier(['fix', 'calc.y', '--answers', 'recommended', '--write'], { cwd }).status, 0);
    assert.equal(espalier(['test', 'calc.y'], { cwd }).status, 0);
  });
});

describe('espalier generate', () => {
  it('writes examples that pass, and does not overwrite them', () => {
    const cwd = folderWith({ 'calc.y': CALCULATOR });
    assert.equal(espalier(['generate', 'calc.y', '--output', 'calc.examples'], { cwd }).status, 0);
    const written = readFileSync(join(cwd, 'calc.examples'), 'utf8');
    assert.match(written, /^accept "number" '\*' "number"$[^]*^reject /m);
    assert.equal(espalier(['test', 'calc.y'], { cwd }).status, 0);
    assert.equal(espalier(['generate', 'calc.y', '--seed', '2', '--output', 'calc.examples'], { cwd }).status, 2);
    assert.equal(readFileSync(join(cwd, 'calc.examples'), 'utf8'), written);
  });
});
