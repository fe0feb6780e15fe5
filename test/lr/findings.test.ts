import assert from 'node:assert/strict';
import { dialectFor } from '../../server/src/dialects';
import { automatonOf } from '../../server/src/lr/build';
import { expectedConflicts } from '../../server/src/lr/expectations';
import { automatonFindings } from '../../server/src/lr/findings';
import { needs } from '../support/needs';
import { askBison } from './generators';

const SUM = "e: e '+' e | 'x';";
const TWICE = "s: a | b; a: 'x'; b: 'x';";
const MENHIR = '%token A B EOF\n%start <unit> s\n';

/** Each case: the grammar, its findings as `code at text: part of the message`, and how many conflicts are expected ones. */
const BISON_CASES = [
  [`%expect 1\n%%\n${SUM}`, [], 1],
  [`%%\n${SUM}`, [], 0],
  [
    `%expect 2\n%%\n${SUM}`,
    [['wrong-expect', '%expect 2', 'The grammar has 1 shift/reduce conflict, but %expect says 2.']],
    0,
  ],
  ["%expect 1\n%%\ne: 'x';", [['wrong-expect', '%expect 1', 'has no shift/reduce conflicts']], 0],
  [`%expect 0\n%expect 1\n%%\n${SUM}`, [], 1],
  [`%glr-parser\n%expect-rr 1\n%%\n${TWICE}`, [], 1],
  [
    `%glr-parser\n%expect 0\n%%\n${TWICE}`,
    [['wrong-expect', '%expect 0', '1 reduce/reduce conflict, but this declaration allows none']],
    0,
  ],
  [`%glr-parser\n%expect-rr 0\n%%\n${SUM}`, [['wrong-expect', '%expect-rr 0', '1 shift/reduce conflict']], 0],
  [`%expect-rr 1\n%%\n${TWICE}`, [['never-reduced', "'x'", "never reduces b: 'x'"]], 0],
  ["%%\ne: e '+' e %expect 2 | e '*' e | 'x';", [], 2],
  ["%%\ne: e '+' e %expect 3 | 'x';", [['wrong-expect', '%expect 3', 'This rule has 1 shift/reduce conflict']], 0],
  ["%glr-parser\n%%\ns: a | b; a: 'x' %expect-rr 1; b: 'x' %expect-rr 1;", [], 1],
  [`%left '+' '-'\n%%\n${SUM}`, [['useless-precedence', "'-'", "The precedence of '-' never"]], 0],
  [
    "%left '+'\n%right NEG\n%%\ne: e '+' e | '-' e %prec NEG | 'x';",
    [['useless-associativity', 'NEG', '%precedence would do']],
    0,
  ],
];

const MENHIR_CASES = [
  [`${MENHIR}%%\ns: A B? EOF {}`, []],
  [
    `${MENHIR}%%\ns: A {} | A B {}`,
    [
      ['end-of-stream', 'A', 'after s: A the input may be over, or go on with B'],
      ['never-reduced', 'A', 'never reduces s: A'],
    ],
  ],
  [
    `${MENHIR}%%\ns: A {} | s B {}`,
    [
      ['end-of-stream', 'A', 'go on with B'],
      ['end-of-stream', 's', 'after s the input may be over'],
      ['end-of-stream', 's B', 'go on with B'],
      ['never-reduced', 's', 'never accepts s'],
    ],
  ],
  [
    `${MENHIR}%left B\n%%\ns: A EOF %prec B {}`,
    [
      ['useless-precedence', 'B', 'The precedence of B'],
      ['useless-precedence', '%prec B', 'This %prec B'],
    ],
  ],
];

function check(path, text, expected) {
  const reading = dialectFor(path).read({ path, text });
  const automaton = automatonOf(reading.grammar);
  const findings = automatonFindings(reading, automaton);
  assert.deepEqual(
    findings.map(({ code, span }) => [code, text.slice(span.start, span.end)]),
    expected.map(([code, place]) => [code, place]),
  );
  findings.forEach(({ message }, i) => assert.ok(message.includes(expected[i][2]), message));
  return expectedConflicts(reading, automaton).size;
}

describe('the findings that need an automaton', () => {
  for (const [text, findings, covered] of BISON_CASES)
    it(JSON.stringify(text), () => assert.equal(check('g.y', text, findings), covered));
  for (const [text, findings] of MENHIR_CASES)
    it(JSON.stringify(text), () => assert.equal(check('g.mly', text, findings), 0));

  it('call an expectation wrong just where Bison does', function () {
    needs(this, 'bison');
    for (const [text, findings] of BISON_CASES) {
      assert.equal(
        /error: .* expected/.test(askBison(text, 'lalr').messages),
        findings.some(([code]) => code === 'wrong-expect'),
        text,
      );
    }
  });
});
