import assert from 'node:assert/strict';
import { join } from 'node:path';
import { EXAMPLES, ORACLE, STATEMENTS, TOO_NARROW, TOO_WIDE } from '../mend/samples';
import { editor, eventually } from './harness/editor';

const codes = async (name) => (await editor.diagnostics(name)).map(({ code }) => code);
const apply = (message) => editor.notification(message).getByRole('button', { name: 'Apply' }).click();

describe('mending', () => {
  it('goes from a failing example through the diff to the mended grammar', async () => {
    await editor.open('g.y', TOO_NARROW);
    await editor.open('g.examples', EXAMPLES);
    await eventually(async () => assert.deepEqual(await codes('g.y'), ['suspicious']));
    await editor.placeCursor('+ 2');
    await editor.quickFix('Mend the grammar to accept this example');
    await editor.notification('Mended with 1 change').waitFor();
    await editor.screenshot('mend');
    await apply('Mended with 1 change');
    await eventually(async () => assert.equal(await editor.text('g.y'), STATEMENTS));
    await eventually(async () => assert.deepEqual([await codes('g.y'), await codes('g.examples')], [[], []]));
  });

  it('asks the user about a sentence, and keeps the answer', async () => {
    editor.write('g.y', STATEMENTS);
    await editor.open('g.examples', 'accept read x;\naccept read 1;\n');
    await editor.command('espalier.mendWithQuestions');
    await editor.rows('Not valid').waitFor();
    await editor.screenshot('mend-question');
    await editor.rows('Not valid').click();
    await editor.page.getByText('question 2 of').waitFor();
    await editor.rows('Stop asking').click();
    await apply('Your answers are added');
    await eventually(async () => assert.match(await editor.text('g.y'), /READ NUM/));
    assert.match(await editor.text('g.examples'), /^reject read \( x \) ;$/m);
  });

  it('runs the oracle of the settings', async () => {
    await editor.setting(
      'espalier.mend.oracleCommand',
      `${JSON.stringify(process.execPath)} ${JSON.stringify(join(editor.folder, 'oracle.js'))}`,
    );
    editor.write('oracle.js', ORACLE);
    editor.write('g.examples', EXAMPLES);
    await editor.open('g.y', TOO_WIDE);
    await editor.command('espalier.mend');
    await apply('Mended with 1 change');
    await eventually(async () => assert.equal(await editor.text('g.y'), STATEMENTS));
  });

  it('does not run the oracle in Restricted Mode', async function () {
    this.timeout(240_000);
    await editor.setting('espalier.mend.oracleCommand', 'exit 1');
    await editor.setting('security.workspace.trust.enabled', true);
    await editor.reload();
    try {
      editor.write('g.examples', EXAMPLES);
      await editor.open('g.y', TOO_NARROW);
      await editor.command('espalier.mend');
      await apply('The oracle command was not run');
      await eventually(async () => assert.equal(await editor.text('g.y'), STATEMENTS));
    } finally {
      await editor.reset();
      await editor.reload();
    }
  });
});
