import assert from 'node:assert/strict';
import fc from 'fast-check';
import { first, follow } from '../../server/src/grammar/sets';
import { frontier } from '../../server/src/grammar/tree';
import { parseLL1 } from '../../server/src/ll/parse';
import { ll1Table } from '../../server/src/ll/table';
import { showStep, whyFirst, whyFollow, whyNullable, whyPredicted } from '../../server/src/ll/witness';
import { grammarOf, sentencesUpTo, symbolsOf } from '../support/grammars';
import { EXPRESSIONS, FIGURE_1, smallGrammars, withNames } from './support';

describe('the LL(1) table', () => {
  it("is the paper's Table 2 for its Figure 1", () => {
    const grammar = grammarOf(FIGURE_1);
    const rows = grammar.nonterminals.map((head) =>
      ll1Table(grammar)
        .row(head)
        .map(({ token, productions }) => `${grammar.name(token)}=${productions.map(({ index }) => index + 1)}`)
        .join(' '),
    );
    assert.deepEqual(rows, [
      '$end=1 p=1 r=1 l=1',
      '$end=3 p=3 r=3 l=2',
      '$end=5 p=5 r=4',
      'l=6',
      '$end=7 p=7 r=7',
      '$end=8 p=8 r=8',
    ]);
  });

  it('has a conflict where two productions share a cell', () => {
    const { grammar, of } = withNames('S: if S E | x\nE: else S |');
    assert.deepEqual(
      ll1Table(grammar)
        .conflicts()
        .map(({ nonterminal, token }) => [nonterminal, token]),
      [[of('E'), of('else')]],
    );
  });
});

describe('the LL(1) parser', () => {
  it('says where it fails and what it expected', () => {
    const grammar = grammarOf(EXPRESSIONS);
    assert.deepEqual(parseLL1(grammar, symbolsOf(grammar, 'id + *')), {
      outcome: 'rejected',
      at: 2,
      expected: symbolsOf(grammar, '( id'),
    });
    assert.deepEqual(parseLL1(grammar, symbolsOf(grammar, 'id )')), {
      outcome: 'rejected',
      at: 1,
      expected: symbolsOf(grammar, '$end'),
    });
  });

  it('stops at left recursion', () => {
    const { grammar, of } = withNames('S: S a | a');
    assert.deepEqual(parseLL1(grammar, [of('a')]), { outcome: 'conflict', at: 0, nonterminal: of('S') });
  });

  it('accepts exactly the sentences of an LL(1) grammar', () => {
    const allWords = sentencesUpTo(grammarOf('W: a W | b W | c W |'), 4);
    fc.assert(
      fc.property(smallGrammars(), (text) => {
        const grammar = grammarOf(`${text}\nUnused: a b c`);
        fc.pre(ll1Table(grammar).conflicts().length === 0);
        const parses = allWords
          .map((words) => parseLL1(grammar, symbolsOf(grammar, words)))
          .filter(({ outcome }) => outcome === 'accepted');
        assert.deepEqual(
          parses.map(({ tree }) =>
            frontier(tree)
              .map((token) => grammar.name(token))
              .join(' '),
          ),
          sentencesUpTo(grammar, 4),
        );
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});

describe('witness chains', () => {
  const { grammar, of } = withNames(FIGURE_1);
  const shown = (steps) => steps.map((step) => showStep(grammar, step));

  it('lead down to a token of FIRST, past what can be empty', () => {
    assert.deepEqual(shown(whyFirst(grammar, of('S'), of('r'))), [
      'S can begin with B, as A can be empty (S: A B)',
      'B can begin with r (B: r S)',
    ]);
  });

  it('lead up and then down to a token of FOLLOW', () => {
    assert.deepEqual(shown(whyFollow(grammar, of('D'), of('r'))), [
      'D can end A, as E can be empty (A: D E)',
      'B can follow A (S: A B)',
      'B can begin with r (B: r S)',
    ]);
    assert.deepEqual(shown(whyFollow(grammar, of('B'), of('$end'))), [
      'B can end S (S: A B)',
      'the input ends after the start symbol S',
    ]);
  });

  it('show how a symbol becomes empty', () => {
    assert.deepEqual(shown(whyNullable(grammar, [of('A')])), [
      'A can be empty (A: D E)',
      'D can be empty (D: ε)',
      'E can be empty (E: ε)',
    ]);
    assert.equal(whyNullable(grammar, [of('C')]), undefined);
  });

  it('exist exactly for the members of the sets and of the table', () => {
    fc.assert(
      fc.property(smallGrammars(), (text) => {
        const random = grammarOf(text);
        for (const production of random.productions) {
          for (let token = 0; token < random.tokenCount; token++) {
            assert.equal(
              whyFirst(random, production.lhs, token) !== undefined,
              first(random)[production.lhs].has(token),
            );
            assert.equal(
              whyFollow(random, production.lhs, token) !== undefined,
              follow(random)[production.lhs].has(token),
            );
            assert.equal(
              whyPredicted(random, production, token) !== undefined,
              ll1Table(random).predict(production.lhs, token).includes(production),
            );
          }
        }
      }),
      { seed: 2, numRuns: 200 },
    );
  });
});
