import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run } from '../../scripts/support/project.mjs';
import { ROOT, scratchFolder } from '../support/needs';
import { eventually } from './harness/editor';
import { CALCULATOR } from './support/grammars';

const START = [join(ROOT, 'scripts', 'start.mjs')];

/** An environment in which `code` is this shell script. */
function withCode(script) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'code'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return { ...process.env, TMPDIR: folder, PATH: folder + delimiter + process.env.PATH };
}

async function instructionsOf(child) {
  let output = '';
  for await (const [chunk] of on(child.stdout, 'data')) if ((output += chunk).includes('Ctrl+C')) break;
  return { address: new URL(/http:\S+/.exec(output)[0]), password: /Password: (\w+)/.exec(output)[1] };
}

function logIn({ origin }, password) {
  return fetch(`${origin}/login`, { method: 'POST', body: new URLSearchParams({ password }), redirect: 'manual' });
}

describe('npm start', () => {
  before(function () {
    if (process.platform === 'win32') this.skip();
  });

  it('hands the extension and an example to `code`', () => {
    const log = join(scratchFolder(), 'arguments');
    run(process.execPath, START, { env: withCode(`printf '%s\\n' "$@" > '${log}'`) });
    const [extension, , grammar] = readFileSync(log, 'utf8').split('\n');
    assert.equal(extension, `--extensionDevelopmentPath=${ROOT}`);
    assert.equal(readFileSync(grammar, 'utf8'), CALCULATOR);
  });

  it('otherwise serves VS Code on loopback behind a password, until it is interrupted', async () => {
    const child = spawn(process.execPath, START, { env: withCode('exit 127'), stdio: ['ignore', 'pipe', 'inherit'] });
    const ended = once(child, 'exit');
    const { address, password } = await instructionsOf(child);
    try {
      assert.equal(address.hostname, '127.0.0.1');
      assert.match((await fetch(address, { redirect: 'manual' })).headers.get('location'), /login/);
      assert.deepEqual((await logIn(address, 'wrong')).headers.getSetCookie(), []);
      const [cookie] = (await logIn(address, password)).headers.getSetCookie();
      assert.match(await (await fetch(address, { headers: { cookie: cookie.split(';')[0] } })).text(), /workbench/);
    } finally {
      child.kill('SIGINT');
      await ended;
    }
    await eventually(() => assert.rejects(fetch(address)));
  });
});
