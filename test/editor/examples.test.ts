import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { extentOf, SAMPLE, SESSION, UNSEEN } from '../examples/functional';
import { needs } from '../support/needs';
import { CALCULATOR } from '../support/samples';
import { editor, eventually } from './harness/editor';

const codes = async (name) => (await editor.diagnostics(name)).map(({ code }) => code);
const rowNamed = (text) =>
  editor
    .rows()
    .filter({ has: editor.page.locator('.label-name').getByText(text, { exact: true }) })
    .first();

describe('examples', () => {
  it('runs in the Test Explorer, corrects an example and draws its tree', async () => {
    editor.write('calc.y', CALCULATOR.replace('%%', "%left '+'\n%left '*'\n%%"));
    await editor.open('calc.examples', 'accept 1 + 2 * 3\nreject 1 +\naccept 4 + + 5\n');
    await eventually(async () => assert.deepEqual(await codes('calc.examples'), ['example-rejected']));

    await editor.command('workbench.view.testing.focus');
    await editor.page.locator('.test-explorer .monaco-list-row', { hasText: 'calc.examples' }).waitFor();
    await editor.command('testing.runCurrentFile');
    await editor.page.locator('.testing-run-glyph.codicon-testing-failed-icon').waitFor();
    await eventually(async () =>
      assert.equal(await editor.page.locator('.testing-run-glyph.codicon-testing-passed-icon').count(), 2),
    );
    await editor.screenshot('examples-tests');

    await editor.open('calc.examples');
    await editor.placeCursor('+ 5');
    await editor.quickFix("delete '+'");
    await eventually(async () => assert.match(await editor.text('calc.examples'), /accept 4 \+ 5\n$/));
    await eventually(async () => assert.deepEqual(await codes('calc.examples'), []));

    await editor.placeCursor('2 * 3');
    await editor.command('espalier.showExampleTree');
    await (await editor.webview('preview')).getByText('1 + [2 * 3]').first().waitFor();
  });

  it('grows the language of the Parsify paper from an empty grammar', async function () {
    needs(this, 'bison');
    this.timeout(300_000);
    editor.write('fun.y', '');
    await editor.open('fun.examples', SAMPLE);
    const texts = async () => `${await editor.text('fun.y')}${await editor.text('fun.examples')}`;

    for (const { append, select, label, reject, choose, restriction } of SESSION) {
      const before = await texts();
      if (append) {
        await editor.replace(';\n```', `;\n${append}\n\`\`\``);
        continue;
      }
      await editor.evaluate(
        ({ Selection, window: { activeTextEditor: active } }, { start, end }) => {
          active.selection = new Selection(active.document.positionAt(start), active.document.positionAt(end));
        },
        extentOf(await editor.text('fun.examples'), select),
      );
      if (label) {
        await editor.command('espalier.labelSelection');
        await editor.page.getByPlaceholder('Choose a rule').fill(label);
        await rowNamed(label).click();
      } else if (reject) {
        await editor.command('espalier.rejectLabel');
        await eventually(async () => {
          // There is nothing to pick where the text has only one label.
          if (await rowNamed(reject).isVisible()) await rowNamed(reject).click({ timeout: 2000 });
          assert.notEqual(await texts(), before);
        });
      } else {
        await eventually(async () => assert.ok((await codes('fun.examples')).includes('example-ambiguous')));
        await editor.command('espalier.resolveAmbiguity');
        await rowNamed(choose).waitFor();
        await (await editor.webview('preview')).getByText(choose).first().waitFor();
        await editor.screenshot('examples-resolve');
        await rowNamed(choose).click();
        await editor.page.getByPlaceholder(restriction).waitFor();
        await editor.page.keyboard.press('Enter');
        await editor.notification('Resolved').first().waitFor();
      }
      await eventually(async () => assert.notEqual(await texts(), before));
      await editor.command('notifications.clearAll');
      if (label === 'call') await editor.screenshot('examples-colours');
    }

    // The one malformed line shows that the diagnostics are those of the new text.
    await editor.replace('sample', `${UNSEEN}malformed\naccept`);
    await eventually(async () => assert.deepEqual(await codes('fun.examples'), ['examples-syntax']));
    const grown = editor.write('grown.y', await editor.text('fun.y'));
    const { status, stderr } = spawnSync('bison', ['-Wall', '-Werror', '-o', `${grown}.c`, grown], {
      encoding: 'utf8',
    });
    assert.equal(status, 0, stderr);
  });
});
