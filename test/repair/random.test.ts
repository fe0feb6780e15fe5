/** Whatever the grammar, a repair keeps the promise or changes nothing. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { GENERATORS } from '../../server/src/grammar/generators';
import { automatonOf } from '../../server/src/lr/build';
import { treeOf } from '../../server/src/lr/parse';
import { conflictCount } from '../../server/src/repair/candidate';
import { randomGrammar } from '../lr/randomGrammars';
import { sentencesUpTo, symbolsOf } from '../support/grammars';
import { fix, read } from './support';

const LONGEST = 6;

function parsed(grammar) {
  return sentencesUpTo(grammar, LONGEST).filter((sentence) =>
    treeOf(automatonOf(grammar), symbolsOf(grammar, sentence)),
  );
}

function readingFor(seed) {
  return seed % 2 === 0 ? read(randomGrammar(seed).text) : read(randomGrammar(seed, GENERATORS.menhir).text, 'g.mly');
}

/** The search takes seconds to give up on a tangle of many. */
function hasFewConflicts(seed) {
  const count = conflictCount(automatonOf(readingFor(seed).grammar));
  return count > 0 && count <= 4;
}

async function checkRepairOf(seed) {
  const reading = readingFor(seed);
  const { text, remaining, leftovers } = await fix(reading);
  const [before, after] = [reading.grammar, reading.reread(text).grammar];
  const context = `${reading.files[0].text}\nbecame\n${text}`;
  assert.equal(remaining, conflictCount(automatonOf(after)), context);
  assert.equal(leftovers.length > 0, remaining > 0, context);
  if (text === reading.files[0].text) return;
  assert.ok(remaining < conflictCount(automatonOf(before)), context);
  const [derivedBefore, derivedAfter, parsedAfter] = [
    sentencesUpTo(before, LONGEST),
    sentencesUpTo(after, LONGEST),
    parsed(after),
  ];
  assert.deepEqual(
    derivedAfter.filter((sentence) => !derivedBefore.includes(sentence)),
    [],
    context,
  );
  assert.deepEqual(
    parsed(before).filter((sentence) => !parsedAfter.includes(sentence)),
    [],
    context,
  );
  if (automatonOf(before).resolutions().length === 0) {
    assert.deepEqual(
      derivedBefore.filter((sentence) => !sentence.includes('error') && !derivedAfter.includes(sentence)),
      [],
      context,
    );
  }
}

describe('repairing random grammars', () => {
  it('gains no short sentence, loses none, and names what is left', () =>
    fc.assert(fc.asyncProperty(fc.nat(100_000).filter(hasFewConflicts), checkRepairOf), {
      seed: 5,
      numRuns: 24,
      endOnFailure: true,
    }));
});
