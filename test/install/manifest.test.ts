/** package.json against the code and the manual, from which it could drift. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json';
import { DEFAULT_SETTINGS } from '../../shared/settings';
import { ROOT } from '../support/needs';

const { commands, configuration, menus } = manifest.contributes;

function read(file) {
  return readFileSync(join(ROOT, file), 'utf8');
}

describe('package.json', () => {
  it("gives each of the server's settings the server's default", () => {
    for (const [name, value] of Object.entries(DEFAULT_SETTINGS))
      assert.deepEqual(configuration.properties[`espalier.${name}`]?.default, value, name);
  });

  it('has no command or setting that docs/vscode.md leaves out', () => {
    const manual = read('docs/vscode.md');
    const names = [...commands.map(({ title }) => title.replace(/…$/, '')), ...Object.keys(configuration.properties)];
    assert.deepEqual(
      names.filter((name) => !manual.includes(name)),
      [],
    );
  });

  it('puts only its own commands into menus', () => {
    const declared = commands.map(({ command }) => command);
    assert.deepEqual(
      Object.values(menus)
        .flat()
        .filter(({ command }) => command && !declared.includes(command)),
      [],
    );
  });

  it('pins each package exactly, and locks none to a registry host', () => {
    assert.deepEqual(
      Object.entries({ ...manifest.dependencies, ...manifest.devDependencies }).filter(
        ([, version]) => !/^\d+\.\d+\.\d+$/.test(version),
      ),
      [],
    );
    assert.deepEqual(
      Object.values(JSON.parse(read('package-lock.json')).packages).filter(({ resolved }) => resolved),
      [],
    );
  });
});
