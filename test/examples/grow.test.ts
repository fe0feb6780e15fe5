import assert from 'node:assert/strict';
import { suiteOf } from '../../server/src/examples/cases';
import { derive } from '../../server/src/examples/derive';
import { readExamples } from '../../server/src/examples/file';
import { withGroups } from '../../server/src/examples/forest';
import { annotate } from '../../server/src/examples/grow/annotate';
import { Canvas } from '../../server/src/examples/grow/draw';
import { bansOf, describeFilter, operatorsOf } from '../../server/src/examples/grow/filters';
import { generalise } from '../../server/src/examples/grow/generalise';
import { negatedIn, negationLine, readNegations } from '../../server/src/examples/grow/negate';
import { resolutions } from '../../server/src/examples/grow/resolve';
import { grammarOf } from '../support/grammars';
import { casesOf, readingOf } from './support';

const SUMS = "%token NUM ID\n%%\nexpr: expr '+' expr | expr '*' expr | NUM | ID;";
const LEVELS =
  "%token NUM\n%%\nexpr: expr '+' term | term;\nterm: term '*' factor | factor;\nfactor: NUM | '(' expr ')';";

function canvasOf(grammar, text) {
  const file = readExamples(text);
  const {
    cases: [{ tokens }],
    tokeniser,
  } = suiteOf(file, grammar);
  return new Canvas(grammar, tokens, negatedIn(tokens, readNegations(file.negations, tokeniser).wrongLabels));
}

describe('Draw and Negate', () => {
  const drawn = (grammarText, text) => {
    const canvas = canvasOf(readingOf(grammarText).grammar, text);
    return canvas
      .draw()
      .map(
        ({ name, start, end }) =>
          `${name}(${canvas.tokens
            .slice(start, end)
            .map((token) => token.text)
            .join(' ')})`,
      )
      .join(' ');
  };
  for (const [grammarText, text, expected] of [
    [SUMS, 'sample 1 + 2 + ; "s" x', 'expr(1 + 2) STR("s") expr(x)'],
    [LEVELS, 'sample ( 1 * 2 ; 3', 'expr(1 * 2) expr(3)'],
    [SUMS, 'sample y * area x\nnot expr [y * area] x', 'expr(y) expr(area) expr(x)'],
    [SUMS, 'sample f x ; g x\nnot expr f [x]', 'expr(f) ID(x) expr(g) expr(x)'],
    [SUMS, 'sample fun + 1 fun\nnot ID fun', 'expr(1)'],
    ["%token ID\n%%\nf: '(' ids ')';\nids: ID | ids ID;", 'sample a b ( c d )', 'ID(a) ID(b) f(( c d ))'],
  ]) {
    it(`labels ${JSON.stringify(text)}`, () => assert.equal(drawn(grammarText, text), expected));
  }

  it('remembers a wrong label among brackets that are tokens', () => {
    const text = 'sample ```\nz\na [ b ] c\n```';
    const line = negationLine('expr', canvasOf(readingOf(SUMS).grammar, text).tokens, [3, 4], text);
    assert.equal(line, "not expr a '[' [b] ']' c");
    assert.equal(drawn(SUMS, `${text}\n${line}`), 'expr(z) expr(a) ID(b) expr(c)');
  });
});

