/** Installs the pinned packages unless they are there already, so that `npm start` and `npm test` work on a fresh clone. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { npmInstall, readManifest, ROOT } from './support/project.mjs';

function isInstalled([name, version]) {
  const folder = join(ROOT, 'node_modules', name);
  return existsSync(join(folder, 'package.json')) && readManifest(folder).version === version;
}

const { dependencies, devDependencies } = readManifest();
if (!Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error('Installing the npm packages');
  npmInstall(ROOT, ['ci', '--include=dev']);
}
