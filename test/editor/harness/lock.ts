import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

const LOCK = join(tmpdir(), 'espalier-editor-tests.lock');

function tryToLock() {
  try {
    writeFileSync(LOCK, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

function isAbandoned() {
  try {
    // Signal 0 only asks whether the process is there.
    process.kill(Number(readFileSync(LOCK, 'utf8')), 0);
    return false;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}

/** Waits until no other editor tests run on this machine, and keeps others waiting until this process ends. */
export async function lockMachine() {
  for (let attempt = 0; !tryToLock(); attempt++) {
    if (attempt === 0) console.log(`waiting for the editor tests that hold ${LOCK}`);
    if (isAbandoned()) rmSync(LOCK, { force: true });
    else await delay(500);
  }
  process.on('exit', () => rmSync(LOCK, { force: true }));
}
