import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needs, SHARED } from '../support/needs';
import { editor, eventually } from './harness/editor';
import { CALCULATOR, MARKUP, SUMS } from './support/grammars';
import { expectMarkupAsText, expectTexts, expectThemed, selection, statusItem } from './support/views';

async function openTable(name, text) {
  await editor.open(name, text);
  await editor.command('espalier.showTable');
  const view = await editor.webview('table');
  await view.locator('.detail').waitFor();
  return view;
}

function heading(view, state) {
  return view.getByRole('heading', { name: `State ${state}`, exact: true }).waitFor();
}

describe('the parse-table view', () => {
  it('opens on the first conflict, with items, lookaheads, actions and the automaton, in every theme', async () => {
    const view = await openTable('calculator.y', CALCULATOR);
    await expectTexts(view.locator('footer'), ['LALR(1), 8 rules, 17 states, 12 shift/reduce conflicts']);
    await expectTexts(view.locator('.items tr', { hasText: "'-' expr •" }).locator('.token'), [
      "'\\n'",
      "'+'",
      "'-'",
      "'*'",
      "')'",
    ]);
    await expectTexts(view.locator('tr.conflict .token'), ["'+'", "'-'", "'*'"]);
    await expectTexts(view.locator('.automaton .symbol'), ['expr', "'+'", "'-'", "'*'"]);
    await expectThemed('table', view, '.token');
    await view.locator('.automaton svg').scrollIntoViewIfNeeded();
    await editor.screenshot('table automaton');
  });

  it('searches, filters and moves between states by keyboard', async () => {
    const view = await openTable('sums.y', SUMS);
    const numbers = view.locator('[role=option] .number');
    await view.getByRole('searchbox').fill("'*' . expr");
    await expectTexts(numbers, ['5']);
    await view.getByRole('searchbox').fill('');
    const { keyboard } = editor.page;
    for (const key of ['Tab', 'Space']) await keyboard.press(key);
    await expectTexts(numbers, ['6', '7']);
    for (const key of ['Tab', 'ArrowDown']) await keyboard.press(key);
    await heading(view, 7);
    await view
      .locator('.automaton')
      .getByRole('link', { name: /^State 4/ })
      .press('Enter');
    await heading(view, 4);
    for (const key of ['Tab', 'Enter']) await keyboard.press(key);
    await eventually(async () => assert.equal(await selection(), "expr '+' expr"));
  });

  it('jumps to the source, and follows an edit', async () => {
    const view = await openTable('sums.y', SUMS);
    await view.getByRole('button', { name: "expr: expr • '*' expr" }).click();
    await eventually(async () => assert.equal(await selection(), "expr '*' expr"));
    await editor.replace('%%', "%left '+'\n%left '*'\n%%");
    await view.getByText('no conflict').waitFor();
    await editor.command('espalier.showTable', { textDocument: { uri: editor.uri('sums.y') }, state: 6 });
    await expectTexts(view.locator('tr', { hasText: 'by precedence' }).locator('.token'), ["'+'", "'*'"]);
  });

  it('has ACTION and GOTO, the LL(1) table and the sets, which say why a token is in them', async () => {
    const view = await openTable('calculator.y', CALCULATOR);
    await view.getByRole('tab', { name: 'States' }).press('ArrowRight');
    await eventually(async () => assert.equal(await view.locator('.sheet.lr td.conflict').count(), 12));
    await editor.screenshot('table action and goto');
    await editor.page.keyboard.press('ArrowRight');
    await expectTexts(view.locator('.sheet.ll1 td.conflict').first().getByRole('button'), ['ε', "lines expr '\\n'"]);
    await editor.screenshot('table ll1');
    await editor.page.keyboard.press('ArrowRight');
    const follow = view.locator('.sheet.sets tr', { hasText: 'expr' }).locator('td:last-child button');
    await expectTexts(follow, ["'\\n'", "'+'", "'-'", "'*'", "')'"]);
    await follow.last().click();
    await expectTexts(view.locator('.why h2, .why code'), ["')' is in FOLLOW(expr)", "expr: '(' expr ')'"]);
    await editor.screenshot('table sets');
  });

  it("opens on a nonterminal's sets from the link in its hover", async () => {
    await editor.open('calculator.y', CALCULATOR);
    await statusItem('12 conflicts').waitFor();
    await editor.placeCursor('expr\n  :');
    await editor.command('editor.action.showHover');
    await editor.page.locator('.monaco-hover a[data-href*="espalier.showSets"]').first().waitFor();
    await editor.screenshot('hover');
    await editor.page.locator('.monaco-hover a[data-href*="espalier.showSets"]').first().click();
    await expectTexts((await editor.webview('table')).locator('.sheet.sets tbody th'), ['expr']);
  });

  it('shows markup in a token as text, and lets no other script or image load', async () => {
    const view = await openTable('markup.y', MARKUP);
    await expectMarkupAsText(view);
    const policy = await view.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
    assert.match(policy, /^default-src 'none'; style-src [^;]+; script-src 'nonce-[^' ]+'$/);
    assert.doesNotMatch(policy, /unsafe/);
    await view.getByRole('tab', { name: 'ACTION and GOTO' }).click();
    await view.locator('.sheet').waitFor();
    await expectMarkupAsText(view);
  });

  it("reaches every state of PostgreSQL's grammar while it draws few", async function () {
    needs(this, 'shared');
    const view = await openTable('postgres.y', readFileSync(join(SHARED, 'corpus/bison/postgres.y'), 'utf8'));
    await view.getByText('6,451 states').waitFor();
    await editor.screenshot('table postgres');
    await view.getByRole('listbox').press('End');
    await heading(view, 6450);
    await view.locator('[role=option][aria-selected=true]', { hasText: '6450' }).waitFor();
    assert.ok((await view.getByRole('option').count()) < 200);
    await view.getByRole('tab', { name: 'ACTION and GOTO' }).click();
    await view.locator('.pages').getByText('Next').click();
    await view
      .locator('.pages')
      .getByText(/^Rows (?!1 )\d+ to \d+ of 6,451$/)
      .waitFor();
    await editor.screenshot('table postgres pages');
  });
});
