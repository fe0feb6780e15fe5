/** The worked examples of Raselimo and Fischer, "Passive and Active Automatic Grammar Repair". */
import assert from 'node:assert/strict';
import { mend } from '../../server/src/mend/mend';
import { accusations } from '../../server/src/mend/suspects';
import { UNWATCHED } from '../../server/src/grammar/work';
import { changesOf, coveringTests, exampleTests, readRules, TOY } from './toy';

const inProgram = (keyword, ...statements) =>
  statements.map((statement) => `${keyword} program a begin ${statement} end`).join('\n');

const MARKS = 'token ASSIGN ":="\ntoken ARROW "->"';
const NAMES_AS_ARGUMENTS = {
  name: 'ID | ID [ simple ] | ID ( name namelist )',
  namelist: 'namelist , name |',
  arglist: undefined,
};
const EMPTY_LISTS = `
  accept program a define a() begin relax end begin relax end
  accept program a define a() -> int a begin relax end begin relax end
  accept program a begin a() end`;

/** Each has the rules that differ from the toy grammar, and the tests beside those that cover `target`, by default the toy grammar. */
const EXAMPLES = [
  {
    name: '§1: a name where an expression belongs, twice',
    faulty: NAMES_AS_ARGUMENTS,
    examples: inProgram('accept', 'a(0, 0, 0)', 'a(0, 0 = 0)'),
    changes: [
      'substitution: name: ID ( name namelist ) => name: ID ( expr namelist )',
      'substitution: namelist: namelist , name => namelist: namelist , expr',
    ],
  },
  {
    name: '§4.1: lists that may be empty',
    examples: EMPTY_LISTS,
    changes: [
      'deletion: name: ID ( )',
      'deletion: fdecl: DEFINE ID ( ) ARROW type ID body | fdecl: DEFINE ID ( ) body',
    ],
  },
  {
    name: '§4.1: a deletion that must not expose a nullable symbol',
    faulty: { name: 'ID | ID [ simple ] | ID ( expr namelist )', namelist: 'namelist , expr |', arglist: undefined },
    examples: inProgram('accept', 'a()'),
    changes: ['deletion: name: ID ( )'],
  },
  {
    name: '§4.1: a deletion of several symbols',
    faulty: { fdecl: 'DEFINE ID ( paramlist ) ARROW type ID body' },
    changes: ['deletion: fdecl: DEFINE ID ( paramlist ) body'],
  },
  {
    name: '§4.2: an insertion of several symbols',
    faulty: { fdecl: 'DEFINE ID ( paramlist ) body' },
    examples: ['int array a', 'int a, int a']
      .map((result) => `reject program a define a(int a) -> ${result} begin relax end begin relax end`)
      .join('\n'),
    changes: ['splice: fdecl: DEFINE ID ( paramlist ) ARROW type ID body'],
  },
  {
    name: '§4.3: the missing brackets',
    faulty: { factor: 'name | NUM | NOT factor | TRUE | FALSE' },
    changes: ['splice: factor: ( expr )'],
  },
  {
    name: '§4.4: a transposition in a list',
    faulty: { idlist: 'ID idlisttail', idlisttail: 'ID , idlisttail |' },
    changes: ['transposition: idlisttail: ID , idlisttail => idlisttail: , ID idlisttail'],
  },
  {
    name: '§5.1: right recursion',
    faulty: { body: 'BEGIN vdecls stmts END', vdecls: 'type idlist ; |', vdecl: undefined, vdecllist: undefined },
    target: { vdecl: 'type idlist ;' },
    examples: inProgram('accept', 'int a; int a; int a; relax'),
    changes: ['right-recursion: vdecls: type idlist ; => vdecls: type idlist ; vdecls'],
  },
  {
    name: '§5.2: a repetition in the middle of a production',
    faulty: {
      body: 'BEGIN stmts END | BEGIN type ID ; stmts END',
      vdecl: undefined,
      vdecllist: undefined,
      idlist: undefined,
    },
    target: { vdecl: 'type ID ;', idlist: undefined },
    examples: inProgram('accept', 'int a; int a; int a; relax'),
    changes: [
      'list-synthesis: body: BEGIN type ID ; stmts END => body: BEGIN type_list stmts END',
      'list-synthesis: type_list: type ID ; | type_list: type_list type ID ;',
    ],
  },
  {
    name: '§5.2: a list with a separator',
    faulty: { name: 'ID | ID [ simple ] | ID ( expr )', arglist: undefined },
    changes: [
      'list-synthesis: name: ID ( expr ) => name: ID ( expr_list )',
      'list-synthesis: expr_list: expr | expr_list: expr_list , expr',
    ],
  },
  {
    name: '§6.1: a production that only wrong sentences use',
    faulty: { output: 'WRITE elemlist | WRITE' },
    examples: inProgram('reject', 'write'),
    changes: ['rule-deletion: output: WRITE'],
  },
  {
    name: '§6.2: names in the wrong places',
    target: {
      assign: 'ID ( arglist ) | ID ASSIGN expr | ID [ simple ] ASSIGN expr | ID ASSIGN ARRAY simple',
      input: 'READ ID | READ ID [ simple ]',
    },
    examples: inProgram(
      'reject',
      'a',
      'a[a[0]]',
      'a(0) := 0',
      'a(0) := array 0',
      'read a(0)',
      'a[a[0]] := array 0',
      'a := 0; a',
    ),
    changes: [
      'nonterminal-splitting: assign: name => assign: ID ( arglist )',
      'nonterminal-splitting: assign: name ASSIGN expr => assign: ID ASSIGN expr | assign: ID [ simple ] ASSIGN expr',
      'nonterminal-splitting: assign: name ASSIGN ARRAY simple => assign: ID ASSIGN ARRAY simple',
      'nonterminal-splitting: input: READ name => input: READ ID | input: READ ID [ simple ]',
    ],
  },
  {
    name: '§6.4: comparisons that chain',
    faulty: { expr: 'expr relop simple | simple' },
    examples: inProgram('reject', 'if 0 = 0 = 0 then relax end', 'while a = a >= a do relax end'),
    changes: ['nonterminal-splitting: expr: expr relop simple => expr: simple relop simple'],
  },
  {
    name: '§6.4: the same with two alternatives to end the recursion',
    faulty: { expr: 'expr relop simple | simple | LENGTH name' },
    target: { expr: 'operand relop simple | operand', operand: 'simple | LENGTH name' },
    examples: inProgram('reject', 'if 0 = 0 = 0 then relax end'),
    changes: [
      'recursion-elimination: expr: expr relop simple => expr: expr_operand relop simple',
      'recursion-elimination: expr: simple => expr_operand: simple',
      'recursion-elimination: expr: LENGTH name => expr_operand: LENGTH name',
      'recursion-elimination: expr: expr_operand',
    ],
  },
  {
    name: '§6.5: a list that may begin with its comma',
    faulty: { arglist: 'arglist , expr | expr |' },
    examples: `${inProgram('accept', 'a()')}\n${inProgram('reject', 'a := a(, 0)', 'a := a(, 0, 0)')}`,
    changes: [
      'push-down: arglist: arglist , expr => exprs: exprs , expr',
      'push-down: arglist: expr => exprs: expr',
      'push-down: arglist: exprs',
    ],
  },
  {
    name: '§6.5: a list that may end with its comma',
    faulty: { arglist: 'expr , arglist | expr |' },
    examples: `${inProgram('accept', 'a()')}\n${inProgram('reject', 'a := a(0, )', 'a := a(0, 0, )')}`,
    changes: [
      'push-down: arglist: expr , arglist => exprs: expr , exprs',
      'push-down: arglist: expr => exprs: expr',
      'push-down: arglist: exprs',
    ],
  },
];

