import assert from 'node:assert/strict';
import fc from 'fast-check';
import { determinise } from '../../server/src/automata/determinisation';
import { EPSILON } from '../../server/src/automata/automaton';
import { introduceEpsilon } from '../../server/src/automata/epsilon';
import { intersect } from '../../server/src/automata/intersection';
import { minimise } from '../../server/src/automata/minimisation';
import { Random } from '../../server/src/grammar/random';
import { randomTree } from '../../server/src/grammar/sentences';
import { frontier, nodesOf } from '../../server/src/grammar/tree';
import { withinLimits } from '../../server/src/grammar/work';
import { constraintOf } from '../../server/src/restrict/intersect';
import { readRules } from '../../server/src/restrict/resolve';
import { grammarOf } from '../support/grammars';

const GRAMMAR = grammarOf('e: e plus e | minus e o | open e close | o e bang | x\no: | e');
/** By production, with its arity. */
const LABELS = [
  ['Add', 2],
  ['Neg', 2],
  ['Group', 1],
  ['Bang', 2],
  ['X', 0],
  ['None', 0],
  ['Some', 1],
];
const HEADER = LABELS.map(([name], index) => `label ${name} = ${GRAMMAR.show(GRAMMAR.productions[index])}\n`).join('');

const isEmpty = (tree) => frontier(tree).length === 0;
const argumentsOf = (tree) => tree.children.filter(({ symbol }) => !GRAMMAR.isToken(symbol));
const fill = (holes, index, tree) => holes[index]?.(tree) ?? true;
const STEPS = {
  any: argumentsOf,
  first: (tree) => argumentsOf(tree).slice(0, 1),
  last: (tree) => argumentsOf(tree).slice(-1),
  left: (tree) =>
    argumentsOf(tree).filter((child) => tree.children.slice(0, tree.children.indexOf(child)).every(isEmpty)),
  right: (tree) =>
    argumentsOf(tree).filter((child) => tree.children.slice(tree.children.indexOf(child) + 1).every(isEmpty)),
};

/** A pattern is its text and its naive matcher, which takes a test for each hole. A path has the hole `index`. */
const { pattern } = fc.letrec((tie) => {
  const index = fc.constantFrom('', '1');
  const node = fc.nat(LABELS.length - 1).chain((label) =>
    fc.array(tie('pattern'), { minLength: LABELS[label][1], maxLength: LABELS[label][1] }).map((children) => ({
      text: `${LABELS[label][0]}(${children.map(({ text }) => text).join(', ')})`,
      matches: (tree, holes) =>
        tree.production === label && argumentsOf(tree).every((child, i) => children[i].matches(child, holes)),
    })),
  );
  const hole = (i) => ({ text: `@${i}`, matches: (tree, holes) => fill(holes, i, tree) });
  const step = (name, i) => ({
    text: `${name}${i}`,
    matches: (tree, holes) => STEPS[name](tree).some((child) => fill(holes, i, child)),
  });
  const either = (a, b) => ({
    text: `(${a.text} | ${b.text})`,
    matches: (tree, holes) => a.matches(tree, holes) || b.matches(tree, holes),
  });
  const both = (a, b) => ({
    text: `(${a.text} & ${b.text})`,
    matches: (tree, holes) => a.matches(tree, holes) && b.matches(tree, holes),
  });
  const not = (a) => ({ text: `(!${a.text})`, matches: (tree, holes) => !a.matches(tree, holes) });
  const path = fc
    .tuple(
      index,
      fc.constantFrom(...Object.keys(STEPS)),
      fc.option(tie('pattern'), { freq: 2 }),
      fc.constantFrom(either, both),
      fc.boolean(),
    )
    .map(([i, name, other, join, isHole]) => ({
      ...(other ? join(other, isHole ? hole(i) : step(name, i)) : step(name, i)),
      index: i,
    }));
  const star = path.map((body) => {
    const matches = (tree, holes) =>
      fill(holes, body.index, tree) ||
      body.matches(tree, { ...holes, [body.index]: (next) => next !== tree && matches(next, holes) });
    return { text: `(${body.text}*${body.index})`, matches, index: body.index };
  });
  const sequence = fc.tuple(fc.oneof(path, star), tie('pattern')).map(([a, b]) => ({
    text: `(${a.text} .${a.index} ${b.text})`,
    matches: (tree, holes) => a.matches(tree, { ...holes, [a.index]: (next) => b.matches(next, holes) }),
  }));
  const atom = fc.oneof(
    index.map(hole),
    fc
      .nat(LABELS.length - 1)
      .map((label) => ({ text: LABELS[label][0], matches: (tree) => tree.production === label })),
    fc.constantFrom(
      { text: '_', matches: () => true },
      { text: 'nothing', matches: () => false },
      { text: 'empty', matches: isEmpty },
      {
        text: 'begins(minus, x)',
        matches: (tree) => ['minus', 'x'].map((name) => GRAMMAR.find(name)).includes(frontier(tree)[0]),
      },
    ),
  );
  const pair = fc.tuple(tie('pattern'), tie('pattern'));
  const compounds = [
    node,
    node,
    sequence,
    sequence,
    star,
    tie('pattern').map(not),
    pair.map(([a, b]) => either(a, b)),
    pair.map(([a, b]) => both(a, b)),
  ];
  return { pattern: fc.oneof({ maxDepth: 3 }, atom, ...compounds) };
});

/** In how many ways a state accepts a tree. */
function runs(automaton, state, tree) {
  if (tree.production === undefined) return 1;
  return automaton.states[state].transitions.reduce((sum, { label, children }) => {
    if (label === EPSILON) return sum + runs(automaton, children[0], tree);
    return label === tree.production
      ? sum + children.reduce((product, child, at) => product && product * runs(automaton, child, tree.children[at]), 1)
      : sum;
  }, 0);
}

describe('the automaton of a pattern', () => {
  it('accepts just the trees that a naive matcher does, each in one way', () => {
    const random = new Random(7);
    const trees = Array.from({ length: 60 }, (_, i) => randomTree(GRAMMAR, GRAMMAR.starts[0], random, 1 + (i % 9)));
    let discerning = 0;
    fc.assert(
      fc.property(pattern, fc.constantFrom('forbid', 'require'), ({ text, matches }, keyword) => {
        const rules = readRules(GRAMMAR, `${HEADER}${keyword} ${text}`);
        assert.deepEqual(rules.mistakes, []);
        const product = withinLimits(() =>
          minimise(intersect(GRAMMAR, constraintOf(rules, rules.lines), undefined, 1500)),
        );
        fc.pre(product !== undefined);
        const expected = trees.map((tree) =>
          Number(keyword === 'require' ? matches(tree, {}) : !nodesOf(tree).some((node) => matches(node, {}))),
        );
        discerning += Number(new Set(expected).size > 1);
        for (const automaton of [
          product,
          introduceEpsilon(product),
          withinLimits(() => determinise(product, 500)),
        ].filter(Boolean)) {
          assert.deepEqual(
            trees.map((tree) => runs(automaton, automaton.roots[0], tree)),
            expected,
            `${keyword} ${text}`,
          );
        }
      }),
      { seed: 2017, numRuns: 600 },
    );
    assert.ok(discerning > 150, `only ${discerning} patterns told the trees apart`);
  });
});
