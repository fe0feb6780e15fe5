import assert from 'node:assert/strict';
import { startEditor } from '../../support/editor';

const isLL1 = ({ code }) => ['left-recursion', 'first-first', 'first-follow'].includes(code);
const GRAMMAR = `%token ID
%%
stmt: ID '=' sum | call | sign '-' ;
call: ID '(' ')' ;
sum: term '+' ID | ID ;
term: sum ;
sign: '-' | %empty ;
`;

describe('LL(1) as a target, over LSP', () => {
  let editor;
  before(async () => {
    editor = await startEditor({ settings: { ll1: true } });
  });
  after(() => editor.stop());

  const obstaclesIn = async (doc, count) =>
    (await doc.diagnostics((all) => all.filter(isLL1).length === count)).filter(isLL1);

  it('marks each obstacle, with its chain', async () => {
    const doc = await editor.open('chains.y', GRAMMAR);
    const found = (await obstaclesIn(doc, 4)).map(({ range, message, relatedInformation }) => [
      doc.textAt(range),
      message,
      relatedInformation.map((link) => link.message),
    ]);
    assert.deepEqual(found, [
      [
        'call',
        'FIRST/FIRST conflict: 2 alternatives of stmt can begin with ID.',
        [
          "stmt can begin with ID (stmt: ID '=' sum)",
          'stmt can begin with call (stmt: call)',
          "call can begin with ID (call: ID '(' ')')",
        ],
      ],
      [
        "term '+' ID",
        'Left recursion: sum can begin with itself, through term.',
        ["sum can begin with term (sum: term '+' ID)", 'term can begin with sum (term: sum)'],
      ],
      [
        'sum',
        'Left recursion: term can begin with itself, through sum.',
        ['term can begin with sum (term: sum)', "sum can begin with term (sum: term '+' ID)"],
      ],
      [
        '%empty',
        "FIRST/FOLLOW conflict: sign can be empty, and '-' can both begin it and follow it.",
        ["sign can begin with '-' (sign: '-')", 'sign can be empty (sign: ε)', "'-' can follow sign (stmt: sign '-')"],
      ],
    ]);
  });

  it('leads to an LL(1) grammar by quick fixes', async () => {
    const doc = await editor.open('fixes.y', GRAMMAR.replace(" | sign '-'", '').replace(/sign:.*\n/, ''));
    await obstaclesIn(doc, 3);
    for (const [needle, title] of [
      ['call', 'Expand call in stmt'],
      ["ID '='", 'Factor ID out of stmt'],
      ["term '+'", 'Remove the left recursion of sum'],
    ]) {
      await editor.run((await doc.actions(needle)).find((action) => action.title.startsWith(title)));
    }
    assert.equal(
      doc.text,
      "%token ID\n%%\nstmt: ID stmt_rest ;\nstmt_rest: '=' sum | '(' ')' ;\nsum: ID sum_tail ;\nsum_tail: '+' ID sum_tail | /* empty */ ;\n",
    );
  });

  it('is silent once the setting is off', async () => {
    const doc = await editor.open('off.y', GRAMMAR);
    await obstaclesIn(doc, 4);
    await editor.configure({ ll1: false });
    await obstaclesIn(doc, 0);
    assert.deepEqual(
      (await doc.actions("term '+'")).filter(({ title }) => title.includes('left recursion')),
      [],
    );
  });
});
