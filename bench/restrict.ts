import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bison } from '../server/src/dialects/bison';
import { UNWATCHED } from '../server/src/grammar/work';
import { automatonOf } from '../server/src/lr/build';
import { effectsOf } from '../server/src/restrict/effects';
import { generate, type Generation } from '../server/src/restrict/generate';
import { readRules } from '../server/src/restrict/resolve';
import { ROOT } from '../test/support/needs';
import { warm } from './support/measure';
import type { Section } from './support/section';

const LANGUAGES = { C: 'c', JavaScript: 'javascript' };
const BLOW_UP = `label Name = expr: IDENTIFIER\nlabel Sum = expr: expr '+' expr\nforbid ${'any . '.repeat(30)}Sum(@, !@) . ${'any . '.repeat(30)}Name`;

function example(name: string): string {
  return readFileSync(join(ROOT, 'examples', name), 'utf8');
}

function generateFrom(text: string, rules: string): Generation {
  const reading = bison.read({ path: 'natural.y', text });
  return generate(reading, readRules(reading.grammar, rules), UNWATCHED);
}

export const section: Section = {
  title: 'Restrictions',
  method:
    'From the text of a natural grammar in `examples/` and of its `.restrict` file to the generated text, read again, with nothing cached. ' +
    'Adams and Might report 630 ms for the whole of C and 720 ms for the whole of JavaScript, on their machine. ' +
    'The diagnostics take one more intersection for each line, and come after the conflicts in the editor.',
  *measure() {
    for (const [language, name] of Object.entries(LANGUAGES)) {
      const [text, rules] = [example(`${name}.y`), example(`${name}.restrict`)];
      const generation = generateFrom(text, rules);
      if (generation.errors.length + automatonOf(generation.generated.grammar).conflicts.length > 0)
        throw new Error(`${name}.restrict leaves conflicts`);
      yield { what: `Generate ${language}`, value: warm(() => generateFrom(text, rules)), unit: 'ms', atMost: 100 };
      yield {
        what: `Diagnose the ${generation.rules.lines.length} lines for ${language}`,
        value: warm(() => effectsOf(generation, UNWATCHED)),
        unit: 'ms',
      };
    }
    const refuse = (): void => {
      if (generateFrom(example('c.y'), BLOW_UP).errors[0]?.code !== 'limit')
        throw new Error('the blow-up was not refused');
    };
    yield { what: 'Refuse a pattern that blows up', value: warm(refuse), unit: 'ms', atMost: 1000 };
  },
};
