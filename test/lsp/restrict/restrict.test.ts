import assert from 'node:assert/strict';
import { REPAIR_STEP } from '../../../shared/repair';
import { RESTRICTED } from '../../../shared/restrict';
import { startEditor } from '../../support/editor';

const GRAMMAR = `%token IF THEN ELSE ID PLUS
%%
stmt: IF expr THEN stmt
    | IF expr THEN stmt ELSE stmt
    | ID
    ;
expr: expr PLUS expr
    | expr '*' expr
    | ID
    ;
`;
const ELSE =
  'label If1 = stmt: IF expr THEN stmt\nlabel If2 = stmt: IF expr THEN stmt ELSE stmt\nforbid If2(_, @, _) . right* . If1\n';
const LEVELS = "left PLUS\nleft '*'\n";

const isConflict = ({ code }) => code.endsWith('-reduce');

describe('restrictions in the language server', () => {
  let editor;
  let count = 0;
  before(async () => (editor = await startEditor()));
  after(() => editor.stop());

  async function open(rules) {
    const grammar = await editor.open(`g${++count}.y`, GRAMMAR);
    return { grammar, rules: rules === undefined ? undefined : await editor.open(`g${count}.restrict`, rules) };
  }

  async function lastStep(grammar) {
    const answers = [];
    const step = () => grammar.request(REPAIR_STEP.method, { cause: 0, answers });
    while ((await step()).kind === 'question') answers.push(0);
    return step();
  }

  it('shows the conflicts that the restrictions leave, where the user wrote their rules', async () => {
    const { grammar, rules } = await open(LEVELS);
    const marked = (all) =>
      all
        .filter(isConflict)
        .map(({ range }) => grammar.textAt(range))
        .join('; ');
    await grammar.diagnostics((all) => marked(all) === 'IF expr THEN stmt; IF expr THEN stmt ELSE stmt');
    rules.replace(LEVELS, LEVELS + ELSE);
    await grammar.diagnostics((all) => all.length === 0);
    grammar.replace('IF expr THEN stmt\n', 'IF ID THEN stmt\n');
    const [unmatched] = await rules.diagnostics((all) => all.length > 0);
    assert.deepEqual([unmatched.code, rules.textAt(unmatched.range)], ['unmatched-label', 'stmt: IF expr THEN stmt']);
  });

  it('completes keywords, labels, productions and operators', async () => {
    const { rules } = await open(`${ELSE}forbid I\nlabel Sum = expr: ex\nleft \nstr\n# forbid I\n`);
    const offered = async (needle) => (await rules.ask('textDocument/completion', needle)).map(({ label }) => label);
    assert.deepEqual((await offered('forbid I‸\n')).slice(0, 4), ['If1', 'If2', 'Sum', 'left']);
    assert.deepEqual((await offered('left ‸\n')).slice(3), ['IF', 'PLUS', "'*'"]);
    assert.ok((await offered('str‸\n')).includes('strict'));
    assert.deepEqual(await offered('# forbid I‸'), []);
    const production = (await rules.ask('textDocument/completion', 'expr: ex‸\n')).find(
      ({ label }) => label === 'expr: expr PLUS expr',
    );
    assert.equal(rules.textAt(production.textEdit.range), 'expr: ex');
  });

  it('goes from a label or an operator to its production, and from a pattern to its line', async () => {
    const { grammar, rules } = await open(`${ELSE + LEVELS}pattern Either = If1 | If2\nforbid Either & nothing`);
    const target = async (needle, document) =>
      (await rules.ask('textDocument/definition', needle)).map(({ range }) => document.textAt(range));
    assert.deepEqual(await target('. If‸1', grammar), ['IF expr THEN stmt']);
    assert.deepEqual(await target("left '‸*'", grammar), ["expr '*' expr"]);
    assert.deepEqual(await target('forbid Ei‸ther', rules), ['Either']);
  });

  it('draws one tree that a line removes', async () => {
    const { rules } = await open(ELSE + LEVELS);
    const hover = await rules.hover('for‸bid');
    assert.match(
      hover,
      /Removes each tree that holds this one:\n +stmt\n.*\n *IF +expr +THEN +stmt +ELSE +stmt\n.*\n +IF +expr +THEN +stmt\n```$/,
    );
    assert.match(await rules.hover('. If‸1'), /^```text\nstmt: IF expr THEN stmt\n[^]*Removes/);
  });

  it('renames a symbol in labels and levels', async () => {
    const { grammar, rules } = await open(`label Sum = expr: ID\n  | expr PLUS expr\n${LEVELS}`);
    editor.apply(await grammar.ask('textDocument/rename', 'PL‸US', { newName: 'ADD' }));
    assert.equal(rules.text, "label Sum = expr: ID\n  | expr ADD expr\nleft ADD\nleft '*'\n");
  });

  it('offers to save the answers in a new file', async () => {
    const { grammar } = await open();
    const {
      form,
      title,
      edit: {
        documentChanges: [create, change],
      },
    } = (await lastStep(grammar)).proposals.at(-1);
    assert.deepEqual(
      [form, title, create],
      ['restriction', 'Save as restriction', { kind: 'create', uri: grammar.uri.replace(/y$/, 'restrict') }],
    );
    assert.equal(change.edits[0].newText, LEVELS);
  });

  it('saves answers first where there is a file, and rewrites only rules that it leaves alone', async () => {
    const { grammar, rules } = await open(ELSE);
    await grammar.diagnostics((all) => all.every(({ range }) => range.start.line > 5));
    const { proposals } = await lastStep(grammar);
    assert.deepEqual(
      proposals.map(({ form }) => form),
      ['restriction', 'rewrite', 'precedence'],
    );
    await editor.run((await grammar.actions('expr PLUS expr'))[0]);
    assert.deepEqual([grammar.text, rules.text], [GRAMMAR, `${ELSE}\n${LEVELS}`]);
    rules.replace("left '*'\n", '');
    await grammar.diagnostics((all) => all.some(isConflict));
    assert.deepEqual(
      (await lastStep(grammar)).proposals.map(({ form }) => form),
      ['restriction'],
    );
  });

  it('applies the restrictions as one edit, which turns their lines into comments', async () => {
    const { grammar, rules } = await open(`# levels\n${LEVELS}\n${ELSE}`);
    const { generated, remaining } = await rules.request(RESTRICTED.method);
    await editor.run((await rules.actions('left PLUS'))[0]);
    assert.deepEqual([grammar.text, remaining], [generated, 0]);
    assert.match(rules.text, /^# levels\n# left PLUS\n# left '\*'\n\n# label/);
    await grammar.diagnostics((all) => all.length === 0);
  });
});
