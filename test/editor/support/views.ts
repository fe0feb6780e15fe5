import assert from 'node:assert/strict';
import { editor, eventually } from '../harness/editor';

export function statusItem(hasText) {
  return editor.page.locator('.statusbar-item[id*="espalier.conflicts"]', { hasText });
}

export function selection() {
  return editor.evaluate(({ window: { activeTextEditor: active } }) => active?.document.getText(active.selection));
}

export function expectTexts(locator, expected) {
  return eventually(async () =>
    assert.deepEqual(
      (await locator.allTextContents()).map((text) => text.replace(/\s+/g, ' ').trim()),
      expected,
    ),
  );
}

export async function expectMarkupAsText(view) {
  await view.getByText('"<img src=x>"').filter({ visible: true }).first().waitFor();
  assert.equal(await view.locator('img').count(), 0);
}

/** The contrast ratio of WCAG between the colour of an element and the page's background. */
function contrastOf(element) {
  const [text, background] = [getComputedStyle(element).color, getComputedStyle(document.body).backgroundColor].map(
    (colour) => {
      const [red, green, blue] = colour.match(/[\d.]+/g).map((channel) => (channel / 255) ** 2.2);
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
    },
  );
  return Math.max(text / background, background / text);
}

/** Checks in each theme that the view has the editor's background and that `text` can be read on it, and takes a screenshot. */
export async function expectThemed(name, view, text) {
  for (const theme of ['light', 'contrast', 'dark']) {
    await editor.theme(theme);
    await eventually(async () => {
      const [own, editors] = await Promise.all(
        [view.locator('body'), editor.page.locator('.editor-instance .monaco-editor').first()].map((part) =>
          part.evaluate((element) => getComputedStyle(element).backgroundColor),
        ),
      );
      assert.equal(own, editors);
      assert.ok((await view.locator(text).first().evaluate(contrastOf)) >= 4.5);
    });
    await editor.screenshot(`${name} ${theme}`);
  }
}
