/** Each folder holds files as a user of that release stored them. They are never edited: every later release must open them whole. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { espalier } from '../support/cli';

describe('the files of release 0.1.0', () => {
  const run = (...args) => espalier([...args, '--json'], { cwd: join(__dirname, '0.1.0') }).json;

  it('.examples', () => {
    const { results, diagnostics } = run('test', 'calc.y');
    assert.deepEqual([results.map(({ line, ok }) => ok && line), diagnostics], [[6, 7, 8, 9, 10, 14, 15, 19], []]);
  });

  it('.restrict', () => {
    const { shiftReduce, reduceReduce, diagnostics } = run('restrict', 'calc.y');
    assert.deepEqual([shiftReduce, reduceReduce, diagnostics], [0, 0, []]);
    assert.equal(run('diff', 'generated.y', 'calc.y').verdict, 'same');
  });

  it('the LL(1) worksheet', () => {
    const wrongCellsIn = (name) => run('table', 'sums.y', '--ll1', '--review', name).cells.length;
    assert.deepEqual(['solved.csv', 'wrong.csv'].map(wrongCellsIn), [0, 1]);
  });
});
