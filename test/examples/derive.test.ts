import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Chart } from '../../server/src/examples/chart';
import { derive } from '../../server/src/examples/derive';
import { ambiguities, withGroups } from '../../server/src/examples/forest';
import { afterPrecedence } from '../../server/src/examples/tables';
import { treeAt } from '../../server/src/examples/trees';
import { Random } from '../../server/src/grammar/random';
import { randomTree } from '../../server/src/grammar/sentences';
import { bracketed, frontier } from '../../server/src/grammar/tree';
import { automatonOf } from '../../server/src/lr/build';
import { recognises } from '../../server/src/lr/generalised';
import { grammarOf, symbolsOf } from '../support/grammars';
import { smallGrammars, spelt, words } from './support';

const forestOf = (grammar, sentence) => derive(grammar, symbolsOf(grammar, sentence)).forest();
const treesOf = (forest) => Array.from({ length: forest.count }, (_, index) => treeAt(forest, index));

describe('the generalised parser', () => {
  const sums = grammarOf('e: e + e | e * e | x');

  it('agrees with the LR recogniser, and gives distinct trees of the sentence', () => {
    fc.assert(
      fc.property(smallGrammars(), words(5), fc.nat(), (grammar, text, seed) => {
        const derived = frontier(randomTree(grammar, grammar.starts[0], new Random(seed), 4)).slice(0, 8);
        for (const sentence of [symbolsOf(grammar, text), derived]) {
          const derivation = derive(grammar, sentence);
          assert.equal(derivation.derives, recognises(automatonOf(grammar), sentence, { follow: 'all' }));
          if (!derivation.derives) continue;
          const forest = derivation.forest();
          const trees = Array.from({ length: Math.min(forest.count, 10) }, (_, index) => treeAt(forest, index));
          for (const tree of trees) assert.deepEqual(frontier(tree), sentence);
          assert.equal(new Set(trees.map((tree) => JSON.stringify(tree))).size, trees.length);
          const parts = new Chart(grammar, grammar.starts, sentence).ambiguousParts(grammar.starts[0]);
          if (ambiguities(forest).some(({ start, end }) => start < end)) assert.notDeepEqual(parts, []);
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('counts the Catalan numbers without listing the trees', () => {
    assert.deepEqual(
      [1, 2, 3, 4, 5, 21].map((operands) => forestOf(sums, Array(operands).fill('x').join(' + ')).count),
      [1, 1, 2, 5, 14, 6564120420],
    );
  });

  it('says where a sentence fails and what could stand there', () => {
    const derivation = derive(sums, symbolsOf(sums, 'x + x x'));
    assert.deepEqual(
      [derivation.derives, derivation.reached, spelt(sums, derivation.expected())],
      [false, 3, '$end + *'],
    );
  });

  it('takes a rule that spells out the end of the input', () => {
    const grammar = grammarOf('s: x $end');
    assert.deepEqual(
      ['x', ''].map((text) => derive(grammar, symbolsOf(grammar, text)).derives),
      [true, false],
    );
  });

  it('keeps only the trees with given groups', () => {
    const forest = forestOf(sums, 'x + x * x + x');
    assert.deepEqual(bracketed(sums, treesOf(withGroups(forest, [[2, 5]]))).sort(), [
      '[x + [x * x]] + x',
      'x + [[x * x] + x]',
    ]);
    assert.equal(
      withGroups(forest, [
        [0, 3],
        [2, 5],
      ]),
      undefined,
    );
  });

  it('finds the outermost ambiguous parts', () => {
    const grammar = grammarOf('s: s e ; | e ;\ne: e + e | x');
    assert.deepEqual(
      ambiguities(forestOf(grammar, 'x + x + x ; x ; x + x + x + x ;')).map(({ start, end, count }) => [
        start,
        end,
        count,
      ]),
      [
        [0, 5, 2],
        [8, 15, 5],
      ],
    );
  });

  it('keeps the trees that precedence leaves', () => {
    const grammar = grammarOf('%left +\ne: e + e | e * e | x');
    const left = (text) => afterPrecedence(automatonOf(grammar), forestOf(grammar, text), symbolsOf(grammar, text));
    assert.deepEqual(bracketed(grammar, treesOf(left('x + x + x'))), ['[x + x] + x']);
    assert.equal(left('x + x * x').count, 2);
  });

  for (const rule of ['l: l x | x', 'l: x l | x']) {
    it(`takes 10,000 items of ${rule}`, () => {
      const grammar = grammarOf(rule);
      assert.equal(frontier(treeAt(forestOf(grammar, 'x '.repeat(10_000)), 0)).length, 10_000);
    });
  }
});
