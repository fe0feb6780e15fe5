import assert from 'node:assert/strict';
import { GENERATORS } from '../../server/src/grammar/generators';
import { END } from '../../server/src/grammar/grammar';
import { bracketed, frontier } from '../../server/src/grammar/tree';
import { buildAutomaton } from '../../server/src/lr/build';
import { feed, Stack } from '../../server/src/lr/driver';
import { recognises } from '../../server/src/lr/generalised';
import { treeOf } from '../../server/src/lr/parse';
import { Stepper } from '../../server/src/lr/stepper';
import { grammarOf, symbolsOf } from '../support/grammars';
import { randomGrammar } from './randomGrammars';

function outcome(text, sentence, generator) {
  const grammar = grammarOf(text, generator);
  const [automaton, tokens] = [buildAutomaton(grammar), symbolsOf(grammar, sentence)];
  const tree = treeOf(automaton, tokens);
  if (tree) return bracketed(grammar, [tree])[0];
  const { at, expected } = new Stepper(automaton).refusal(grammar.starts[0], tokens);
  const last = [...tokens, END]
    .slice(0, at + 1)
    .reduce(({ stack }, token) => feed(automaton, stack, token), { stack: new Stack(0) });
  return `${last.outcome === 'loops' ? 'loops' : 'fails'} at ${at}, expecting ${expected.map((token) => grammar.name(token)).join(' ')}`;
}

/** The sentences of at most `limit` tokens, one character for each token, as the least fixed point of the rules. */
function language(grammar, limit) {
  const derived = grammar.symbols.map(
    (_, symbol) => new Set(grammar.isToken(symbol) ? [String.fromCharCode(symbol)] : []),
  );
  const extend = (prefixes, symbol) => [
    ...new Set(
      prefixes.flatMap((prefix) =>
        [...derived[symbol]].filter((rest) => prefix.length + rest.length <= limit).map((rest) => prefix + rest),
      ),
    ),
  ];
  const size = () => derived.reduce((sum, set) => sum + set.size, 0);
  for (let before = 0; before < size();) {
    before = size();
    for (const { lhs, rhs } of grammar.productions)
      for (const sentence of rhs.reduce(extend, [''])) derived[lhs].add(sentence);
  }
  return derived[grammar.starts[0]];
}

function allSentences(grammar, limit) {
  const sentences = [[]];
  for (const sentence of sentences) {
    if (sentence.length < limit)
      for (let token = END + 1; token < grammar.tokenCount; token++) sentences.push([...sentence, token]);
  }
  return sentences;
}

describe('the deterministic parser', () => {
  const CASES = [
    ['follows precedence', '%left +\n%left *\ne: e + e | e * e | x', 'x + x * x + x', '[x + [x * x]] + x'],
    ['shifts in an open conflict', 'e: e + e | x', 'x + x + x', 'x + [x + x]'],
    ['takes the first of two reductions', 's: a x x | b x y\na: z\nb: z', 'z x y', 'fails at 2, expecting x'],
    [
      'refuses a chain of a non-associative operator',
      '%nonassoc <\n%left +\ne: e < e | e + e | x',
      'x < x < x',
      'fails at 3, expecting $end +',
    ],
    [
      'expects only what the stack allows, though LALR merges more',
      's: ( e ) | [ e ]\ne: x | x y',
      '( x ]',
      'fails at 2, expecting ) y',
    ],
    ['fails at the end of a short input', 's: a b | error', '', 'fails at 0, expecting a'],
    ['stops in a cycle of unit rules', '%left y\ns: a y\na: a %prec y | x', 'x y', 'loops at 1, expecting '],
    ['stops in endless empty reductions', '%left x\ns: a s y | x\na: %prec x', 'x', 'loops at 0, expecting '],
  ];
  for (const name of ['bison', 'menhir']) {
    for (const [title, text, sentence, expected] of CASES) {
      it(`${title} (${name})`, () =>
        assert.equal(outcome(text, sentence, { ...GENERATORS[name], construction: 'lalr' }), expected));
    }
  }

  it('reads the end again where a rule mentions it', () => {
    assert.equal(outcome('s: x $end', 'x'), 'x $end');
    assert.equal(outcome('s: x t\nt: $end t | y', 'x'), 'loops at 1, expecting y');
  });

  it('takes a long right-recursive input for no loop', () => {
    const grammar = grammarOf('s: x s |');
    const tokens = symbolsOf(grammar, 'x '.repeat(50_000));
    assert.deepEqual(frontier(treeOf(buildAutomaton(grammar), tokens)), tokens);
  });
});

describe('the generalised recogniser', () => {
  const CASES = [
    ['hidden left recursion', 's: a s b | x\na:', 'x b b b', true, true],
    ['hidden right recursion', 's: x s a |\na:', 'x x x', true, true],
    ['a cycle', 's: s s | s | x |', 'x x x x', true, true],
    ['both sides of a conflict', 's: a x x | b x y\na: z\nb: z', 'z x y', true, true],
    ['a sentence that precedence removes', '%nonassoc <\ne: e < e | x', 'x < x < x', false, true],
    ['a rule that mentions the end', 's: x t\nt: $end t | $end', 'x', true, true],
    ['no sentence', 's: s s | x y |', 'x y x', false, false],
  ];
  for (const [title, text, sentence, open, all] of CASES) {
    it(`handles ${title}`, () => {
      const grammar = grammarOf(text);
      const verdicts = ['open', 'all'].map((follow) =>
        recognises(buildAutomaton(grammar), symbolsOf(grammar, sentence), { follow }),
      );
      assert.deepEqual(verdicts, [open, all]);
    });
  }
});

describe('the parsers of random grammars', () => {
  const KINDS = [
    ['lalr', 'bison'],
    ['ielr', 'bison'],
    ['canonical', 'menhir'],
    ['pager', 'menhir'],
  ];
  for (const [construction, generator] of KINDS) {
    it(`agree with the rules on every short sentence (${construction})`, () => {
      for (let seed = 0; seed < 60; seed++) {
        const { grammar, text } = randomGrammar(seed, { construction, generator: GENERATORS[generator] });
        const automaton = buildAutomaton(grammar);
        const sentences = language(grammar, 3);
        for (const tokens of allSentences(grammar, 3)) {
          const [isSentence, isOpen, tree] = [
            sentences.has(String.fromCharCode(...tokens)),
            recognises(automaton, tokens),
            treeOf(automaton, tokens),
          ];
          assert.equal(recognises(automaton, tokens, { follow: 'all' }), isSentence, text);
          assert.ok(isSentence || !isOpen, text);
          if (tree) assert.deepEqual([frontier(tree), isOpen], [tokens, true], text);
          if (automaton.conflicts.length === 0) assert.equal(tree !== undefined, isOpen, text);
        }
      }
    });
  }
});
