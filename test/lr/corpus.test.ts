import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dialectFor } from '../../server/src/dialects';
import { buildAutomaton } from '../../server/src/lr/build';
import { needs, SHARED } from '../support/needs';
import { askBison, askMenhir } from './generators';

function source(name) {
  const path = join(SHARED, 'corpus', name);
  return { path, text: readFileSync(path, 'utf8') };
}

function countsOf(file, { companions = [], construction } = {}) {
  return buildAutomaton(dialectFor(file).read(source(file), { companions: companions.map(source) }).grammar, {
    construction,
  }).counts;
}

function assertCounts(actual, expected, message) {
  const keys = Object.keys(actual).filter((key) => key in expected);
  assert.deepEqual(
    keys.map((key) => [key, actual[key]]),
    keys.map((key) => [key, expected[key]]),
    message,
  );
}

describe('the automata of the corpus', () => {
  it('have the counts of the manifest', function () {
    needs(this, 'shared');
    for (const entry of JSON.parse(source('manifest.json').text))
      assertCounts(countsOf(entry.file, entry), entry, entry.file);
  });

  const OTHER_CONSTRUCTIONS = [
    ['bison', 'bison/gawk.y', 'ielr'],
    ['bison', 'bison/mruby.y', 'ielr'],
    ['bison', 'bison/student-tiger-gabee01.y', 'ielr'],
    ['bison', 'bison/c11.y', 'canonical'],
    ['menhir', 'menhir/ocaml.mly', 'pager'],
    ['menhir', 'menhir/compcert-pre-parser.mly', 'pager'],
    ['menhir', 'menhir/test-lr-but-not-lalr.mly', 'lalr'],
    ['menhir', 'menhir/student-c-bibi210.mly', 'canonical'],
  ];
  for (const [program, file, construction] of OTHER_CONSTRUCTIONS) {
    it(`have the states and conflicts of ${program} for ${file} (${construction})`, function () {
      needs(this, 'shared', program);
      assertCounts(
        countsOf(file, { construction }),
        (program === 'bison' ? askBison : askMenhir)(source(file).text, construction),
      );
    });
  }
});
