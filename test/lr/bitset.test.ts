import assert from 'node:assert/strict';
import fc from 'fast-check';
import { BitMatrix, BitSet } from '../../server/src/grammar/bitset';

const CAPACITY = 96;
const members = fc.uniqueArray(fc.nat(CAPACITY - 1), { maxLength: 40 });
const ascending = (values) => [...new Set(values)].sort((a, b) => a - b);

describe('bit sets', () => {
  it('behave as sets', () => {
    fc.assert(
      fc.property(members, members, (a, b) => {
        const [left, right, common] = [a, b, []].map((values) => BitSet.of(CAPACITY, values));
        const shared = a.filter((member) => b.includes(member));
        common.addCommon(left, right);
        assert.deepEqual([...common], ascending(shared));
        assert.deepEqual(
          [left.intersects(right), left.isSubsetOf(right), left.isEmpty],
          [shared.length > 0, shared.length === a.length, a.length === 0],
        );
        assert.equal(left.addAll(right), shared.length < b.length);
        assert.deepEqual([...left], ascending([...a, ...b]));
      }),
      { seed: 1 },
    );
  });

  it('keep the rows of a matrix apart', () => {
    fc.assert(
      fc.property(members, members, (a, b) => {
        const matrix = new BitMatrix(3, CAPACITY);
        for (const member of a) matrix.add(0, member);
        for (const member of b) matrix.add(1, member);
        matrix.addRow(0, 1);
        assert.deepEqual(
          [0, 1, 2].map((row) => [...matrix.row(row)]),
          [ascending([...a, ...b]), ascending(b), []],
        );
      }),
      { seed: 1 },
    );
  });
});
