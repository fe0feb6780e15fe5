import { run } from '../../scripts/support/project.mjs';
import { ROOT } from '../support/needs';

/** Checks the scopes that files state for their own text, in the comments of vscode-tmgrammar-test. `grammars` join those of package.json. */
export function assertScopes(globs, ...grammars) {
  const runner = require.resolve('vscode-tmgrammar-test/dist/unit.js');
  run(process.execPath, [runner, ...grammars.flatMap((grammar) => ['--grammar', grammar]), ...globs], { cwd: ROOT });
}
