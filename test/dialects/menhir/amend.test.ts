import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { needs, scratchFolder } from '../../support/needs';
import { errorsOf, productionOf, productionsOf, read, textOf } from './support';

const CALCULATOR = `%token <int> INT
%token PLUS TIMES MINUS LP RP COMMA EOF
%left PLUS (* loosest *)
%start <int> main
%%
main: e = expr EOF { e }

expr:
  | INT { $1 } (* a number *)
  | a = expr f = op b = expr { f a b }
  | MINUS expr { - $2 }
  | LP xs = separated_list(COMMA, expr) RP { sum xs }

%inline op:
  | PLUS { ( + ) }
  | TIMES { ( * ) }
`;

/** The lines that go, with a minus, and those that come, with a plus. A string after `like` or `production` shows a production. */
function changes(text, amendments, options) {
  const reading = read(text, options);
  const number = (amendment, key) =>
    typeof amendment[key] === 'string' ? { [key]: productionOf(reading, amendment[key]) } : {};
  const written = reading.amend(
    amendments.map((amendment) => ({ ...amendment, ...number(amendment, 'production'), ...number(amendment, 'like') })),
  );
  const [before, after] = [text, textOf(written)].map((each) => each.split('\n'));
  const missing = (lines, others, sign) => lines.filter((line) => !others.includes(line)).map((line) => sign + line);
  return [...missing(before, after, '-'), ...missing(after, before, '+'), ...written.notes];
}

const CASES = {
  'declares tokens': [
    [
      { kind: 'declare-token', name: 'A' },
      { kind: 'declare-token', name: 'QUOTE', literal: '"' },
      { kind: 'declare-token', name: 'B' },
      { kind: 'declare-token', name: 'LP' },
    ],
    ['+%token A B', '+%token QUOTE "\\""'],
  ],
  'adds an alternative like another, and renumbers its references': [
    [{ kind: 'add-production', lhs: 'expr', rhs: [0, 'MINUS', 1], like: 'expr: MINUS expr' }],
    ['+  | MINUS MINUS expr { - $3 }'],
  ],
  'adds an alternative like one that comes from inlining': [
    [{ kind: 'add-production', lhs: 'expr', rhs: [0, 'MINUS', 2], like: 'expr: expr PLUS expr' }],
    ['+  | a = expr MINUS b = expr { let f = ( + ) in f a b }'],
  ],
  'says where an action is wanted': [
    [{ kind: 'add-production', lhs: 'expr', rhs: ['LP', 'RP'] }],
    ['+  | LP RP { failwith "TODO" }', 'The new alternative of expr needs an action. For now it says failwith "TODO".'],
  ],
  'keeps a library rule whose symbols stay together': [
    [
      {
        kind: 'change-production',
        production: 'expr: LP loption(separated_nonempty_list(COMMA,expr)) RP',
        rhs: [0, 1, 'COMMA', 2],
      },
    ],
    [
      '-  | LP xs = separated_list(COMMA, expr) RP { sum xs }',
      '+  | LP xs = separated_list(COMMA, expr) COMMA RP { sum xs }',
    ],
  ],
  'says where an action has lost a symbol': [
    [{ kind: 'change-production', production: 'expr: INT', rhs: ['EOF'] }],
    [
      '-  | INT { $1 } (* a number *)',
      '+  | EOF { (failwith "TODO") } (* a number *)',
      'An action read a symbol that its alternative no longer has. It says failwith "TODO" there.',
    ],
  ],
  'removes one expansion of an inline rule': [
    [{ kind: 'remove-production', production: 'expr: expr TIMES expr' }],
    ['-  | TIMES { ( * ) }'],
  ],
  'adds a list': [
    [{ kind: 'add-list', name: 'exprs', item: 'expr', separator: 'COMMA', mayBeEmpty: false }],
    ['+exprs:', '+  | xs = separated_nonempty_list(COMMA, expr) { xs }'],
  ],
  "moves the start, and keeps the old one's type": [
    [{ kind: 'set-start', name: 'expr' }],
    [
      '-%start <int> main',
      '+%type <int> main',
      '+%start <unit> expr',
      "A start symbol needs a type. Replace unit by the type of expr's value.",
    ],
  ],
  'sets the precedence of all expansions in place': [
    ['expr: expr PLUS expr', 'expr: expr TIMES expr'].map((production) => ({
      kind: 'set-precedence',
      production,
      name: 'PLUS',
    })),
    ['-  | a = expr f = op b = expr { f a b }', '+  | a = expr f = op b = expr %prec PLUS { f a b }'],
  ],
  'splits an inline rule for the precedence of one expansion': [
    [{ kind: 'set-precedence', production: 'expr: expr TIMES expr', name: 'PLUS' }],
    [
      '-  | a = expr f = op b = expr { f a b }',
      '-%inline op:',
      '+  | a = expr f = op_plus b = expr { f a b }',
      '+  | a = expr f = op_times b = expr %prec PLUS { f a b }',
      '+%inline op_plus:',
      '+%inline op_times:',
    ],
  ],
  'has no %expect to rewrite': [[{ kind: 'expect', shiftReduce: 0, reduceReduce: 0 }], []],
};

