import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { editor, eventually } from './harness/editor';

const SUMS = "%%\ne: t rest ;\nrest: '+' t rest | %empty ;\nt: 'n' | '(' e ')' ;\n";

describe('the LL(1) tools', () => {
  it('grow a grammar from examples, and go on after a sentence is rejected', async () => {
    await editor.open('pairs.examples', 'accept a b\naccept a a b b\nreject a\nreject b\nreject a a b\nreject a b b\n');
    await editor.command('espalier.synthesize');
    await editor.rows('Bison').click();
    await editor.rows('(the empty sentence)').click();
    await editor.screenshot('synthesis');
    await editor.page.keyboard.press('Enter');
    await eventually(async () => assert.match(await editor.text('pairs.examples'), /reject a b b\nreject\n$/));
    await editor.page.locator('.quick-input-title', { hasText: 'size 7' }).waitFor();
    await editor.page.keyboard.press('Enter');
    await editor.notification('None is smaller').waitFor();
    assert.match(await editor.text('pairs.y'), /%token a b\n[^]*start\s+: a /);
  });

  it('cancel a search that takes long', async () => {
    const words = 'a b c d e f g h i j k l'.split(' ');
    const lines = words.flatMap((one, i) =>
      words.map((other, j) => `${(i * j) % 5 < 2 ? 'accept' : 'reject'} ${one} ${other}\n`),
    );
    await editor.open('hard.examples', lines.join(''));
    await editor.command('espalier.synthesize');
    await editor.rows('Menhir').click();
    const progress = editor.notification('none has size');
    await progress.getByRole('button', { name: 'Cancel' }).click();
    await progress.waitFor({ state: 'hidden' });
    assert.equal(await editor.evaluate((vscode) => vscode.window.visibleTextEditors.length), 1);
  });

  it('export a blank table, and review it once it is filled in', async () => {
    await editor.setting('files.simpleDialog.enable', true);
    await editor.open('sums.y', SUMS);
    await editor.command('espalier.exportBlankTable');
    await editor.rows('sums.y').or(editor.rows('..')).first().waitFor();
    await editor.page.keyboard.press('Enter');
    await editor.notification('Fill in sums.csv').waitFor();
    const [header] = readFileSync(editor.write('sums.y', SUMS).replace(/y$/, 'csv'), 'utf8').split('\n');
    assert.equal(header, "Nonterminal,'+','n','(',')',$end,Nullable?,FIRST set,FOLLOW set");

    const filled = (closing) => `${header}\ne,,t rest,t rest,,\nrest,+ t rest,,,${closing},ε\nt,,n,( e ),,\n`;
    editor.write('sums.csv', filled(''));
    await editor.command('espalier.reviewTable');
    await editor.rows('sums.csv').click();
    const view = await editor.webview('review');
    await view.getByText('1 of 15 cells is wrong.').waitFor();
    await view.getByText("FOLLOW(e) lacks ')'").waitFor();
    await view.getByLabel('Show the right entries').check();
    assert.match(await view.locator('td.wrong').innerText(), /should be rest -> %empty/);
    await editor.screenshot('review-dark');
    await editor.theme('light');
    await editor.screenshot('review-light');

    editor.write('sums.csv', filled('ε'));
    await view.getByText('Review again').click();
    await view.getByText('All 15 cells are right.').waitFor();
  });

  it('mark left recursion on request, and remove it', async () => {
    await editor.open('left.y', "%%\ne: e '+' 'n' | 'n' ;\n");
    await editor.setting('espalier.ll1', true);
    await eventually(async () =>
      assert.deepEqual(
        (await editor.diagnostics('left.y')).map(({ code }) => code),
        ['left-recursion'],
      ),
    );
    await editor.placeCursor("'+'");
    await editor.quickFix('Remove the left recursion of e');
    await eventually(async () =>
      assert.equal(await editor.text('left.y'), "%%\ne: 'n' e_tail ;\ne_tail: '+' 'n' e_tail | /* empty */ ;\n"),
    );
  });
});
