import { run } from '../../scripts/support/project.mjs';
import { ROOT } from '../support/needs';

/** Checks the scopes that files state for their own text, in the comments of vscode-tmgrammar-test. The grammars are those of package.json, and any others given. */
export function assertScopes(globs, ...grammars) {
  const runner = require.resolve('vscode-tmgrammar-test/dist/unit.js');
  run(process.execPath, [runner, ...grammars.flatMap((grammar) => ['--grammar', grammar]), ...globs], { cwd: ROOT });
}
