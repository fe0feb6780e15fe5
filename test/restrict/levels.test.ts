import assert from 'node:assert/strict';
import fc from 'fast-check';
import { automatonOf } from '../../server/src/lr/build';
import { assertSameLanguage, read } from '../repair/support';
import { assertParses, generated, grouped } from './support';

const OPERATORS = {
  "'+'": ["e '+' e", 'left', 'right'],
  "'*'": ["e '*' e", 'left', 'right'],
  "'?'": ["e '?' e ':' e", 'left', 'right'],
  "'-'": ["'-' e", 'prefix'],
  "'~'": ["'~' e", 'prefix'],
  "'!'": ["e '!'", 'postfix'],
};

const ladders = fc
  .tuple(fc.shuffledSubarray(Object.keys(OPERATORS), { minLength: 2 }), fc.infiniteStream(fc.nat()))
  .map(([tokens, picks]) =>
    tokens.map((token) => {
      const [rhs, ...keywords] = OPERATORS[token];
      return { token, rhs, keyword: keywords[picks.next().value % keywords.length] };
    }),
  );

describe('precedence levels', () => {
  it('lose no sentence, and leave one tree for each, in any order', () => {
    fc.assert(
      fc.property(ladders, (levels) => {
        const text = `%token N\n%%\ne: ${levels.map(({ rhs }) => rhs).join(' | ')} | N ;\n`;
        const after = generated(text, levels.map(({ keyword, token }) => `${keyword} ${token}`).join('\n'));
        assertSameLanguage(read(text), after.text, 6);
        const isLoose = levels.some(({ keyword }, i) => keyword === 'postfix' && i < levels.length - 1);
        if (!isLoose) assert.deepEqual(automatonOf(after.grammar).conflicts, []);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('keep a loose prefix operator after a tight infix one', () => {
    const { grammar } = generated(
      "%token N\n%%\ne: e '+' e | e '*' e | '-' e | N ;\n",
      "left '+'\nprefix '-'\nleft '*'",
    );
    assertParses(grammar, ['N * [- N]', 'N * [- [N * N]]', '[N * [- N]] + N']);
  });

  it('tell the prefix use of a token from the infix one', () => {
    const { grammar } = generated(
      "%token N\n%%\ne: e '-' e | e '*' e | '-' e | N ;\n",
      "left '-'\nleft '*'\nprefix '-'",
    );
    assertParses(grammar, ['[[- N] * N] - N', '[N - N] - N']);
  });

  it('see through rules that file operators by kind', () => {
    const { grammar } = generated(
      "%token N\n%%\ne: sum | product | N ;\nsum: e '+' e ;\nproduct: e '*' e ;\n",
      "left '+'\nleft '*'",
    );
    assert.deepEqual(automatonOf(grammar).conflicts, []);
    assertParses(grammar, ['[N + [N * N]] + N']);
  });

  it('compare only operators that compete for one kind of operand', () => {
    const { grammar } = generated(
      "%token N T\n%%\ns: e ;\ne: e '+' e | e ':' t | N ;\nt: t '>' t | T ;\n",
      "right '>'\nleft '+'\npostfix ':'",
    );
    assert.equal(grouped(grammar, 'N : T > T > T + N'), '[N : [T > [T > T]]] + N');
  });
});
