import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needs, SHARED } from '../support/needs';
import { conflictsIn, fix, read } from './support';

/** The questions that Greta asks: the column Δ of its paper's Table 1. */
const GRETA_QUESTIONS = {
  G0a: 4,
  G1a: 4,
  G1b: 7,
  G1c: 8,
  G2a: 4,
  G2b: 5,
  G2c: 9,
  G3a: 3,
  G3b: 6,
  G4a: 3,
  G4b: 9,
  G4c: 10,
  G5a: 2,
  G5b: 3,
  G5c: 5,
  G6a: 2,
  G6b: 11,
  G6c: 14,
  G7a: 3,
  G8a: 6,
  G9a: 16,
};

const STUDENTS = [
  'bison/student-java-samarthm24.y',
  'bison/student-minijava-hzshang.y',
  'bison/student-tiger-benblack.y',
  'menhir/student-tiger-3tty0n.mly',
];

function corpusReading(name) {
  return read(readFileSync(join(SHARED, 'corpus', name), 'utf8'), name);
}

describe('repairing the corpus', function () {
  before(function () {
    needs(this, 'shared', 'bison', 'menhir');
  });

  for (const [name, limit] of Object.entries(GRETA_QUESTIONS)) {
    it(`settles ${name} in at most ${limit} questions, and keeps all but its rules`, async () => {
      const reading = corpusReading(`greta/${name}.mly`);
      const { text, questions } = await fix(reading);
      assert.equal(conflictsIn(text, 'g.mly'), 0);
      assert.ok(questions > 0 && questions <= limit, `${questions} questions`);
      const comments = (source) => source.match(/\/\/.*|\/\*.*?\*\/|\(\*.*?\*\)/g) ?? [];
      assert.deepEqual(
        comments(reading.files[0].text).filter((comment) => !text.includes(comment)),
        [],
      );
    });
  }

  for (const name of STUDENTS) {
    it(`leaves no conflict in ${name}`, async () =>
      assert.equal(conflictsIn((await fix(corpusReading(name))).text, name), 0));
  }

  it('gives PostgreSQL back two lines of precedence that it has lost', async () => {
    const { text: whole } = corpusReading('bison/postgres.y').files[0];
    const reading = read(whole.replace(/^%left\s+(UNION|INTERSECT).*\n/gm, ''));
    const { text, remaining } = await fix(reading, 'recommended', 'precedence');
    assert.equal(remaining, 0);
    assert.match(text, /^%left\s+(UNION EXCEPT|EXCEPT UNION)\n%left\s+INTERSECT$/m);
  });
});
