import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { startEditor } from '../support/editor';
import { TWO_FILES } from '../support/samples';

const BISON = `%token <int> NUM "number"
%token PLUS
%type <int> expr term
%destructor { free($$); } expr
%left PLUS
%%
expr: expr[left] PLUS term { $$ = $left + $term; /* term */ }
    | term { $expr = $1; }
    ;
term: "number" | '(' expr ')' { $$ = $2; } ;
`;

const MENHIR = `%token <int> INT
%token EOF
%start <int list> main
%%
let main := ~ = atom; rest = items(atom); EOF; { min atom limit :: rest }
let items(X) := | { [] } | x = X; xs = items(X); { x :: xs }
let atom := INT | ~ = ioption(EOF); INT; { 0 }
`;

describe('navigation over LSP', () => {
  let editor;
  before(async () => {
    const files = {
      ...TWO_FILES,
      dune: '(menhir (modules tokens parser) (merge_into parser))',
      'deep/er/saved.y': '%%\nstatement_list: ;\n',
      'node_modules/x.y': '%%\nstatement: ;\n',
    };
    editor = await startEditor({ files });
  });
  after(() => editor.stop());

  const where = (locations) =>
    locations.map(
      ({ uri, range: { start } }) => `${uri ? `${basename(uri)}:` : ''}${start.line + 1}:${start.character + 1}`,
    );

  const jumps = [
    ['a rule', BISON, 'definition', 'PLUS ‸term', ['10:1']],
    ['a token from its alias', BISON, 'definition', 'term: "‸number', ['1:14']],
    ['the symbol of $2', BISON, 'definition', '$2', ['10:22']],
    ['the declarations of a rule', BISON, 'declaration', 'term:', ['3:18']],
    ['all uses', BISON, 'references', 'term:', ['3:18', '7:23', '7:44', '8:7']],
    ['the uses in this file', BISON, 'documentHighlight', 'PLUS', ['2:8', '5:7', '7:18']],
    ['a parameter', MENHIR, 'definition', 'x = ‸X', ['6:11']],
    ['nothing from a library rule', MENHIR, 'definition', 'ioption', []],
  ];
  for (const [what, text, method, needle, expected] of jumps) {
    it(`finds ${what}`, async () => {
      const document = await editor.open(text === BISON ? 'a.y' : 'a.mly', text);
      const found = await document.ask(`textDocument/${method}`, needle, { context: { includeDeclaration: false } });
      assert.deepEqual(where(found.map(({ range }) => ({ range }))), expected);
    });
  }

  it('finds a definition in another file, which need not be open', async () => {
    assert.deepEqual(where(await (await editor.open('parser.mly')).ask('textDocument/definition', 'PLUS')), [
      'tokens.mly:1:12',
    ]);
  });

  it('searches the symbols of open and saved grammars', async () => {
    await editor.open('untitled:1', '%%\nstmts: ;\n', 'bison');
    const found = await editor.request('workspace/symbol', { query: 'stmt' });
    assert.deepEqual(
      found.map(({ name, containerName }) => [name, containerName]),
      [
        ['stmts', 'untitled:1'],
        ['statement_list', 'saved.y'],
      ],
    );
  });

  describe('rename', () => {
    const rename = async (document, needle, newName) =>
      assert.ok(editor.apply(await document.ask('textDocument/rename', needle, { newName })));

    const renamings = [
      [
        'a rule with its declarations and named references, but no comment',
        BISON,
        'term:',
        'atom',
        BISON.replace(/term(?! \*)/g, 'atom'),
      ],
      [
        'to a name that needs brackets',
        BISON,
        'expr:',
        'an-expr',
        BISON.replaceAll('expr', 'an-expr').replace('$an-expr', '$[an-expr]'),
      ],
      ['a token, but not its alias', BISON, 'NUM', 'INT', BISON.replace('NUM', 'INT')],
      ['a rule with the variable that puns on it', MENHIR, 'atom :=', 'unit', MENHIR.replaceAll('atom', 'unit')],
      ['a parameter', MENHIR, 'x = ‸X', 'Item', MENHIR.replaceAll('X', 'Item')],
    ];
    for (const [what, text, needle, name, expected] of renamings) {
      it(`changes ${what}`, async () => {
        const document = await editor.open(text === BISON ? 'a.y' : 'a.mly', text);
        assert.equal(
          (await document.ask('textDocument/prepareRename', needle)).placeholder,
          /\w+/.exec(needle.split('‸').at(-1))[0],
        );
        await rename(document, needle, name);
        assert.equal(document.text, expected);
      });
    }

    const refusals = [
      [BISON, 'term:', 'expr', /expr is already a name/],
      [BISON, 'term:', 'two words', /is not a name/],
      [BISON, 'term:', 'left', /cannot be named left/],
      [BISON, "'('", 'OPEN', /the token's text/],
      [BISON, '/* ‸term', 'x', /no symbol here/],
      [MENHIR, 'ioption', 'maybe', /not defined in this grammar/],
      [MENHIR, 'INT', 'int', /cannot be named int/],
      [MENHIR, 'atom :=', 'limit', /would change what another name or an action means/],
      [MENHIR, 'atom :=', 'let', /cannot be named let/],
      [MENHIR, 'atom :=', 'ioption', /cannot be named ioption/],
    ];
    for (const [text, needle, newName, reason] of refusals) {
      it(`refuses ${needle} to ${newName}`, async () => {
        const document = await editor.open(text === BISON ? 'a.y' : 'a.mly', text);
        await assert.rejects(document.ask('textDocument/rename', needle, { newName }), reason);
      });
    }

    it('reaches the other files of the grammar, and its examples', async () => {
      const [parser, tokens] = [await editor.open('parser.mly'), await editor.open('tokens.mly')];
      const examples = await editor.open('parser.examples', '# PLUS\ntoken PLUS "+"\naccept NUM PLUS NUM EOF\n');
      await rename(parser, 'PLUS', 'ADD');
      assert.deepEqual(
        [parser.text, tokens.text],
        [TWO_FILES['parser.mly'], TWO_FILES['tokens.mly']].map((text) => text.replace('PLUS', 'ADD')),
      );
      assert.equal(examples.text, '# PLUS\ntoken ADD "+"\naccept NUM ADD NUM EOF\n');
    });
  });
});
