import assert from 'node:assert/strict';
import { commitAll } from '../support/git';
import { editor, eventually } from './harness/editor';
import { expectMarkupAsText, expectTexts, expectThemed, selection } from './support/views';

const LEVELS =
  "%token NUM IMG \"<img src=x>\"\n%left '+'\n%left '*'\n%%\ne: e '+' e\n | e '*' e\n | '(' e ')'\n | NUM\n ;\n";

async function openComparison() {
  await editor.open('levels.y', LEVELS);
  commitAll(editor.folder);
  await editor.command('espalier.compareWithCommit');
  const view = await editor.webview('comparison');
  await expectTexts(view.getByRole('status'), ['The same inputs parse, and are grouped as before. This is proved.']);
  return view;
}

describe('the comparison with the last commit', () => {
  it('follows typing, draws both trees in every theme, and leads to the line', async () => {
    const view = await openComparison();
    await editor.replace("%left '+'", "%right '+'");
    await editor.replace(" | '(' e ')'\n", '');
    await expectTexts(view.locator('h2'), ['lost ( 1 )', 'regrouped 1 + 2 + 3']);
    await expectTexts(view.locator('.regrouped figcaption code'), ['[1 + 2] + 3', '1 + [2 + 3]']);
    assert.equal(await view.locator('svg.tree').count(), 3);
    await expectThemed('comparison', view, 'figcaption');
    await view.getByRole('button', { name: 'line 2' }).press('Enter');
    await eventually(async () => assert.equal(await selection(), "'+'"));
  });

  it('keeps its report under the reason while the grammar has an error, and shows markup as text', async () => {
    const view = await openComparison();
    await editor.replace('| NUM', '| NUM | IMG');
    await view.locator('.gained').waitFor();
    await expectMarkupAsText(view);
    await editor.replace('| IMG', '| oops');
    await view.getByRole('alert').getByText('Correct the error on line 8').waitFor();
    assert.equal(await view.locator('.stale .gained').count(), 1);
  });

  it('says so where the file is in no repository', async () => {
    await editor.open('levels.y', LEVELS);
    await editor.command('espalier.compareWithCommit');
    await (await editor.webview('comparison')).getByRole('alert').getByText('is in no git repository').waitFor();
  });
});
