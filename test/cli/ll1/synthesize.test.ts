import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { espalier, folderWith } from '../../support/cli';
import { needs } from '../../support/needs';

const EXAMPLES = `token NUM /[0-9]+/
accept 1
accept if 22 <= 3
accept ( ( 1 ) )
reject ( 1
reject 1 )
reject
reject 1 1
reject 1 <=
reject if 1
reject ( )
`;

describe('espalier synthesize', () => {
  const run = (examples, ...args) => {
    const cwd = folderWith({ 'g.examples': examples });
    return { cwd, ...espalier(['synthesize', 'g.examples', ...args], { cwd }) };
  };

  for (const [generator, output, flags] of [
    ['bison', 'g.y', ['-Wall', '-Werror']],
    ['menhir', 'g.mly', ['--strict']],
  ]) {
    it(`writes an LL(1) grammar that ${generator} takes without a warning, and that passes the examples`, function () {
      needs(this, generator);
      const { cwd, status, stdout } = run(EXAMPLES, '--output', output, '--json');
      const json = JSON.parse(stdout);
      assert.deepEqual([status, json.isComplete, json.grammar.samples.length], [0, true, 6]);
      assert.equal(spawnSync(generator, [...flags, output], { cwd, encoding: 'utf8' }).stderr, '');
      assert.equal(espalier(['check', output, '--ll1'], { cwd }).status, 0);
      assert.match(espalier(['test', output], { cwd }).stdout, /10 of 10 examples passed/);
    });
  }

  it('says which bounds it tried, and writes nothing', () => {
    const { cwd, status, stdout } = run(
      'accept a b c\nreject a b\n',
      '--output',
      'g.y',
      '--max-body',
      '2',
      '--max-productions',
      '1',
    );
    assert.match(stdout, /^No LL\(1\) grammar within the bounds \(productions ≤ 1, body ≤ 2\) fits the examples\./);
    assert.deepEqual([status, existsSync(join(cwd, 'g.y'))], [1, false]);
  });

  for (const [examples, output, message] of [
    ['accept a b\nreject a  b\n', 'g.y', /g\.examples:2: This line rejects the tokens that line 1 accepts/],
    ['reject a\n', 'g.y', /has no accept line/],
    ['accept a\nacept b\n', 'g.y', /g\.examples:2: A line cannot begin with acept/],
    ['accept a\n', 'g.txt', /must end in \.y/],
  ]) {
    it(`refuses with ${message}`, () => {
      const { status, stderr } = run(examples, '--output', output);
      assert.match(stderr, message);
      assert.equal(status, 2);
    });
  }
});
