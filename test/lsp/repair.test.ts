import assert from 'node:assert/strict';
import { LSPErrorCodes } from 'vscode-languageserver/node';
import { CLIENT_COMMANDS } from '../../shared/protocol';
import { CONFLICTS, FIX_ALL, REPAIR_STEP, WAYS_OUT } from '../../shared/repair';
import { startEditor } from '../support/editor';
import { CALCULATOR, DANGLING_ELSE } from '../support/samples';

/** Two groups of conflicts that have nothing to do with each other. */
const TWO_GROUPS = `${DANGLING_ELSE.replace('| ID', "| sum ';'")}sum: sum '+' sum | ID ;\n`;
const leaves = (tree) => (tree.children.length > 0 ? tree.children.flatMap(leaves) : [tree.label]);

describe('repair in a plain LSP client', () => {
  let editor;
  before(async () => (editor = await startEditor()));
  after(() => editor.stop());

  it('offers each tree, the recommended one first, and repairs the whole group with the least edits', async () => {
    const document = await editor.open('calc.y', CALCULATOR);
    const [first, second] = await document.actions("expr '+' expr");
    assert.match(first.title, /\[.*\(recommended;.*other questions take the recommended answers\)/);
    assert.deepEqual([first.isPreferred, second.isPreferred, first.edit], [true, false, undefined]);
    const [{ textDocument, edits }] = (await editor.request('codeAction/resolve', first)).edit.documentChanges;
    assert.equal(textDocument.version, document.version);
    assert.ok(edits.every(({ range }) => range.start.line > 0));
    await editor.run(first);
    assert.deepEqual(await document.diagnostics(), []);
    assert.ok(document.text.includes('/* arithmetic */') && !document.text.includes('%left'));
  });

  it('gives the ways out of one group only when asked, and leaves the other group', async () => {
    const text = "%token N\n%%\ns: 'v' v | 'e' e ;\nv: N | v '<' N | k ':' ;\nk: N | N '<' k '>' ;\ne: N | e '+' e ;\n";
    const document = await editor.open('ways.y', text);
    const { cause } = (await document.request(CONFLICTS.method)).find(({ title }) => title.includes("'<'"));
    assert.equal((await document.request(REPAIR_STEP.method, { cause, answers: [] })).kind, 'out-of-reach');
    const ways = await document.request(WAYS_OUT.method, { cause });
    assert.match(ways[0].title, /^Write '\[' and '\]'/);
    assert.deepEqual(ways[0].lost, [["'v'", 'N', "'<'", 'N', "'>'", "':'"]]);
    assert.deepEqual(new Set(ways.map(({ remaining }) => remaining)), new Set([1]));
    assert.ok(ways.every(({ title }) => !title.includes('GLR')));
  });

  it('refuses an action that an edit has overtaken', async () => {
    const document = await editor.open('stale.y', CALCULATOR);
    const [action] = await document.actions("expr '+' expr");
    document.replace('arithmetic', 'sums');
    await assert.rejects(editor.run(action), { code: LSPErrorCodes.ContentModified });
  });

  it('declares precedence where that is the setting, and keeps CRLF', async () => {
    editor.configure({ repair: { form: 'precedence' } });
    const document = await editor.open('crlf.y', CALCULATOR.replaceAll('\n', '\r\n'));
    await editor.run((await document.actions("expr '+' expr"))[0]);
    assert.match(document.text, /%left '\+'\r\n%left '\*'\r\n/);
    editor.configure({});
  });

  it('fixes all conflicts at once', async () => {
    const document = await editor.open('all.y', TWO_GROUPS);
    await editor.run((await document.actions("sum '+' sum")).find(({ title }) => title.startsWith('Fix all')));
    assert.deepEqual(await document.diagnostics(), []);
  });

  it('waits until the errors are corrected, and offers nothing away from a conflict', async () => {
    const document = await editor.open('broken.y', CALCULATOR.replace('| NUM', '| NUM | missing'));
    assert.deepEqual(
      (await document.actions("expr '+' expr")).map(({ disabled }) => disabled.reason),
      ['Correct the errors in the grammar first.'],
    );
    assert.deepEqual(await document.actions('arithmetic', ['quickfix']), []);
  });

  it('puts a lens that repairs over each rule with conflicts', async () => {
    const document = await editor.open('lens.y', TWO_GROUPS);
    const lenses = await document.request('textDocument/codeLens');
    assert.deepEqual(
      lenses.map(({ range, command }) => [document.textAt(range), command.title.split(':')[0]]),
      [
        ['stmt', '1 conflict'],
        ['sum', '1 conflict'],
      ],
    );
    await editor.run(lenses[0].command);
    assert.deepEqual(
      (await document.diagnostics()).map(({ range }) => document.textAt(range)),
      ["sum '+' sum"],
    );
    editor.configure({ codeLens: false });
    assert.deepEqual(await document.request('textDocument/codeLens'), []);
  });
});

describe('repair in a client that takes only commands', () => {
  it('is applied by the server', async () => {
    const editor = await startEditor({ capabilities: { workspace: { applyEdit: true } } });
    try {
      const document = await editor.open('else.y', DANGLING_ELSE);
      const [action] = await document.actions('IF ID THEN stmt');
      assert.equal(typeof action.command, 'string');
      await editor.run(action);
      assert.deepEqual(await document.diagnostics(), []);
    } finally {
      await editor.stop();
    }
  });
});

describe('the repair dialogue', () => {
  let editor;
  before(async () => (editor = await startEditor({ clientCommands: true })));
  after(() => editor.stop());

  it('goes from a code action through the questions, and back, to both forms', async () => {
    const document = await editor.open('calc.y', CALCULATOR);
    const [{ command }] = await document.actions("expr '+' expr");
    assert.equal(command.command, CLIENT_COMMANDS.repair);
    const step = (answers) => editor.request(REPAIR_STEP.method, { ...command.arguments[0], answers });

    const first = await step([]);
    assert.deepEqual([first.kind, first.step, first.options[0].recommended], ['question', 1, true]);
    assert.deepEqual(leaves(first.options[0].tree), leaves(first.options[1].tree));
    assert.equal((await step([0])).step, 2);
    assert.deepEqual(await step([]), first);
    await assert.rejects(step([9]), /Question 1 has no option 9/);

    const [rewrite, precedence] = (await step(Array(first.steps).fill(0))).proposals;
    assert.deepEqual(
      [rewrite.form, precedence.form, precedence.linesAdded, precedence.linesRemoved],
      ['rewrite', 'precedence', 2, 0],
    );
    assert.ok(editor.apply(rewrite.edit));
    assert.deepEqual(await document.diagnostics(), []);
    await assert.rejects(step([]), { code: LSPErrorCodes.ContentModified });
  });

  it('lists the causes, and fixes them all with the text for a diff', async () => {
    const document = await editor.open('all.y', TWO_GROUPS);
    const causes = await document.request(CONFLICTS.method);
    assert.deepEqual(causes.map(({ ranges }) => document.textAt(ranges[0])).sort(), ['IF ID THEN stmt', "sum '+' sum"]);
    const { proposal, leftovers } = await document.request(FIX_ALL.method, { workDoneToken: 'all' });
    await editor.message('$/progress', ({ token, value }) => token === 'all' && value.kind === 'end');
    assert.ok(editor.apply(proposal.edit));
    assert.deepEqual([document.text, proposal.remaining, leftovers], [proposal.text, 0, []]);
  });
});
