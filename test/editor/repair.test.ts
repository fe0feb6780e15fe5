import assert from 'node:assert/strict';
import { editor, eventually } from './harness/editor';
import { CALCULATOR, MARKUP, STATEMENTS, SUMS } from './support/grammars';
import { expectMarkupAsText, expectThemed, statusItem } from './support/views';

const OPTIONAL_PREFIX = `%token STATIC INT ID
%%
member: modifier INT ID ';' | INT ID '(' ')' ;
modifier: %empty | STATIC ;
`;

/** Even palindromes: no LR parser can find the middle. */
const PALINDROMES = `%%
s: 'a' s 'a' | 'b' s 'b' | %empty ;
`;

function press(key) {
  return editor.page.keyboard.press(key);
}

function step(text) {
  return editor.page.locator('.quick-input-title', { hasText: text }).waitFor();
}

async function startRepair(name, text, cursor = '%%') {
  await editor.open(name, text);
  await editor.placeCursor(cursor);
  await editor.command('espalier.repair');
  await editor.rows().first().waitFor();
}

async function takeRecommended(steps) {
  for (let number = 1; number <= steps; number++) {
    await step(`${number}/${steps}`);
    await press('Enter');
  }
}

function expectText(name, expected) {
  return eventually(async () => assert.equal(await editor.text(name), expected));
}

function expectTabs(expected) {
  const labels = ({ window }) => window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ label }) => label));
  return eventually(async () => assert.deepEqual(await editor.evaluate(labels), expected));
}

describe('repairing a conflict', () => {
  it('goes from the squiggle through the quick pick to one edit, which one undo takes back', async () => {
    await editor.open('sums.y', SUMS);
    await editor.page.locator('.squiggly-warning').first().waitFor();
    await editor.placeCursor("expr '+'");
    await editor.quickFix(/^Repair/);
    await takeRecommended(3);
    await editor.rows(/Rewrite the rules.*\+9 −3 lines/).waitFor();
    await editor.rows(/Declare precedence.*\+2 −0 lines/).waitFor();
    await (await editor.webview('preview')).locator('.added', { hasText: "expr: expr '+' expr_product" }).waitFor();
    await (await editor.webview('preview')).getByText(/^No input is lost.*grouped differently/).waitFor();
    await editor.screenshot('repair form');
    await press('Enter');

    await statusItem('No conflicts').waitFor();
    assert.match(await editor.text('sums.y'), /^expr_product: expr_product '\*' expr_atom$/m);
    assert.deepEqual(await editor.diagnostics('sums.y'), []);
    await press('ControlOrMeta+z');
    await expectText('sums.y', SUMS);
  });

  it('marks the options, and draws the highlighted one beside its rival in every theme', async () => {
    await startRepair('calculator.y', CALCULATOR);
    await editor
      .rows(/groups to the left/)
      .filter({ hasText: 'recommended' })
      .waitFor();
    await editor
      .rows(/groups to the right/)
      .filter({ hasText: 'what the parser does today' })
      .waitFor();
    await editor
      .rows(/Changes the language/)
      .locator('.codicon-warning')
      .first()
      .waitFor();
    const preview = await editor.webview('preview');
    await press('ArrowDown');
    await preview.locator('[aria-current=true]', { hasText: 'groups to the right' }).waitFor();
    assert.deepEqual(await preview.getByRole('img').evaluateAll((trees) => trees.map((tree) => tree.ariaLabel)), [
      "[expr '+' expr] '+' expr",
      "expr '+' [expr '+' expr]",
    ]);
    await press('ArrowDown');
    await preview.locator('[aria-current=true] .warning', { hasText: 'becomes a syntax error' }).waitFor();
    await editor.screenshot('repair warning');
    await press('ArrowUp');
    await expectThemed('repair', preview, '.tree .token');
  });

  it('goes back to the answer given, and writes the other form', async () => {
    await startRepair('sums.y', SUMS);
    await editor.rows("'+' groups to the right").click();
    await step('2/3');
    await editor.page.locator('.quick-input-left-action-bar .action-label').click();
    await step('1/3');
    await editor.page.locator('.quick-input-list .focused', { hasText: "'+' groups to the right" }).waitFor();
    await editor.page.locator('.quick-input-box input').focus();
    await takeRecommended(3);
    await editor.rows('Declare precedence').click();
    await expectText('sums.y', SUMS.replace('%%', "%right '+'\n%left '*'\n%%"));
  });

  it('changes nothing on Escape, and closes the preview', async () => {
    await startRepair('sums.y', SUMS);
    await press('Enter');
    await step('2/3');
    await press('Escape');
    await expectTabs(['sums.y']);
    assert.equal(await editor.text('sums.y'), SUMS);
    assert.equal(await editor.notification().count(), 0);
  });

  it('refuses the edit if the document changed meanwhile', async () => {
    await startRepair('sums.y', SUMS);
    await takeRecommended(3);
    await editor.rows('Rewrite the rules').waitFor();
    await editor.replace('%token', '// Sums\n%token');
    await editor.rows('Rewrite the rules').click();
    await editor.notification('The file changed in the meantime').waitFor();
    assert.equal(await editor.text('sums.y'), `// Sums\n${SUMS}`);
  });

  it('repairs a Menhir grammar group after group, until no conflict is left', async () => {
    await startRepair('statements.mly', STATEMENTS, 'IF c');
    await (await editor.webview('preview')).getByRole('img').first().waitFor();
    await editor.screenshot('repair menhir');
    const next = editor.page.getByRole('button', { name: 'Repair Next' });
    await eventually(async () => {
      if (await next.isVisible()) await next.click();
      else if (await editor.rows().first().isVisible()) await editor.rows().first().click({ timeout: 1000 });
      assert.ok(await editor.notification('No conflict is left').isVisible());
    });
    await statusItem('No conflicts').waitFor();
  });

  it('offers a refactoring with its diff where there is no tree to choose', async () => {
    await startRepair('members.y', OPTIONAL_PREFIX);
    await (await editor.webview('preview')).locator('.added', { hasText: 'STATIC INT ID' }).waitFor();
    await editor.screenshot('repair refactoring');
    await press('Enter');
    await statusItem('No conflicts').waitFor();
  });

  it('shows markup in a token as text', async () => {
    await startRepair('markup.y', MARKUP);
    await expectMarkupAsText(await editor.webview('preview'));
    await editor.rows('[expr "<img src=x>" expr]').first().waitFor();
  });

  it('makes no icon in the quick pick of a token that looks like one', async () => {
    await startRepair('icon.y', MARKUP.replaceAll('<img src=x>', '$(bug)'));
    await editor.rows('[expr "$(bug)" expr]').first().waitFor();
    assert.equal(await editor.rows().locator('.codicon-bug').count(), 0);
  });
});

