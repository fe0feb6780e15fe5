/** Each fixture NAME.EXT has its repairs in NAME.rewrite.EXT and NAME.smallest.EXT. Set UPDATE=1 to write those. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { needs, ROOT } from '../support/needs';
import { assertSameLanguage, conflictsIn, fix, read } from './support';

const FIXTURES = Object.entries({ kinds: ['rewrite', 'smallest'], lookahead: ['smallest'] }).flatMap(
  ([folder, forms]) =>
    readdirSync(join(__dirname, folder))
      .filter((file) => file.split('.').length === 2)
      .map((name) => ({ folder: join(__dirname, folder), name, forms })),
);

describe('the repair of each kind of conflict', () => {
  for (const { folder, name, forms } of FIXTURES)
    for (const form of forms)
      it(`${name}, ${form}`, async function () {
        const reading = read(readFileSync(join(folder, name), 'utf8'), name);
        const { text, remaining, drops } = await fix(reading, 'recommended', form);
        const expected = join(folder, name.replace('.', `.${form}.`));
        if (process.env.UPDATE) writeFileSync(expected, text);
        assert.equal(text, readFileSync(expected, 'utf8'));
        assert.deepEqual([remaining, drops], [0, []]);
        assertSameLanguage(reading, text, 7);
        needs(this, name.endsWith('.mly') ? 'menhir' : 'bison');
        assert.equal(conflictsIn(text, name), 0);
      });

  it('is what docs/conflicts.md shows', async () => {
    const pairs = [
      ...readFileSync(join(ROOT, 'docs/conflicts.md'), 'utf8').matchAll(
        /```yacc\n\/\* before \*\/\n([^]*?)\n\/\* after \*\/\n([^]*?)```/g,
      ),
    ];
    assert.ok(pairs.length >= 8);
    for (const [, before, after] of pairs) {
      const head = `%token ${[...new Set(before.match(/\b[A-Z]+\b/g))].join(' ')}\n%%\n`;
      assert.equal((await fix(read(head + before))).text.slice(head.length), after);
    }
  });
});
