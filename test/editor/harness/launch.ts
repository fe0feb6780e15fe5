/** Starts a real VS Code with a .vsix installed, and gives its window as a Playwright page. */
import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath } from '@vscode/test-electron';
import { _electron as electron, chromium } from 'playwright-core';
import { run } from '../../../scripts/support/project.mjs';
import {
  installExtension,
  installServedVscode,
  profileFlags,
  serve,
  workbenchAddress,
} from '../../../scripts/support/served-vscode.mjs';

const WINDOW = { width: 1280, height: 760 };
/** The browser can reach the served VS Code and nothing else. */
const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-background-networking',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** The desktop VS Code, where there is a screen and it can be downloaded. */
async function desktopExecutable() {
  const hasScreen = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  const kind = process.env.ESPALIER_VSCODE ?? (hasScreen && process.env.CI !== 'true' ? 'desktop' : 'served');
  if (kind !== 'desktop') return undefined;
  return downloadAndUnzipVSCode().catch((error) =>
    console.log(`no desktop VS Code (${error.message}), so the one from npm is used`),
  );
}

async function launchDesktop(executablePath, { profile, folder, vsix, variables }) {
  run(resolveCliPathFromVSCodeExecutablePath(executablePath), [...profileFlags(profile), '--install-extension', vsix], {
    shell: process.platform === 'win32',
  });
  const args = [
    ...profileFlags(profile),
    '--no-sandbox',
    '--disable-updates',
    '--skip-welcome',
    '--skip-release-notes',
    folder,
  ];
  const application = await electron.launch({ executablePath, args, env: { ...process.env, ...variables } });
  const page = await application.firstWindow();
  await page.setViewportSize(WINDOW);
  return { page, close: () => application.close() };
}

async function launchServed({ profile, folder, vsix, variables }) {
  const executablePath = run('which', ['chromium']).trim();
  installServedVscode();
  installExtension(profile, vsix);
  const { address, password, stop } = await serve(profile, variables);
  const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
  const page = await browser.newPage({ viewport: WINDOW, locale: 'en-US' });
  await page.request.post(`${address}/login`, { form: { password }, maxRedirects: 0 });
  await page.goto(workbenchAddress(address, folder), { timeout: 0 });
  return { page, close: () => browser.close().finally(stop) };
}

export async function launch(setup) {
  const executable = await desktopExecutable();
  return executable ? launchDesktop(executable, setup) : launchServed(setup);
}
