import { spawnSync } from 'node:child_process';
import { builtCommand, ENVIRONMENT } from './product';

export { folderWith } from './product';

/** Runs the built command. The options are those of `spawnSync`, and `json` parses standard output. */
export function espalier(args, options = {}) {
  const settings = { encoding: 'utf8', timeout: 55_000, maxBuffer: 2 ** 28, env: ENVIRONMENT, ...options };
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [builtCommand(), ...args], settings);
  if (error) throw error;
  return Object.defineProperty({ status, stdout, stderr }, 'json', { get: () => JSON.parse(stdout) });
}
