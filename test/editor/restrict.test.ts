import assert from 'node:assert/strict';
import { editor, eventually } from './harness/editor';

const GRAMMAR = "%token NUM\n%%\nexpr: expr '+' expr\n    | NUM\n    ;\n";

function expectProblems(name, count) {
  return eventually(async () => assert.equal((await editor.diagnostics(name)).length, count));
}

describe('restrictions', () => {
  it('saves an answer as a restriction, and leaves the grammar as it is', async () => {
    await editor.open('sum.y', GRAMMAR);
    await expectProblems('sum.y', 1);
    await editor.command('espalier.repair');
    await editor.rows('groups to the left').click();
    await editor.rows('Save as restriction').click();
    await eventually(async () => assert.equal(await editor.text('sum.restrict'), "left '+'\n"));
    await expectProblems('sum.y', 0);
    assert.equal(await editor.text('sum.y'), GRAMMAR);
  });

  it('shows the generated grammar as a diff, and applies it', async () => {
    editor.write('sum.y', GRAMMAR);
    await editor.open('sum.restrict', "right '+'\n");
    await editor.command('espalier.showRestricted');
    await editor.page.locator('.monaco-diff-editor', { hasText: 'expr_atom' }).waitFor();
    await expectProblems('sum.y', 0);
    await expectProblems('sum.restrict', 0);
    await editor.open('sum.restrict');
    await editor.command('espalier.applyRestrictions');
    await editor.notification('their lines become comments').getByRole('button', { name: 'Apply' }).click();
    await eventually(async () => assert.match(await editor.text('sum.y'), /expr: expr_atom '\+' expr\n/));
    assert.equal(await editor.text('sum.restrict'), "# right '+'\n");
  });
});
