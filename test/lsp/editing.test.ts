import assert from 'node:assert/strict';
import { startEditor } from '../support/editor';
import { CLEAN, DANGLING_ELSE } from '../support/samples';

const BISON = `%{
#include <stdio.h>
%}
%token <int> NUM "number"
%%
/* two
   lines */
sum: sum '+' NUM {
       use($3);
     }
   | error
   ;
`;

const MENHIR = `%token INT COMMA
%start <unit> main
%%
main: list(both(INT)) COMMA { () }
both(Item): Item Item { () }
`;

describe('editing over LSP', () => {
  let editor;
  before(async () => (editor = await startEditor()));
  after(() => editor.stop());
  const open = (text) => editor.open(text.includes('%start <') ? 'a.mly' : 'a.y', text);

  it('outlines tokens and rules', async () => {
    const outline = async (text) =>
      (await (await open(text)).request('textDocument/documentSymbol')).map(({ name, detail, range }) => [
        name,
        detail,
        range.end.line,
      ]);
    assert.deepEqual(await outline(BISON), [
      ['NUM', '"number" <int>', 3],
      ['sum', '2 alternatives', 11],
    ]);
    assert.deepEqual(
      (await outline(MENHIR)).map(([name]) => name),
      ['INT', 'COMMA', 'main', 'both(Item)'],
    );
  });

  it('folds code, comments and rules', async () => {
    const ranges = await (await open(BISON)).request('textDocument/foldingRange');
    assert.deepEqual(ranges, [
      { startLine: 0, endLine: 2 },
      { startLine: 5, endLine: 6, kind: 'comment' },
      { startLine: 7, endLine: 11 },
    ]);
  });

  async function colours(text) {
    const { data } = await (await open(text)).request('textDocument/semanticTokens/full');
    const { tokenTypes, tokenModifiers } = editor.capabilities.semanticTokensProvider.legend;
    const found = [];
    for (let i = 0, line = 0, column = 0; i < data.length; i += 5) {
      [line, column] = [line + data[i], (data[i] === 0 ? column : 0) + data[i + 1]];
      const modifiers = tokenModifiers.filter((_, bit) => data[i + 4] & (1 << bit));
      found.push([text.split('\n')[line].substr(column, data[i + 2]), tokenTypes[data[i + 3]], ...modifiers].join(' '));
    }
    return found;
  }

  it('colours names by what they are', async () => {
    assert.deepEqual(await colours(BISON), [
      'NUM enumMember definition',
      'sum function definition',
      'sum function',
      'NUM enumMember',
      '$3 parameter',
      'error enumMember defaultLibrary',
    ]);
    const menhir = await colours(MENHIR);
    for (const wanted of ['list function defaultLibrary', 'Item typeParameter definition'])
      assert.ok(menhir.includes(wanted), wanted);
  });

  const completions = [
    [
      'symbols in a half-written rule',
      `${BISON}other: su`,
      'other: su‸',
      ['NUM', 'sum', 'other', 'error'],
      ['su', '%token'],
    ],
    ['directives', BISON.replace('%%', '%le\n%%'), '%le‸', ['%left', '%define'], ['sum']],
    ['library rules and parameters', MENHIR, 'Item ‸Item {', ['Item', 'both', 'separated_list'], ['%inline']],
    ['no parameter of another rule', MENHIR, 'COMMA ‸{', ['INT'], ['Item']],
    ['nothing in an action', BISON, 'us‸e', [], ['sum']],
    ['nothing in a comment', BISON, 'tw‸o', [], ['sum']],
  ];
  for (const [what, text, needle, offered, withheld] of completions) {
    it(`completes ${what}`, async () => {
      const labels = (await (await open(text)).ask('textDocument/completion', needle)).map(({ label }) => label);
      assert.deepEqual(
        [...offered, ...withheld].filter((word) => labels.includes(word)),
        offered,
      );
    });
  }

  it('completes a directive over its %', async () => {
    const document = await open(CLEAN.replace('%%', '%lef\n%%'));
    document.apply([
      (await document.ask('textDocument/completion', '%lef‸')).find(({ label }) => label === '%left').textEdit,
    ]);
    assert.equal(document.text, CLEAN.replace('%%', '%left\n%%'));
  });

  const fixes = [
    [CLEAN.replaceAll(' NUM ', ' NMU '), 'NMU', 'Change NMU to NUM', /sum '\+' NUM \| NUM/],
    [CLEAN.replace('| NUM', '| IDENT'), 'IDENT', 'Declare IDENT as a token', /^%token.* IDENT$/m],
    [CLEAN.replace('| NUM', "| '(' inner ')'"), 'inner', 'Add a rule for inner', /^inner\s*:/m],
    [`${CLEAN}spare: NUM ;\n`, 'spare', 'Remove the unused rule spare', /^(?![^]*spare)/],
    [`${CLEAN}used: NUM ;\nspare: used ;\n`, 'used', 'Remove all 2 unused rules', /^(?![^]*used)/],
    [`%expect 3\n${DANGLING_ELSE}`, '%expect 3', 'Update %expect to 1', /^%expect 1\n%token/],
    [MENHIR.replace('list(', 'lsit('), 'lsit', 'Change lsit to list', /main: list/],
    [MENHIR.replace('COMMA {', 'COMMA EOF {'), 'EOF', 'Declare EOF as a token', /^%token.* EOF$/m],
    [`${MENHIR}spare: INT { () }\n`, 'spare', 'Remove the unused rule spare', /^(?![^]*spare)/],
  ];
  for (const [text, needle, title, result] of fixes) {
    it(`offers "${title}"`, async () => {
      const document = await open(text);
      const [action] = await document.actions(needle);
      assert.deepEqual([action?.title, action?.diagnostics.length], [title, 1]);
      await editor.run(action);
      assert.match(document.text, result);
      assert.deepEqual(
        (await document.diagnostics()).filter(({ severity, code }) => severity === 1 || code === 'unreachable-rule'),
        [],
      );
    });
  }

  const SUM = "%%\ne: e '+' e | '-' N %prec NEG | N ;\n";
  const ML_SUM = '%token N PLUS MINUS\n%start <unit> e\n%%\ne: N PLUS N | MINUS N %prec NEG { () }\n';
  const removals = [
    [
      'Remove the precedence of NEG',
      'NEG',
      `%token N\n%left '+'\n%right NEG\n${SUM}`,
      "%token N\n%left '+'\n%%\ne: e '+' e | '-' N | N ;\n",
    ],
    ['Remove the precedence of N', '‸N ', `%token NEG\n%left N '+'\n${SUM}`, `%token NEG\n%token N\n%left '+'\n${SUM}`],
    ['Remove this %prec NEG', '%prec', `%left NEG\n${ML_SUM}`, `%left NEG\n${ML_SUM.replace(' %prec NEG', '')}`],
    [
      'Remove all precedence that settles no conflict',
      'PLUS',
      `%left PLUS\n  MINUS\n%right NEG\n${ML_SUM}`,
      ML_SUM.replace(' %prec NEG', ''),
    ],
  ];
  for (const [title, needle, text, result] of removals) {
    it(`offers "${title}"`, async () => {
      const document = await open(text);
      await editor.run((await document.actions(needle)).find((action) => action.title === title));
      assert.equal(document.text, result);
    });
  }

  it('keeps idle precedence whose removal would let the last token settle a conflict', async () => {
    const document = await open("%token N\n%left '-'\n%precedence '+' NEG\n%%\ne: e '+' | '-' e %prec NEG | N ;\n");
    assert.ok(
      (await document.diagnostics()).some(
        ({ code, range }) => code === 'useless-precedence' && document.textAt(range) === 'NEG',
      ),
    );
    assert.deepEqual(
      (await document.actions('NEG')).map(({ title }) => title),
      ['Remove all precedence that settles no conflict'],
    );
  });
});
