import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AMBIGUITY, ANNOTATE, COLOURING, EXAMPLE_TESTS, EXAMPLE_TREE, RESOLVE } from '../../../shared/examples';
import { extentOf, SAMPLE, SESSION, UNSEEN } from '../../examples/functional';
import { startEditor } from '../../support/editor';
import { needs } from '../../support/needs';
import { CALCULATOR, DANGLING_ELSE } from '../../support/samples';

describe('examples over LSP', () => {
  let editor;
  let count = 0;
  before(async () => (editor = await startEditor()));
  after(() => editor.stop());

  async function open(grammarText, examplesText, extension = 'y') {
    const name = `g${++count}`;
    return {
      grammar: await editor.open(`${name}.${extension}`, grammarText),
      examples: await editor.open(`${name}.examples`, examplesText),
    };
  }
  const found = async (examples, length) =>
    (await examples.diagnostics((all) => all.length === length)).map(({ code, range, message }) => [
      code,
      examples.textAt(range),
      message,
    ]);
  const take = async (document, needle, title) => {
    const actions = await document.actions(needle);
    await editor.run(
      actions.find((action) => action.title.includes(title)) ??
        assert.fail(`${title} is not among ${actions.map((action) => action.title)}`),
    );
  };

  it('marks what fails, and follows the grammar as it is edited', async () => {
    const { grammar, examples } = await open(
      CALCULATOR,
      'accept 1 - 2\noops\nreject 4\nreject 5 ? 6\naccept-grouped [7 * 8] + 9\n',
    );
    assert.deepEqual(
      (await found(examples, 6)).filter(([, text]) => text !== 'oops'),
      [
        ['example-rejected', '-', "- is no token of the grammar. Expected one of the end, '+', '*'."],
        ['example-accepted', '4', 'The parser accepts this, but it should be rejected.'],
        ['example-doubtful', '?', 'This is rejected because ? is no token of the grammar.'],
        [
          'example-grouping',
          '7 * 8] + 9',
          'The parser groups this as 7 * [8 + 9]. The grammar allows the expected grouping, but a conflict is settled against it.',
        ],
        ['example-ambiguous', '7 * 8] + 9', 'This expr has 2 trees.'],
      ],
    );
    grammar.replace('%%', "%left '+' '-'\n%left '*'\n%%");
    grammar.replace('| NUM', "| NUM | expr '-' expr");
    assert.deepEqual(
      (await found(examples, 3)).map(([code]) => code),
      ['examples-syntax', 'example-accepted', 'example-doubtful'],
    );
  });

  it('points from an example to the conflict that rejects it', async () => {
    const { grammar, examples } = await open("%%\ns: a 'x' 'y' | b 'x' 'z';\na: 'w';\nb: 'w' ;", 'accept w x z');
    const [
      {
        message,
        relatedInformation: [related],
      },
    ] = await examples.diagnostics((all) => all.length === 1);
    assert.match(message, /^The grammar derives this, but a conflict makes the parser reject it/);
    assert.equal(
      related.message,
      "Before 'x' the parser reduces a: 'w', where this example needs it to reduce b: 'w'.",
    );
    assert.deepEqual([related.location.uri, related.location.range.start.line], [grammar.uri, 3]);
  });

  for (const [text, title, corrected] of [
    ['accept 1 + + 2', "delete '+'", 'accept 1 + 2'],
    ['accept 1+', 'insert "number" at the end', 'accept 1+ 1'],
    ["accept NUM '+'", 'insert "number" at the end', 'accept NUM \'+\' "number"'],
    ['accept', 'insert "number"', 'accept "number"'],
    ['accept ```\n1 +\n2 ? 3\n```', "replace '?' with '+' on line 3", 'accept ```\n1 +\n2 + 3\n```'],
    ['accept ```\n```', 'insert "number"', 'accept ```\n"number"\n```'],
  ]) {
    it(`corrects ${JSON.stringify(text)}`, async () => {
      const { examples } = await open(CALCULATOR, text);
      await take(examples, 'accept‸', title);
      assert.equal(examples.text, corrected);
    });
  }

  it('lists tests, draws trees and colours what does not parse', async () => {
    const { examples } = await open(CALCULATOR, 'accept 1 + 2\naccept 1 + 2\naccept 3 * 4 ; x\nbad');
    const tests = await examples.request(EXAMPLE_TESTS.method);
    assert.deepEqual(
      tests.map(({ id, outcome }) => [id, outcome]),
      [
        ['accept 1 + 2 #1', 'passed'],
        ['accept 1 + 2 #2', 'passed'],
        ['accept 3 * 4 ; x #1', 'failed'],
        ['bad #1', 'errored'],
      ],
    );
    const {
      trees: [{ tree }],
    } = await examples.request(EXAMPLE_TREE.method, { range: examples.range('‸accept') });
    assert.deepEqual(
      tree.children.map(({ label, children }) => children[0]?.label ?? label),
      ['"number" 1', "'+'", '"number" 2'],
    );
    const colours = await examples.request(COLOURING.method);
    assert.deepEqual(
      colours.map(({ label, ranges }) => [label, ...ranges.map((range) => examples.textAt(range))]),
      [
        ['expr', '3 * 4'],
        ['ID', 'x'],
      ],
    );
    assert.equal((await examples.request('textDocument/semanticTokens/full')).data.length, 2 * 5);
    assert.equal(await examples.hover('‸* 4'), "Labelled `expr`\n\nToken `'*'`");
  });

  it('warns of a repair that would break an example', async () => {
    const { grammar } = await open(CALCULATOR, 'accept 1 + 2 + 3');
    const titles = (await grammar.actions("expr '+' expr")).map(({ title }) => title);
    assert.match(
      titles.find((title) => title.includes('Changes the language')),
      /Warning: .*line 1 of g\d+\.examples/,
    );
  });

  it('offers the next restrictions on request, and says which examples they break', async () => {
    const { examples } = await open(CALCULATOR, 'sample 1 * 2 + 3\naccept-grouped 4 * [5 + 6]');
    const params = { range: examples.range('1 *'), tree: 0 };
    assert.equal((await examples.request(AMBIGUITY.method, params)).trees[0].example, '[1 * 2] + 3');
    const [first, second] = [
      await examples.request(RESOLVE.method, { ...params, rank: 0 }),
      await examples.request(RESOLVE.method, { ...params, rank: 1 }),
    ];
    assert.deepEqual(
      [first.restrictions, second.restrictions],
      [["'*' binds tighter than '+'"], ["'+' and '*' share a left-associative level"]],
    );
    assert.deepEqual(
      first.proposals.map(({ form, notes }) => [form, notes[0]]),
      ['precedence', 'rewrite'].map((form) => [form, 'It breaks the example on line 2.']),
    );
  });

  it('creates the grammar for the first label', async () => {
    const examples = await editor.open('alone.examples', 'accept 1\naccept 2');
    assert.deepEqual(
      (await found(examples, 1)).map(([code]) => code),
      ['examples-not-run'],
    );
    const {
      edit: {
        documentChanges: [creation, { edits }],
      },
    } = await examples.request(ANNOTATE.method, { range: examples.range('1'), name: 'expr' });
    assert.deepEqual(creation, { kind: 'create', uri: editor.uriOf('alone.y') });
    assert.match(edits[0].newText, /%token NUM\n[^]*expr\s*: NUM/);
  });

  it('underlines only the ambiguous part of a long example', async () => {
    const { examples } = await open(
      "%token N\n%%\nl: l e ';' | %empty;\ne: e '+' e | N;",
      `token N /\\d/\naccept ${'1 ; '.repeat(600)}1 + 2 + 3 ;`,
    );
    assert.deepEqual(await found(examples, 1), [['example-ambiguous', '1 + 2 + 3', 'This e has 2 trees.']]);
  });

  it('resolves a dangling else', async () => {
    const { examples } = await open(DANGLING_ELSE, 'accept if a then if b then c else d');
    await found(examples, 1);
    await take(examples, '‸if b', 'if a then [if b then c else d]');
    await found(examples, 0);
  });

  for (const [extension, generator] of [
    ['y', ['bison', '-Wall', '-Werror', '-o', 'out.c']],
    ['mly', ['menhir', '--table', '--strict']],
  ]) {
    it(`grows the paper's language for ${generator[0]}`, async function () {
      needs(this, generator[0]);
      const { grammar, examples } = await open('', SAMPLE, extension);
      for (const { append, select, label, reject, choose } of SESSION) {
        if (append) {
          examples.replace(';\n```', `;\n${append}\n\`\`\``);
          continue;
        }
        const { start, end } = extentOf(examples.text, select);
        const [from, to] = [start, end].map((offset) => examples.range(`${examples.text.slice(0, offset)}‸`).start);
        const range = { start: from, end: to };
        if (label) {
          editor.apply((await examples.request(ANNOTATE.method, { range, name: label })).edit);
        } else {
          const title = reject
            ? `Reject the label ${reject} for ${examples.textAt(range)}`
            : `Restrict the grammar to ${choose}`;
          const actions = await examples.request('textDocument/codeAction', { range, context: { diagnostics: [] } });
          await editor.run(actions.find((action) => action.title === title));
        }
      }
      if (extension === 'mly') {
        grammar.replace('%token ID', '%token ID EOF');
        grammar.replace('| statement_list {', '| statement_list EOF {');
      }
      examples.replace('sample', `${UNSEEN}accept`);
      assert.deepEqual(
        (await examples.request(EXAMPLE_TESTS.method)).map(({ outcome }) => outcome),
        Array(6).fill('passed'),
      );
      writeFileSync(join(editor.folder, `grown.${extension}`), grammar.text);
      const { status, stderr } = spawnSync(generator[0], [...generator.slice(1), `grown.${extension}`], {
        cwd: editor.folder,
        encoding: 'utf8',
      });
      assert.equal(status, 0, stderr);
    });
  }
});
