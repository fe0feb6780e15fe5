import assert from 'node:assert/strict';
import fc from 'fast-check';
import { correctionsOf } from '../../server/src/examples/corrections';
import { automatonOf } from '../../server/src/lr/build';
import { recognises } from '../../server/src/lr/generalised';
import { treeOf } from '../../server/src/lr/parse';
import { grammarOf, symbolsOf } from '../support/grammars';
import { smallGrammars, spelt, words } from './support';

function neighbours(sentence, tokens) {
  return [...sentence.keys(), sentence.length].flatMap((at) => [
    sentence.toSpliced(at, 1),
    ...tokens.flatMap((token) => [sentence.toSpliced(at, 0, token), sentence.toSpliced(at, 1, token)]),
  ]);
}

/** By trying every sentence within two edits. */
function distance(sentence, tokens, accepts) {
  const near = neighbours(sentence, tokens);
  if (near.some(accepts)) return 1;
  return near.some((other) => neighbours(other, tokens).some(accepts)) ? 2 : 3;
}

describe('correcting a sentence', () => {
  const blocks = grammarOf('%left +\nb: { l } | e ;\nl: l b |\ne: e + e | ( e ) | x');
  const corrected = (text) => correctionsOf(automatonOf(blocks), symbolsOf(blocks, text));

  for (const generalised of [false, true]) {
    it(`needs as few edits as brute force, for a ${generalised ? 'GLR' : 'deterministic'} parser`, () => {
      fc.assert(
        fc.property(smallGrammars({ generalised }), words(4), (grammar, text) => {
          const automaton = automatonOf(grammar);
          const accepts = (sentence) =>
            generalised ? recognises(automaton, sentence) : treeOf(automaton, sentence) !== undefined;
          const sentence = symbolsOf(grammar, text);
          fc.pre(!accepts(sentence));
          const corrections = correctionsOf(automaton, sentence);
          for (const correction of corrections) assert.ok(accepts(correction.sentence));
          if (corrections[0]?.isFewest === false) return;
          assert.equal(
            Math.min(corrections[0]?.edits.length ?? 3, 3),
            distance(sentence, symbolsOf(grammar, 'a b c'), accepts),
          );
        }),
        { seed: 1, numRuns: generalised ? 10 : 80 },
      );
    });
  }

  it('offers corrections of different kinds', () => {
    assert.deepEqual(
      corrected('x + + x ;').map(({ sentence }) => spelt(blocks, sentence)),
      ['x + x + x ;', 'x + x ;'],
    );
  });

  it('finds a fault long before the error shows', () => {
    const [{ edits, isFewest }] = corrected(`x + ${'x + '.repeat(200)}x ; ${'x ; '.repeat(200)}}`);
    assert.deepEqual([edits, isFewest], [[{ kind: 'insert', at: 0, token: blocks.find('{') }], true]);
  });

  it('corrects many faults that lie apart', () => {
    const [{ edits, sentence }] = corrected(`{ ${'x + x ; x + ; x ; '.repeat(12)}}`);
    assert.equal(edits.length, 12);
    assert.ok(treeOf(automatonOf(blocks), sentence));
  });

  it('closes all that is open, however deep', () => {
    const [{ sentence }] = corrected('{ '.repeat(150));
    assert.ok(treeOf(automatonOf(blocks), sentence));
  });

  it('replaces a token that the grammar does not have', () => {
    const sentence = symbolsOf(blocks, 'x + x ;').with(2, -1);
    assert.equal(spelt(blocks, correctionsOf(automatonOf(blocks), sentence)[0].sentence), 'x + x ;');
  });
});
