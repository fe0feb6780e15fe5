import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { STATUS } from '../../shared/protocol';
import { startEditor } from '../support/editor';
import { CALCULATOR, CLEAN, DANGLING_ELSE, TWO_FILES } from '../support/samples';

const conflictsAmong = (diagnostics) =>
  diagnostics.filter(({ code }) => code === 'shift-reduce' || code === 'reduce-reduce');
const hasError = (diagnostics) => diagnostics.some(({ severity }) => severity === 1);

describe('diagnostics over LSP', () => {
  let editor;
  before(async () => {
    editor = await startEditor({
      files: { ...TWO_FILES, 'built/tokens.mly': TWO_FILES['tokens.mly'], 'built/parser.mly': TWO_FILES['parser.mly'] },
    });
  });
  afterEach(() => editor.configure({}));
  after(() => editor.stop());

  it('mark both productions, link them, and add the example afterwards', async () => {
    const document = await editor.open('else.y', DANGLING_ELSE);
    const [own, rival] = await document.diagnostics(([first]) => /ambiguous/.test(first.message));
    assert.deepEqual(
      [own, rival].map(({ range }) => document.textAt(range)),
      ['IF ID THEN stmt', 'IF ID THEN stmt ELSE stmt'],
    );
    assert.deepEqual([own.code, own.severity, rival.severity], ['shift-reduce', 2, 3]);
    assert.deepEqual(
      [own.relatedInformation[0].location.range, rival.relatedInformation[0].location.range],
      [rival.range, own.range],
    );
    assert.ok(own.message.includes('IF ID THEN [IF ID THEN stmt] ELSE stmt'), own.message);
    const manual = new URL(own.codeDescription.href);
    assert.deepEqual([existsSync(manual), manual.hash], [true, '#dangling']);
    const first = editor.received.find(({ params }) => params.uri === document.uri && params.diagnostics).params
      .diagnostics;
    assert.deepEqual(
      first.map(({ message }) => /ambiguous/.test(message)),
      [false, false],
    );
  });

  it('come once for each cause, with the counts as a status', async () => {
    const document = await editor.open('calc.y', CALCULATOR);
    assert.equal((await document.diagnostics()).length, 2);
    assert.deepEqual(await editor.message(STATUS, ({ uri }) => uri === document.uri), {
      uri: document.uri,
      version: 1,
      rules: 3,
      states: 8,
      shiftReduce: 4,
      reduceReduce: 0,
      causes: 2,
      expected: false,
      errors: 0,
    });
  });

  it('are hints where %expect covers the conflicts', async () => {
    const document = await editor.open('expected.y', `%expect 1\n${DANGLING_ELSE}`);
    assert.deepEqual(
      (await document.diagnostics()).map(({ severity }) => severity),
      [4, 4],
    );
    document.replace('%expect 1', '%expect 0');
    assert.deepEqual((await document.diagnostics()).map(({ severity }) => severity).sort(), [1, 2, 3]);
  });

  it('count columns in UTF-16 units', async () => {
    const document = await editor.open(
      'wide.y',
      DANGLING_ELSE.replace('stmt:', '/* 😀é */ stmt:').replaceAll('\n', '\r\n'),
    );
    assert.deepEqual((await document.diagnostics())[0].range, {
      start: { line: 2, character: 16 },
      end: { line: 2, character: 31 },
    });
  });

  it('keep the conflicts while another rule is half written', async () => {
    const document = await editor.open('typing.y', `${DANGLING_ELSE}block: '{' stmt { unclosed(`);
    const found = await document.diagnostics();
    assert.deepEqual([found.filter(({ severity }) => severity === 1).length, conflictsAmong(found).length], [1, 2]);
  });

  it('never go back to an older version in a burst of edits', async () => {
    const document = await editor.open('burst.y', CLEAN);
    for (let i = 0; i < 40; i++)
      document.replace(...(i % 2 ? ["sum '+' sum", "sum '+' NUM"] : ["sum '+' NUM", "sum '+' sum"]));
    assert.deepEqual(await document.diagnostics(), []);
    const published = editor.received
      .filter(({ params }) => params.uri === document.uri && params.diagnostics)
      .map(({ params }) => params);
    assert.deepEqual(
      published,
      published.toSorted((a, b) => a.version - b.version),
    );
    for (const { version, diagnostics } of published) assert.equal(diagnostics.length, version % 2 ? 0 : 1);
  });

  it('go when the document closes', async () => {
    const document = await editor.open('closing.y', CALCULATOR);
    assert.notDeepEqual(await document.diagnostics(), []);
    document.close();
    await editor.diagnostics(document.uri, (found) => found.length === 0);
  });

  const menhir = TWO_FILES['tokens.mly'].replace('%%\n', TWO_FILES['parser.mly']);
  for (const [languageId, text] of [
    ['yacc', CALCULATOR],
    ['ocaml.menhir', menhir],
    ['plaintext', CALCULATOR],
    ['text', menhir],
  ]) {
    it(`come for an untitled ${languageId} document`, async () => {
      const found = await (await editor.open(`untitled:${languageId}`, text, languageId)).diagnostics();
      assert.deepEqual([hasError(found), conflictsAmong(found).length > 0], [false, true]);
    });
  }

  it('follow the setting that joins files, and the edits in the other file', async () => {
    const parser = await editor.open('parser.mly');
    await parser.diagnostics(hasError);
    editor.configure({ menhir: { grammars: [['tokens.mly', 'parser.mly']] } });
    assert.equal(conflictsAmong(await parser.diagnostics((found) => !hasError(found))).length, 1);
    (await editor.open('tokens.mly')).replace('%%', '%left PLUS\n%%');
    await parser.diagnostics((found) => found.length === 0);
  });

  it('follow the dune file as it changes on disk', async () => {
    const parser = await editor.open('built/parser.mly');
    await parser.diagnostics(hasError);
    writeFileSync(join(editor.folder, 'built/dune'), '(menhir (modules tokens parser) (merge_into parser))');
    editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: editor.uriOf('built/dune'), type: 1 }] });
    assert.equal(conflictsAmong(await parser.diagnostics((found) => !hasError(found))).length, 1);
  });

  it('show what precedence resolves while that is asked for', async () => {
    const document = await editor.open('declared.y', `%left '+'\n%left '*'\n${CALCULATOR}`);
    assert.deepEqual(await document.diagnostics(), []);
    editor.configure({ 'conflicts.showResolved': true });
    const found = await document.diagnostics((all) => all.length > 0);
    assert.ok(found.some(({ message }) => message.includes("`expr '+' [expr '*' expr]` wins")));
    assert.match(await document.hover("expr '+'"), /wins: +expr +loses: +expr/);
    editor.configure({});
    await document.diagnostics((all) => all.length === 0);
  });

  it('name a wrong setting', async () => {
    editor.configure({ repair: { form: 'rewrit' } });
    const { message } = await editor.message('window/showMessage');
    assert.equal(
      message,
      'The setting espalier.repair.form must be one of "auto", "rewrite", "smallest", "precedence", not "rewrit".',
    );
  });
});
