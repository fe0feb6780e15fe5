/** The command as a user installs it, outside the checkout. These tests reach the npm registry, or npm's cache. */
import assert from 'node:assert/strict';
import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { run } from '../../scripts/support/project.mjs';
import { needs, ROOT, scratchFolder } from '../support/needs';

const shell = process.platform === 'win32';

/** Returns a way to run the installed command, in a folder with the example grammars. */
function install(source) {
  const [prefix, cwd] = [scratchFolder(), scratchFolder()];
  run('npm', ['install', '--global', '--prefix', prefix, '--prefer-offline', '--no-audit', source], { cwd, shell });
  cpSync(join(ROOT, 'examples'), cwd, { recursive: true });
  writeFileSync(join(cwd, 'runs.examples'), 'accept A\naccept A A\nreject A B\nreject B\n');
  return (...args) => run(join(prefix, shell ? 'espalier' : 'bin/espalier'), args, { cwd, shell });
}

/** A repository of the files as they are now, committed or not, without anything built or installed. */
function snapshotRepository() {
  const cwd = scratchFolder();
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT }).split('\0');
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(cwd, file));
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '--message', 'Snapshot']])
    run('git', args, { cwd });
  return cwd;
}

function assertWorks(espalier) {
  espalier('fix', 'calculator.y', '--answers', 'recommended', '--write');
  const [{ shiftReduce, rules }] = JSON.parse(espalier('check', 'calculator.y', '--json')).files;
  assert.equal(shiftReduce, 0);
  assert.ok(rules > 8, 'the rewrite adds rules');
  // The solver is the one package that is not bundled.
  espalier('synthesize', 'runs.examples', '--output', 'runs.y');
  assert.deepEqual(
    JSON.parse(espalier('test', 'runs.y', '--json')).results.map(({ ok }) => ok),
    [true, true, true, true],
  );
}

describe('the installed command', function () {
  this.timeout(600_000);

  it('works from `npm pack`', () => {
    const folder = scratchFolder();
    const [{ filename, files }] = JSON.parse(
      run('npm', ['pack', '--json', '--pack-destination', folder], { cwd: ROOT, shell }),
    );
    assert.deepEqual(
      files
        .map(({ path }) => path)
        .filter((path) => !/^(dist\/.*\.(js|txt)|docs\/.*\.md|package\.json|README\.md|LICENSE)$/.test(path)),
      [],
    );
    assertWorks(install(join(folder, filename)));
  });

  it('works from a local git URL', function () {
    needs(this, 'git');
    assertWorks(install(`git+${pathToFileURL(snapshotRepository())}`));
  });
});
