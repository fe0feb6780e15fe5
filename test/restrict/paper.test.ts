import assert from 'node:assert/strict';
import { automatonOf } from '../../server/src/lr/build';
import { conflictsIn } from '../repair/support';
import { needs } from '../support/needs';
import { assertParses, generated } from './support';

const ARITHMETIC = "%token N\n%%\ne: e '+' e | e '*' e | '(' e ')' | N ;\n";
const ARITHMETIC_LABELS =
  "label Add = e: e '+' e\nlabel Mul = e: e '*' e\nlabel Parens = e: '(' e ')'\nlabel Nat = e: N\n";
const SUMS = ['[N + N] + [N * N]', '[N * N] * N', '[( [N + N] )] * N'];

const GENERIC = "%token N\n%%\ne: e op e | '(' e ')' | N ;\nop: '+' | '*' ;\n";

const IFS =
  "%token IF THEN ELSE WHILE X\n%%\ns: IF e THEN s | IF e THEN s ELSE s | WHILE e s | '{' s '}' | X ;\ne: X ;\n";
const IF_LABELS = 'label If1 = s: IF e THEN s\nlabel If2 = s: IF e THEN s ELSE s\n';

const ML = "%token IF THEN ELSE N\n%%\ne: e '+' e | IF e THEN e ELSE e | '(' e ')' | N ;\n";
const ML_TREES = ['N + [IF N THEN N ELSE [N + N]]', '[( [IF N THEN N ELSE N] )] + N', '[N + N] + N'];

const NEW =
  "%token NEW X\n%%\ne: NEW e | NEW e args | e args | e '.' X | e '<' e '>' | '{' e '}' | X ;\nargs: '(' ')' ;\n";

