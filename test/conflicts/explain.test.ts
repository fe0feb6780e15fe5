import assert from 'node:assert/strict';
import fc from 'fast-check';
import { GENERATORS } from '../../server/src/grammar/generators';
import { findCauses } from '../../server/src/conflicts/causes';
import { describeExplanation } from '../../server/src/conflicts/describe';
import { explain, explainAll, explainConflict, explainResolution } from '../../server/src/conflicts/explain';
import { useful } from '../../server/src/grammar/sets';
import { bracketed } from '../../server/src/grammar/tree';
import { Cancelled } from '../../server/src/grammar/work';
import { buildAutomaton } from '../../server/src/lr/build';
import { grammarOf } from '../support/grammars';
import { ambiguousPlaces, assertSound, hasTwoTrees } from './soundness';

function explained(text, options) {
  const grammar = grammarOf(text);
  const automaton = buildAutomaton(grammar);
  const explanation = explain(automaton, findCauses(automaton)[0], options);
  assertSound(grammar, explanation);
  return { grammar, ...explanation };
}

const spell = (grammar, tokens) => tokens.map((token) => grammar.name(token)).join(' ');

const AMBIGUITIES = [
  ['an operator', 'e: e + e | x', 'x + x + x', 'e + [e + e]', '[e + e] + e'],
  ['an operator in a nonterminal', 'e: e op e | x\nop: +', 'x + x + x', 'e op [e + e]', '[e op e] + e'],
  ['a dangling else', 's: if s | if s else s | x', 'if if x else x', 'if [if s else s]', 'if [if s] else s'],
  ['an optional else', 's: if s t | x\nt: | else s', 'if if x else x', 'if [if s [else s]]', 'if [if s] [else s]'],
  ['juxtaposition', 't: t t | x', 'x x x', 't [t x]', '[t t] x'],
  [
    'a phrase deep in a program',
    'p: begin d end\nd: var = e ;\ne: e + e | x',
    'begin var = x + x + x ; end',
    'e + [e + e]',
    '[e + e] + e',
  ],
  ['two routes', 's: v ;\nv: p | a\np: x\na: x', 'x ;', '[v: [p: x]]', '[v: [a: x]]'],
  ['a cycle through the start', 's: s | x', 'x', 's', '[s: s]'],
  [
    'phrases that only overlap',
    's: a l | b m\na: x\nb: x\nl: ( n )\nm: ( k )\nn: i | y\nk: j | y',
    'x ( y )',
    '[s: [a: x] [l: ( [n: y] )]]',
    '[s: [b: x] [m: ( [k: y] )]]',
  ],
  [
    'a way around the error token',
    's: error e | a b c e\ne: e + e | x',
    'a b c x + x + x',
    'e + [e + e]',
    '[e + e] + e',
  ],
];

const LOOKAHEADS = [
  ['an optional prefix', 's: m x : | x =\nm: | mut', 2],
  ['a trailing separator', 's: [ l c ]\nl: x | x , l\nc: | ,', 2],
  ['a decision four tokens on', 's: a p q r u | b p q r v\na: x\nb: x', 4],
  ['a decision after a list', 's: a l : | b l =\na: x\nb: x\nl: y | l , y', Infinity],
  ['a decision after nested brackets', 'e: t [ e ] of e | v\nv: x | v [ e ]\nt: x', Infinity],
  [
    'a definition from a call that a block can follow elsewhere',
    's: x ( ps ) { } | e | if e { }\nps: x , | x , ps\ne: x | x ( es )\nes: e , | e , es',
    Infinity,
  ],
];

