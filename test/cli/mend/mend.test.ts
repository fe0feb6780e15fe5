import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UNWATCHED } from '../../../server/src/grammar/work';
import { commandOracle } from '../../../server/src/host/oracle';
import { EXAMPLES, ORACLE, STATEMENTS, TOO_NARROW, TOO_WIDE } from '../../mend/samples';
import { espalier, folderWith } from '../../support/cli';

const NODE = JSON.stringify(process.execPath);

function mend(files, ...args) {
  const cwd = folderWith({ 'g.examples': EXAMPLES, 'oracle.js': ORACLE, 'right.y': STATEMENTS, ...files });
  const read = (name) => (existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), 'utf8') : undefined);
  return Object.assign(espalier(['mend', 'g.y', ...args], { cwd }), { read });
}

describe('espalier mend', () => {
  it('prints a diff, and writes only with --output', () => {
    const shown = mend({ 'g.y': TOO_NARROW });
    assert.deepEqual([shown.status, shown.read('g.y')], [0, TOO_NARROW]);
    assert.match(shown.stdout, /^\+ {2}: PRINT sum ';'$/m);
    assert.match(
      shown.stderr,
      /^- Change stmt: PRINT atom ';' to stmt: PRINT sum ';'\nNo input is lost\. 1 kind of input now parses: `PRINT a \+ b ;`\.\nMended with 1 change\./,
    );
    assert.equal(mend({ 'g.y': TOO_NARROW }, '--output', 'out.y').read('out.y'), STATEMENTS);
  });

  it('asks a command about real text, once for each sentence', () => {
    const { status, stderr, read } = mend({ 'g.y': TOO_WIDE }, '--oracle', `${NODE} oracle.js`, '--output', 'out.y');
    assert.deepEqual([status, read('out.y')], [0, STATEMENTS], stderr);
    const asked = read('asked.log').trim().split('\n');
    assert.ok(asked.some((sentence) => /^read \d ;$/.test(sentence)));
    assert.equal(new Set(asked).size, asked.length);
  });

  it('takes another grammar as the oracle', () => {
    const { status, json, read } = mend(
      { 'g.y': TOO_WIDE },
      '--oracle-grammar',
      'right.y',
      '--output',
      'out.y',
      '--json',
    );
    assert.deepEqual([status, json.partial, json.changes.length, read('out.y')], [0, false, 1, STATEMENTS]);
  });

  it('labels what it has when the budget runs out, and still writes it', () => {
    const { status, json, read } = mend({ 'g.y': TOO_NARROW }, '--budget', '0', '--output', 'out.y', '--json');
    assert.deepEqual(
      [status, json.partial, json.ranOut, json.failing, read('out.y')],
      [1, true, true, [4], TOO_NARROW],
    );
  });

  const REFUSALS = [
    [
      'examples that contradict each other',
      { 'g.examples': 'accept print 1;\nreject print 1;\n' },
      [],
      /Lines 1 and 2 .* accept and reject the same sentence/,
    ],
    [
      'a malformed line',
      { 'g.examples': 'acept print 1;\n' },
      [],
      /g\.examples:1:1: error: A line cannot begin with acept/,
    ],
    [
      'an oracle that contradicts the examples',
      {},
      ['--oracle', 'exit 0'],
      /The oracle accepts "print ;", and the examples say the opposite/,
    ],
    [
      'an oracle that does not exist',
      {},
      ['--oracle', './absent-oracle'],
      /The oracle cannot be started: .*absent-oracle/,
    ],
  ];
  for (const [name, files, args, message] of REFUSALS) {
    it(`refuses ${name}`, () => {
      const { status, stderr, read } = mend({ 'g.y': TOO_NARROW, ...files }, ...args, '--output', 'out.y');
      assert.deepEqual([status, read('out.y')], [2, undefined]);
      assert.match(stderr, message);
    });
  }
});

describe('an oracle command', () => {
  it('leaves a sentence undecided after its time-out, ends what it started, and gives up after three', async () => {
    const folder = folderWith({});
    const ask = commandOracle(
      { command: '(sleep 0.5; echo late > late.log) & sleep 5', folder, timeout: 0.05 },
      UNWATCHED,
    );
    assert.deepEqual([await ask('a'), await ask('a'), await ask('b')], [undefined, undefined, undefined]);
    await assert.rejects(ask('c'), /took longer than 0\.05 s on 3 sentences in a row\. The last was "c"/);
    await new Promise((resolve) => setTimeout(resolve, 700));
    assert.ok(!existsSync(join(folder, 'late.log')));
  });

  it('gets a sentence as data, not as part of the command', async () => {
    const folder = folderWith({});
    assert.equal(await commandOracle({ command: 'cat > seen.log', folder }, UNWATCHED)('$(echo x) ; "'), true);
    assert.equal(readFileSync(join(folder, 'seen.log'), 'utf8'), '$(echo x) ; "\n');
  });
});
