import assert from 'node:assert/strict';
import { join } from 'node:path';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { CONFLICTS } from '../../shared/repair';
import { startEditor } from '../support/editor';
import { CALCULATOR, CLEAN } from '../support/samples';

describe('the server and its worker', () => {
  let editor;
  before(async () => {
    editor = await startEditor({ nodeArguments: ['--require', join(__dirname, 'fixtures/faulty-worker.cjs')] });
  });
  after(() => editor.stop());

  it('restarts a worker that dies, says so, and finishes the check', async () => {
    const document = await editor.open('once.y', CALCULATOR.replace('arithmetic', 'exit once'));
    assert.equal((await document.diagnostics()).length, 2);
    assert.match(
      (await editor.message('window/showMessage')).message,
      /stopped \(it exited with status 7\) and was restarted/,
    );
  });

  it('gives up on a version that kills it again, and recovers with the next', async () => {
    const document = await editor.open('always.y', CALCULATOR.replace('arithmetic', 'exit always'));
    assert.deepEqual(
      (await document.diagnostics()).map(({ code }) => code),
      ['unchecked'],
    );
    document.replace('exit always', '');
    assert.equal((await document.diagnostics()).length, 2);
  });

  it('answers while the worker is stuck, shows progress, and ends it after a newer edit', async () => {
    const document = await editor.open('stuck.y', CALCULATOR.replace('arithmetic', 'hang'));
    assert.match((await document.ask('textDocument/hover', 'expr:')).contents.value, /FIRST[^]*still being built/);
    await editor.message('$/progress', ({ value }) => value.kind === 'begin');

    const source = new CancellationTokenSource();
    const [cancelled, outdated] = [
      document.request(CONFLICTS.method, {}, source.token),
      document.request(CONFLICTS.method),
    ];
    source.cancel();
    await assert.rejects(cancelled, { code: LSPErrorCodes.RequestCancelled });
    document.replace('hang', '');
    await assert.rejects(outdated, { code: LSPErrorCodes.ContentModified });
    assert.equal((await document.diagnostics()).length, 2);
    await editor.message('$/progress', ({ value }) => value.kind === 'end');
  });

  it("lets another grammar's squiggles overtake a slow request, and still answers that", async () => {
    const slow = await editor.open('slow.y', `/* dawdle */ ${CLEAN}`);
    await slow.diagnostics();
    const order = [];
    const request = slow
      .request('textDocument/codeAction', { range: slow.range('‸'), context: {} })
      .then(() => order.push('request'));
    await editor.message('$/progress', ({ value }) => value.title === 'Looking for fixes');
    await (await editor.open('quick.y', CALCULATOR)).diagnostics();
    order.push('squiggles');
    await request;
    assert.deepEqual(order, ['squiggles', 'request']);
  });

  it('turns down a request that it cannot serve, with the reason', async () => {
    await assert.rejects(
      editor.request(CONFLICTS.method, { textDocument: { uri: editor.uriOf('gone.y') } }),
      /Cannot read .*gone\.y/,
    );
    await assert.rejects(editor.request(CONFLICTS.method, {}), /needs textDocument\.uri/);
  });
});
