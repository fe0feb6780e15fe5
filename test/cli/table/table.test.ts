import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { espalier, folderWith } from '../../support/cli';
import { needs } from '../../support/needs';

const FILES = {
  'sums.y': "%token N\n%%\ne: e '+' e | N ;\n",
  'levels.y': `%token N IF THEN ELSE
%nonassoc '<'
%left '+'
%right '^'
%%
list: %empty | list stmt ;
stmt: e ';' | IF e THEN stmt | IF e THEN stmt ELSE stmt ;
e: e '<' e | e '+' e | e '^' e | '(' e ')' | N ;
`,
  'quotes.y': `%token AMP "&lt;"\n%%\ns: '"' '\\\\' AMP ;\n`,
};

/** Bison's report on each state, as the lines `SYMBOL ACTION`. Without default reductions it lists every token. */
function bisonTable(cwd, name) {
  execFileSync('bison', ['-Wnone', '--report=state', '-Dlr.default-reduction=accepting', name], {
    cwd,
    env: { ...process.env, LC_ALL: 'C' },
  });
  const states = readFileSync(join(cwd, name.replace('.y', '.output')), 'utf8')
    .split(/^State \d+$/m)
    .slice(1);
  return states.map((text) =>
    [...text.matchAll(/^ {4}(\S+) +\[?(shift|reduce|go to|error)[^\d\n]*(\d*)/gm)]
      .filter(([, symbol, kind]) => symbol !== '$end' || kind !== 'shift')
      .map(([, symbol, kind, number]) => `${symbol} ${kind} ${number}`.trim())
      .sort(),
  );
}

function linesOf({ actions, gotos }) {
  const words = (row) =>
    row.actions.length === 0
      ? ['error']
      : row.actions
          .filter(({ kind }) => kind !== 'accept')
          .map(({ kind, target, rule }) => `${kind} ${target ?? rule}`);
  const moves = actions.flatMap((row) =>
    row.tokens.flatMap((token) => words(row).map((action) => `${token} ${action}`)),
  );
  return [...moves, ...gotos.map(({ symbol, target }) => `${symbol} go to ${target}`)].sort();
}

describe('espalier table', () => {
  const cwd = folderWith(FILES);
  const table = (...args) => espalier(['table', ...args], { cwd });

  it("has Bison's own ACTION and GOTO, with its numbers of states and rules", function () {
    needs(this, 'bison');
    const expected = bisonTable(cwd, 'levels.y');
    assert.ok(expected.flat().includes("'<' error"));
    assert.deepEqual(table('levels.y', '--json').json.states.map(linesOf), expected);
  });

  it('prints the states with conflicts as text', () => {
    assert.equal(
      table('sums.y', '--conflicts').stdout,
      `LALR(1), 2 rules, 6 states, 1 shift/reduce conflict

State 5, after e '+' e
  Kernel
      1 e: e • '+' e
      1 e: e '+' e •  [$end '+']
  ACTION
    '+'   shift to 4 (conflict)
          or reduce by rule 1, e: e '+' e
    $end  reduce by rule 1, e: e '+' e
`,
    );
  });

  it('prints CSV with a row for each state', () => {
    const rows = table('sums.y', '--format', 'csv').stdout.trim().split(/\r?\n/);
    assert.equal(rows.length, 7);
    assert.deepEqual([rows[1], rows[6]], ['0,,s1,,2', '5,r1,,s4 | r1,']);
  });

  it('leaves out of DOT the shifts that precedence removes', () => {
    const edges = table('levels.y', '--format', 'dot', '--search', "e '+' e .").stdout.match(/-> \d+ \[label=".*"\]/g);
    assert.deepEqual(
      edges.map((edge) => edge.split('"')[1]),
      ["'^'"],
    );
  });

  it('escapes what Graphviz would interpret', () => {
    const labels = [...table('quotes.y', '--format', 'dot').stdout.matchAll(/-> \d+ \[label=(.*)\]/g)].map(
      ([, label]) => label,
    );
    assert.deepEqual(
      labels.sort(),
      [String.raw`"'\"'"`, String.raw`"'\\\\'"`, String.raw`"\"&amp;lt;\""`, '"s"', '"$end"'].sort(),
    );
  });

  it('prints the LL(1) table as text and JSON', () => {
    assert.equal(table('sums.y', '--ll1').stdout, "e\n    N  e '+' e | N  (conflict)\n");
    assert.deepEqual(table('sums.y', '--ll1', '--json').json.cells, [
      { nonterminal: 'e', token: 'N', productions: ["e: e '+' e", 'e: N'] },
    ]);
  });

  it('refuses options that contradict each other', () => {
    for (const args of [
      ['--ll1', '--format', 'dot'],
      ['--json', '--format', 'csv'],
    ]) {
      const { status, stderr } = table('sums.y', ...args);
      assert.equal(status, 2);
      assert.match(stderr, /--format/);
    }
  });
});
