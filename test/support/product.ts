import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT, scratchFolder } from './needs';

/** Node parses any extra certificates as it starts, which takes longer than most commands do. The product opens no connection. */
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

let entry;

/** The `espalier` command, built once for each run of the tests, in a place from which it finds its packages and its manual. */
export function builtCommand() {
  if (entry) return entry;
  const cache = join(ROOT, 'node_modules', '.cache');
  mkdirSync(cache, { recursive: true });
  const home = mkdtempSync(join(cache, 'espalier-'));
  process.on('exit', () => rmSync(home, { recursive: true, force: true }));
  symlinkSync(join(ROOT, 'docs'), join(home, 'docs'), 'junction');
  execFileSync(process.execPath, [join(ROOT, 'scripts', 'build.mjs'), '--server-only', '--out', join(home, 'dist')]);
  return (entry = join(home, 'dist', 'espalier.js'));
}

/** A new folder with these files, each a text or a buffer under its relative path. */
export function folderWith(files = {}) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
