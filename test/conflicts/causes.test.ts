import assert from 'node:assert/strict';
import { findCauses } from '../../server/src/conflicts/causes';
import { describeCause } from '../../server/src/conflicts/describe';
import { buildAutomaton } from '../../server/src/lr/build';
import { grammarOf } from '../support/grammars';

function causesOf(text) {
  const grammar = grammarOf(text);
  const automaton = buildAutomaton(grammar);
  return { grammar, automaton, causes: findCauses(automaton) };
}

const KINDS = [
  ['e: e + e | x', 'operator', 'Nothing says how `e + e` groups when + follows it.'],
  ['e: - e | e ! | x', 'operator', 'Nothing says how `- e` groups when ! follows it.'],
  [
    'e: e op e | x\nop: + | - | * | / | %',
    'operator',
    'Nothing says how `e op e` groups when +, -, * or 2 other tokens follows it.',
  ],
  [
    's: if s | if s else s | x',
    'dangling',
    'Where `if s` is nested, else could belong to the inner `s` or to an outer one.',
  ],
  [
    's: if s tail | x\ntail: | else s',
    'dangling',
    'Where constructs that end in `tail` are nested, else could belong to the inner one or to the outer one.',
  ],
  [
    't: t t | x',
    'longest-match',
    'After `t t`, the parser cannot tell whether x continues it or comes after a finished `t`.',
  ],
  [
    'p: | p b\nb: ws\nws: w | ws w',
    'longest-match',
    'After `ws`, the parser cannot tell whether w continues it or comes after a finished `b`.',
  ],
  [
    's: m x : | x =\nm: | mut',
    'empty-rule',
    '`m` can be empty, and the parser cannot tell whether an empty `m` stands before x.',
  ],
  [
    'v: p | a\np: x\na: x',
    'two-derivations',
    'Before the end of the input, the parser cannot tell whether `x` is `p` or `a`.',
  ],
  [
    's: k a t u | k b\na: x\nb: x t v',
    'longest-match',
    'After `x`, the parser cannot tell whether t continues it or comes after a finished `a`.',
  ],
  [
    's: a t u | k x t v\na: k b\nb: x',
    'other',
    'After `x`, with t next, the parser cannot tell whether `b` is finished or another production goes on.',
  ],
];

describe('causes of conflicts', () => {
  for (const [text, kind, message] of KINDS) {
    it(`finds one of the kind ${kind} in ${text.replaceAll('\n', '; ')}`, () => {
      const { grammar, causes } = causesOf(text);
      assert.deepEqual(
        causes.map((cause) => [cause.kind, describeCause(grammar, cause)]),
        [[kind, message]],
      );
    });
  }

  it('finds none where precedence settles everything', () => {
    assert.deepEqual(causesOf('%left +\ne: e + e | x').causes, []);
  });

  it('gives an operator grammar one cause for each production, which names its rivals', () => {
    const { grammar, automaton, causes } = causesOf('e: e + e | e * e | e ^ e | ~ e | x');
    assert.equal(automaton.conflicts.length, 12);
    assert.deepEqual(
      causes.map(({ productions }) => productions),
      [
        [0, 1, 2],
        [1, 0, 2],
        [2, 0, 1],
        [3, 0, 1, 2],
      ],
    );
    assert.deepEqual(
      causes[0].tokens.map((token) => grammar.name(token)),
      ['+', '*', '^'],
    );
  });

  it('makes one cause of all that an empty item brings about, and puts it first', () => {
    const statements = Array.from({ length: 20 }, (_, i) => `k${i} ss end`).join(' | ');
    const { grammar, automaton, causes } = causesOf(`p: e ss\ne: e + e | x\nss: | ss s\ns: | ${statements}`);
    assert.deepEqual(
      causes.map(({ productions }) => grammar.show(grammar.productions[productions[0]])),
      ['s: ε', 'e: e + e'],
    );
    assert.ok(causes[0].conflicts.length > 400);
    assert.equal(causes[0].conflicts.length + causes[1].conflicts.length, automaton.conflicts.length);
  });
});
