/** Each file in cases/ states the scopes of its own text, in the comments of vscode-tmgrammar-test. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/needs';

const CASES = join(__dirname, 'cases');

describe('highlighting', () => {
  for (const name of readdirSync(CASES)) {
    it(name, () => {
      const runner = require.resolve('vscode-tmgrammar-test/dist/unit.js');
      const { status, stdout, stderr } = spawnSync(process.execPath, [runner, `test/syntaxes/cases/${name}`], { cwd: ROOT, encoding: 'utf8' });
      assert.equal(status, 0, stdout + stderr);
    });
  }
});
