import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { languageOf } from '../../../server/src/dialects/bison/language';
import { Report } from '../../../server/src/dialects/bison/report';
import { scan } from '../../../server/src/dialects/bison/scanner';
import { automatonOf } from '../../../server/src/lr/build';
import { needs, SHARED } from '../../support/needs';
import { identityPlan, plannedProductions, randomPlan, writtenProductions } from './plans';
import { errorsOf, fixtures, outputOf, read } from './support';

const SEED = 2026;
const TEXTS = ['grammars', 'rewrites', 'amendments']
  .flatMap((folder) => fixtures(folder))
  .map(({ grammar }) => grammar)
  .filter(Boolean);
const SPLINTERS = [
  ...'{}<>[]\'"`|;:$@%\\\n\0é😀',
  '%%',
  '%{',
  '%}',
  '/*',
  '*/',
  '//',
  '%prec',
  '%token',
  '%type <',
  '%empty',
  '%union',
  '%start',
  'R"(',
  ' x ',
  '$9',
  '',
];

const splice = fc.tuple(fc.nat(2000), fc.nat(8), fc.constantFrom(...SPLINTERS));
const mutated = fc
  .tuple(fc.constantFrom(...TEXTS), fc.array(splice, { maxLength: 3 }), fc.option(fc.nat(600), { freq: 2 }))
  .map(([text, splices, length]) =>
    splices
      .reduce(
        (result, [at, removed, splinter]) =>
          result.slice(0, at % result.length) + splinter + result.slice((at % result.length) + removed),
        text,
      )
      .slice(0, length ?? undefined),
  );

const picks = fc.infiniteStream(fc.noBias(fc.nat())).map((stream) => (bound) => stream.next().value % bound);

/** Every value and the order of the mid-rule actions show in what it prints. */
const CALCULATOR = `%union { int number; char *text; }
%token <number> NUM
%type <number> sign digits
%type <text> list item tail
%%
line: list '.' { puts($list); } ;
list: item | list[before] ',' item { $$ = text("%s;%s", $before, $item); } ;
item: sign digits tail { $$ = text("%d%s", $sign * $2, $3); }
    | '(' NUM <number>{ $$ = $2 + 1; } list ')' { $$ = text("%d(%s)", $3, $4); }
    ;
sign: %empty { $$ = 1; } | '-' { $$ = -1; } ;
digits: NUM | digits NUM { $$ *= 10; $$ += $2; } ;
tail: %empty { $$ = ""; } | '!' sign '!' { int twice = 2 * $2; $$ = text("!%d", twice); } ;
`;
const SENTENCES = ['1.', '-12,3!!.', '(1-45!-!,(27)),8.'];

/** All that a reading says without its code. */
function factsOf(reading) {
  const { grammar, findings, expectations, files } = reading;
  const { symbols, productions, starts, generator } = grammar;
  return JSON.parse(
    JSON.stringify({
      files,
      symbols,
      productions,
      starts,
      generator,
      findings,
      expectations,
      outline: reading.outline(),
      mentions: reading.precedenceMentions(),
      origins: productions.map(({ index }) => [reading.origin(index), reading.action(index)]),
      definitions: symbols.map((_, symbol) => [reading.definition(symbol), reading.typeOf(symbol)]),
    }),
  );
}

