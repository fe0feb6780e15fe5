import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT, run } from './project.mjs';

/** Packs the built extension as FOLDER/espalier.vsix, and returns that path. .vscodeignore says what goes in. */
export function packVsix(folder) {
  const vsix = join(folder, 'espalier.vsix');
  const vsce = createRequire(import.meta.url).resolve('@vscode/vsce/vsce');
  // The project has no public address that the README's links could be made to point at.
  const flags = ['--allow-missing-repository', '--no-rewrite-relative-links', '--no-yarn', '--out', vsix];
  run(process.execPath, [vsce, 'package', ...flags], { cwd: ROOT });
  return vsix;
}
