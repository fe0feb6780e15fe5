import assert from 'node:assert/strict';
import { GENERATORS } from '../../server/src/grammar/generators';
import { END, Grammar } from '../../server/src/grammar/grammar';
import { Random } from '../../server/src/grammar/random';
import { randomTree } from '../../server/src/grammar/sentences';
import { frontier } from '../../server/src/grammar/tree';
import { Cancelled, LimitExceeded } from '../../server/src/grammar/work';
import { automatonOf, buildAutomaton } from '../../server/src/lr/build';
import { treeOf } from '../../server/src/lr/parse';
import { grammarOf, symbolsOf } from '../support/grammars';
import { randomGrammar } from './randomGrammars';

const CONSTRUCTIONS = ['lalr', 'ielr', 'canonical', 'pager'];
const NOT_LALR = 's: a x c | a y d | b x d | b y c\nx: e\ny: e';

function stateAfter(automaton, symbols) {
  const { grammar } = automaton;
  return symbolsOf(grammar, symbols).reduce(
    (state, symbol) => automaton.goto(state, symbol),
    automaton.startState(grammar.starts[0]),
  );
}

/** Its LR(0) states remember which of the tokens have been seen. */
function exponentialGrammar(size) {
  const all = Array.from({ length: size }, (_, i) => i);
  const rules = all.map(
    (i) =>
      `n${i}: ${all
        .filter((j) => j !== i)
        .map((j) => `t${j} n${i}`)
        .join(' | ')} | end${i}`,
  );
  return grammarOf([`s: ${all.map((i) => `n${i}`).join(' | ')}`, ...rules].join('\n'));
}

