import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { menhir } from '../../../server/src/dialects/menhir';

export function read(text, options = {}) {
  return menhir.read({ path: 'parser.mly', text }, options);
}

export function fixture(...path) {
  return readFileSync(join(__dirname, ...path), 'utf8');
}

export function errorsOf(reading) {
  return reading.findings.filter(({ severity }) => severity === 'error');
}

export function textAt(reading, { file, start, end }) {
  return reading.files[file].text.slice(start, end);
}

export function productionsOf({ grammar }) {
  return grammar.productions.map((production) => grammar.show(production));
}

/** The index of the production that is shown so. */
export function productionOf(reading, shown) {
  const index = productionsOf(reading).indexOf(shown);
  assert.ok(index >= 0, `no production ${shown}`);
  return index;
}

export function textOf(written) {
  assert.ok('text' in written, written.refusal);
  return written.text;
}

/** Equal for grammars that differ only in the names of nonterminals and the order of productions. `rules` maps a name to its right-hand sides. */
export function fingerprint(rules, start) {
  let marks = new Map([...rules.keys()].map((name) => [name, '']));
  for (let round = 0; round < 12; round++) {
    const before = marks;
    const describe = (sides) =>
      sides
        .map((rhs) => rhs.map((name) => before.get(name) ?? name).join(' '))
        .sort()
        .join('|');
    marks = new Map([...rules].map(([name, sides]) => [name, createHash('md5').update(describe(sides)).digest('hex')]));
  }
  return marks.get(start);
}

export function rulesOf({ grammar }) {
  const sidesOf = (symbol) => grammar.productionsOf(symbol).map(({ rhs }) => rhs.map((each) => grammar.name(each)));
  return new Map(grammar.nonterminals.map((symbol) => [grammar.name(symbol), sidesOf(symbol)]));
}
