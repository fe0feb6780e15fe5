/** Takes the pictures of the manual. It is run by name, and is no part of the tests. */
import { join } from 'node:path';
import { commitAll } from '../support/git';
import { ROOT } from '../support/needs';
import { editor } from './harness/editor';
import { CALCULATOR, STATEMENTS, SUMS } from './support/grammars';
import { statusItem } from './support/views';

function imagePath(name) {
  return join(ROOT, 'docs', 'images', `${name}.png`);
}

/** The group of editors on the right, down to this height. */
async function saveView(name, height) {
  const box = await editor.page.locator('.editor-group-container').last().boundingBox();
  await editor.page.screenshot({ path: imagePath(name), clip: { ...box, height: height ?? box.height } });
}

describe('the pictures', () => {
  let size;
  before(() => (size = editor.page.viewportSize()));
  afterEach(() => editor.page.setViewportSize(size));

  it('repair.png', async () => {
    await editor.page.setViewportSize({ width: 1200, height: 620 });
    await editor.setting('workbench.activityBar.location', 'hidden');
    await editor.open('calculator.y', CALCULATOR);
    await statusItem('conflicts').waitFor();
    await editor.placeCursor("expr '+'");
    await editor.command('revealLine', { lineNumber: 12, at: 'top' });
    await editor.command('espalier.repair');
    const preview = await editor.webview('preview');
    for (let title = ''; !/binds tighter.*\*/.test(title); title = await preview.locator('h1').textContent()) {
      if (!title) continue;
      await editor.page.keyboard.press('Enter');
      await preview.getByText(title).waitFor({ state: 'detached' });
    }
    await editor.page.screenshot({ path: imagePath('repair') });
  });

  it('comparison.png', async () => {
    await editor.page.setViewportSize({ width: 1200, height: 820 });
    await editor.open(
      'calc.y',
      "%token NUM\n%left '+' '-'\n%left '*'\n%%\ne: e '+' e\n | e '-' e\n | e '*' e\n | '(' e ')'\n | NUM\n ;\n",
    );
    commitAll(editor.folder);
    await editor.replace("%left '+'", "%right '+'");
    await editor.replace(" | '(' e ')'\n", '');
    await editor.command('espalier.compareWithCommit');
    await (await editor.webview('comparison')).locator('.regrouped svg').first().waitFor();
    await editor.page.mouse.move(400, 500);
    await editor.page.screenshot({ path: imagePath('comparison') });
  });

  it('table.png', async () => {
    await editor.page.setViewportSize({ width: 1340, height: 750 });
    await editor.theme('light');
    await editor.open('sums.y', SUMS);
    await editor.command('espalier.showTable');
    await (await editor.webview('table')).locator('.automaton svg').waitFor();
    await saveView('table');
  });

  it('railroad.png', async () => {
    await editor.theme('light');
    await editor.open('statements.mly', STATEMENTS);
    await editor.placeCursor('WHILE c');
    await editor.command('espalier.showRailroad');
    const { height } = await (await editor.webview('railroad')).locator('main').boundingBox();
    await saveView('railroad', height + 35);
  });
});