describe('any Bison file', () => {
  it('reads the same after an edit of its code or comments as from scratch, often without being read again', () => {
    const readings = [...TEXTS, `${CALCULATOR}%%\nint main() { } // the end`].map(read);
    let spared = 0;
    fc.assert(
      fc.property(
        fc.noBias(fc.tuple(fc.constantFrom(...readings), fc.nat(50), splice)),
        ([earlier, nth, [at, removed, splinter]]) => {
          const regions = earlier.outline().regions.filter(({ kind }) => kind === 'code' || kind === 'comment');
          fc.pre(regions.length > 0);
          const { start, end } = regions[nth % regions.length].span;
          const offset = start + (at % (end - start + 1));
          const text =
            earlier.files[0].text.slice(0, offset) + splinter + earlier.files[0].text.slice(offset + (removed % 3));
          const reading = earlier.reread(text);
          assert.deepEqual(factsOf(reading), factsOf(read(text)));
          if (reading.grammar === earlier.grammar) spared++;
        },
      ),
      { seed: SEED, numRuns: 1000 },
    );
    assert.ok(spared > 150, `only ${spared} edits were spared a reading`);
  });

  it('prints back byte for byte from its lexemes and comments', () => {
    fc.assert(
      fc.property(mutated, (text) => {
        const { lexemes, comments } = scan(text, languageOf(text), new Report());
        let printed = '';
        for (const { start, end } of [...lexemes, ...comments].sort((a, b) => a.start - b.start)) {
          printed += /^[\s,]*/.exec(text.slice(printed.length, start))[0] + text.slice(start, end);
        }
        assert.equal(printed + /^[\s,]*/.exec(text.slice(printed.length))[0], text);
      }),
      { seed: SEED, numRuns: 1500 },
    );
  });

  it('can be read, asked about and written again, however broken', () => {
    fc.assert(
      fc.property(mutated, (text) => {
        const reading = read(text);
        const { grammar, findings } = reading;
        const { occurrences, values, regions } = reading.outline();
        const origins = grammar.productions.map(({ index }) => ({
          ...reading.origin(index),
          ...reading.action(index),
        }));
        for (const { span } of [
          ...findings,
          ...occurrences,
          ...values,
          ...regions,
          ...origins,
          ...reading.precedenceMentions(),
        ]) {
          assert.ok(span.start >= 0 && span.start <= span.end && span.end <= text.length);
        }
        const amended = reading.amend([
          { kind: 'declare-token', name: 'FRESH' },
          { kind: 'add-production', lhs: 'fresh', rhs: ['FRESH'] },
        ]);
        if (errorsOf(reading).length > 0) return;
        assert.equal(reading.rewrite(identityPlan(grammar)).text, text);
        assert.equal(read(amended.text).grammar.productions.length, grammar.productions.length + 1);
      }),
      { seed: SEED, numRuns: 2000 },
    );
  });

  it('has, after a rewrite, the productions of the plan', function () {
    needs(this, 'shared');
    const folder = join(SHARED, 'corpus/bison');
    const readings = readdirSync(folder)
      .map((file) => readFileSync(join(folder, file), 'utf8'))
      .filter(({ length }) => length < 30_000)
      .map(read);
    fc.assert(
      fc.property(fc.nat(readings.length - 1), picks, (index, pick) => {
        const { grammar, rewrite } = readings[index];
        const plan = randomPlan(grammar, pick, 'fresh');
        const { text } = rewrite(plan);
        fc.pre(text !== undefined);
        assert.deepEqual(errorsOf(read(text)), []);
        assert.deepEqual(writtenProductions(read(text).grammar, grammar, plan), plannedProductions(grammar, plan));
      }),
      { seed: SEED, numRuns: 150 },
    );
  });

  it('computes the same after several rewrites in a row', function () {
    needs(this, 'bison', 'gcc');
    const expected = outputOf(CALCULATOR, SENTENCES);
    assert.equal(expected, '1\n-12;3!2\n2(-45!-2;3(7));8\n');
    fc.assert(
      fc.property(picks, (pick) => {
        let reading = read(CALCULATOR);
        for (let round = 0; round < 4; round++) {
          const { text } = reading.rewrite(randomPlan(reading.grammar, pick, `fresh${round}`));
          if (text && automatonOf(read(text).grammar).conflicts.length === 0) reading = read(text);
        }
        assert.equal(outputOf(reading.files[0].text, SENTENCES), expected);
      }),
      { seed: SEED, numRuns: 8, endOnFailure: true },
    );
  });
});
