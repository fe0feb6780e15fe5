import assert from 'node:assert/strict';
import { join } from 'node:path';
import { assertScopes } from '../syntaxes/scopes';
import { editor, eventually } from './harness/editor';
import { STATEMENTS, SUMS } from './support/grammars';
import { statusItem } from './support/views';

function codes(name) {
  return editor.diagnostics(name).then((all) => [...new Set(all.map(({ code }) => code))]);
}

describe('the workbench', () => {
  it('shows the count of conflicts in the status bar, for grammars alone', async () => {
    await editor.open('sums.y', SUMS);
    await statusItem('4 conflicts').waitFor();
    await editor.replace('%%', '%expect 4\n%%');
    await statusItem('4 expected conflicts').waitFor();
    await editor.open('notes.txt', SUMS);
    await statusItem().waitFor({ state: 'hidden' });
  });

  it("highlights actions with VS Code's own C, and comes back to the grammar after them", async () => {
    const cpp = await editor.evaluate(({ extensions }) => extensions.getExtension('vscode.cpp').extensionPath);
    assertScopes(['test/syntaxes/embedded-c.y', 'test/syntaxes/cases/*.y'], join(cpp, 'syntaxes', 'c.tmLanguage.json'));
  });

  it('serves a grammar whose language belongs to another extension', async () => {
    await editor.setting('files.associations', { '*.y': 'yacc', '*.yy': 'json' });
    for (const [name, language] of [
      ['sums.y', 'yacc'],
      ['sums.yy', 'json'],
    ]) {
      await editor.open(name, SUMS);
      await eventually(async () =>
        assert.equal(await editor.evaluate(({ window }) => window.activeTextEditor.document.languageId), language),
      );
      await eventually(async () => assert.ok((await codes(name)).includes('shift-reduce')));
    }
  });

  it('serves untitled files, in the format of their language', async () => {
    for (const [language, content, count] of [
      ['bison', SUMS, '4 conflicts'],
      ['ocaml.menhir', STATEMENTS, '5 conflicts'],
    ]) {
      await editor.evaluate(
        async ({ window, workspace }, options) => {
          await window.showTextDocument(await workspace.openTextDocument(options));
        },
        { language, content },
      );
      await statusItem(count).waitFor();
    }
  });

  it('follows a setting at once', async () => {
    await editor.open('sums.y', SUMS.replace('%%', "%left '+'\n%left '*'\n%%"));
    await statusItem('No conflicts').waitFor();
    assert.deepEqual(await codes('sums.y'), []);
    await editor.command('espalier.toggleResolved');
    await eventually(async () => assert.notDeepEqual(await codes('sums.y'), []));
    await editor.command('espalier.toggleResolved');
    await eventually(async () => assert.deepEqual(await codes('sums.y'), []));
  });

  it('works in Restricted Mode', async function () {
    this.timeout(240_000);
    await editor.setting('security.workspace.trust.enabled', true);
    await editor.reload();
    try {
      assert.equal(await editor.evaluate(({ workspace }) => workspace.isTrusted), false);
      await editor.open('sums.y', SUMS);
      await editor.command('espalier.fixAll');
      await editor.notification('No conflict is left').getByRole('button', { name: 'Apply' }).click();
      await statusItem('No conflicts').waitFor();
    } finally {
      await editor.reset();
      await editor.reload();
    }
  });
});
