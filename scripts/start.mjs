/** Opens an example grammar in VS Code with the extension loaded: the desktop one if `code` is on PATH, or else one served from npm. */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, run } from './support/project.mjs';
import {
  installExtension,
  installServedVscode,
  serve,
  workbenchAddress,
  writeSettings,
} from './support/served-vscode.mjs';
import { packVsix } from './support/vsix.mjs';

/** Holds a copy of the examples, so that a repair changes no file of the checkout. */
const PLAYGROUND = mkdtempSync(join(tmpdir(), 'espalier-'));
const FOLDER = join(PLAYGROUND, 'examples');
const GRAMMAR = join(FOLDER, 'calculator.y');
/** On Windows `code` is a batch file. */
const shell = process.platform === 'win32';

function openOnDesktop() {
  const args = [`--extensionDevelopmentPath=${ROOT}`, FOLDER, GRAMMAR];
  run('code', shell ? args.map((argument) => `"${argument}"`) : args, { shell });
}

async function openInBrowser() {
  installServedVscode();
  writeSettings(PLAYGROUND, { 'security.workspace.trust.enabled': false });
  installExtension(PLAYGROUND, packVsix(PLAYGROUND));
  const { address, password } = await serve(PLAYGROUND);
  console.log(`
There is no \`code\` on PATH, so VS Code is served to this machine alone. Open this in a browser:

  ${workbenchAddress(address, FOLDER, GRAMMAR)}

  Password: ${password}

Put the cursor on a squiggle and press Ctrl+. to repair it. Ctrl+C here stops the server.`);
}

cpSync(join(ROOT, 'examples'), FOLDER, { recursive: true });
if (spawnSync('code', ['--version'], { shell, stdio: 'ignore' }).status === 0) openOnDesktop();
else await openInBrowser();
