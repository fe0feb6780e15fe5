/** Checks on explanations that share no code with the searches. */
import assert from 'node:assert/strict';
import { groupBy } from '../../server/src/grammar/collections';
import { END } from '../../server/src/grammar/grammar';
import { productive } from '../../server/src/grammar/sets';
import { frontier, leaf, node, sameTree } from '../../server/src/grammar/tree';
import { derive } from '../../server/src/examples/derive';

function assertDerivation(grammar, tree) {
  if (tree.production === undefined) return;
  const { lhs, rhs } = grammar.productions[tree.production];
  assert.deepEqual([tree.symbol, ...tree.children.map(({ symbol }) => symbol)], [lhs, ...rhs]);
  for (const child of tree.children) assertDerivation(grammar, child);
}

/** The trees are derivations and the sentences are the grammar's. An ambiguity's trees differ, with the same root and leaves. */
export function assertSound(grammar, { verdict, trees, sentence, inputs, positions, conflict }) {
  for (const tree of trees) assertDerivation(grammar, tree);
  // Menhir reports conflicts in rules that derive nothing, and those have no sentence.
  if (verdict !== 'ambiguous' && grammar.nonterminals.some((symbol) => !productive(grammar)[symbol])) return;
  const examples = verdict === 'ambiguous' ? [sentence, sentence] : inputs;
  examples.forEach((example, side) => {
    assert.ok(
      grammar.starts.some((start) => derive(grammar, example, [start]).derives),
      'the example is a sentence',
    );
    assert.equal(example[positions[side]] ?? END, conflict.token);
  });
  if (verdict === 'lookahead') assert.deepEqual(inputs[0].slice(0, positions[0]), inputs[1].slice(0, positions[1]));
  if (verdict !== 'ambiguous') return;
  assert.equal(trees[0].symbol, trees[1].symbol);
  assert.deepEqual(frontier(trees[0]), frontier(trees[1]));
  assert.ok(!sameTree(trees[0], trees[1]), 'the trees differ');
}

/** Every tree of the start symbol with at most this many inner nodes. */
function allTrees(grammar, mostNodes) {
  const known = new Map();
  const rows = (symbols, nodes) => {
    if (symbols.length === 0) return nodes === 0 ? [[]] : [];
    return Array.from({ length: nodes + 1 }, (_, used) =>
      trees(symbols[0], used).flatMap((head) => rows(symbols.slice(1), nodes - used).map((tail) => [head, ...tail])),
    ).flat();
  };
  const trees = (symbol, nodes) => {
    if (grammar.isToken(symbol)) return nodes === 0 ? [leaf(symbol)] : [];
    if (nodes === 0) return [];
    const key = `${symbol} ${nodes}`;
    if (!known.has(key)) {
      known.set(
        key,
        grammar
          .productionsOf(symbol)
          .flatMap((production) => rows(production.rhs, nodes - 1).map((row) => node(production, row))),
      );
    }
    return known.get(key);
  };
  return Array.from({ length: mostNodes + 1 }, (_, nodes) => trees(grammar.starts[0], nodes)).flat();
}

/** What the parser does to build the tree: each action with the state and token on which it is taken. */
function moves(automaton, whole) {
  const tokens = frontier(whole);
  const made = [];
  let position = 0;
  const visit = (tree, from) => {
    const state = tree.children.reduce((top, child) => visit(child, top), from);
    made.push({ place: `${state} ${tokens[position] ?? END}`, action: tree.production });
    if (tree.production === undefined) position++;
    return automaton.goto(from, tree.symbol);
  };
  const last = visit(whole, automaton.startState(whole.symbol));
  return [...made, { place: `${last} ${END}`, action: undefined }];
}

/** `STATE TOKEN` for each conflict at which two small trees of one sentence part. */
export function ambiguousPlaces(automaton, mostNodes) {
  const places = new Set();
  for (const trees of groupBy(allTrees(automaton.grammar, mostNodes), (tree) => frontier(tree).join()).values()) {
    const runs = trees.slice(0, 12).map((tree) => moves(automaton, tree));
    runs.forEach((one, i) => {
      for (const other of runs.slice(0, i))
        places.add(one.find(({ action }, step) => action !== other[step].action).place);
    });
  }
  return places;
}

/** By counting, up to two, the derivations of each range of the sentence. */
export function hasTwoTrees(grammar, sentence) {
  const counts = new Map();
  const count = (symbol, start, end) =>
    grammar.isToken(symbol)
      ? Number(end === start + 1 && sentence[start] === symbol)
      : (counts.get(`${symbol} ${start} ${end}`) ?? 0);
  const ways = ([head, ...tail], start, end) => {
    if (head === undefined) return Number(start === end);
    let sum = 0;
    for (let middle = start; middle <= end; middle++)
      sum += count(head, start, middle) && count(head, start, middle) * ways(tail, middle, end);
    return sum;
  };
  const grows = (symbol, start, end) => {
    const before = count(symbol, start, end);
    counts.set(
      `${symbol} ${start} ${end}`,
      Math.min(
        2,
        grammar.productionsOf(symbol).reduce((sum, { rhs }) => sum + ways(rhs, start, end), 0),
      ),
    );
    return count(symbol, start, end) > before;
  };
  for (let end = 0; end <= sentence.length; end++) {
    for (let start = end; start >= 0; start--)
      while (grammar.nonterminals.filter((symbol) => grows(symbol, start, end)).length > 0);
  }
  return grammar.starts.some((start) => count(start, 0, sentence.length) > 1);
}
