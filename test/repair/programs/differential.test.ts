/**
 * Compiled before and after a repair that keeps today's choices, a program differs in nothing that `effects` does not name.
 * ESPALIER_SEEDS sets how many programs each toolchain gets, and ESPALIER_FIRST_SEED where they start.
 */
import assert from 'node:assert/strict';
import { Random } from '../../../server/src/grammar/random';
import { randomTree } from '../../../server/src/grammar/sentences';
import { frontier } from '../../../server/src/grammar/tree';
import { automatonOf } from '../../../server/src/lr/build';
import { recognises } from '../../../server/src/lr/generalised';
import { chooserFor } from '../../../server/src/repair/choosers';
import { repairAll } from '../../../server/src/repair/repair';
import { compiled, programsOf, TOOLCHAINS } from '../../support/compiled';
import { needs } from '../../support/needs';
import { read } from '../support';
import { BAD_TOKEN, drawProgram, TOKENS } from './draw';
import { LANGUAGES } from './spell';

const SEEDS = Number(process.env.ESPALIER_SEEDS ?? 3);
const FIRST_SEED = Number(process.env.ESPALIER_FIRST_SEED ?? 0);
const FORMS = ['rewrite', 'smallest', 'precedence', 'expect'];

/** Sentences of the rules, and each with one token deleted, replaced or put in. */
function inputsFor(grammar, seed) {
  const random = new Random(seed);
  const sentences = Array.from({ length: 200 }, (_, i) =>
    frontier(randomTree(grammar, grammar.starts[0], random, 4 + (i % 30)))
      .map((token) => grammar.name(token))
      .filter((name) => name !== 'EOF'),
  );
  const broken = sentences.map((tokens) =>
    tokens.toSpliced(
      random.below(tokens.length),
      random.below(2),
      ...random.pick([[], [BAD_TOKEN], [random.pick(TOKENS)]]),
    ),
  );
  return [...new Set([...sentences, ...broken].map((tokens) => tokens.join('')))];
}

/** A line of the log, without what the effects allow to change. */
function essence(line, effects) {
  const has = (effect) => effects.includes(effect);
  const entries = line.split(' ').map((entry) => {
    const [id, value, locations, read] = entry.split('/');
    return [id, value, has('locations') || locations, has('runs-later') || read].join('/');
  });
  return has('reordered') ? entries.sort() : entries;
}

/** Whether the repaired parser gets past a token at which a conflict made today's fail. That is what a repair is for. */
function getsFurther(before, after) {
  const [old, now] = [before, after].map((line) =>
    [...line.matchAll(/(?:error|failed)\/(\d+)/g)].map(([, read]) => Number(read)),
  );
  const at = old.findIndex((read, i) => read !== now[i]);
  return at >= 0 && !(now[at] < old[at]);
}

describe('a repair changes no more than its effects say', () => {
  for (const [name, { able, spell }] of Object.entries(LANGUAGES)) {
    const toolchain = TOOLCHAINS[name];
    for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++)
      it(`${name}, seed ${seed}`, async function () {
        needs(this, ...programsOf(toolchain));
        const text = spell(drawProgram(seed * 7 + name.length, able));
        const reading = read(text, toolchain.file, { generator: toolchain.generator });
        const { grammar } = reading;
        const inputs = inputsFor(grammar, seed);
        const logOf = (source) =>
          compiled(
            toolchain,
            source,
          )(...inputs)
            .trimEnd()
            .split('\n');
        const before = logOf(text);
        assert.equal(before.length, inputs.length, text);
        const isValid = (i) => /(?<!error.*)ok\/\d+$/.test(before[i]);
        const isSentence = (i) => {
          const names = [...inputs[i], ...(grammar.find('EOF') ? ['EOF'] : [])];
          return recognises(
            automatonOf(grammar),
            names.map((token) => grammar.find(token)),
            { follow: 'all' },
          );
        };
        const [valid, broken] = [isValid, (i) => !isSentence(i)].map((test) => [...inputs.keys()].filter(test));
        assert.ok(valid.length > 5 && broken.length > 5, text);

        const first = await repairAll(reading, chooserFor('current'), { forms: FORMS });
        const tried = new Set([text]);
        for (const { text: repaired, effects, form } of [first, ...first.alternatives]) {
          if (tried.has(repaired)) continue;
          tried.add(repaired);
          const after = logOf(repaired);
          // Without rules for recovery, `runs-later` also says that an action may not have run when the parser stops.
          const isExcused = effects.includes('recovery') || (effects.includes('runs-later') && !/ error\b/.test(text));
          for (const i of [...valid, ...broken.filter((i) => !isExcused && !getsFurther(before[i], after[i]))])
            assert.deepEqual(
              essence(after[i], effects),
              essence(before[i], effects),
              `${form} [${effects}] on ${inputs[i]}\n${before[i]}\n${after[i]}\n${text}\nbecame\n${repaired}`,
            );
        }
      });
  }
});