describe('an automaton', () => {
  it('shows items, lookaheads and actions', () => {
    const grammar = grammarOf('%left +\ne: e + e | e * e | x');
    const automaton = buildAutomaton(grammar);
    const shown = (items) => items.map(({ production, dot }) => grammar.show(production, dot));
    const state = stateAfter(automaton, 'e + e');
    const [plus, times] = symbolsOf(grammar, '+ *');
    const reduce = { kind: 'reduce', production: 0 };

    assert.deepEqual(shown(automaton.closure(0)), ['$accept: • e $end', 'e: • e + e', 'e: • e * e', 'e: • x']);
    assert.deepEqual(shown(automaton.kernel(state)), ['e: e • + e', 'e: e + e •', 'e: e • * e']);
    assert.deepEqual(
      automaton.reductions(state).map(({ lookahead }) => lookahead.toArray()),
      [[END, plus, times]],
    );
    assert.deepEqual(automaton.actions(state, plus), [reduce]);
    assert.deepEqual(automaton.actionsBeforePrecedence(state, plus), [
      { kind: 'shift', target: stateAfter(automaton, 'e +') },
      reduce,
    ]);
    assert.deepEqual(automaton.actions(stateAfter(automaton, 'e'), END), [{ kind: 'accept' }]);
    assert.deepEqual(automaton.resolutions(), [{ state, token: plus, production: 0, outcome: 'reduce' }]);
    assert.deepEqual(automaton.conflicts[0], { state, token: times, shifts: true, reductions: [0] });
  });

  const COUNTS = [
    ['merges into conflicts under LALR(1)', NOT_LALR, {}, [14, 0, 2]],
    ['splits just that state under IELR(1)', NOT_LALR, { construction: 'ielr' }, [15, 0, 0]],
    ['has no state after the end under Menhir', NOT_LALR, GENERATORS.menhir, [14, 0, 0]],
    ['counts a three-way conflict as yacc does', 's: a x | b x | x x\na:\nb:', {}, [9, 1, 1]],
    [
      'counts a three-way conflict as Menhir does',
      's: a x | b x | x x\na:\nb:',
      { ...GENERATORS.menhir, construction: 'lalr' },
      [8, 2, 0],
    ],
    ['drops the states that precedence cuts off', '%left x\ns: a x | x b\na: %prec x\nb: y | y', {}, [5, 0, 0]],
    [
      'keeps them on request',
      '%left x\ns: a x | x b\na: %prec x\nb: y | y',
      { keepsUnreachableStates: true },
      [8, 0, 1],
    ],
    ['leaves out a rule that derives nothing under yacc', 's: x | n\nn: x n', {}, [4, 0, 0]],
    ['keeps it under Menhir', 's: x | n\nn: x n', { ...GENERATORS.menhir, construction: 'lalr' }, [6, 0, 0]],
  ];
  for (const [title, text, generator, expected] of COUNTS) {
    it(title, () => {
      const { states, shiftReduce, reduceReduce } = buildAutomaton(grammarOf(text, generator)).counts;
      assert.deepEqual([states, shiftReduce, reduceReduce], expected);
    });
  }

  it('does not compare levels of different files', () => {
    const grammar = grammarOf('%left +\ne: e + e | x', { ...GENERATORS.menhir, construction: 'lalr' });
    const productions = grammar.productions.map((production) => ({
      ...production,
      precedence: { level: 1, associativity: 'left', scale: 1 },
    }));
    assert.equal(buildAutomaton(new Grammar({ ...grammar, productions })).counts.shiftReduce, 1);
  });

  it('is built once for a grammar', () => {
    const grammar = grammarOf(NOT_LALR);
    assert.equal(automatonOf(grammar), automatonOf(grammar));
  });

  it('is refused past the limit on states', () => {
    assert.throws(
      () => buildAutomaton(exponentialGrammar(17)),
      (error) => error instanceof LimitExceeded && /250,000 states/.test(error.message),
    );
  });

  for (const construction of CONSTRUCTIONS) {
    it(`has a start state for each start symbol, or none (${construction})`, () => {
      const grammar = grammarOf('s: t x\nt: y', { construction });
      const [s, t, y] = symbolsOf(grammar, 's t y');
      const automaton = buildAutomaton(new Grammar({ ...grammar, starts: [s, t] }));
      assert.deepEqual([treeOf(automaton, [y], s), treeOf(automaton, [y], t).symbol], [undefined, t]);
      assert.equal(buildAutomaton(new Grammar({ ...grammar, starts: [] })).counts.states, 0);
    });

    it(`can be cancelled at any checkpoint (${construction})`, () => {
      const grammar = grammarOf(NOT_LALR, { construction });
      let total = 0;
      const { stateCount } = buildAutomaton(grammar, { work: { checkpoint: () => total++ } });
      assert.ok(total >= stateCount);
      for (let allowed = 0; allowed < total; allowed++) {
        let left = allowed;
        assert.throws(
          () => automatonOf(grammar, { checkpoint: () => assert.ok(left-- > 0, new Cancelled()) }),
          Cancelled,
        );
      }
      assert.equal(automatonOf(grammar).stateCount, stateCount);
    });

    it(`lists as predecessors the sources of its transitions (${construction})`, () => {
      const automaton = buildAutomaton(randomGrammar(7, { construction }).grammar);
      const states = Array.from({ length: automaton.stateCount }, (_, state) => state);
      for (const state of states) {
        const sources = states.filter((source) => automaton.transitions(source).some(({ target }) => target === state));
        assert.deepEqual(automaton.predecessors(state), sources);
      }
    });
  }

  it('parses under IELR(1) as under canonical LR(1), conflicts and precedence included', () => {
    for (let seed = 0; seed < 150; seed++) {
      const { grammar, text } = randomGrammar(seed, { construction: 'ielr' });
      if (text.includes('%precedence')) continue;
      const [ielr, canonical] = ['ielr', 'canonical'].map((construction) => buildAutomaton(grammar, { construction }));
      const random = new Random(seed);
      for (let i = 0; i < 30; i++) {
        const tokens = frontier(randomTree(grammar, grammar.starts[0], random, 6));
        assert.deepEqual(treeOf(ielr, tokens), treeOf(canonical, tokens), text);
      }
    }
  });
});
