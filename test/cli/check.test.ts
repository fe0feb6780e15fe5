import assert from 'node:assert/strict';
import { espalier, folderWith } from '../support/cli';
import { CALCULATOR, CLEAN, DANGLING_ELSE, TWO_FILES } from '../support/samples';

describe('espalier check', () => {
  let cwd;
  const check = (...args) => espalier(['check', ...args], { cwd });
  const counts = ({ rules, states, shiftReduce, reduceReduce }) => [rules, states, shiftReduce, reduceReduce];

  before(() => {
    cwd = folderWith({
      'calc.y': CALCULATOR,
      'if, else.y': DANGLING_ELSE,
      'clean.y': CLEAN,
      unnamed: CLEAN,
      'empty.y': '',
      'expected.y': `%expect 1\n${DANGLING_ELSE}`,
      'unused.y': CLEAN.replace('%%', '%%\nstart: sum ;\nspare: NUM ;'),
      'broken.y': CLEAN.replace('| NUM', '| nmu'),
      'declared.y': `%left '+'\n%left '*'\n${CALCULATOR}`,
      'wide.y': Buffer.from(`\uFEFF${CALCULATOR.replaceAll('\n', '\r\n')}`, 'utf16le'),
      'sprite.yy': '{\n  "resourceType": "GMSprite"\n}\n',
      ...TWO_FILES,
      'built/dune': '(menhir (modules tokens parser) (merge_into parser))',
      'built/tokens.mly': TWO_FILES['tokens.mly'],
      'built/parser.mly': TWO_FILES['parser.mly'],
    });
  });

  it('prints each cause once, with its line and its rival', () => {
    const { status, stdout } = check('if, else.y');
    const [heading, ...rest] = stdout.trimEnd().split('\n');
    assert.equal(status, 1);
    assert.match(heading, /^if, else\.y:3:7: warning: .*ELSE.* \[shift-reduce\]$/);
    assert.deepEqual(rest, [
      '    3 | stmt: IF ID THEN stmt',
      '      |       ^~~~~~~~~~~~~~~',
      'if, else.y:4:7: note: Competes with stmt: IF ID THEN stmt ELSE stmt',
      'if, else.y: 3 rules, 10 states, 1 shift/reduce conflict with 1 cause',
    ]);
  });

  const statuses = [
    [0, 'clean.y'],
    [0, 'unnamed'],
    [0, 'expected.y'],
    [0, 'unused.y'],
    [1, 'unused.y', '--strict'],
    [1, 'clean.y', '--ll1'],
    [1, 'broken.y'],
    [2, 'sprite.yy'],
    [2, 'empty.y'],
  ];
  for (const [status, ...args] of statuses)
    it(`exits with ${status} on ${args.join(' ')}`, () => assert.equal(check(...args).status, status));

  it('checks the other files where one cannot be read', () => {
    const { status, stderr, json } = check('missing.y', 'calc.y', '--json');
    assert.deepEqual([status, stderr], [2, 'espalier: Cannot read missing.y: no such file or folder.\n']);
    assert.deepEqual(json.files.map(counts), [
      [0, 0, 0, 0],
      [3, 8, 4, 0],
    ]);
  });

  it('finds the same in UTF-16 with CRLF', () => {
    const [plain, wide] = check('calc.y', 'wide.y', '--json').json.files.map((file) =>
      JSON.stringify(file).replaceAll(file.file, ''),
    );
    assert.equal(wide, plain);
  });

  it('explains with a verdict, a sentence and two trees', () => {
    const [{ verdict, sentence }] = check('if, else.y', '--explain', '--json').json.files[0].conflicts;
    assert.deepEqual([verdict, sentence.join(' ')], ['ambiguous', 'IF ID THEN IF ID THEN ID ELSE ID']);
    assert.match(check('calc.y', '--explain').stdout, /shift \(today\): +expr +reduce: +expr\n +┌/);
  });

  it('shows what precedence resolves, on request', () => {
    const { status, stdout } = check('declared.y', '--resolved');
    assert.equal(status, 0);
    assert.ok(stdout.includes("`expr '+' [expr '*' expr]` wins over `[expr '+' expr] '*' expr`"), stdout);
  });

  it('takes the other files of a Menhir grammar from --with or from dune', () => {
    const [alone, built] = check('parser.mly', 'built/parser.mly', '--json').json.files;
    const [joined] = check('parser.mly', '--with', 'tokens.mly', '--json').json.files;
    const hasError = ({ diagnostics }) => diagnostics.some(({ severity }) => severity === 'error');
    assert.deepEqual([alone, built, joined].map(hasError), [true, false, false]);
    assert.deepEqual([built.shiftReduce, joined.shiftReduce], [1, 1]);
  });

  it('writes SARIF', () => {
    const {
      version,
      runs: [{ tool, results }],
    } = check('if, else.y', '--format', 'sarif').json;
    assert.deepEqual(
      [version, tool.driver.rules, results.length, results[0].level],
      ['2.1.0', [{ id: 'shift-reduce' }], 1, 'warning'],
    );
    assert.deepEqual(results[0].locations[0].physicalLocation, {
      artifactLocation: { uri: 'if%2C%20else.y' },
      region: { startLine: 3, startColumn: 7, endLine: 3, endColumn: 22 },
    });
  });

  it('writes workflow annotations', () => {
    assert.match(
      check('if, else.y', '--format', 'github').stdout,
      /^::warning file=if%2C else\.y,line=3,endLine=3,col=7,endColumn=22,title=shift-reduce::[^\n]+\n$/,
    );
  });
});

describe('espalier sets', () => {
  const sets = (...args) =>
    espalier(['sets', 'a.y', ...args], { cwd: folderWith({ 'a.y': "%%\ns: a 'x' ;\na: %empty | b ;\nb: 'y' ;\n" }) });

  it('prints FIRST and FOLLOW', () => {
    assert.deepEqual(sets('a', '--json').json.sets, [{ symbol: 'a', nullable: true, first: ["'y'"], follow: ["'x'"] }]);
  });

  it('says why a token is there', () => {
    assert.equal(
      sets('b', '--why', 'x').stdout,
      "'x' is not in FIRST(b)\n'x' is in FOLLOW(b)\n  b can end a (a: b)\n  'x' can follow a (s: a 'x')\n",
    );
  });

  it('refuses an unknown name', () => assert.equal(sets('c').stderr, 'espalier: The grammar has no nonterminal c.\n'));
});
