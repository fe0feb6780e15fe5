/** The comparison against exhaustive enumeration, on random small grammars and edits of them. ESPALIER_SEEDS asks for more. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compare, KINDS, namesOf } from '../../server/src/compare/compare';
import { GENERATORS } from '../../server/src/grammar/generators';
import { END, Grammar } from '../../server/src/grammar/grammar';
import { Random } from '../../server/src/grammar/random';
import { productive } from '../../server/src/grammar/sets';
import { automatonOf } from '../../server/src/lr/build';
import { treeOf } from '../../server/src/lr/parse';
import { randomGrammar } from '../lr/randomGrammars';

const RUNS = Number(process.env.ESPALIER_SEEDS ?? 150);
/** As many tokens as give some 5,000 inputs. */
const LONGEST = [8, 8, 8, 7, 6, 5, 4];

/** The subtrees of two tokens or more, or nothing where the parser rejects the input. */
function groupsOf(grammar, names) {
  const tree = treeOf(
    automatonOf(grammar),
    names.map((name) => grammar.find(name) ?? -1),
  );
  const groups = new Set();
  const walk = ({ symbol, production, children }, from) => {
    const to =
      production === undefined ? from + Number(symbol !== END) : children.reduce((at, child) => walk(child, at), from);
    if (to - from > 1) groups.add(`${from}-${to}`);
    return to;
  };
  return tree && (walk(tree, 0), [...groups].sort().join());
}

function kindOf(old, now, names) {
  const [before, after] = [old, now].map((grammar) => groupsOf(grammar, names));
  if (before === after) return undefined;
  return after === undefined ? 'lost' : before === undefined ? 'gained' : 'regrouped';
}

/** For each kind of difference, the length of its shortest input. */
function enumerate(old, now) {
  const words = [
    ...new Set([old, now].flatMap(({ symbols, tokenCount }) => symbols.slice(2, tokenCount).map(({ name }) => name))),
  ];
  const shortest = {};
  const inputs = [[]];
  for (const names of inputs) {
    shortest[kindOf(old, now, names)] ??= names.length;
    if (names.length < LONGEST[words.length]) inputs.push(...words.map((word) => [...names, word]));
  }
  return shortest;
}

const ASSOCIATIVITIES = ['left', 'right', 'nonassoc'];

/** Each takes a grammar's parts and changes one thing. Some keep the language, and some the parser too. */
const EDITS = [
  ({ productions }, random) => ({ productions: productions.toSpliced(random.below(productions.length), 1) }),
  ({ productions, symbols }, random) => {
    const { lhs, rhs } = random.pick(productions);
    const body = rhs.toSpliced(random.below(rhs.length + 1), random.below(2), 2 + random.below(symbols.length - 2));
    return { productions: [...productions, { lhs, rhs: body }] };
  },
  ({ productions }, random) => {
    const at = random.below(productions.length);
    const { rhs } = productions[at];
    return {
      productions: productions.with(at, { ...productions[at], rhs: rhs.toSpliced(random.below(rhs.length), 1) }),
    };
  },
  ({ productions }) => ({ productions: productions.toReversed() }),
  ({ productions, symbols }, random) => {
    const [level, associativity] = [1 + random.below(2), random.pick(ASSOCIATIVITIES)];
    const turned = (item) =>
      item.precedence?.level === level ? { ...item, precedence: { level, associativity } } : item;
    return { productions: productions.map(turned), symbols: symbols.map(turned) };
  },
  // A new rule in place of one symbol, or an empty one before it.
  ({ productions, symbols }, random) => {
    const at = random.below(productions.length);
    const { rhs } = productions[at];
    const [position, count] = [random.below(rhs.length), random.below(3)];
    const changed = { ...productions[at], rhs: rhs.toSpliced(position, count, symbols.length) };
    return {
      symbols: [...symbols, { name: 'fresh', role: 'rule' }],
      productions: [
        ...productions.with(at, changed),
        { lhs: symbols.length, rhs: rhs.slice(position, position + count) },
      ],
    };
  },
  ({ generator }) => ({ generator: { ...generator, construction: 'canonical' } }),
  ({ symbols }) => ({
    symbols: symbols.map((symbol) => (symbol.role === 'rule' ? { ...symbol, name: `${symbol.name}2` } : symbol)),
  }),
];

function pairFor(seed) {
  const random = new Random(seed);
  const old = randomGrammar(seed, seed % 3 === 0 ? GENERATORS.menhir : {}).grammar;
  if (seed % 10 === 1) return [old, randomGrammar(seed + 1, old.generator).grammar];
  const parts = { ...old, ...random.pick(EDITS)(old, random) };
  const now = new Grammar({
    ...parts,
    productions: parts.productions.map((production, index) => ({ ...production, index })),
  });
  return [old, now];
}

describe('comparing random grammars', () => {
  it('agrees with the enumeration of all short inputs', function () {
    this.timeout(200 * RUNS);
    const verdicts = { same: 0, different: 0, 'no-difference-found': 0 };
    const check = (seed) => {
      const [old, now] = pairFor(seed);
      fc.pre(productive(now)[now.starts[0]] === 1);
      const { verdict, differences, sides, searchedLength, isKept } = compare(old, now);
      const context = [old, now]
        .map((grammar) => grammar.productions.map((production) => grammar.show(production)).join('\n'))
        .join('\n\n');
      verdicts[verdict]++;
      assert.equal(verdict === 'different', differences.length > 0);
      for (const { kind, letters } of differences)
        assert.equal(kindOf(old, now, namesOf(sides, 0, letters)), kind, context);
      const shortest = enumerate(old, now);
      for (const kind of KINDS.filter((each) => each in shortest)) {
        assert.equal(
          differences.find((difference) => difference.kind === kind)?.letters.length,
          shortest[kind],
          `${kind}\n${context}`,
        );
        assert.ok(!isKept[KINDS.indexOf(kind)], context);
      }
      assert.ok(searchedLength >= 4, context);
    };
    fc.assert(fc.property(fc.noBias(fc.nat(1_000_000)), check), { seed: 1, numRuns: RUNS, endOnFailure: true });
    assert.ok(verdicts.same > RUNS / 5 && verdicts.different > RUNS / 5, JSON.stringify(verdicts));
    assert.ok(verdicts['no-difference-found'] < RUNS / 20, JSON.stringify(verdicts));
  });
});
