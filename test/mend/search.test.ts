import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Cancelled, UNWATCHED } from '../../server/src/grammar/work';
import { coverage } from '../../server/src/mend/enrich';
import { mend, mendActively } from '../../server/src/mend/mend';
import { grammarOracle } from '../../server/src/mend/oracle';
import { alternativesOf, changesOf, coveringTests, exampleTests, readRules, testOf } from './toy';

const SMALL = {
  block: '{ stmts }',
  stmts: 'stmt | stmts stmt',
  stmt: 'ID = sum ; | WHILE ( sum ) block | READ ID ;',
  sum: 'atom | sum + atom',
  atom: 'ID | NUM | ( sum )',
};
const TARGET = readRules(SMALL);
const oracle = grammarOracle(TARGET.grammar, () => undefined, UNWATCHED);

async function assertAgrees(reading, text) {
  const { grammar } = reading.reread(text);
  const own = grammarOracle(grammar, () => undefined, UNWATCHED);
  for (const sentence of coverage(grammar))
    assert.ok(await oracle(testOf(grammar, sentence, true).words), 'it accepts too much');
  for (const { words } of coveringTests(TARGET)) assert.ok(await own(words), 'it accepts too little');
}

describe('the search for a repair', () => {
  it('leaves a grammar that passes as it is', () => {
    const { text, changes, failures } = mend(TARGET, coveringTests(TARGET));
    assert.deepEqual([text, changes, failures], [TARGET.files[0].text, [], []]);
  });

  it('replaces a production that thorough tests never use, and keeps one that sparse tests just leave out', () => {
    const reading = readRules({ ...SMALL, stmt: 'ID = sum ; | WHILE ( sum ) block | READ ID :' });
    assert.deepEqual(changesOf(mend(reading, coveringTests(TARGET))), [
      'substitution: stmt: READ ID : => stmt: READ ID ;',
    ]);
    assert.deepEqual(changesOf(mend(reading, exampleTests(reading, 'accept { read x; }').tests)), [
      'substitution: stmt: READ ID ;',
    ]);
  });

  it('takes away the slack whose conflict makes the parser reject good input', () => {
    const blocked = readRules({
      ...SMALL,
      stmt: 'place = sum ; | ID = = | WHILE ( sum ) block | READ ID ;',
      place: 'ID',
    });
    assert.deepEqual(changesOf(mend(blocked, coveringTests(TARGET))), ['rule-deletion: stmt: ID = =']);
  });

  it('says what else a rejection loses', () => {
    const { notes } = mend(TARGET, exampleTests(TARGET, 'reject { while (1) { read x; } }').tests);
    assert.match(notes.join(), /also loses sentences that no example rejects, such as: '\{' /);
  });

  it('gives the best partial repair where it runs out of time', () => {
    const reading = readRules({
      ...SMALL,
      stmt: 'ID = sum ; | WHILE ( sum ) block | READ ;',
      atom: 'ID | NUM | ( sum',
    });
    let rounds = 0;
    const work = { ...UNWATCHED, progress: () => rounds++ };
    const { changes, failures, ranOut } = mend(reading, coveringTests(TARGET), { work, isOutOfTime: () => rounds > 1 });
    assert.deepEqual([changes.length, failures.length > 0, ranOut], [1, true, true]);
  });

  it('can be cancelled', () => {
    const work = {
      ...UNWATCHED,
      checkpoint: () => {
        throw new Cancelled();
      },
    };
    assert.throws(() => mend(readRules({ ...SMALL, sum: 'atom' }), coveringTests(TARGET), { work }), Cancelled);
  });

  it('has doubts about what the patch newly accepts, and none about what a test settles', async () => {
    const doubts = mend(TARGET, exampleTests(TARGET, 'accept { read 1; }').tests).doubts();
    const spellings = doubts.map((words) => words.map(({ name }) => name).join(' '));
    assert.ok(
      spellings.includes("'{' READ '(' ID ')' ';' '}'") && !spellings.includes("'{' READ NUM ';' '}'"),
      spellings.join('\n'),
    );
    for (const words of doubts) assert.equal(await oracle(words), false);
  });

  it('with an oracle, finds a fault that no test shows', async () => {
    const reading = readRules({ ...SMALL, stmt: 'ID = sum ; | WHILE ( sum ) block | READ sum ;' });
    const mended = await mendActively(reading, [], oracle);
    assert.deepEqual(changesOf(mended), ['substitution: stmt: READ sum ; => stmt: READ ID ;']);
  });

  it('with an oracle, recovers the language after any one symbol is lost, added or replaced', async () => {
    const rules = alternativesOf(SMALL);
    const places = Object.keys(rules).flatMap((head) =>
      rules[head].flatMap((body) => body.map((_, at) => ({ head, body, at }))),
    );
    const insertions = fc.array(fc.constantFrom('ID', 'NUM', ';', '(', 'sum', 'atom'), { maxLength: 1 });
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...places),
        fc.nat(1),
        insertions,
        async ({ head, body, at }, count, inserted) => {
          fc.pre(rules[head].length > 1 && body.length > 1);
          const bodies = rules[head].map((other) =>
            (other === body ? body.toSpliced(at, count, ...inserted) : other).join(' '),
          );
          const reading = readRules({ ...SMALL, [head]: bodies.join(' | ') });
          const { text, failures } = await mendActively(reading, coveringTests(TARGET), oracle);
          assert.deepEqual(failures, []);
          await assertAgrees(reading, text);
        },
      ),
      { seed: 9, numRuns: 20 },
    );
  });
});
