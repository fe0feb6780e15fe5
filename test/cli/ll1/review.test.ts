import assert from 'node:assert/strict';
import { espalier, folderWith } from '../../support/cli';

const GRAMMAR = "%%\ne: 'n' rest ;\nrest: '+' e | %empty ;\n";

describe('espalier table --ll1', () => {
  const table = (files, ...args) =>
    espalier(['table', 'g.y', '--ll1', ...args], { cwd: folderWith({ 'g.y': GRAMMAR, ...files }) });

  it('prints a blank table', () => {
    assert.equal(
      table({}, '--blank').stdout,
      "Nonterminal,'n','+',$end,Nullable?,FIRST set,FOLLOW set\ne,,,,,,\nrest,,,,,,\n",
    );
  });

  it('passes its own CSV', () => {
    const { status, stdout } = table({ 'mine.csv': table({}, '--format', 'csv').stdout }, '--review', 'mine.csv');
    assert.deepEqual([status, stdout], [0, 'All 12 cells are right.\n']);
  });

  it('reviews a table that was saved as UTF-16 with semicolons', () => {
    const csv = '\uFEFFHomework 3\r\n;n;+;$;FOLLOW\r\ne;e → n rest;;;{$}\r\nrest;;rest → + e;;∅\r\n';
    const { status, stdout } = table({ 'mine.csv': Buffer.from(csv, 'utf16le') }, '--review', 'mine.csv');
    assert.equal(status, 1);
    assert.match(
      stdout,
      /^2 of 8 cells are wrong\.\n {2}D4 +rest under \$end: has nothing, should have rest -> %empty\n/,
    );
    assert.match(
      stdout,
      /The likely mistake:\n {2}1\. FOLLOW\(rest\) lacks \$end from FOLLOW of a rule that ends in rest/,
    );
  });
});
