import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needs, SHARED } from '../support/needs';
import { conflictsIn, dialogueOn, fix, read, walk } from './support';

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

function corpusText(name) {
  return readFileSync(join(SHARED, 'corpus', name), 'utf8');
}

function corpusReading(name) {
  return read(corpusText(name), name);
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

describe("repairing PostgreSQL's grammar without a line of its table", function () {
  this.timeout(120_000);
  before(function () {
    needs(this, 'shared', 'bison');
  });

  function without(line) {
    const text = corpusText('bison/postgres.y');
    assert.match(text, line);
    return text.replace(line, '');
  }

  const SUMS = /^%left\s+'\+' '-'.*\n/m;

  for (const [what, line, lines] of [
    ['sums', SUMS, 10],
    ['comparisons', /^%nonassoc\s+'<' '>'.*\n/m, 28],
    ['ESCAPE', /^%nonassoc\s+ESCAPE.*\n/m, 1],
  ]) {
    it(`declares the level of ${what}`, async () => {
      const outcome = await fix(read(without(line)), 'recommended', 'smallest');
      assert.equal(outcome.form, 'precedence');
      assert.ok(outcome.lines <= lines, `${outcome.lines} lines`);
      assert.equal(conflictsIn(outcome.text, 'g.y'), 0);
    });
  }

  it('names the conflict that keeps an operator out of the table', async () => {
    const { leftovers } = await fix(read(without(/^%left\s+AT\b.*\n/m)), 'recommended', 'smallest');
    const others = leftovers.filter(
      ({ reason }) => !/would also hide another conflict: `col_name_keyword/.test(reason),
    );
    assert.ok(leftovers.length > 1);
    assert.deepEqual(
      others.map(({ reason }) => /more lookahead/.test(reason)),
      [true],
    );
  });

  it('offers no ladder of rules, and previews the loss that an option warned of', () => {
    const repair = dialogueOn(without(SUMS));
    const { options } = repair.step([]).question;
    const lossy = options.findIndex(({ warnings }) => warnings.some(({ kind }) => kind === 'loses-sentence'));
    const { proposals } = walk(repair, [lossy]).end;
    assert.deepEqual(
      proposals.map(({ form }) => form),
      ['precedence'],
    );
    assert.ok(proposals[0].comparison.differences.some(({ kind }) => kind === 'lost'));
  });
});