describe('explaining a conflict', () => {
  for (const [name, text, sentence, ...trees] of AMBIGUITIES) {
    it(`shows the two trees of ${name}`, () => {
      const found = explained(text);
      assert.deepEqual(
        [found.verdict, spell(found.grammar, found.sentence), ...bracketed(found.grammar, found.trees)],
        ['ambiguous', sentence, ...trees],
      );
    });
  }

  for (const [name, text, lookahead] of LOOKAHEADS) {
    it(`proves that lookahead decides ${name}`, () => {
      const found = explained(text);
      assert.deepEqual([found.verdict, found.lookahead], ['lookahead', lookahead]);
    });
  }

  it('describes lookahead by two inputs that look alike', () => {
    const found = explained(LOOKAHEADS[0][1]);
    assert.equal(
      describeExplanation(found.grammar, found),
      'This is no ambiguity: `• x =` and `• x :` look alike at the •, and 2 tokens of lookahead would tell them apart. Today the parser always reads x there.',
    );
  });

  it('recognises merged states', () => {
    const found = explained('r: get k ; | get f ! | put k ! | put f ;\nk: x\nf: x');
    assert.deepEqual(
      [found.verdict, ...found.inputs.map((input) => spell(found.grammar, input))],
      ['merged-states', 'get x ;', 'put x ;'],
    );
  });

  it('does not acquit a cause of which only the first conflict is harmless', () => {
    assert.equal(explained('r: get k ; | get f ! | put k ! | put f ; | put f !\nk: x\nf: x').verdict, 'ambiguous');
  });

  it('claims nothing about palindromes, which no lookahead decides', () => {
    assert.equal(explained('s: a s a | b s b |', { budget: 5000 }).verdict, 'unknown');
  });

  it('claims nothing when the budget runs out', () => {
    for (const text of ['s: a t u | b t v\na: x\nb: x\nu: p | r r\nv: q | r r', LOOKAHEADS[0][1]])
      assert.equal(explained(text, { budget: 1 }).verdict, 'unknown');
  });

  it('needs no search where the shortest sentences of both actions are the same', () => {
    const found = explained('p: begin s end\ns: a t u | b t u\na: x\nb: x\nu: y y', { budget: 1 });
    assert.deepEqual(
      [found.verdict, ...bracketed(found.grammar, found.trees)],
      ['ambiguous', '[s: [a: x] t u]', '[s: [b: x] t u]'],
    );
  });

  it('says so where precedence rules out one of the trees', () => {
    assert.equal(
      explained('%left t\n%left y\ns: a u | b y t\na: x\nb: x\nu: c t | y t z\nc: y').againstPrecedence,
      false,
    );
    assert.equal(
      explained('%left y\n%left t\ns: a u | b y t\na: x\nb: x\nu: c t | y t z\nc: y').againstPrecedence,
      true,
    );
  });

  it('claims no ambiguity through a production that Menhir drops, but keeps its trees for a repair', () => {
    const text = 's: ( error ) | ( a )\na: error';
    const grammar = grammarOf(text, GENERATORS.menhir);
    const automaton = buildAutomaton(grammar);
    const [found] = explainAll(automaton, findCauses(automaton));
    assert.deepEqual([found.verdict, found.sentence], ['unknown', undefined]);
    assert.match(describeExplanation(grammar, found), /goes on after `error`, which Menhir's default back-end drops/);
    assert.equal(explainConflict(automaton, found.conflict, found.rivals).verdict, 'ambiguous');
    assert.equal(explained(text).verdict, 'ambiguous');
  });

  it('explains a chosen item and reduction in the order asked for', () => {
    const grammar = grammarOf('e: - e | e [ ] | e [ e ] | x');
    const automaton = buildAutomaton(grammar);
    const rivals = [
      { kind: 'reduce', production: 0 },
      { kind: 'shift', item: { production: grammar.productions[2], dot: 1 } },
    ];
    assert.deepEqual(bracketed(grammar, explainConflict(automaton, automaton.conflicts[0], rivals).trees), [
      '[- e] [ e ]',
      '- [e [ e ]]',
    ]);
  });

  it('puts first the tree that precedence picks', () => {
    const grammar = grammarOf('%left +\n%left *\ne: e + e | e * e | x');
    const automaton = buildAutomaton(grammar);
    const winners = automaton
      .resolutions()
      .map((resolution) => bracketed(grammar, explainResolution(automaton, resolution).trees)[0]);
    assert.deepEqual(winners.sort(), ['[e * e] * e', '[e * e] + e', '[e + e] + e', 'e + [e * e]']);
  });

  it('can be cancelled', () => {
    const work = {
      progress: () => undefined,
      checkpoint: () => {
        throw new Cancelled();
      },
    };
    assert.throws(() => explained('e: e + e | x', { work }), Cancelled);
  });
});

describe('verdicts on random grammars', () => {
  const body = fc
    .array(fc.constantFrom('a', 'b', 'c', '( S )', 'S', 'A', 'B', 'a', 'b'), { maxLength: 3 })
    .map((words) => words.join(' '));
  const rule = fc.uniqueArray(body, { minLength: 1, maxLength: 3 }).map((bodies) => bodies.join(' | '));
  const texts = fc.tuple(rule, rule, rule).map(([s, a, b]) => `S: ${s}\nA: ${a}\nB: ${b}`);

  const generators = fc.constantFrom({}, GENERATORS.menhir, { construction: 'canonical' });

  it('agree with the enumeration of small trees', () => {
    const verdicts = new Set();
    fc.assert(
      fc.property(texts, generators, (text, generator) => {
        const grammar = grammarOf(text, generator);
        fc.pre(useful(grammar)[grammar.starts[0]] === 1);
        const automaton = buildAutomaton(grammar);
        const causes = findCauses(automaton);
        const places = ambiguousPlaces(automaton, 6);
        explainAll(automaton, causes, { budget: 20_000 }).forEach((explanation, i) => {
          verdicts.add(explanation.verdict);
          assertSound(grammar, explanation);
          if (causes[i].conflicts.some(({ state, token }) => places.has(`${state} ${token}`)))
            assert.equal(explanation.verdict, 'ambiguous');
          if (explanation.verdict === 'merged-states') assert.notEqual(generator.construction, 'canonical');
          if (explanation.verdict === 'ambiguous') assert.ok(hasTwoTrees(grammar, explanation.sentence));
        });
      }),
      { seed: 5, numRuns: 200 },
    );
    assert.ok(verdicts.has('ambiguous') && verdicts.has('lookahead'));
  });
});
