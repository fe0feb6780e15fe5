/** Installs the pinned packages unless they are there already, so that `npm start` and `npm test` work on a fresh clone. */
import { copyFileSync, existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { npmInstall, readManifest, ROOT } from './support/project.mjs';

const { name, dependencies, devDependencies } = readManifest();

function isInstalled([dependency, version]) {
  const folder = join(ROOT, 'node_modules', dependency);
  return existsSync(join(folder, 'package.json')) && readManifest(folder).version === version;
}

/**
 * For `npm install --global git+URL`, npm prepares a temporary clone with an inner install that inherits `--global`.
 * That replaces the package's destination, and the packages in it, by a link to the clone, which npm then deletes.
 * This puts the destination back.
 */
function restoreGlobalDestination() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !basename(ROOT).startsWith('git-clone')) return;
  const destination = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(destination) || realpathSync(destination) !== realpathSync(ROOT)) return;
  unlinkSync(destination);
  mkdirSync(destination);
  for (const file of ['package.json', 'package-lock.json']) copyFileSync(join(ROOT, file), join(destination, file));
  npmInstall(destination, ['ci', '--include=prod', '--omit=dev']);
}

if (!Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error('Installing the npm packages');
  npmInstall(ROOT, ['ci', '--include=dev']);
}
restoreGlobalDestination();
