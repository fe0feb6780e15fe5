import assert from 'node:assert/strict';
import { COURSE_GRAMMARS, seedsFor, sheetOf } from '../../bench/ll/seeded-tables';
import { bison } from '../../server/src/dialects/bison';
import { Random } from '../../server/src/grammar/random';
import { UNWATCHED } from '../../server/src/grammar/work';
import { readingsOfCsv, writeCsv } from '../../server/src/ll/csv';
import { worksheet } from '../../server/src/ll/review/worksheet';
import { reviewTable } from '../../server/src/service/ll1/review';
import { grammarOf } from '../support/grammars';
import { EXPRESSIONS } from './support';

const review = (grammar, csv) => reviewTable(grammar, 'mine.csv', csv, UNWATCHED);
const wrongCells = ({ cells }) => cells.filter(({ isRight }) => !isRight).map(({ row, column }) => `${row}/${column}`);
const firstCauses = ({ mistakes }) =>
  mistakes.map((causes) => causes.filter(({ rank }) => rank === 1).map(({ rule, symbol }) => `${rule} ${symbol}`));

/** The right table without its sets, with some cells overwritten. */
function tableWith(grammar, changes) {
  const rows = worksheet(grammar, { filled: true }).map((row) => row.slice(0, -3));
  for (const [row, column, text] of changes) rows.find(([head]) => head === row)[rows[0].indexOf(column)] = text;
  return writeCsv(rows);
}

describe('the review of a table', () => {
  const expressions = grammarOf(EXPRESSIONS);

  it("finds the cause of the paper's Table 5", () => {
    const result = review(grammarOf(COURSE_GRAMMARS[1]), ',a,b,$\nS,,S -> b G,\nE,,,\nG,,,\nF,,,');
    assert.deepEqual(wrongCells(result), ['S/a', 'E/a', 'G/a', 'F/a']);
    assert.deepEqual(firstCauses(result), [['first-leading E']]);
    assert.equal(result.mistakes[0][0].message, 'FIRST(E) lacks a from the first symbol of a production (E: a).');
  });

  it('passes the table that it writes', () => {
    for (const grammar of [...COURSE_GRAMMARS, 'S: if S E | x\nE: else S |'].map((text) => grammarOf(text))) {
      assert.deepEqual(wrongCells(review(grammar, writeCsv(worksheet(grammar, { filled: true })))), []);
    }
  });

  it('ranks a seeded mistake first, and alone once the sets are filled in', () => {
    const random = new Random(7);
    for (const grammar of COURSE_GRAMMARS.map((text) => grammarOf(text))) {
      for (const seed of seedsFor(grammar, 4, random)) {
        const truth = `${seed.rule} ${grammar.name(seed.symbol)}`;
        assert.ok(firstCauses(review(grammar, sheetOf(grammar, seed, false)))[0].includes(truth));
        assert.deepEqual(firstCauses(review(grammar, sheetOf(grammar, seed, true))), [[truth]]);
      }
    }
  });

  it('says so where causes tie', () => {
    const result = review(expressions, tableWith(expressions, [['Y', '+', '']]));
    assert.ok(firstCauses(result)[0].includes('follow-next T') && firstCauses(result)[0].includes('table-follow Y'));
    assert.match(result.notes[0], /same rank lead to the same table/);
  });

  for (const [what, changes, causes] of [
    [
      'an entry under FOLLOW for what cannot be empty',
      ['+', '*', ')', '$end'].map((token) => ['F', token, 'id']),
      ['table-not-nullable F'],
    ],
    ['a stray entry', [['E', '*', 'T X']], ['table-stray E']],
    [
      'two mistakes',
      [
        ['F', '(', ''],
        ['F', 'id', ''],
        ['E', '*', 'T X'],
      ],
      ['table-first F', 'table-stray E'],
    ],
  ]) {
    it(`explains ${what}`, () =>
      assert.deepEqual(
        firstCauses(review(expressions, tableWith(expressions, changes))).map(([first]) => first),
        causes,
      ));
  }

  it('marks what is no production, and an ε in FOLLOW', () => {
    const { cells } = review(grammarOf('S: a S |'), ',a,$,FOLLOW\nS,S -> a,ε,"{$, ε}"');
    assert.deepEqual(
      cells.filter(({ isRight }) => !isRight).map(({ address, remark }) => [address, remark]),
      [
        ['B2', 'this is no production of S'],
        ['D2', 'ε is never in a FOLLOW set'],
      ],
    );
  });
});

