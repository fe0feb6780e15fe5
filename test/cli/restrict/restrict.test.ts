import assert from 'node:assert/strict';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { espalier, folderWith } from '../../support/cli';
import { CALCULATOR, DANGLING_ELSE } from '../../support/samples';

const LEVELS = "left '+'\nleft '*'\n";

function project(files) {
  const cwd = folderWith({ 'calc.y': CALCULATOR, ...files });
  return { cwd, run: (...args) => espalier(args, { cwd }), text: (name) => readFileSync(join(cwd, name), 'utf8') };
}

describe('espalier restrict', () => {
  it('writes the grammar, and with --check tells whether it is up to date', () => {
    const { cwd, run, text } = project({ 'calc.restrict': LEVELS });
    const check = () => run('restrict', 'calc.y', '--output', 'out.y', '--check');
    assert.equal(check().status, 1);
    assert.ok(!existsSync(join(cwd, 'out.y')));
    assert.deepEqual({ ...run('restrict', 'calc.y', '--output', 'out.y') }, { status: 0, stdout: '', stderr: '' });
    assert.match(text('out.y'), /expr: expr '\+' expr_product \{ \$\$ = \$1 \+ \$3; \}/);
    assert.equal(text('calc.y'), CALCULATOR);
    assert.equal(check().status, 0);
    writeFileSync(join(cwd, 'calc.restrict'), "right '+'\nleft '*'\n");
    assert.match(check().stderr, /out\.y is not up to date/);
  });

  it('prints the grammar for rules of any name, and exits with 1 where conflicts are left', () => {
    const { status, json } = project({ 'few.txt': "left '+'" }).run('restrict', 'calc.y', 'few.txt', '--json');
    assert.equal(status, 1);
    assert.ok(json.shiftReduce + json.reduceReduce > 0);
    assert.match(json.text, /^%token <int> NUM/);
    assert.equal(json.diagnostics[0].code, 'unranked-operator');
  });

  it('refuses rules with an error, a missing file and its own source, and writes nothing', () => {
    const { cwd, run, text } = project({ 'bad.restrict': "left '+'\nforbid Sum\n", 'good.restrict': LEVELS });
    const bad = run('restrict', 'calc.y', 'bad.restrict', '-o', 'out.y');
    assert.deepEqual([bad.status, existsSync(join(cwd, 'out.y'))], [2, false]);
    assert.match(bad.stderr, /bad\.restrict:2:8: error: No label or pattern is named `Sum`/);
    assert.match(run('restrict', 'calc.y').stderr, /has no \.restrict file/);
    symlinkSync('calc.y', join(cwd, 'link.y'));
    assert.equal(run('restrict', 'calc.y', 'good.restrict', '-o', 'link.y').status, 2);
    assert.equal(text('calc.y'), CALCULATOR);
  });
});

describe('other commands beside a .restrict file', () => {
  it('check describes the grammar as restricted, and the lines too', () => {
    const { status, json } = project({ 'calc.restrict': `${LEVELS}require _\n` }).run('check', 'calc.y', '--json');
    assert.deepEqual(
      [status, json.files[0].shiftReduce, json.files[0].diagnostics.map(({ code }) => code)],
      [0, 0, ['no-effect']],
    );
  });

  it('fix --form restriction makes the file, and leaves the grammar as it is', () => {
    const { run, text } = project({});
    assert.equal(run('fix', 'calc.y', '--answers', 'recommended', '--form', 'restriction', '--write').status, 0);
    assert.deepEqual([text('calc.restrict'), text('calc.y')], [LEVELS, CALCULATOR]);
  });

  it('fix rewrites the rules that the restrictions leave alone, and no others', () => {
    const grammar = `${DANGLING_ELSE.replace('| ID', "| e ';'")}e: e '+' e\n    | ID\n    ;\n`;
    const { cwd, run, text } = project({ 'g.y': grammar, 'g.restrict': "left '+'\n" });
    assert.equal(run('fix', 'g.y', '--answers', 'recommended', '--write').status, 0);
    assert.match(text('g.y'), /stmt_closed[^]*e: e '\+' e\n/);
    writeFileSync(join(cwd, 'calc.restrict'), "label Sum = expr: expr '+' expr\nforbid Sum(_, Sum)\n");
    const refused = run('fix', 'calc.y', '--answers', 'recommended', '--write');
    assert.deepEqual([refused.status, text('calc.y')], [2, CALCULATOR]);
    assert.match(refused.stderr, /--form restriction/);
  });
});
