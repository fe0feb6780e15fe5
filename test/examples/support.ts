import assert from 'node:assert/strict';
import fc from 'fast-check';
import { dialectFor } from '../../server/src/dialects';
import { suiteOf } from '../../server/src/examples/cases';
import { readExamples } from '../../server/src/examples/file';
import { grammarOf } from '../support/grammars';

export function readingOf(text, path = 'g.y') {
  const reading = dialectFor(path).read({ path, text });
  assert.deepEqual(
    reading.findings.filter(({ severity }) => severity === 'error'),
    [],
  );
  return reading;
}

export function casesOf(grammar, text, surroundings) {
  const { cases, problems } = suiteOf(readExamples(text), grammar, surroundings);
  assert.deepEqual(
    problems.filter(({ severity }) => severity === 'error'),
    [],
  );
  return cases;
}

export function spelt(grammar, sentence) {
  return sentence.map((token) => grammar.name(token)).join(' ');
}

const body = fc
  .array(fc.constantFrom('a', 'b', 'c', 'S', 'T', 'U'), { maxLength: 3 })
  .map((symbols) => symbols.join(' '));
const rule = fc.array(body, { minLength: 1, maxLength: 3 }).map((bodies) => bodies.join(' | '));

/** Small grammars over a, b and c, with empty rules, cycles and ambiguity. The start symbol always has a sentence. */
export function smallGrammars(generator) {
  return fc.tuple(rule, rule, rule).map(([s, t, u]) => grammarOf(`S: ${s} | a b c\nT: ${t}\nU: ${u}`, generator));
}

export const words = (maxLength) =>
  fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength }).map((names) => names.join(' '));
