/** After a repair each sentence has one tree, and it is the one that a precedence parser builds from the same answers. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { automatonOf } from '../../server/src/lr/build';
import { treeOf } from '../../server/src/lr/parse';
import { sentencesUpTo, symbolsOf } from '../support/grammars';
import { fix, read, spell } from './support';

const FORMS = {
  infix: (name) => `e ${name} e`,
  prefix: (name) => `${name} e`,
  postfix: (name) => `e ${name}`,
  ternary: (name) => `e ${name} e COLON e`,
  index: (name) => `e ${name} e CLOSE`,
  binder: (name) => `${name} e IN e`,
};

/** Each operator has a level of its own, but infix operators that group alike may share one. */
const operators = fc
  .array(
    fc.record({
      form: fc.constantFrom('infix', 'infix', ...Object.keys(FORMS)),
      groups: fc.constantFrom('left', 'right'),
      shares: fc.boolean(),
    }),
    { minLength: 2, maxLength: 4 },
  )
  .chain((drawn) =>
    fc.shuffledSubarray(['AA', 'BB', 'CC', 'DD'], { minLength: drawn.length, maxLength: drawn.length }).map((names) => {
      const placed = [];
      for (const [i, operator] of drawn.entries()) {
        const below = placed.at(-1);
        const joins = operator.shares && below?.form === 'infix' && operator.form === 'infix';
        placed.push({
          name: names[i],
          form: operator.form,
          groups: joins ? below.groups : operator.groups,
          level: joins ? below.level : i + 1,
        });
      }
      return placed;
    }),
  );

/** Top-down operator precedence. `IF` is loosest, and `ELSE` goes to the nearest one. */
function prattTree(table, words) {
  let at = 0;
  const take = () => words[at++];
  const expression = (power) => {
    const first = take();
    const opener = table.find(({ name }) => name === first);
    let left = first;
    if (first === 'IF') left = `(IF ${expression(0)}${words[at] === 'ELSE' ? ` ${take()} ${expression(0)}` : ''})`;
    else if (opener)
      left = `(${first} ${opener.form === 'binder' ? `${expression(0)} ${take()} ` : ''}${expression(opener.level)})`;
    for (
      let next;
      (next = table.find(({ name, form }) => name === words[at] && form !== 'prefix' && form !== 'binder')) &&
      next.level > power;
    ) {
      const middle = next.form === 'ternary' || next.form === 'index' ? `${take()} ${expression(0)} ${take()}` : take();
      const isClosed = next.form === 'postfix' || next.form === 'index';
      left = `(${left} ${middle}${isClosed ? '' : ` ${expression(next.level - (next.groups === 'right' ? 0.5 : 0))}`})`;
    }
    return left;
  };
  return expression(0);
}

function shown(grammar, tree) {
  if (tree.production === undefined) return grammar.name(tree.symbol);
  const parts = tree.children.map((child) => shown(grammar, child));
  return parts.length === 1 ? parts[0] : `(${parts.join(' ')})`;
}

/** Picks the option whose label says what the table says. */
function answering(table) {
  const find = (text) => table.find(({ name }) => text.includes(name)) ?? { level: 0 };
  const isMeant = (label) => {
    const [, tight, loose] = /^(.*) binds tighter than (?!a )(.*)$/.exec(label) ?? [];
    if (tight) return find(tight).level > find(loose).level;
    const [, one, other = one, side] =
      /^(\w+)(?: and (\w+) share a level, and)? groups? to the (\w+)$/.exec(label) ?? [];
    return one ? find(one).level === find(other).level && find(one).groups === side : label.includes('nearest');
  };
  return async ({ options }) => {
    const index = options.findIndex(({ label }) => isMeant(label));
    assert.notEqual(index, -1, options.map(({ label }) => label).join('; '));
    return index;
  };
}

describe('random operator grammars', () => {
  for (const form of ['rewrite', 'precedence']) {
    it(`give each short sentence exactly the chosen tree, as a ${form}`, () =>
      fc.assert(
        fc.asyncProperty(operators, fc.boolean(), async (table, dangles) => {
          const alternatives = [
            ...table.map(({ name, form: shape }) => FORMS[shape](name)),
            ...(dangles ? ['IF e', 'IF e ELSE e'] : []),
            'ID',
          ];
          const reading = read(spell(`e: ${alternatives.join(' | ')}`, 'g.y'));
          const { text } = await fix(reading, answering(table), form);
          const { grammar } = reading.reread(text);
          const automaton = automatonOf(grammar);
          assert.deepEqual(automaton.conflicts, [], text);
          if (form === 'rewrite')
            assert.deepEqual(
              automaton.resolutions(),
              [],
              'a grammar without any conflict has no sentence with two trees',
            );
          else assert.equal(grammar.productions.length, reading.grammar.productions.length, text);
          for (const sentence of sentencesUpTo(reading.grammar, 7)) {
            const tree = treeOf(automaton, symbolsOf(grammar, sentence));
            assert.equal(tree && shown(grammar, tree), prattTree(table, sentence.split(' ')), text);
          }
        }),
        { seed: 11, numRuns: 30 },
      ));
  }

  it('keep the trees of today under the current answers, where some operators are declared', () =>
    fc.assert(
      fc.asyncProperty(operators, fc.nat(3), async (table, undeclared) => {
        const declarations = table
          .filter((_, i) => i !== undeclared % table.length)
          .map(({ name, groups }) => `%${groups} ${name}\n`);
        const reading = read(
          declarations.join('') +
            spell(`e: ${table.map(({ name, form }) => FORMS[form](name)).join(' | ')} | ID`, 'g.y'),
        );
        const { text, remaining } = await fix(reading, 'current');
        assert.equal(remaining, 0, text);
        const parses = ({ grammar }) =>
          sentencesUpTo(reading.grammar, 7).map((sentence) =>
            shown(grammar, treeOf(automatonOf(grammar), symbolsOf(grammar, sentence))),
          );
        assert.deepEqual(parses(reading.reread(text)), parses(reading), text);
      }),
      { seed: 12, numRuns: 30 },
    ));
});
