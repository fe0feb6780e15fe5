import assert from 'node:assert/strict';
import { RULE_ORIGIN, SHEET, STATE, STATES, WHY } from '../../../shared/table';
import { startEditor } from '../../support/editor';

const SUMS = "%token N\n%left '+'\n%%\ne: e '+' e | e '*' e | N ;\n";
const KEYWORDS = Array.from({ length: 150 }, (_, i) => `K${i}`);
const WIDE = `%token ${KEYWORDS.join(' ')}\n%%\npair: word word ;\nword: ${KEYWORDS.join(' | ')} ;\n`;

function texts(row) {
  return row.cells.map((entries) => entries.map(({ text }) => text).join(' / '));
}

describe('the requests of the parse-table view', () => {
  let editor;
  before(async () => (editor = await startEditor()));
  after(() => editor.stop());

  const SEARCHES = [
    [{}, [0, 1, 2, 3, 4, 5, 6, 7]],
    [{ conflictsOnly: true }, [6, 7]],
    [{ search: ' 4 ' }, [4]],
    [{ search: '99' }, []],
    [{ search: "'*'  .  E" }, [5]],
    [{ search: "e '*' e" }, [2, 5, 6, 7]],
    [{ search: 'n', conflictsOnly: true }, []],
  ];
  for (const [filter, expected] of SEARCHES) {
    it(`finds the states for ${JSON.stringify(filter)}`, async () => {
      const { states } = await (await editor.open('sums.y', SUMS)).request(STATES.method, filter);
      assert.deepEqual(
        states.map(({ state }) => state),
        expected,
      );
    });
  }

  it('gives a state with its conflicts first, and the transitions that precedence leaves', async () => {
    const doc = await editor.open('sums.y', SUMS);
    const { path, actions, around } = await doc.request(STATE.method, { state: 6 });
    assert.deepEqual(path, ['e', "'+'", 'e']);
    const rows = actions.map((row) => [
      row.tokens.join(),
      row.actions.map(({ kind }) => kind).join(),
      row.byPrecedence,
    ]);
    assert.deepEqual(rows, [
      ["'*'", 'shift,reduce', false],
      ['$end', 'reduce', false],
      ["'+'", 'reduce', true],
    ]);
    assert.deepEqual(around.transitions, [
      { from: 4, symbol: 'e', to: 6 },
      { from: 6, symbol: "'*'", to: 5 },
    ]);
    assert.equal(await doc.request(STATE.method, { state: 8 }), null);
  });

  it('draws the neighbours that continue the kernel, and counts the rest', async () => {
    const { around } = await (await editor.open('wide.y', WIDE)).request(STATE.method, { state: 0 });
    assert.equal(around.transitions[0].symbol, 'pair');
    assert.equal(around.states.length - 1 + around.omitted, KEYWORDS.length + 2);
    assert.ok(around.states.length < 20);
  });

  it('serves a large table in pages that together hold each state once', async () => {
    const doc = await editor.open('wide.y', WIDE);
    const heads = [];
    let pages = 0;
    for (let total = 1; heads.length < total; pages++) {
      const sheet = await doc.request(SHEET.method, { kind: 'lr', from: heads.length });
      heads.push(...sheet.rows.map(({ head }) => Number(head.text)));
      total = sheet.total;
    }
    assert.ok(pages > 1);
    assert.deepEqual(
      heads,
      (await doc.request(STATES.method)).states.map(({ state }) => state),
    );
  });

  it('gives the LL(1) table and the sets of a Menhir grammar, and why a token is in one', async () => {
    const doc = await editor.open(
      'signs.mly',
      '%token N MINUS\n%start <unit> signed\n%%\nsigned: sign N {}\nsign: {} | MINUS {}\n',
    );
    const ll1 = await doc.request(SHEET.method, { kind: 'll1', from: 0 });
    assert.deepEqual(
      [ll1.columns.map(({ name }) => name), ...ll1.rows.map(texts)],
      [
        ['N', 'MINUS'],
        ['sign N', 'sign N'],
        ['ε', 'MINUS'],
      ],
    );
    const sets = await doc.request(SHEET.method, { kind: 'sets', from: 0, search: 'sign' });
    assert.deepEqual(sets.rows.map((row) => [row.head.text, ...texts(row)])[0], ['sign', 'yes', 'MINUS', 'N']);
    const reasons = await doc.request(WHY.method, { symbol: 'sign', token: 'N' });
    assert.deepEqual(
      reasons.map(({ statement }) => statement),
      ['N is not in FIRST(sign)', 'N is in FOLLOW(sign)'],
    );
  });

  it("finds a rule's source where an edit has moved it", async () => {
    const doc = await editor.open('sums.y', SUMS);
    await doc.request(STATES.method);
    doc.replace('%%', '/* é */\n%%');
    assert.equal(doc.textAt((await doc.request(RULE_ORIGIN.method, { rule: 2 })).range), "e '*' e");
    assert.equal(await doc.request(RULE_ORIGIN.method, { rule: 0 }), null);
  });

  it('says why an empty file has no table', async () => {
    await assert.rejects((await editor.open('empty.y', '')).request(STATES.method), /no rule/);
  });
});
