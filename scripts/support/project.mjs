import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export function readManifest(folder = ROOT) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** Runs a program to its end, with its output on ours, and throws if it fails. */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { stdio: ['ignore', 'inherit', 'inherit'], ...options });
  if (status !== 0) throw new Error(`\`${[program, ...args].join(' ')}\` failed: ${error?.message ?? `exit status ${status}`}`);
}

/** Installs into `folder`, even from within `npm install --global`, which hands its flags down. No install script runs. */
export function npmInstall(folder, args) {
  const flags = ['--global=false', '--location=project', '--prefix=.', '--dry-run=false', '--ignore-scripts', '--no-audit', '--no-fund'];
  run('npm', [...args, ...flags, '--loglevel=error'], { cwd: folder, shell: process.platform === 'win32', stdio: ['ignore', 2, 2] });
}
