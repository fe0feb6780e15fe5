/**
 * Each program in fixtures/ has action code that a careless edit would break. expected.json gives its input, whether its
 * conflicts must go (`repairs`), and the one effect that may change what it prints (`may`).
 */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { espalier } from '../../support/cli';
import { compiled, programsOf, TOOLCHAINS } from '../../support/compiled';
import { needs, scratchFolder } from '../../support/needs';

const cwd = join(__dirname, 'fixtures');
const CASES = JSON.parse(readFileSync(join(cwd, 'expected.json'), 'utf8'));

describe('a repaired program does the same', () => {
  for (const [name, { input, answers = 'current', may, repairs, generator }] of Object.entries(CASES))
    it(name, function () {
      const text = readFileSync(join(cwd, name), 'utf8');
      const usual = name.endsWith('.mly') ? 'Menhir' : text.includes('%skeleton') ? 'Bison C++' : 'Bison C';
      const toolchain = TOOLCHAINS[generator ?? usual];
      needs(this, ...programsOf(toolchain));
      const before = compiled(toolchain, text)(input);
      assert.notEqual(before, '');
      const tried = new Set([text]);
      for (const form of ['rewrite', 'smallest']) {
        const output = join(scratchFolder(), toolchain.file);
        const { json } = espalier(['fix', name, '--answers', answers, '--form', form, '-o', output, '--json'], { cwd });
        if (repairs) assert.equal(json.remaining, 0, form);
        const repaired = readFileSync(output, 'utf8');
        if (tried.has(repaired)) continue;
        tried.add(repaired);
        const after = compiled(toolchain, repaired)(input);
        if (!json.effects.includes(may)) assert.equal(after, before, repaired);
      }
    });
});
