import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { changeTo } from '../../server/src/service/edits';

const fileOf = (text) => ({ path: 'a.y', uri: 'file:///a.y', version: 1, text });
const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 1, text), edits);

describe('minimal edits', () => {
  it('turn any text into any other', () => {
    const texts = fc.string({ unit: fc.constantFrom('a', 'b', '\n', '\n', '😀'), maxLength: 20 });
    fc.assert(
      fc.property(texts, texts, (before, after) => applied(before, changeTo(fileOf(before), after).edits) === after),
      { seed: 1, numRuns: 500 },
    );
  });

  it('touch only the lines that change, and count them', () => {
    const change = changeTo(fileOf('a\nb\nc\nd\n'), 'a\nB\nB\nc\n');
    assert.deepEqual(
      change.edits.map(({ range, newText }) => [range.start.line, range.end.line, newText]),
      [
        [1, 2, 'B\nB\n'],
        [3, 4, ''],
      ],
    );
    assert.deepEqual([change.linesAdded, change.linesRemoved], [2, 2]);
  });

  it('give new lines the CRLF of the file', () => {
    assert.equal(applied('a\r\nb\r\n', changeTo(fileOf('a\r\nb\r\n'), 'a\r\nnew\nb\r\n').edits), 'a\r\nnew\r\nb\r\n');
  });
});
