import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { needs, ROOT } from '../support/needs';
import { builtCommand, folderWith } from '../support/product';
import { DANGLING_ELSE } from '../support/samples';

describe("Neovim, with the manual's set-up", () => {
  it('goes from a diagnostic to the applied fix', function () {
    needs(this, 'nvim', 'bison');
    const [, setUp] = /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/editors.md'), 'utf8'));
    const cwd = folderWith({ 'init.lua': setUp, 'else.y': DANGLING_ELSE });
    symlinkSync(builtCommand(), join(cwd, 'espalier'));
    const env = {
      ...process.env,
      PATH: cwd + delimiter + process.env.PATH,
      XDG_CACHE_HOME: cwd,
      XDG_DATA_HOME: cwd,
      XDG_STATE_HOME: cwd,
    };
    const options = { cwd, env, encoding: 'utf8', timeout: 55_000 };

    const neovim = spawnSync(
      'nvim',
      ['--headless', '-n', '-u', 'init.lua', 'else.y', '-S', join(__dirname, 'fixtures/repair.lua')],
      options,
    );
    assert.equal(neovim.status, 0, neovim.stderr);
    assert.match(neovim.stdout, /^shift-reduce\n.*recommended/);
    const bison = spawnSync('bison', ['-fsyntax-only', '-Werror=conflicts-sr', 'else.y'], options);
    assert.equal(bison.status, 0, bison.stderr);
  });
});
