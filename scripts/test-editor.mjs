/** Runs the editor tests, or only the files given, in one VS Code. Flags go to mocha. */
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { ROOT } from './support/project.mjs';

const args = process.argv.slice(2);
const files = args.some((argument) => argument.endsWith('.ts')) ? [] : ['test/editor/**/*.test.ts'];
const mocha = createRequire(import.meta.url).resolve('mocha/bin/mocha.js');
const flags = [
  '--file',
  'test/editor/harness/hooks.ts',
  '--reporter',
  'spec',
  '--timeout',
  '120000',
  '--slow',
  '20000',
  '--exit',
];
process.exitCode =
  spawnSync(process.execPath, [mocha, ...flags, ...args, ...files], { cwd: ROOT, stdio: 'inherit' }).status ?? 1;