describe("mending the paper's examples", () => {
  for (const { name, faulty, target, examples = '', changes } of EXAMPLES) {
    it(name, () => {
      const reading = readRules({ ...TOY, ...faulty });
      const mended = mend(reading, [
        ...coveringTests(readRules({ ...TOY, ...target })),
        ...exampleTests(reading, `${MARKS}\n${examples}`).tests,
      ]);
      assert.deepEqual(changesOf(mended), changes);
      assert.deepEqual([mended.failures, mended.conflicts], [[], 0]);
    });
  }

  it('§6.3: one token for operators that are not alike', () => {
    const reading = readRules({
      ...TOY,
      simple: 'ADDOP termlist | termlist',
      termlist: 'term | termlist ADDOP term',
      addop: undefined,
    });
    const { tests, textOf } = exampleTests(
      reading,
      [
        String.raw`token ADDOP /[-+]|or/`,
        'token ID /[a-z]/',
        MARKS,
        inProgram('accept', 'write - 0', 'write 0 - 0', 'write 0 + 0', 'write 0 or 0'),
        inProgram('reject', 'a := array or 0', 'write or 0 or 0', 'write 0 = or 0', 'write + 0'),
      ].join('\n'),
    );
    const mended = mend(reading, tests, { textOf });
    assert.deepEqual(changesOf(mended), [
      'token-splitting: simple: ADDOP termlist => simple: - termlist',
      'token-splitting: termlist: termlist ADDOP term => termlist: termlist - term | termlist: termlist + term | termlist: termlist OR term',
    ]);
    assert.deepEqual(mended.failures, []);
    assert.match(mended.notes.join(), /The lexer must now return '-', '\+', OR instead of ADDOP/);
  });

  it('§2.3: the fault is the most suspicious item', () => {
    const reading = readRules({ ...TOY, ...NAMES_AS_ARGUMENTS });
    const passing = coveringTests(readRules({ ...TOY, name: 'ID | ID [ simple ]', arglist: undefined }));
    const failing = exampleTests(reading, inProgram('accept', 'a(0)', 'a(0, 0)', 'a(0, 0, 0)')).tests;
    const found = accusations(reading, [...passing, ...failing], () => undefined, UNWATCHED);
    const { grammar } = reading;
    assert.deepEqual(
      found.map(({ production, dot, score, tests }) => [
        grammar.show(grammar.productions[production], dot),
        score,
        tests.length,
      ]),
      [["name: ID '(' • name namelist ')'", 1, 3]],
    );
  });
});