describe('fixing all conflicts', () => {
  async function startReview() {
    await editor.open('sums.y', SUMS);
    await editor.command('espalier.fixAll');
    await editor.page.locator('.monaco-diff-editor .line-insert').first().waitFor({ state: 'attached' });
  }

  it('shows a diff, and applies it only when asked to', async () => {
    await startReview();
    assert.equal(await editor.text('sums.y'), SUMS);
    await editor.screenshot('fix all');
    await editor.page.getByRole('button', { name: 'Apply the Proposed Change' }).click();
    await statusItem('No conflicts').waitFor();
    await press('ControlOrMeta+z');
    await expectText('sums.y', SUMS);
  });

  it('has a button for the smallest edit, with its size', async () => {
    await startReview();
    await editor.notification('No input is lost').getByRole('button', { name: 'Smallest: +2 −0' }).click();
    await editor.notification('+2 −0 lines').getByRole('button', { name: 'Apply', exact: true }).click();
    await expectText('sums.y', SUMS.replace('%%', "%left '+'\n%left '*'\n%%"));
  });

  it('changes nothing when the diff is discarded', async () => {
    await startReview();
    await editor.notification('No conflict is left').getByRole('button', { name: 'Discard' }).click();
    await expectTabs(['sums.y']);
    assert.equal(await editor.text('sums.y'), SUMS);
  });

  it('names what is out of reach, with the reason and a next step', async () => {
    await editor.open('palindromes.y', PALINDROMES);
    await editor.command('espalier.fixAll');
    await editor.notification('Out of reach').getByRole('button', { name: 'Show All Details' }).click();
    const card = (await editor.webview('preview')).locator('.card').first();
    assert.equal(await card.locator('h2 code').first().textContent(), 's: ε');
    assert.match(await card.textContent(), /Why it stays: .+Next step: .+/);
    await editor.screenshot('out of reach');
  });

  it('offers ways out of it, and changes the language only for the one that is picked', async () => {
    const generic =
      "%token NAME\n%%\nvalue: NAME | value '<' NAME | kind ':' NAME ;\nkind: NAME | NAME '<' kind '>' ;\n";
    await editor.open('generic.y', generic);
    await editor.command('espalier.fixAll');
    await editor.notification('Out of reach').getByRole('button', { name: 'Show Ways Out' }).click();
    await editor.rows().filter({ hasText: 'Build a GLR parser' }).waitFor();
    assert.match(await editor.rows().first().textContent(), /Leave the grammar as it is/);
    assert.match(await editor.rows().nth(1).textContent(), /Changes the language/);
    await press('ArrowDown');
    await editor.screenshot('ways out');
    assert.equal(await editor.text('generic.y'), generic);
    await press('Enter');
    await expectText('generic.y', generic.replace("'<' kind '>'", "'[' kind ']'"));
    await statusItem('No conflicts').waitFor();
  });

  it('makes no link in a notification of a token that looks like one', async () => {
    const token = '"[a](command:workbench.action.files.newUntitledFile)"';
    await editor.open('link.y', `%token A ${token}\n${PALINDROMES.replaceAll("'a'", 'A')}`);
    await editor.command('espalier.fixAll');
    await editor.notification('newUntitledFile').waitFor();
    assert.equal(await editor.notification().locator('.notification-list-item-message a').count(), 0);
  });
});