const REFUSALS = [
  [{ kind: 'declare-token', name: 'lower' }, /capitalised/],
  [{ kind: 'add-production', lhs: 'INT', rhs: [] }, /INT is a token/],
  [{ kind: 'add-production', lhs: 'fun', rhs: [] }, /reserved word/],
  [{ kind: 'remove-rule', name: 'nothing' }, /no rule for nothing/],
  [{ kind: 'remove-production', production: 7 }, /expansion of a parameterised rule/],
  [{ kind: 'join-level', level: 1, names: ['PLUS'] }, /already has a precedence/],
  [{ kind: 'join-level', level: 2, names: ['TIMES'] }, /no precedence level 2/],
  [{ kind: 'expect', shiftReduce: 1, reduceReduce: 0, add: true }, /no %expect/],
  [{ kind: 'construction', construction: 'canonical' }, /--canonical/],
];

const FROM_NOTHING = [
  { kind: 'declare-token', name: 'NUM' },
  { kind: 'declare-token', name: 'COMMA', literal: ',' },
  { kind: 'declare-token', name: 'EOF' },
  { kind: 'set-start', name: 'main' },
  { kind: 'add-production', lhs: 'main', rhs: ['items', 'EOF'] },
  { kind: 'add-list', name: 'items', item: 'item', separator: 'COMMA', mayBeEmpty: true },
  { kind: 'add-production', lhs: 'item', rhs: ['NUM', 'rest'] },
  { kind: 'add-production', lhs: 'rest', rhs: [] },
  { kind: 'add-production', lhs: 'rest', rhs: ['NUM'] },
];

describe('Menhir: amend', () => {
  for (const [title, [amendments, expected]] of Object.entries(CASES))
    it(title, () => assert.deepEqual(changes(CALCULATOR, amendments), expected));

  for (const [amendment, reason] of REFUSALS)
    it(`refuses ${JSON.stringify(amendment)}`, () => assert.match(read(CALCULATOR).amend([amendment]).refusal, reason));

  it('places levels in their order', () => {
    const text = textOf(
      read(CALCULATOR).amend([
        { kind: 'add-level', above: 1, associativity: 'left', names: ['TIMES'] },
        { kind: 'add-level', above: 1, associativity: 'precedence', names: ['negation'] },
        { kind: 'add-level', associativity: 'right', names: ['COMMA'] },
        { kind: 'join-level', level: 1, names: ['MINUS'] },
        { kind: 'set-precedence', production: 4, name: 'negation' },
      ]),
    );
    assert.match(
      text,
      /EOF\n%right COMMA\n%left PLUS MINUS \(\* loosest \*\)\n%left TIMES\n%nonassoc negation\n%start/,
    );
    assert.match(text, /\| MINUS expr %prec negation \{ - \$2 \}/);
  });

  it('removes a rule with its declarations and its comment', () => {
    const text =
      '%token A\n%start <unit> s\n%type <unit> t u\n%on_error_reduce t\n%%\ns: A { () }\n\n(* Unused. *)\nt: A { () }\n\nu: A { () }\n';
    assert.equal(
      textOf(read(text).amend([{ kind: 'remove-rule', name: 't' }])),
      '%token A\n%start <unit> s\n%type <unit> u\n%%\ns: A { () }\n\nu: A { () }\n',
    );
  });

  it('keeps the actions of let rules in their form', () => {
    const text =
      '%token <int> A\n%token B\n%left B\n%start <int option> s\n%%\nlet s :=\n  | ~ = A; B; <Some>\n  | t\nlet t := B; B; { None }\n';
    assert.deepEqual(
      changes(text, [
        { kind: 'change-production', production: 's: A B', rhs: ['B', 0] },
        { kind: 'set-precedence', production: 's: t', name: 'B' },
      ]),
      ['-  | ~ = A; B; <Some>', '-  | t', '+  | B; ~ = A; <Some>', '+  | t = t; %prec B { t }'],
    );
  });

  it('defines a name that is in use', () => {
    const reading = read('%token A\n%start <unit> s\n%%\ns: t { () }\n\nu: A { () }\n');
    const after = reading.reread(textOf(reading.amend([{ kind: 'add-production', lhs: 't', rhs: ['u'] }])));
    assert.deepEqual(productionsOf(after), ['s: t', 't: u', 'u: A']);
    assert.deepEqual(after.findings, []);
  });

  for (const ocamlyacc of [false, true]) {
    const program = ocamlyacc ? 'ocamlyacc' : 'menhir';

    it(`makes a grammar for ${program} from empty text`, function () {
      const text = textOf(read('', { generator: ocamlyacc ? 'ocamlyacc' : 'menhir' }).amend(FROM_NOTHING));
      assert.deepEqual(errorsOf(read(text, { generator: ocamlyacc ? 'ocamlyacc' : 'menhir' })), []);
      assert.match(text, /^%token NUM (COMMA )?EOF\n[^]*\n\n%%\n\nmain:\n {2}\| items EOF \{ \(\) \}\n[^]*\}\n$/);
      needs(this, 'menhir', 'ocaml');
      const cwd = scratchFolder();
      writeFileSync(join(cwd, 'parser.mly'), text);
      execFileSync(program, ['parser.mly'], { cwd, stdio: 'pipe' });
      execFileSync('ocaml', ['parser.ml'], { cwd, stdio: 'pipe' });
    });
  }
});
