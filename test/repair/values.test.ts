/** A compiled parser computes the same before and after a repair that keeps today's choices. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../server/src/grammar/random';
import { randomTree } from '../../server/src/grammar/sentences';
import { frontier } from '../../server/src/grammar/tree';
import { needs, scratchFolder } from '../support/needs';
import { conflictsIn, fix, read } from './support';

const CHARACTERS = {
  IF: 'i',
  ELSE: 'e',
  COLON: ':',
  SEMI: ';',
  COMMA: ',',
  PLUS: '+',
  STAR: '*',
  HAT: '^',
  MINUS: '-',
  BANG: '!',
  LPAREN: '(',
  RPAREN: ')',
  EOF: '',
};

const BUILDS = {
  'trees.y': [
    ['bison', '-o', 'trees.c', 'trees.y'],
    ['gcc', '-Werror=int-conversion', '-o', 'parser', 'trees.c'],
  ],
  'trees.mly': [
    ['menhir', '--infer', 'trees.mly'],
    ['ocamlc', '-w', '-a', '-o', 'parser', 'trees.mli', 'trees.ml', 'main.ml'],
  ],
};

function outputs(name, text, inputs) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, name), text);
  copyFileSync(join(__dirname, 'values/main.ml'), join(cwd, 'main.ml'));
  for (const [program, ...args] of BUILDS[name]) execFileSync(program, args, { cwd, stdio: 'pipe' });
  return execFileSync(join(cwd, 'parser'), inputs, { encoding: 'utf8' }).trimEnd().split('\n');
}

function randomInputs(grammar) {
  const random = new Random(4);
  const spelled = (token) =>
    grammar.name(token) === 'DIGIT'
      ? random.below(10)
      : (grammar.symbols[token].literal ?? CHARACTERS[grammar.name(token)]);
  return Array.from({ length: 400 }, (_, i) =>
    frontier(randomTree(grammar, grammar.starts[0], random, 2 + (i % 25)))
      .map(spelled)
      .join(''),
  );
}

describe('values after a repair', () => {
  for (const [name, build] of Object.entries(BUILDS)) {
    it(`are the same in ${name}`, async function () {
      needs(this, ...build.map(([program]) => program));
      const reading = read(readFileSync(join(__dirname, 'values', name), 'utf8'), name);
      const { text, remaining } = await fix(reading, 'current');
      assert.deepEqual([remaining, conflictsIn(text, name)], [0, 0]);
      const inputs = randomInputs(reading.grammar);
      const [before, after] = [reading.files[0].text, text].map((grammar) => outputs(name, grammar, inputs));
      const accepted = [...inputs.keys()].filter((i) => !before[i].endsWith('error'));
      assert.ok(accepted.length > inputs.length / 3);
      assert.deepEqual(
        accepted.map((i) => after[i]),
        accepted.map((i) => before[i]),
      );
      assert.deepEqual(
        after.filter((line) => line.endsWith('error')),
        [],
        'what a conflict made the parser reject now parses',
      );
    });
  }
});
