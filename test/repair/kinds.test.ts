/** Each fixture NAME.EXT has its repair in NAME.fixed.EXT, and the manual's examples are real. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needs, ROOT } from '../support/needs';
import { assertSameLanguage, conflictsIn, fix, read } from './support';

const FOLDER = join(__dirname, 'kinds');

describe('the repair of each kind of conflict', () => {
  for (const name of readdirSync(FOLDER).filter((file) => !file.includes('.fixed.'))) {
    it(name, async function () {
      const reading = read(readFileSync(join(FOLDER, name), 'utf8'), name);
      const { text, remaining } = await fix(reading);
      assert.equal(text, readFileSync(join(FOLDER, name.replace('.', '.fixed.')), 'utf8'));
      assert.equal(remaining, 0);
      assertSameLanguage(reading, text, 7);
      needs(this, name.endsWith('.mly') ? 'menhir' : 'bison');
      assert.equal(conflictsIn(text, name), 0);
    });
  }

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
