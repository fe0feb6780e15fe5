import assert from 'node:assert/strict';
import { REPAIR_STEP } from '../../shared/repair';
import { WHY } from '../../shared/table';
import { startEditor } from '../support/editor';

const BISON = `%token <int> NUM "number"
%token ODD "<img src=x>|\`"
%type <int> expr
%left '+' '-'
%precedence NEG
%%
line: sign expr ';' ;
sign: %empty | ODD ;
expr: expr '+' expr[right] { $$ = $1 + $right; }
    | expr '*' expr { $$ = $3; }
    | '-' expr %prec NEG { $$ = -$2; }
    | NUM
    ;
`;

const MENHIR = `%token <int> INT
%token COMMA EOF
%start <int list> main
%%
main: items = separated_list(COMMA, boxed(INT)) EOF { items }
boxed(X): x = X { x }
`;

const MANY = Array.from({ length: 40 }, (_, i) => `T${i}`);
const WIDE = `%token ${MANY.join(' ')}\n%%\nstart: any ;\nany: ${MANY.join(' | ')} ;\n`;

const withoutLinks = (markdown) => markdown.replace(/\[((?:[^[\]])*)\]\(command:[^)]*\)/g, '$1');

describe('hovers over LSP', () => {
  let editor;
  const documents = {};
  before(async () => {
    editor = await startEditor({ clientCommands: true });
    for (const [name, text] of Object.entries({ 'a.y': BISON, 'a.mly': MENHIR, 'wide.y': WIDE }))
      documents[name] = await editor.open(name, text);
  });
  after(() => editor.stop());

  const cases = [
    [
      'a nonterminal',
      'a.y',
      'expr:',
      [
        'type `int`, not nullable, 4 productions',
        '**FIRST** `"number"` `\'-\'`',
        "**FOLLOW** `'+'` `';'` `'*'`",
        '**Shortest sentence** `"number"`',
      ],
    ],
    [
      'a nullable one, with its LL(1) row',
      'a.y',
      'sign:',
      [': nullable', '| `"number"` `\'-\'` | `ε` |', '**Shortest sentence** `ε`'],
    ],
    ['a token', 'a.y', 'NUM', ['**Token** `NUM`: alias `"number"`, type `int`, used in 1 production, no precedence']],
    [
      'a token with precedence',
      'a.y',
      "'+'",
      ["level 1, left-associative, shared with `'-'`", "| `expr: expr '+' expr` | `'+'` | reduces |"],
    ],
    ['a name for %prec', 'a.y', 'NEG', ['level 2', "| `expr: '-' expr` | `'+'` | reduces |"]],
    [
      'a production',
      'a.y',
      '| ‸NUM',
      [
        '| State | Item | On | ACTION or GOTO |',
        '| `• "number"` | `"number"` | shift to ',
        "| `\"number\" •` | `'+'` `';'` `'*'` | reduce |",
      ],
    ],
    [
      'a conflict',
      'a.y',
      "expr ‸'*'",
      ['one input has two trees', 'shift (today):', '┌─', "| `expr '*' expr •` | `'+'` | **conflict:** shift to "],
    ],
    ['$3', 'a.y', '$3', ['`$3` refers to `expr`, of type `int`', "expr '*' expr\n         ^^^^"]],
    ['a named reference', 'a.y', '$right', ['`$right` refers to `expr']],
    ['a name that looks like markup', 'a.y', 'sign:', ['| `` "<img src=x>\\|`" `` |']],
    ["Menhir's parameterised rule", 'a.mly', 'boxed(X)', ['**Nonterminal** `boxed(INT)`', '**FOLLOW** `COMMA` `EOF`']],
    ["Menhir's parameter", 'a.mly', 'x = ‸X', ['**Parameter** `X`']],
    ["Menhir's binding", 'a.mly', '{ ‸items', ['`items` refers to `separated_list(COMMA, boxed(INT))`']],
  ];
  for (const [what, name, needle, expected] of cases) {
    it(`describe ${what}`, async () => {
      const markdown = withoutLinks(await documents[name].hover(needle));
      for (const part of expected) assert.ok(markdown.includes(part), `${part}\nis not in\n${markdown}`);
    });
  }

  it('say nothing where there is nothing', async () => assert.equal(await documents['a.y'].hover('%‸%'), undefined));

  it('link a conflict to its repair', async () => {
    const [, query] = /\[Repair…\]\(command:espalier\.repair\?([^)]*)\)/.exec(
      await documents['a.y'].hover("expr ‸'*'"),
    );
    const [params] = JSON.parse(decodeURIComponent(query));
    assert.equal((await editor.request(REPAIR_STEP.method, { ...params, answers: [] })).kind, 'question');
  });

  it('cut a long set, and link to all of it', async () => {
    const [, query] = /`T23`\]\([^)]*\) \[and 16 more\]\(command:espalier\.showSets\?([^)]*)\)/.exec(
      await documents['wide.y'].hover('start:'),
    );
    assert.deepEqual(JSON.parse(decodeURIComponent(query)), [
      { textDocument: { uri: documents['wide.y'].uri }, symbol: 'start' },
    ]);
  });

  it('link each token to why it is there', async () => {
    const [, query] = /FOLLOW\*\* .*\[`'-'`\]\(command:espalier\.showSets\?([^)]*)\)/.exec(
      await documents['a.y'].hover('sign:'),
    );
    const [, { statement, chain }] = await editor.request(WHY.method, JSON.parse(decodeURIComponent(query))[0]);
    assert.equal(statement, "'-' is in FOLLOW(sign)");
    assert.deepEqual(
      chain.map(({ production }) => production),
      ["line: sign expr ';'", "expr: '-' expr"],
    );
  });
});
