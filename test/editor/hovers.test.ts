import assert from 'node:assert/strict';
import { editor, eventually } from './harness/editor';
import { CALCULATOR, MARKUP } from './support/grammars';
import { statusItem } from './support/views';

function hoverAt(text, hasText) {
  const hover = editor.page.locator('.monaco-hover', { hasText }).filter({ visible: true });
  return eventually(async () => {
    await editor.page.keyboard.press('Escape');
    await editor.placeCursor(text);
    await editor.command('editor.action.showHover');
    await hover.waitFor({ timeout: 4000 });
    return hover;
  });
}

describe('the hover', () => {
  it('on a conflict shows both trees without scrolling, and leads to the repair', async () => {
    await editor.open('calculator.y', CALCULATOR);
    await eventually(async () => assert.match((await editor.diagnostics('calculator.y'))[0].message, /ambiguous/));
    const hover = await hoverAt("expr '+'", 'shift (today)');
    await eventually(async () => {
      const [frame, trees] = await Promise.all([
        hover.boundingBox(),
        hover.locator('.monaco-tokenized-source', { hasText: 'shift' }).boundingBox(),
      ]);
      assert.ok(trees.y + trees.height <= frame.y + frame.height, JSON.stringify({ frame, trees }));
    });
    await editor.screenshot('hover on a conflict');
    await hover.getByText('Repair…').click();
    await editor.rows('recommended').first().waitFor();
  });

  it('shows a token that looks like markup as text', async () => {
    await editor.theme('light');
    await editor.open('markup.y', MARKUP);
    await statusItem('1 conflict').waitFor();
    const hover = await hoverAt('expr "<img', 'ACTION or GOTO');
    assert.ok((await hover.locator('code', { hasText: '"<img src=x>"' }).count()) > 0);
    assert.equal(await hover.locator('img').count(), 0);
    await editor.screenshot('hover with markup');
  });
});
