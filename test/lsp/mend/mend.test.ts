import assert from 'node:assert/strict';
import { MEND } from '../../../shared/mend';
import { EXAMPLES, STATEMENTS, TOO_NARROW, TOO_WIDE } from '../../mend/samples';
import { startEditor } from '../../support/editor';

describe('mending over LSP', () => {
  let editor;
  let count = 0;
  before(async () => (editor = await startEditor()));
  after(() => editor.stop());

  async function open(grammarText, examplesText) {
    const name = `g${++count}`;
    return {
      grammar: await editor.open(`${name}.y`, grammarText),
      examples: await editor.open(`${name}.examples`, examplesText),
    };
  }
  const isSuspicious = ({ code }) => code === 'suspicious';
  const take = async (document, needle, title) =>
    editor.run((await document.actions(needle)).find((action) => action.title === title));

  it('marks the suspicious place until the grammar is mended from there', async () => {
    const { grammar } = await open(TOO_NARROW, EXAMPLES);
    const marks = (await grammar.diagnostics((all) => all.some(isSuspicious))).filter(isSuspicious);
    assert.deepEqual(
      marks.map(({ range, message, relatedInformation }) => [
        grammar.textAt(range),
        message,
        relatedInformation[0].location.range.start.line,
      ]),
      [
        [
          "';'",
          "stmt: PRINT atom • ';' may accept too little: it is the likeliest cause of 1 failing example (suspicion 0.58).",
          3,
        ],
      ],
    );
    await take(grammar, "';'", 'Mend the grammar to pass its examples');
    assert.equal(grammar.text, STATEMENTS);
    await grammar.diagnostics((all) => !all.some(isSuspicious));
  });

  it('mends for one example and leaves the other failing', async () => {
    const { grammar, examples } = await open(
      TOO_WIDE,
      `${EXAMPLES}reject read 1;\nreject read (x);\naccept print 1 - 2;\n`,
    );
    await examples.diagnostics((all) => all.length === 3);
    await take(examples, '- 2', 'Mend the grammar to accept this example');
    assert.match(grammar.text, /sum '-' atom/);
    await examples.diagnostics((all) => all.length === 2);
    await take(examples, 'read 1', 'Mend the grammar to reject this example');
    assert.doesNotMatch(grammar.text, /READ atom/);
  });

  it("takes the user's answers as examples, and adds them to the file", async () => {
    const { examples } = await open(STATEMENTS, 'accept read x;\naccept read 1;\n');
    const first = await examples.request(MEND.method, {});
    assert.deepEqual(
      [first.summary, first.doubt.text],
      [["Change stmt: READ ID ';' to stmt: READ sum ';'"], 'read ( x ) ;'],
    );
    const second = await examples.request(MEND.method, { answers: [{ ...first.doubt, isValid: false }] });
    assert.deepEqual(second.summary, ["Add stmt: READ NUM ';'"]);
    assert.deepEqual(
      second.edit.documentChanges[1].edits.map(({ newText }) => newText),
      ['reject read ( x ) ;\n'],
    );
  });
});