describe('Annotate', () => {
  /** The productions that the whole sample adds under this name. */
  function added(grammarText, text, name) {
    const reading = readingOf(grammarText);
    const canvas = canvasOf(reading.grammar, text);
    const annotation = annotate(reading, canvas, [0, canvas.tokens.length], name);
    const shown = ({ grammar }) => grammar.productions.map((production) => grammar.show(production));
    return (
      annotation.refusal ??
      shown(readingOf(annotation.text))
        .filter((production) => !shown(reading).includes(production))
        .join(' / ')
    );
  }
  for (const [grammarText, text, name, expected] of [
    [SUMS, 'sample 1 <= 2 * 3', 'expr', 'expr: expr "<=" expr'],
    [SUMS, 'sample ( 1 )', 'expr', "expr: '(' expr ')'"],
    [SUMS, 'sample begin "s" ;\nnot ID begin', 'block', 'block: "begin" STR \';\''],
    [LEVELS, 'sample 1 ^ 2', 'expr', "factor: expr '^' expr"],
    [
      `${SUMS}\narray: '[' expr ']';`,
      'sample [ 1 , 2 + 3 ]',
      'array',
      "array: '[' expr_list ']' / expr_list: expr / expr_list: expr_list ',' expr",
    ],
    [
      `${SUMS}\nargs: expr;`,
      'sample 1 , 2',
      'args',
      "args: expr_list / expr_list: expr / expr_list: expr_list ',' expr",
    ],
    [`${SUMS}\nf: '<' expr '>' | '{' all '}';\nall: expr | all ';' expr;`, 'sample < 1 ; 2 >', 'f', "f: '<' all '>'"],
    [LEVELS, 'sample 1 + 2', 'factor', "factor: factor '+' factor"],
    [SUMS, 'sample 1 + 2', 'expr', 'expr already derives this text.'],
    [SUMS, 'sample 1', 'NUM', 'NUM cannot be the name of a rule.'],
    [SUMS, 'sample 1', 'two words', 'two words cannot be the name of a rule.'],
  ]) {
    it(`labels ${JSON.stringify(text)} as ${name}`, () => assert.equal(added(grammarText, text, name), expected));
  }
});

describe('Generalise', () => {
  const vocabulary = { canRepeat: (name) => /[A-Z]/.test(name), canSeparate: (name) => name === ';' };
  for (const [first, second, expected] of [
    ['BAAC;C', 'BAAAC', 'B A+ C;+'],
    ['fAA=E', 'fAAA=E', 'f A+ = E'],
    ['aAbBcCdD', 'aAAbBBcCCdDD', 'a A+ b B+ c C+ d D+'],
    ['aA', 'aaA', undefined],
    ['AB', 'AB', undefined],
    ['AB', 'AAC', undefined],
  ]) {
    it(`makes ${expected ?? 'nothing'} of ${first} and ${second}`, () => {
      const pieces = generalise([...first], [...second], vocabulary);
      assert.equal(
        pieces?.map((piece) => first[piece] ?? `${piece.item}${piece.separator ?? ''}+`).join(' '),
        expected,
      );
    });
  }
});

describe('Resolve', () => {
  for (const [rules, grouped, expected] of [
    ['e: e + e | x', 'x + [x + x]', ['+ is right-associative']],
    ['e: e * e | e - e | x', '[x * x] - x', ['* binds tighter than -', '* and - share a left-associative level']],
    [
      'e: - e | e * e | x',
      '[- x] * x',
      ['(e: - e) binds tighter than *', '(e: - e) and * share a left-associative level'],
    ],
    [
      'e: e + e | e * e | e ^ e | x',
      '[x + [x * [x ^ [x ^ x]]]] + x',
      ['* binds tighter than +, + is left-associative, ^ binds tighter than *, ^ is right-associative'],
    ],
    ['s: a | b\na: x\nb: x', 'x', []],
  ]) {
    it(`finds the cheapest filters for ${grouped}`, () => {
      const grammar = grammarOf(rules);
      const words = ['+', '-', '*', '^'].map((mark) => `token ${mark} "${mark}"`);
      const [{ sentence, groups }] = casesOf(grammar, [...words, `accept-grouped ${grouped}`].join('\n'));
      const forest = derive(grammar, sentence).forest();
      const search = resolutions(grammar, forest, withGroups(forest, groups));
      const described = (expected.length > 0 ? expected : ['']).map(() =>
        search
          .next()
          .value?.filters.map((filter) => describeFilter(grammar, filter))
          .sort()
          .join(', '),
      );
      assert.deepEqual(described.filter(Boolean), expected);
    });
  }

  it('knows filters that contradict one another', () => {
    const [sum, product] = operatorsOf(grammarOf('e: e + e | e * e | x'));
    const above = (...operators) => ({ kind: 'priority', operators });
    assert.equal(bansOf([above(sum, product), above(product, sum)]), undefined);
    assert.equal(bansOf([above(sum, product), { kind: 'left', operators: [sum, product] }]), undefined);
    assert.equal(
      bansOf([
        { kind: 'right', operators: [sum] },
        { kind: 'left', operators: [sum, product] },
      ]),
      undefined,
    );
    assert.equal(bansOf([above(product, sum), { kind: 'left', operators: [sum] }]).length, 3);
  });
});
