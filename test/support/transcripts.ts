/**
 * A transcript says what it is about, then holds files (`==== p.y`) and commands with all that they print
 * (`==== $ fix p.y -y`). Set UPDATE=1 to write what is printed, and review the diff.
 */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { espalier, folderWith } from './cli';
import { sectionsOf } from './sections';

/** Makes a test of each transcript in a folder. */
export function transcriptsIn(folder) {
  for (const name of readdirSync(folder))
    it(name.replace('.txt', '').replaceAll('-', ' '), () => {
      const expected = readFileSync(join(folder, name), 'utf8');
      const [[, about], ...sections] = sectionsOf(expected);
      const cwd = folderWith(Object.fromEntries(sections.filter(([title]) => !title.startsWith('$'))));
      const printed = sections.map(([title, text]) => {
        if (!title.startsWith('$')) return `==== ${title}\n${text}`;
        const { stdout, stderr, status } = espalier(title.split(' ').slice(1), { cwd });
        return `==== ${title}\n${stdout}${stderr.replace(/^Nothing was written.*\n/m, '')}(exit ${status})\n`;
      });
      if (process.env.UPDATE) writeFileSync(join(folder, name), about + printed.join(''));
      else assert.equal(about + printed.join(''), expected);
    });
}
