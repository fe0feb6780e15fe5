import assert from 'node:assert/strict';
import { version } from '../../package.json';
import { parseArguments } from '../../server/src/cli/arguments';
import { COMMANDS } from '../../server/src/cli/commands';
import { espalier } from '../support/cli';

describe('the command line', () => {
  it('prints the version, and help for all commands and for one', () => {
    assert.equal(espalier(['--version']).stdout, `${version}\n`);
    const { stdout } = espalier(['--help']);
    for (const { name, summary } of COMMANDS)
      assert.match(stdout, new RegExp(`^  ${name} +${summary.slice(0, 10)}`, 'm'));
    assert.match(
      espalier(['check', '--help']).stdout,
      /Usage: espalier check FILE\.\.\.[^]*--format text\|json\|sarif\|github/,
    );
  });

  it('exits with 2 on a wrong call, and says so in JSON too', () => {
    assert.equal(espalier([]).status, 2);
    const { status, stderr, json } = espalier(['chek', '--json']);
    assert.deepEqual([status, json], [2, { error: 'Unknown command "chek". Did you mean check?' }]);
    assert.match(stderr, /See "espalier --help"/);
  });

  const command = {
    operands: ['FILE', '[MORE]'],
    flags: {
      with: { value: 'F', multiple: true },
      form: { choices: ['a', 'b'] },
      size: { value: 'N', numeric: true },
      write: { short: 'w' },
    },
  };

  it('reads flags in any spelling and order', () => {
    assert.deepEqual(parseArguments(command, ['--with=a', 'x', '-w', '--size', '2.5', '--with', 'b', '--', '--odd']), {
      operands: ['x', '--odd'],
      flags: { with: ['a', 'b'], form: undefined, size: 2.5, write: true },
    });
  });

  const mistakes = {
    '': 'FILE is missing.',
    'x y z': 'Unexpected argument "z".',
    'x --wirte': 'Unknown option --wirte. Did you mean --write?',
    'x --colour': 'Unknown option --colour.',
    'x --with': '--with needs a value.',
    'x --with --write': '--with needs a value.',
    'x --write=yes': '--write takes no value.',
    'x --form c': '--form must be one of a, b, not "c".',
    'x --form a --form b': '--form is given more than once.',
    'x --size -1': '--size must be a number, 0 or more, not "-1".',
  };
  for (const [line, message] of Object.entries(mistakes)) {
    it(`refuses "${line}"`, () =>
      assert.throws(() => parseArguments(command, line.split(' ').filter(Boolean)), { message }));
  }
});
