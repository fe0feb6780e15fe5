import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');
/** The corpus and the acceptance checks, which lie beside the project. */
export const SHARED = resolve(ROOT, '../shared');

const reported = new Set();

function isPresent(need) {
  if (need.startsWith('$')) return Boolean(process.env[need.slice(1)]);
  return need === 'shared'
    ? existsSync(join(SHARED, 'corpus'))
    : !spawnSync(need, ['--version'], { stdio: 'ignore' }).error;
}

/** Skips the test or suite where a program, a `$VARIABLE` or `'shared'` is absent. Under CI that is a failure. */
export function needs(context, ...wanted) {
  const absent = wanted.find((need) => !isPresent(need));
  if (!absent) return;
  const what =
    absent === 'shared' ? 'the folder ../shared' : `the ${absent.startsWith('$') ? 'variable' : 'program'} ${absent}`;
  if (process.env.CI === 'true') throw new Error(`${what} is absent`);
  if (!reported.has(absent)) console.log(`\nskipping the tests that need ${what}`);
  reported.add(absent);
  context.skip();
}

let scratchRoot;

/** A new folder that is removed when the tests end. */
export function scratchFolder() {
  if (!scratchRoot) {
    scratchRoot = mkdtempSync(join(tmpdir(), 'espalier-'));
    process.on('exit', () => rmSync(scratchRoot, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratchRoot, 'test-'));
}
