import assert from 'node:assert/strict';
import { Run } from '../../server/src/examples/run';
import { casesOf, readingOf, spelt } from './support';

const SUMS = "e: e '+' e | e '<' e | NUM;";
const PREFIXES = "s: a 'x' 'y' | b 'x' 'z'; a: 'w'; b: 'w';";

function runOf(grammarText, examples, path) {
  const { grammar } = readingOf(grammarText, path);
  return { grammar, run: new Run(grammar, casesOf(grammar, examples)[0]) };
}

describe('running an example', () => {
  for (const [what, grammarText, example, at, expected, blame] of [
    ['a syntax error', `%token NUM\n%%\n${SUMS}`, 'accept 1 + + 2', 2, 'NUM', 'grammar'],
    ['an early end', `%token NUM\n%%\n${SUMS}`, 'accept 1 +', 2, 'NUM', 'grammar'],
    ['unknown text', `%token NUM\n%%\n${SUMS}`, 'accept 1 ? 2', 1, "$end '+' '<'", 'grammar'],
    ['a conflict', `%%\n${PREFIXES}`, 'accept w x z', 2, "'y'", 'conflict'],
    [
      'precedence',
      `%token NUM\n%nonassoc '<'\n%left '+'\n%%\n${SUMS}`,
      'accept 1 < 2 < 3',
      3,
      "$end '+'",
      'precedence',
    ],
    ['a syntax error under GLR', `%glr-parser\n%%\n${PREFIXES}`, 'accept w x x', 2, "'y' 'z'", 'grammar'],
  ]) {
    it(`blames ${what}`, () => {
      const { grammar, run } = runOf(grammarText, example);
      const rejection = run.rejection();
      assert.deepEqual(
        [run.ok, rejection.at, spelt(grammar, rejection.expected), rejection.blame],
        [false, at, expected, blame],
      );
    });
  }

  it('names the conflict at which the parser goes wrong', () => {
    const { grammar, run } = runOf(`%%\n${PREFIXES}`, 'accept w x z');
    const { at, taken, needed } = run.rejection().turn;
    assert.deepEqual(
      [at, ...[taken.production, needed].map((index) => grammar.show(grammar.productions[index]))],
      [1, "a: 'w'", "b: 'w'"],
    );
  });

  it('follows every action of a conflict for a GLR parser', () => {
    assert.ok(runOf(`%glr-parser\n%%\n${PREFIXES}`, 'accept w x z').run.ok);
  });

  for (const [declarations, example, blame] of [
    ['', '1 + [2 + 3]', undefined],
    ['', '[1 + 2] + 3', 'conflict'],
    ["%right '+'", '[1 + 2] + 3', 'precedence'],
    ["%left '+'", '[[1] + 2] + 3', undefined],
    ['', '[1 +] 2', 'grammar'],
    ['%glr-parser', '[1 + 2] + 3', undefined],
  ]) {
    it(`checks the grouping ${example} under "${declarations}"`, () => {
      const { run } = runOf(`%token NUM\n${declarations}\n%%\n${SUMS}`, `accept-grouped ${example}`);
      assert.deepEqual([run.ok, run.groupingBlame()], [blame === undefined, blame]);
    });
  }

  it('starts from the symbol that a start line names', () => {
    assert.deepEqual(
      ['start b\naccept w', 'accept w'].map((text) => runOf(`%%\n${PREFIXES}`, text).run.ok),
      [true, false],
    );
  });

  it('tries every start symbol', () => {
    const text = '%token A B C EOF\n%start <unit> a b\n%%\na: A EOF {()}\nb: B C EOF {()}';
    assert.ok(runOf(text, 'accept b c', 'g.mly').run.ok);
    assert.equal(runOf(text, 'accept b b', 'g.mly').run.rejection().at, 1);
  });
});
