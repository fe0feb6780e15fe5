import assert from 'node:assert/strict';
import { editor, eventually } from './harness/editor';
import { MARKUP, STATEMENTS } from './support/grammars';
import { expectMarkupAsText, expectTexts, expectThemed, selection } from './support/views';

async function openRailroad(name, text, cursor) {
  await editor.open(name, text);
  await editor.placeCursor(cursor);
  await editor.command('espalier.showRailroad');
  return editor.webview('railroad');
}

describe('the railroad diagram', () => {
  it('draws the rule at the cursor, with a list as a loop, in every theme', async () => {
    const view = await openRailroad('statements.mly', STATEMENTS, 'WHILE c');
    await expectTexts(view.locator('h1'), ['stmt']);
    assert.match(
      (await view.locator('svg text').allTextContents()).join(' '),
      /^NAME ASSIGN expr IF .* BEGIN stmt SEMI END$/,
    );
    await expectThemed('railroad', view, '.nonterminal');
  });

  it('leads to a definition by keyboard, and follows the cursor and edits', async () => {
    const view = await openRailroad('statements.mly', STATEMENTS, 'stmt EOF');
    await view.getByRole('link', { name: 'stmt' }).press('Enter');
    await eventually(async () => assert.equal(await selection(), 'stmt'));
    await expectTexts(view.locator('h1'), ['stmt']);
    await editor.replace('n = INT ', 'n = INT DO ');
    await expectTexts(view.locator('.token text'), ['INT', 'DO', 'NAME', 'PLUS', 'LESS']);
  });

  it('shows markup in a token as text', async () => {
    await expectMarkupAsText(await openRailroad('markup.y', MARKUP, 'expr:'));
  });
});
