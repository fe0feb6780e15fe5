import assert from 'node:assert/strict';
import fc from 'fast-check';
import { coveringSentences, nearMisses } from '../../server/src/examples/generate';
import { Random } from '../../server/src/grammar/random';
import { automatonOf } from '../../server/src/lr/build';
import { recognises } from '../../server/src/lr/generalised';
import { treeOf } from '../../server/src/lr/parse';
import { grammarOf } from '../support/grammars';
import { smallGrammars } from './support';

const productionsIn = ({ production, children }) =>
  production === undefined ? [] : [production, ...children.flatMap(productionsIn)];

describe('generating examples', () => {
  it('accounts for every production, and its near misses are no sentences', () => {
    fc.assert(
      fc.property(smallGrammars(), (grammar) => {
        const automaton = automatonOf(grammar);
        const { sentences, missed, unusable } = coveringSentences(automaton, new Random(1));
        const used = new Set(sentences.flatMap((sentence) => productionsIn(treeOf(automaton, sentence))));
        assert.equal(used.size + missed.length + unusable.length, grammar.productions.length);
        if (automaton.conflicts.length === 0) assert.deepEqual(missed, []);
        for (const miss of nearMisses(grammar, sentences, new Random(1)))
          assert.ok(!recognises(automaton, miss, { follow: 'all' }));
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('looks beyond the shortest sentence where a conflict hides a production', () => {
    const grammar = grammarOf('s: a | b | ( ( b ) ) | error ;\na: x\nb: x');
    const { missed, unusable } = coveringSentences(automatonOf(grammar), new Random(1));
    assert.deepEqual(
      [missed, unusable].map((productions) => productions.map((production) => grammar.show(production))),
      [['s: b'], ['s: error ;']],
    );
  });
});
