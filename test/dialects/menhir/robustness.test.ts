import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { scan } from '../../../server/src/dialects/menhir/syntax/scanner';
import { needs, SHARED } from '../../support/needs';
import { errorsOf, fingerprint, fixture, read, rulesOf } from './support';

const SAMPLES = ['classic', 'let', 'ocamlyacc'].map((name) => fixture('values', `${name}.mly`));
const FRAGMENTS = [
  ...'{}()<>|;:,=*?+~"\'$_\n\f\\é😀',
  '(*',
  '*)',
  '/*',
  '//',
  '%{',
  '%}',
  '%%',
  '[@',
  ']',
  ':=',
  '==',
  '{|',
  'let ',
  '%inline ',
  '%public ',
  '%prec ',
  'list(',
  '$7',
  '',
];

const mutations = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...FRAGMENTS)), { maxLength: 4 });
const mutants = fc
  .tuple(fc.constantFrom(...SAMPLES), mutations, fc.option(fc.nat(), { freq: 2 }))
  .map(([sample, edits, cut]) => {
    const edited = edits.reduce(
      (text, [at, length, fragment]) =>
        text.slice(0, at % text.length) + fragment + text.slice((at % text.length) + length),
      sample,
    );
    return cut === null ? edited : edited.slice(0, cut % edited.length);
  });
const RUNS = { seed: 1, numRuns: Number(process.env.ESPALIER_RUNS ?? 300) };

describe('Menhir: mutated grammars', () => {
  it('print back byte for byte from their tokens, comments and blanks', () => {
    fc.assert(
      fc.property(mutants, fc.boolean(), fc.boolean(), (text, ocamlyacc, isCautious) => {
        const { tokens, comments } = scan(text, { ocamlyacc, isCautious });
        let printed = '';
        for (const piece of [...tokens, ...comments].sort((a, b) => a.start - b.start)) {
          printed +=
            /^\s*/.exec(text.slice(printed.length, piece.start))[0] +
            (piece.text ?? text.slice(piece.start, piece.end));
        }
        assert.equal(printed, text);
      }),
      RUNS,
    );
  });

  it('can be read, asked about and amended, with every span inside the text', () => {
    fc.assert(
      fc.property(mutants, fc.boolean(), (text, ocamlyacc) => {
        const reading = read(text, { generator: ocamlyacc ? 'ocamlyacc' : 'menhir' });
        const { grammar } = reading;
        const { occurrences, values, regions, rules } = reading.outline();
        const spans = [
          ...[
            ...reading.findings,
            ...reading.precedenceMentions(),
            ...occurrences,
            ...values,
            ...regions,
            ...rules,
          ].map(({ span }) => span),
          ...grammar.productions.flatMap(({ index }) => [reading.origin(index).span, ...reading.origin(index).symbols]),
          ...[...grammar.symbols.keys()].flatMap((symbol) => reading.definition(symbol) ?? []),
        ];
        for (const { file, start, end } of spans)
          assert.ok(file === 0 && 0 <= start && start <= end && end <= text.length);
        for (const { index, lhs, rhs } of grammar.productions) {
          assert.ok(!grammar.isToken(lhs) && !rhs.includes(0));
          assert.ok(reading.action(index).reads.every((position) => position in rhs));
        }
        const written = reading.amend([
          { kind: 'declare-token', name: 'NEW' },
          { kind: 'add-production', lhs: 'atom', rhs: ['NEW'] },
        ]);
        if ('text' in written)
          assert.ok(
            rulesOf(reading.reread(written.text))
              .get('atom')
              .some((rhs) => rhs.join() === 'NEW'),
          );
      }),
      RUNS,
    );
  });
});

/** The grammar after Menhir's own expansion and inlining. `--table` keeps the productions that go on after `error`. */
function preprocessed(paths) {
  const output = execFileSync('menhir', ['--base', 'parser', '--table', '--only-preprocess-uu', ...paths], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const body = output.split('%%')[1].replace(/\[@[^\]]*\]|%prec\s+\S+/g, '');
  return new Map(
    [...body.matchAll(/^(\w+)\s*:([^]*?)(?=^\w+\s*:|$(?![^]))/gm)].map(([, name, alternatives]) => [
      name,
      alternatives
        .split(/\{[^}]*\}/)
        .slice(0, -1)
        .map((side) => side.match(/\w+/g) ?? []),
    ]),
  );
}

describe('Menhir: the corpus', () => {
  it('expands and inlines to the grammar that Menhir builds', function () {
    needs(this, 'shared', 'menhir');
    const manifest = JSON.parse(readFileSync(join(SHARED, 'corpus/manifest.json'), 'utf8'));
    for (const { file, companions } of manifest.filter((entry) => entry.file.endsWith('.mly'))) {
      const [main, ...others] = [file, ...companions]
        .map((name) => join(SHARED, 'corpus', name))
        .map((path) => ({ path, text: readFileSync(path, 'utf8') }));
      const reading = read(main.text, { companions: others });
      const theirs = preprocessed([...others, main].map(({ path }) => path));
      assert.deepEqual(errorsOf(reading), [], file);
      for (const start of reading.grammar.starts.slice(0, 2).map((symbol) => reading.grammar.name(symbol))) {
        assert.equal(fingerprint(rulesOf(reading), start), fingerprint(theirs, start), `${file}: ${start}`);
      }
    }
  });
});
