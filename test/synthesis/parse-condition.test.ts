import assert from 'node:assert/strict';
import fc from 'fast-check';
import { loadZ3 } from '../../server/src/host/z3';
import { obstacles } from '../../server/src/ll/obstacles';
import { parseLL1 } from '../../server/src/ll/parse';
import { FALSE, Formula } from '../../server/src/synthesis/formula';
import { ParseCondition } from '../../server/src/synthesis/parse-condition';
import { SymbolicGrammar } from '../../server/src/synthesis/symbolic-grammar';
import { FIRST_TOKEN } from '../../server/src/synthesis/template';
import { EXPRESSIONS, FIGURE_1, smallGrammars } from '../ll/support';
import { grammarOf, sentencesUpTo, symbolsOf } from '../support/grammars';

describe('the parse condition', () => {
  let newSolver;
  before(async () => {
    newSolver = await loadZ3();
  });

  function withCondition(grammar, use) {
    const solver = newSolver();
    try {
      const formula = new Formula(solver);
      return use(new ParseCondition(SymbolicGrammar.fixed(formula, grammar)), formula, solver);
    } finally {
      solver.dispose();
    }
  }

  function isSatisfiable(grammar, verdict, sentence) {
    return withCondition(grammar, (condition, _, solver) => {
      condition[verdict](sentence);
      return solver.solve() === 'sat';
    });
  }

  /** Every sentence that the solver finds for so many free letters. */
  function solutions(grammar, length) {
    return withCondition(grammar, (condition, formula, solver) => {
      const letters = Array.from({ length }, () => [FALSE, FALSE, ...formula.choice(grammar.tokenCount - FIRST_TOKEN)]);
      condition.accept(letters);
      const found = [];
      while (solver.solve() === 'sat') {
        const sentence = letters.map((letter) => letter.findIndex((literal) => solver.holds(literal)));
        found.push(sentence.map((token) => grammar.name(token)).join(' '));
        formula.imply(sentence.map((token, i) => letters[i][token]));
      }
      return found.sort();
    });
  }

  it('is satisfiable exactly when the grammar is LL(1) and the direct parser accepts', () => {
    const outcomes = { accepted: 0, rejected: 0, 'not LL(1)': 0 };
    const words = fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 5 }).map((letters) => letters.join(' '));
    fc.assert(
      fc.property(smallGrammars(), words, fc.nat(), (text, random, lot) => {
        const grammar = grammarOf(`${text}\nUnused: a b c`);
        const isLL1 = obstacles(grammar).length === 0;
        fc.pre(isLL1 || lot % 4 === 0);
        const derived = sentencesUpTo(grammar, 5);
        for (const sentence of [random, derived[lot % derived.length] ?? ''].map((names) =>
          symbolsOf(grammar, names),
        )) {
          const { outcome } = parseLL1(grammar, sentence);
          assert.equal(isSatisfiable(grammar, 'accept', sentence), isLL1 && outcome === 'accepted');
          assert.equal(isSatisfiable(grammar, 'reject', sentence), isLL1 && outcome === 'rejected');
          outcomes[isLL1 ? outcome : 'not LL(1)']++;
        }
      }),
      { seed: 3, numRuns: 100 },
    );
    for (const [outcome, count] of Object.entries(outcomes))
      assert.ok(count >= 25, `only ${count} cases were ${outcome}`);
  });

  for (const [what, text, sentence] of [
    ['a FIRST/FIRST conflict', 'S: a | a b', 'a'],
    ['a FIRST/FOLLOW conflict', 'S: A a\nA: a |', 'a a'],
    ['two empty alternatives', 'S: A | B\nA:\nB:', ''],
    ['hidden left recursion', 'S: a | B\nB: E B b\nE:', 'a'],
  ]) {
    it(`is unsatisfiable with ${what}`, () => {
      const grammar = grammarOf(text);
      assert.equal(isSatisfiable(grammar, 'accept', symbolsOf(grammar, sentence)), false);
    });
  }

  it('yields just the sentences of the grammar when the sentence is free', () => {
    for (const grammar of [FIGURE_1, EXPRESSIONS].map((text) => grammarOf(text))) {
      assert.deepEqual(
        solutions(grammar, 5),
        sentencesUpTo(grammar, 5).filter((sentence) => sentence.split(' ').length === 5),
      );
    }
  });
});
