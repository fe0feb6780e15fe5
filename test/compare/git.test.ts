import assert from 'node:assert/strict';
import { symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { COMPARE } from '../../shared/compare';
import { espalier, folderWith } from '../support/cli';
import { startEditor } from '../support/editor';
import { commitAll } from '../support/git';
import { needs } from '../support/needs';
import { ENVIRONMENT } from '../support/product';
import { CLEAN, TWO_FILES } from '../support/samples';

const WITH_MINUS = CLEAN.replace('| NUM', "| sum '-' NUM | NUM");

describe('comparing with a commit', () => {
  before(function () {
    needs(this, 'git');
  });
  const diff = (cwd, ...args) =>
    espalier(['diff', ...args], { cwd, env: { ...ENVIRONMENT, GIT_CEILING_DIRECTORIES: dirname(cwd) } });

  it('takes HEAD, or the revision that is named, from any folder and through a link', () => {
    const cwd = folderWith({ 'src/my sums.y': CLEAN });
    commitAll(cwd, 'first');
    writeFileSync(join(cwd, 'src/my sums.y'), WITH_MINUS);
    const { status, json } = diff(cwd, 'src/my sums.y', '--json');
    assert.deepEqual([status, json.lost, json.gained, json.revision], [1, [], [['NUM', "'-'", 'NUM']], 'HEAD']);
    commitAll(cwd);
    symlinkSync('src/my sums.y', join(cwd, 'link.y'));
    assert.equal(diff(cwd, 'link.y').status, 0);
    assert.match(diff(cwd, 'link.y', '--base', 'first').stdout, /^gained: 1 - 2$/m);
  });

  it('reads the other files of a Menhir grammar, and the restrictions, as the commit has them', () => {
    const cwd = folderWith({
      ...TWO_FILES,
      dune: '(menhir (modules tokens parser) (merge_into parser))',
      'parser.restrict': 'left PLUS\n',
    });
    commitAll(cwd);
    writeFileSync(join(cwd, 'parser.restrict'), 'right PLUS\n');
    writeFileSync(join(cwd, 'tokens.mly'), TWO_FILES['tokens.mly'].replace('%token', '%token SPARE'));
    assert.deepEqual(diff(cwd, 'parser.mly', '--json').json.regrouped, [['NUM', 'PLUS', 'NUM', 'PLUS', 'NUM', 'EOF']]);
  });

  it('says why there is nothing to compare with', () => {
    const cwd = folderWith({ 'g.y': `${CLEAN}x: y ;\n` });
    const reason = (...args) => {
      const { status, stderr } = diff(cwd, ...args);
      assert.equal(status, 2);
      return stderr;
    };
    writeFileSync(join(cwd, 'ok.y'), CLEAN);
    assert.match(reason('ok.y'), /ok\.y is in no git repository/);
    commitAll(cwd);
    for (const name of ['g.y', 'fresh.y']) writeFileSync(join(cwd, name), CLEAN);
    assert.match(reason('g.y'), /HEAD:g\.y:4:4: error: /);
    assert.match(reason('fresh.y'), /HEAD has no fresh\.y/);
    assert.match(reason('ok.y', '--base', 'nowhere'), /has no commit nowhere/);
    assert.match(reason('ok.y', '--base=-p'), /has no commit -p/);
  });

  it('follows the unsaved text over LSP, and a new commit', async () => {
    const editor = await startEditor({ files: { 'g.y': CLEAN } });
    try {
      commitAll(editor.folder);
      const grammar = await editor.open('g.y');
      assert.equal((await grammar.request(COMPARE.method)).verdict, 'same');
      grammar.replace('| NUM', "| sum '-' NUM | NUM");
      const { differences } = await grammar.request(COMPARE.method);
      assert.deepEqual(
        differences.map(({ kind, text, lines }) => [kind, text, lines.map(({ range }) => grammar.textAt(range))]),
        [['gained', '1 - 2', ["sum '-' NUM"]]],
      );
      writeFileSync(join(editor.folder, 'g.y'), WITH_MINUS);
      commitAll(editor.folder);
      assert.equal((await grammar.request(COMPARE.method)).verdict, 'same');
      grammar.replace("'-'", 'oops');
      await assert.rejects(grammar.request(COMPARE.method), /Correct the error on line 3/);
    } finally {
      await editor.stop();
    }
  });
});
