import assert from 'node:assert/strict';
import fc from 'fast-check';
import { EPSILON } from '../../server/src/automata/automaton';
import { introduceEpsilon } from '../../server/src/automata/epsilon';
import { intersect } from '../../server/src/automata/intersection';
import { minimise } from '../../server/src/automata/minimisation';
import { constraintOf } from '../../server/src/automata/restriction';
import { Random } from '../../server/src/grammar/random';
import { randomTree } from '../../server/src/grammar/sentences';
import { frontier, nodesOf } from '../../server/src/grammar/tree';
import { Cancelled, LimitExceeded } from '../../server/src/grammar/work';
import { grammarOf } from '../support/grammars';

const grammar = grammarOf(`
  e: e op e | - e | if e tail | x | a
  op: + | *
  tail: | else e
  a: ( e ) | y`);
const tokens = Array.from({ length: grammar.tokenCount - 2 }, (_, i) => i + 2);

/** In how many ways a state accepts a tree. */
function runs(automaton, state, tree) {
  if (tree.production === undefined) return Number(state === tree.symbol);
  return automaton.states[state].transitions.reduce((sum, { label, children }) => {
    if (label === EPSILON) return sum + runs(automaton, children[0], tree);
    return label === tree.production
      ? sum + children.reduce((product, child, i) => product && product * runs(automaton, child, tree.children[i]), 1)
      : sum;
  }, 0);
}

function hasShape(tree, { production, from }) {
  if (tree.production !== production) return false;
  const [first] = from ? tree.children.slice(from.position).flatMap(frontier) : [];
  return !from || (from.tokens.length > 0 ? from.tokens.includes(first) : first === undefined);
}

function spineOf(tree, kind) {
  const isOnSpine = (_, i) =>
    kind === 'left-spine' ? i === 0 : tree.children.slice(i + 1).flatMap(frontier).length === 0;
  return [tree, ...tree.children.filter(isOnSpine).flatMap((child) => spineOf(child, kind))];
}

function matches(tree, pattern) {
  return (
    pattern.production === undefined ||
    (tree.production === pattern.production && pattern.children.every((child, i) => matches(tree.children[i], child)))
  );
}

function breaks(tree, { kind, parent, position, forbidden, tree: pattern }) {
  if (kind === 'pattern') return nodesOf(tree).some((node) => matches(node, pattern));
  const parents = parent && nodesOf(tree).filter((node) => hasShape(node, parent));
  if (kind === 'shape') return parents.length > 0;
  return (parents?.map(({ children }) => children[position]) ?? [tree]).some((top) =>
    spineOf(top, kind).some((node) => forbidden.some((shape) => hasShape(node, shape))),
  );
}

function pruned(tree, depth) {
  return depth === 0
    ? { symbol: tree.symbol, children: [] }
    : { ...tree, children: tree.children.map((child) => pruned(child, depth - 1)) };
}

const production = fc.constantFrom(...grammar.productions.filter(({ rhs }) => rhs.length > 0));
const shapeOf = ({ index, rhs }) =>
  fc.record({
    production: fc.constant(index),
    from: fc.option(fc.record({ position: fc.nat(rhs.length - 1), tokens: fc.subarray(tokens, { maxLength: 3 }) }), {
      nil: undefined,
      freq: 2,
    }),
  });
const spine = {
  kind: fc.constantFrom('left-spine', 'right-spine'),
  forbidden: fc.array(production.chain(shapeOf), { minLength: 1, maxLength: 3 }),
};
const restriction = fc.oneof(
  {
    weight: 6,
    arbitrary: production.chain((parent) =>
      fc.record({ ...spine, parent: shapeOf(parent), position: fc.nat(parent.rhs.length - 1) }),
    ),
  },
  fc.record({ ...spine, position: fc.constant(0) }),
  fc.record({ kind: fc.constant('shape'), parent: production.chain(shapeOf) }),
  fc
    .nat()
    .map((seed) => ({ kind: 'pattern', tree: pruned(randomTree(grammar, grammar.starts[0], new Random(seed), 4), 2) })),
);

describe('the tree-automata engine', () => {
  it('accepts once each tree that breaks no restriction, and no other, at every stage', () => {
    const random = new Random(1);
    const trees = Array.from({ length: 120 }, (_, i) => randomTree(grammar, grammar.starts[0], random, 1 + (i % 9)));
    fc.assert(
      fc.property(fc.array(restriction, { minLength: 1, maxLength: 5 }), (restrictions) => {
        const product = intersect(grammar, constraintOf(grammar, restrictions));
        const minimal = minimise(product);
        const expected = trees.map((tree) => Number(!restrictions.some((one) => breaks(tree, one))));
        for (const stage of [product, minimal, introduceEpsilon(minimal)])
          assert.deepEqual(
            trees.map((tree) => runs(stage, stage.roots[0], tree)),
            expected,
          );
      }),
      { seed: 3, numRuns: 120 },
    );
  });

  const sums = grammarOf('e: e + e | e * e | x');
  const bar = (kind, parent, position, ...forbidden) => ({
    kind,
    parent: { production: parent },
    position,
    forbidden: forbidden.map((index) => ({ production: index })),
  });
  const usual = constraintOf(sums, [
    bar('left-spine', 0, 2, 0),
    bar('left-spine', 1, 2, 0, 1),
    bar('right-spine', 1, 0, 0),
  ]);

  it('makes the ladder that one would write by hand', () => {
    const { states, leafCount } = introduceEpsilon(minimise(intersect(sums, usual)));
    assert.deepEqual(
      states.slice(leafCount).map(({ transitions }) => transitions.map(({ label }) => label)),
      [[0, EPSILON], [1, EPSILON], [2]],
    );
  });

  it('refuses a product past its limit, and can be cancelled', () => {
    assert.throws(() => intersect(sums, usual, undefined, 1), LimitExceeded);
    assert.throws(
      () => intersect(sums, usual, { checkpoint: () => assert.fail(new Cancelled()), progress() {} }),
      Cancelled,
    );
  });
});
