import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Cancelled } from '../../server/src/grammar/work';
import { loadZ3 } from '../../server/src/host/z3';
import { obstacles } from '../../server/src/ll/obstacles';
import { newSentences } from '../../server/src/synthesis/samples';
import { searchGrammar } from '../../server/src/synthesis/search';
import { sizeOf, Specification } from '../../server/src/synthesis/specification';
import { smallGrammars } from '../ll/support';
import { grammarOf, sentencesUpTo } from '../support/grammars';

function specificationOf(accepted, rejected = []) {
  const judge = (accept) => (sentence) => ({ words: sentence.split(' ').filter(Boolean), accept });
  return new Specification([...accepted.map(judge(true)), ...rejected.map(judge(false))]);
}

const WORDS = sentencesUpTo(grammarOf('W: a W | b W | c W |'), 4);

/** Every word of up to four letters, judged by the grammar. */
function specificationFor(text) {
  const accepted = sentencesUpTo(grammarOf(text), 4);
  return specificationOf(
    accepted,
    WORDS.filter((word) => !accepted.includes(word)),
  );
}

describe('the search for a grammar', () => {
  let newSolver;
  before(async () => {
    newSolver = await loadZ3();
  });
  const search = (specification, options = {}) => searchGrammar(specification, { newSolver, ...options });
  const shown = ({ grammar }) => grammar.productions.map((production) => grammar.show(production));

  it('generalises to the language, from few of the examples', () => {
    const result = search(specificationFor('S: a S b S |'));
    assert.deepEqual(shown(result), ['N0: a N0 b N0', 'N0: ε']);
    assert.deepEqual([result.isComplete, result.ruledOut], [true, 5]);
    assert.ok(result.examplesUsed < 10);
  });

  it('finds the grammar of the empty sentence', () => {
    assert.deepEqual(shown(search(specificationOf([''], ['a']))), ['N0: ε']);
  });

  it('never misses a smaller grammar, with bounds or without', () => {
    fc.assert(
      fc.property(smallGrammars(2), fc.boolean(), (text, isBounded) => {
        const known = grammarOf(text);
        fc.pre(sizeOf(known) <= 11 && obstacles(known).length === 0 && sentencesUpTo(known, 4).length >= 3);
        const body = Math.max(...known.productions.map(({ rhs }) => rhs.length));
        const bounds = isBounded
          ? { body, productions: known.productions.length, nonterminals: known.nonterminals.length }
          : {};
        const { grammar, isComplete } = search(specificationFor(text), { bounds });
        assert.ok(isComplete && sizeOf(grammar) <= sizeOf(known));
        assert.deepEqual(sentencesUpTo(grammar, 4), sentencesUpTo(known, 4));
      }),
      { seed: 4, numRuns: 12, maxSkipsPerRun: 1000 },
    );
  });

  it('splits a production to keep within a bound on bodies', () => {
    const specification = specificationOf(
      ['a b c'],
      WORDS.filter((word) => word !== 'a b c'),
    );
    assert.deepEqual(shown(search(specification)), ['N0: a b c']);
    assert.deepEqual(
      search(specification, { bounds: { body: 2 } }).grammar.productions.map(({ rhs }) => rhs.length),
      [2, 2],
    );
  });

  it('says what it tried where the bounds hold no grammar', () => {
    const { grammar, isComplete, tried } = search(specificationFor('S: a S b S |'), {
      bounds: { productions: 2, body: 2 },
    });
    assert.deepEqual([grammar, isComplete, tried], [undefined, true, { size: 6, nonterminals: 2 }]);
  });

  it('heeds an example that is too long to encode', () => {
    const [odd, even] = [41, 40].map((length) => 'a '.repeat(length));
    assert.deepEqual(shown(search(specificationOf([even], [odd]))), ['N0: a a N0', 'N0: ε']);
  });

  it('stops when time is up or the work is cancelled, and frees its solvers', () => {
    let [open, turns] = [0, 0];
    const counting = () => {
      const solver = newSolver();
      const dispose = solver.dispose.bind(solver);
      open++;
      return Object.assign(solver, { dispose: () => (open--, dispose()) });
    };
    const specification = specificationFor('S: A C\nA: a A b |\nC: c C |');
    const result = search(specification, { newSolver: counting, isOutOfTime: () => ++turns > 3 });
    assert.deepEqual([result.grammar, result.isComplete, open], [undefined, false, 0]);
    const checkpoint = () => {
      if (++turns > 8) throw new Cancelled();
    };
    assert.throws(
      () => search(specification, { newSolver: counting, work: { checkpoint, progress: () => undefined } }),
      Cancelled,
    );
    assert.equal(open, 0);
  });

  it('shows new sentences, and prefers those with tokens that no example has side by side', () => {
    const specification = specificationOf(['b', 'a b', 'a a b', 'b a b']);
    const { grammar } = search(specification);
    const samples = newSentences(grammar, specification, 2).map((sentence) =>
      sentence.map((token) => grammar.name(token)).join(' '),
    );
    assert.deepEqual(samples, ['', 'a']);
  });
});