/** The examples of Adams and Might, "Restricting Grammars with Tree Automata", and the shorthands for them. */
const EXAMPLES = {
  'precedence and associativity as forbidden trees (§3.1.1, §3.1.2)': [
    ARITHMETIC,
    `${ARITHMETIC_LABELS}
    forbid Mul(Add, _) | Mul(_, Add)
    require ¬(any* . Add(_, Add(_, _)))
    require ¬(any* . Mul(_, Mul(_, _)))`.replace(/^ +/gm, ''),
    SUMS,
  ],
  'precedence as a path (Fig. 7)': [
    ARITHMETIC,
    `${ARITHMETIC_LABELS}require (Add(□, □)* . Mul(□, □)* . (Parens(□) | Nat()))* . ∅\nforbid Add(_, Add) | Mul(_, Mul)`,
    SUMS,
  ],
  'indexed holes (§2.4)': [
    ARITHMETIC,
    `${ARITHMETIC_LABELS}forbid Mul(@1, @2) .1 Add .2 _\nforbid right₁ .₁ (Add & !Nat) & !Parens\nforbid Mul(_, @7) .7 Mul`,
    SUMS,
  ],
  levels: [ARITHMETIC, "left '+'\nleft '*'", SUMS],
  'right and no associativity': [ARITHMETIC, "nonassoc '+'\nright '*'", ['N + [N * [N * N]]', 'not N + N + N']],
  'generic operators (§3.1.4)': [
    GENERIC,
    `
    label Bin = e: e op e
    label Plus = op: '+'
    label Times = op: '*'
    pattern Sum = Bin(_, Plus, _)
    forbid Bin(Sum, Times, _) | Bin(_, Times, Sum)
    forbid Bin(_, Plus, Sum)
    forbid Bin(_, Times, Bin(_, Times, _))`,
    SUMS,
  ],
  'generic operators in levels, by token': [GENERIC, "left '+'\nleft '*'", SUMS],
  'generic operators in levels, by pattern': [
    GENERIC,
    "label Bin = e: e op e\nlabel Plus = op: '+'\nleft Bin(_, Plus, _)\nleft Bin(_, !Plus, _)",
    SUMS,
  ],
  'the dangling else (§3.2)': [
    IFS,
    `${IF_LABELS}forbid If2(_, @, _) . right* . If1`,
    [
      'IF X THEN [IF X THEN X ELSE X]',
      'IF X THEN [WHILE X [IF X THEN X ELSE X]]',
      'IF X THEN [{ [IF X THEN X] }] ELSE X',
      'IF X THEN X ELSE [IF X THEN X]',
    ],
  ],
  "the dangling else with the paper's own step, which passes a brace": [
    IFS,
    `${IF_LABELS}forbid If2(_, @, _) . last* . If1`,
    ['not IF X THEN { IF X THEN X } ELSE X'],
  ],
  "ML's if (§3.3)": [
    ML,
    "label Add = e: e '+' e\nlabel If = e: IF e THEN e ELSE e\nforbid Add(@, _) . right* . If\nforbid Add(_, Add)",
    ML_TREES,
  ],
  "ML's if as a level": [ML, "prefix IF\nleft '+'", ML_TREES],
  "ML's if under a strict level, which loses a sentence": [
    ML,
    "prefix IF\nstrict left '+'",
    ['not N + IF N THEN N ELSE N', 'IF N THEN N ELSE [N + N]'],
  ],
  "C's casts (§4.1.1)": [
    "%token INC X T\n%%\ne: '(' T ')' e | '*' e | INC e | e '+' e | X ;\n",
    `
    label Cast = e: '(' T ')' e
    label Increment = e: INC e
    left '+'
    prefix Cast '*' INC
    forbid Increment(Cast)`,
    ['* [( T ) X]', 'INC [* [( T ) X]]', '[( T ) X] + X', 'not INC ( T ) X'],
  ],
  "C's comma (§4.1.2)": [
    "%token X\n%%\ne: e ',' e | X '(' args ')' | '(' e ')' | X ;\nargs: e | args ',' e ;\n",
    `
    label Comma = e: e ',' e
    label Only = args: e
    label More = args: args ',' e
    left Comma
    forbid (Only(@) | More(_, @)) . Comma`,
    ['X ( [[X , X] , [( [X , X] )]] )', '[X , X] , X'],
  ],
  "JavaScript's in (§4.2.1)": [
    "%token FOR IN X\n%%\ns: FOR e IN e ':' | e ';' ;\ne: e '=' e | e IN e | '(' e ')' | X ;\n",
    `
    label For = s: FOR e IN e ':'
    label In = e: e IN e
    label Parens = e: '(' e ')'
    right '='
    left In
    forbid For(@, _) . (any & !Parens)* . In`,
    ['FOR [X = X] IN [X IN X] :', 'FOR [X = [( [X IN X] )]] IN X :', '[X = [X IN X]] ;'],
  ],
  "JavaScript's postfix operators (§4.2.2)": [
    "%token INC DEC X\n%%\ne: e INC | e DEC | '-' e | '(' e ')' | X ;\n",
    `
    label Inc = e: e INC
    label Dec = e: e DEC
    prefix '-'
    postfix INC DEC
    require ¬(any* . (Inc(□) | Dec(□)) . (Inc(□) | Dec(□)))`,
    ['- [X INC]', '[( [X INC] )] DEC', 'not X INC DEC'],
  ],
  "JavaScript's new (§4.2.3)": [
    NEW,
    `
    label New1 = e: NEW e
    label New2 = e: NEW e args
    label Call = e: e args
    label Field = e: e '.' X
    label Array = e: e '<' e '>'
    pattern Member = Field(@) | Array(@, _)
    forbid New2(@, _) . Member* . Call
    forbid Call(@, _) . Member* . New1
    # The paper leaves these to precedence.
    forbid New1(@) . Member* . Call
    forbid (Member | New2(@, _)) . New1`,
    ['[[NEW [X . X] [( )]] . X] [( )]', 'NEW [NEW X [( )]]', 'NEW [X . X]', 'NEW [{ [X [( )]] }] [( )]'],
  ],
};

describe('the examples of Adams and Might', () => {
  for (const [name, [text, rules, rows]] of Object.entries(EXAMPLES)) {
    it(name, () => {
      const { grammar } = generated(text, rules);
      assert.deepEqual(automatonOf(grammar).conflicts, []);
      assertParses(grammar, rows);
    });
  }

  it('leave Bison no conflict', function () {
    needs(this, 'bison');
    for (const [name, [text, rules]] of Object.entries(EXAMPLES))
      assert.equal(conflictsIn(generated(text, rules).text, 'g.y'), 0, name);
  });

  it('give the textbook ladder (Fig. 11)', () => {
    const { grammar } = generated(ARITHMETIC, "left '+'\nleft '*'");
    assert.deepEqual(
      grammar.productions.map((production) => grammar.show(production)),
      [
        "e: e '+' e_product",
        'e: e_product',
        "e_product: e_product '*' e_atom",
        'e_product: e_atom',
        "e_atom: '(' e ')'",
        'e_atom: N',
      ],
    );
  });
});
