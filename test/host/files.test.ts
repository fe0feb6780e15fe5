import assert from 'node:assert/strict';
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { decode, encode } from '../../server/src/host/encoding';
import { readTextFile, writeTextFile } from '../../server/src/host/files';
import { folderWith } from '../support/product';

const TEXT = '/* café – 5 € */\n%%\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('encodings', () => {
  const saved = {
    'UTF-8': Buffer.from(TEXT),
    'UTF-8 with a mark': Buffer.from(`\uFEFF${TEXT}`),
    'UTF-16LE with a mark': utf16(`\uFEFF${TEXT}`),
    'UTF-16BE with a mark': utf16(`\uFEFF${TEXT}`).swap16(),
    'UTF-16LE': utf16(TEXT),
    'UTF-16BE': utf16(TEXT).swap16(),
    'Windows-1252': Buffer.from('/* caf\xe9 \x96 5 \x80 */\n%%\n', 'latin1'),
    'bare carriage returns': Buffer.from(TEXT.replaceAll('\n', '\r')),
  };
  for (const [name, bytes] of Object.entries(saved)) {
    it(`read and write ${name}`, () => {
      const { text, encoding } = decode(bytes, 'a.y');
      assert.equal(text, TEXT);
      assert.deepEqual(encode(text, encoding, 'a.y'), bytes);
    });
  }

  it('give back any bytes as they came', () => {
    fc.assert(
      fc.property(fc.uint8Array({ min: 1, maxLength: 30 }), (array) => {
        const { text, encoding } = decode(Buffer.from(array), 'a.y');
        return encode(text, encoding, 'a.y').equals(array);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('refuse what is no text, and a character that the code page lacks', () => {
    assert.throws(
      () => decode(Buffer.from([0x7f, 69, 76, 70, 2, 1, 1, 0, 0, 0, 0, 0, 0]), 'a.out'),
      /a\.out is not text/,
    );
    assert.throws(
      () => encode('ε', decode(saved['Windows-1252'], 'a.y').encoding, 'a.y'),
      /a\.y: its code page has no "ε"/,
    );
  });
});

describe('writing a file', () => {
  it('keeps its mode and its symbolic link, and leaves nothing else behind', () => {
    const folder = folderWith({ 'real.y': 'old\r\n' });
    chmodSync(join(folder, 'real.y'), 0o640);
    symlinkSync('real.y', join(folder, 'link.y'));
    writeTextFile(join(folder, 'link.y'), 'new\n', readTextFile(join(folder, 'link.y')));
    assert.equal(readFileSync(join(folder, 'real.y'), 'utf8'), 'new\r\n');
    assert.equal(statSync(join(folder, 'real.y')).mode & 0o777, 0o640);
    assert.ok(lstatSync(join(folder, 'link.y')).isSymbolicLink());
    assert.deepEqual(readdirSync(folder), ['link.y', 'real.y']);
  });

  it('reaches its hard links, and the target of a link to nothing', () => {
    const folder = folderWith({ 'a.y': 'old' });
    linkSync(join(folder, 'a.y'), join(folder, 'b.y'));
    symlinkSync('later.y', join(folder, 'link.y'));
    for (const name of ['a.y', 'link.y']) writeTextFile(join(folder, name), 'new');
    assert.deepEqual(
      ['b.y', 'later.y'].map((name) => readFileSync(join(folder, name), 'utf8')),
      ['new', 'new'],
    );
  });

  it('says why it cannot', () => {
    const folder = folderWith();
    assert.throws(() => writeTextFile(join(folder, 'no', 'a.y'), ''), /Cannot write .*a\.y: no such file or folder/);
    assert.throws(() => writeTextFile(folder, ''), /it is a folder/);
  });
});
