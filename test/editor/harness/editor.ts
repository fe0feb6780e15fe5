/** The VS Code of the editor tests, driven as a user would (`page`) or through its API (`evaluate`). */
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { writeSettings } from '../../../scripts/support/served-vscode.mjs';
import { packVsix } from '../../../scripts/support/vsix.mjs';
import { ROOT, scratchFolder } from '../../support/needs';
import { Bridge } from './bridge';
import { launch } from './launch';

const PATIENCE = 30_000;
const SCREENSHOTS = join(ROOT, '.vscode-test', 'screenshots');
const THEMES = {
  light: { name: 'Light Modern', kind: 'vs' },
  dark: { name: 'Dark Modern', kind: 'vs-dark' },
  contrast: { name: 'Default High Contrast', kind: 'hc-black' },
};
const SETTINGS = {
  'security.workspace.trust.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  'workbench.colorTheme': THEMES.dark.name,
  'workbench.reduceMotion': 'on',
  'workbench.enableExperiments': false,
  'window.autoDetectColorScheme': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'editor.minimap.enabled': false,
  'breadcrumbs.enabled': false,
  'files.autoSave': 'off',
  'git.enabled': false,
};

/** Retries until `check` stops throwing, and gives its result. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await delay(100);
    }
  }
}

class Editor {
  page;
  /** Where the running test's files go. It lies in the workspace. */
  folder;
  #workspace;
  #bridge;
  #close;
  #changedSettings = new Set();

  async start() {
    const profile = scratchFolder();
    this.#workspace = join(scratchFolder(), 'grammars');
    mkdirSync(this.#workspace);
    writeSettings(profile, SETTINGS);
    this.#bridge = new Bridge(profile);
    const setup = { profile, folder: this.#workspace, vsix: packVsix(profile), variables: this.#bridge.variables };
    ({ page: this.page, close: this.#close } = await this.#bridge.connectAfter(() => launch(setup)));
    this.page.setDefaultTimeout(PATIENCE);
    await this.reset();
  }

  async stop() {
    this.#bridge?.close();
    await this.#close?.();
  }

  async reset() {
    await this.evaluate(async ({ commands, window, workspace }) => {
      await commands.executeCommand('workbench.action.closeQuickOpen');
      for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
        await window.showTextDocument(document);
        await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
      }
      for (const action of ['closeAllEditors', 'closePanel', 'closeSidebar'])
        await commands.executeCommand(`workbench.action.${action}`);
      await commands.executeCommand('notifications.clearAll');
    });
    for (const key of this.#changedSettings) await this.setting(key, SETTINGS[key]);
    this.#changedSettings.clear();
    this.folder = mkdtempSync(join(this.#workspace, 'test-'));
  }

  /** Starts the window anew, with a new extension host. */
  reload() {
    // The old host may end before it answers.
    return this.#bridge.connectAfter(() => void this.command('workbench.action.reloadWindow'));
  }

  /** Runs `task(vscode, ...args)` in the extension host. It sees no variable of the test, and its arguments and result travel as JSON. */
  evaluate(task, ...args) {
    return this.#bridge.evaluate(task, args);
  }

  /** Starts a command. It does not wait for the end, since a command may wait for the user. */
  command(id, ...args) {
    return this.evaluate(({ commands }, id, args) => void commands.executeCommand(id, ...args), id, args);
  }

  /** Changes a user setting until the test ends. */
  setting(key, value) {
    this.#changedSettings.add(key);
    return this.evaluate(
      ({ workspace }, key, value) => workspace.getConfiguration().update(key, value ?? undefined, true),
      key,
      value,
    );
  }

  /** `light`, `dark` or `contrast`, until the test ends. */
  async theme(theme) {
    await this.setting('workbench.colorTheme', THEMES[theme].name);
    await this.page.locator(`.monaco-workbench.${THEMES[theme].kind}`).waitFor();
  }

  /** Writes a file into the test's folder, and returns its path. */
  write(name, text) {
    const path = join(this.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  }

  uri(name) {
    return pathToFileURL(join(this.folder, name)).href;
  }

  /** Shows a file of the test's folder, which is written first if there is a text. */
  async open(name, text) {
    if (text !== undefined) this.write(name, text);
    await this.evaluate(
      async ({ commands, Uri }, path) => {
        await commands.executeCommand('vscode.open', Uri.file(path), { preview: false, viewColumn: 1 });
      },
      join(this.folder, name),
    );
  }

  /** The text of a file in the editor, saved or not. */
  text(name) {
    return this.evaluate(
      async ({ workspace }, path) => (await workspace.openTextDocument(path)).getText(),
      join(this.folder, name),
    );
  }

  /** Each as `{ code, message, severity, line }`, with lines from 1. */
  diagnostics(name) {
    return this.evaluate(
      ({ DiagnosticSeverity, languages, Uri }, path) =>
        languages.getDiagnostics(Uri.file(path)).map(({ code, message, severity, range }) => ({
          code: code?.value ?? code,
          message,
          severity: DiagnosticSeverity[severity].toLowerCase(),
          line: range.start.line + 1,
        })),
      join(this.folder, name),
    );
  }

  /** Selects the first occurrence of a text in the active editor. */
  select(text) {
    return this.#moveTo(text, text.length);
  }

  /** Puts the cursor before the first occurrence of a text in the active editor. */
  placeCursor(text) {
    return this.#moveTo(text, 0);
  }

  #moveTo(text, length) {
    return this.evaluate(
      ({ Selection, window: { activeTextEditor: active } }, text, length) => {
        const offset = active.document.getText().indexOf(text);
        if (offset < 0) throw new Error(`the document has no ${text}`);
        active.selection = new Selection(
          active.document.positionAt(offset),
          active.document.positionAt(offset + length),
        );
        active.revealRange(active.selection);
      },
      text,
      length,
    );
  }

  /** Replaces the first occurrence of a text in the active editor. */
  async replace(text, replacement) {
    await this.select(text);
    await this.evaluate(
      ({ window: { activeTextEditor: active } }, text) => active.edit((edit) => edit.replace(active.selection, text)),
      replacement,
    );
  }

  /** The rows of the quick pick, or those with a text. */
  rows(hasText) {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText }).filter({ visible: true });
  }

  notification(hasText) {
    return this.page.locator('.notification-toast', { hasText });
  }

  /** Opens the code actions at the cursor with the keyboard, and takes the one with this text. */
  async quickFix(hasText) {
    const action = this.page.locator('.action-widget .monaco-list-row', { hasText }).first();
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('ControlOrMeta+.');
      await action.waitFor({ timeout: 4000 });
    });
    while (!(await action.getAttribute('class')).includes('focused')) await this.page.keyboard.press('ArrowDown');
    await this.page.keyboard.press('Enter');
  }

  /** The page of client/webviews/NAME as a Playwright frame, once it has been drawn. */
  webview(name) {
    return eventually(async () => {
      for (const frame of this.page.frames())
        if (await frame.locator(`[data-view="${name}"] #root > *`).count()) return frame;
      throw new Error(`the view ${name} is not open`);
    });
  }

  /** Saves .vscode-test/screenshots/NAME.png, and returns its path. */
  async screenshot(name) {
    const path = join(SCREENSHOTS, `${name.replace(/\W+/g, '-')}.png`);
    await this.page.screenshot({ path });
    return path;
  }
}

export const editor = new Editor();
