import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../../..');

export function readManifest(folder = ROOT) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** Runs a program to its end and returns its output. If it fails, the error holds all that it printed. */
export function run(program, args, options = {}) {
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
  });
  if (status !== 0)
    throw new Error(`\`${[program, ...args].join(' ')}\` failed:\n${error?.message ?? stdout + stderr}`);
  return stdout;
}

/** Installs into `folder`, even from within `npm install --global`, which hands its flags down. No install script runs. */
export function npmInstall(folder, args) {
  const flags = [
    '--global=false',
    '--location=project',
    '--prefix=.',
    '--dry-run=false',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ];
  run('npm', [...args, ...flags, '--loglevel=error'], { cwd: folder, shell: process.platform === 'win32' });
}