describe('reading a table', () => {
  const { grammar } = bison.read({
    path: 'g.y',
    text: `%token TRUE_ "true"\n%%\ns: '=' l ;\nl: ',' l | ';' l | '|' "true" | %empty ;`,
  });
  const header = `,'=',"','",';','|',true,$`;

  for (const [what, csv] of Object.entries({
    arrows: `${header}\ns,s -> '=' l,,,,,\nl,,"l → ',' l",l ::= ';' l,l: '|' true,,l -> %empty`,
    'bodies alone': `${header}\ns,'＝' l,,,,,\nl,,"',' l",';' l,'|' true,,ε`,
    'bare tokens without spaces': `,=,",",;,|,true,$end\ns,s->=l,,,,,\nl,,"l->,l",l->;l,l->|true,,l->`,
    'rule numbers and fillers': `${header}\ns,1,-,-,-,-,error\nl,—,r2,(3),4.0,,5`,
    'semicolons, a title and empty rows': `sep=;\r\nMy table;;\r\n;;\r\n;'=';',';"';'";'|';TRUE;#\r\ns;1;;;;;\r\n;;\r\nl;;2;3;4;;5\r\n`,
    'tabs and reordered lines': `notes\t$\t'|'\t\t';'\t','\t'='\ttrue\n\t5\t4\tl\t3\t2\t\t\n\t\t\ts\t\t\t1\t`,
    'exchanged rows and columns': `,s,l\n'=',1,\n"','",,2\n';',,3\n'|',,4\ntrue,,\nEOF,,5`,
    'eaten apostrophes and curly quotes': `,=',",'",‘;’,"=""|""",“true”,$\ns,s ? '=' l,,,,,\nl,,2,3,4,,l ? e`,
    sets: `${header},Nullable,First,Follow\ns,1,,,,,,no,{ = },$\nl,,2,3,4,,5,TRUE,"{',', ';', '|', ε}",{$}`,
  })) {
    it(`understands ${what}`, () => {
      const result = review(grammar, csv);
      assert.deepEqual([wrongCells(result), result.notes], [[], []]);
    });
  }

  it('suspects the code page where a cell is garbled', () => {
    assert.match(review(grammarOf('S: a'), ',a,$\nS,S ¡ú a,').notes[0], /If B2 looks right .* Save it as CSV UTF-8/);
  });

  it('names what it leaves out or misses', () => {
    assert.deepEqual(review(grammarOf('S: a S | b'), ',a,bee,$\nS,1,2,').notes.slice(0, 2), [
      'The row or column headed by C1 was left out: bee names no symbol of the grammar.',
      'The sheet has no column for b. Those cells count as empty.',
    ]);
  });

  for (const [csv, message] of [
    ['name,age\nx,3', /mine\.csv: No table was found/],
    ['', /No table was found/],
    [`${header}\ns,,,,,,\nl,,,,,,`, /not been filled in/],
    [`${header}\ns,1,,,,,\nl,,"2,3,4,,5`, /Row 3 has a quotation mark/],
  ]) {
    it(`refuses with ${message}`, () => assert.throws(() => review(grammar, csv), message));
  }

  it('writes no cell that a spreadsheet would run', () => {
    const marks = grammarOf('S: = S | + S | - S | @');
    const csv = writeCsv(worksheet(marks, { filled: true }));
    assert.deepEqual(
      readingsOfCsv(csv)[0]
        .rows.flat()
        .filter((cell) => /^[=+\-@]/.test(cell)),
      [],
    );
  });
});
