import assert from 'node:assert/strict';
import { bracketed } from '../../server/src/grammar/tree';
import { UNWATCHED } from '../../server/src/grammar/work';
import { automatonOf } from '../../server/src/lr/build';
import { treeOf } from '../../server/src/lr/parse';
import { generate } from '../../server/src/restrict/generate';
import { symbolNamed } from '../../server/src/restrict/labels';
import { readRules } from '../../server/src/restrict/resolve';
import { read } from '../repair/support';

export function restrict(text, rules, path = 'g.y') {
  const reading = read(text, path);
  return { reading, ...generate(reading, readRules(reading.grammar, rules), UNWATCHED) };
}

/** The generated text and its grammar, where the rules must be free of errors. */
export function generated(text, rules, path = 'g.y') {
  const {
    errors,
    generated: { files, grammar },
  } = restrict(text, rules, path);
  assert.deepEqual(errors, []);
  return { text: files[0].text, grammar };
}

/** How the parser groups words such as `IF ID + ID`, in the same words. Nothing where it rejects them. */
export function grouped(grammar, sentence) {
  const words = sentence.split(' ').filter(Boolean);
  const tokens = words.map(
    (word) => grammar.find(word) ?? symbolNamed(grammar, `'${word}'`) ?? assert.fail(`no token ${word}`),
  );
  const tree = treeOf(automatonOf(grammar), tokens);
  return tree && bracketed(grammar, [tree])[0].replace(/'(.)'|"(.+?)"/g, '$1$2');
}

/** A row is a sentence in brackets, or `not` and a sentence. A literal bracket stands between spaces. */
export function assertParses(grammar, rows) {
  for (const row of rows) {
    const sentence = row.replace(/^not /, '').replace(/\[+(?=[^\s[])|(?<=[^\s\]])\]+/g, '');
    assert.equal(grouped(grammar, sentence), row.startsWith('not ') ? undefined : row);
  }
}
