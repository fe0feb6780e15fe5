import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Grammar } from '../../server/src/grammar/grammar';
import { Random } from '../../server/src/grammar/random';
import { randomTree } from '../../server/src/grammar/sentences';
import { frontier } from '../../server/src/grammar/tree';
import { UNWATCHED } from '../../server/src/grammar/work';
import { automatonOf } from '../../server/src/lr/build';
import { recognises } from '../../server/src/lr/generalised';
import { effectsOf } from '../../server/src/restrict/effects';
import { conflictsIn, read } from '../repair/support';
import { needs, ROOT, SHARED } from '../support/needs';
import { assertParses, restrict } from './support';

function example(name) {
  const generation = restrict(
    ...['y', 'restrict'].map((extension) => readFileSync(join(ROOT, 'examples', `${name}.${extension}`), 'utf8')),
  );
  assert.deepEqual(generation.errors, []);
  return generation;
}

function from(grammar, start, keeps = () => true) {
  const productions = grammar.productions.filter(keeps).map((production, index) => ({ ...production, index }));
  return new Grammar({ ...grammar, productions, starts: [grammar.find(start)] });
}

function spelled(grammar, token) {
  return grammar.symbols[token].identifier ?? grammar.name(token);
}

describe('the natural grammars of examples/', () => {
  let c, javascript;
  before(() => {
    [c, javascript] = ['c', 'javascript'].map(example);
  });

  it('leave Bison none of their many conflicts', function () {
    needs(this, 'bison');
    for (const { reading, generated } of [c, javascript]) {
      assert.ok(automatonOf(reading.grammar).conflicts.length > 500);
      assert.equal(conflictsIn(generated.files[0].text, 'g.y'), 0);
    }
  });

  it('have no needless line, and no level that is blamed for a sentence', () => {
    for (const generation of [c, javascript]) {
      const effects = [...effectsOf(generation, UNWATCHED)];
      assert.equal(effects.filter(([, { kind }]) => kind === 'removes').length, generation.rules.lines.length);
      assert.deepEqual(
        effects.filter(([line, { lost }]) => line.kind === 'level' && !line.isStrict && lost),
        [],
      );
    }
  });

  it('accept the expressions that the C11 grammar does', function () {
    needs(this, 'shared');
    const c11 = read(readFileSync(join(SHARED, 'corpus/bison/c11.y'), 'utf8')).grammar;
    const ours = from(c.generated.grammar, 'expr');
    // The example has the whole of C's expressions, but only a part of its types.
    const BEYOND =
      /^(struct_declaration_list|enumerator_list|identifier_list|type_qualifier_list|direct_(abstract_)?declarator)$/;
    const isShared = ({ lhs, rhs }) =>
      !(
        /declarator$/.test(c11.name(lhs)) &&
        rhs.some((symbol) => /^('\*'|identifier_list|type_qualifier_list)$/.test(c11.name(symbol)))
      ) &&
      rhs.every((symbol) =>
        c11.isToken(symbol)
          ? ours.find(c11.name(symbol)) !== undefined
          : !BEYOND.test(c11.name(symbol)) || /declarator/.test(c11.name(symbol)),
      );
    const parsers = [ours, from(c11, 'expression')].map((grammar) => automatonOf(grammar));
    const random = new Random(11);
    const verdicts = [ours, from(c.reading.grammar, 'expr'), from(c11, 'expression', isShared)].flatMap((source) =>
      Array.from({ length: 500 }, (_, i) => {
        const choices = source === ours ? 20 + (i % 60) : source.find('expr') ? 1 + (i % 12) : 20 + (i % 120);
        const words = frontier(randomTree(source, source.starts[0], random, choices)).map((token) =>
          spelled(source, token),
        );
        const [actual, expected] = parsers.map((parser) =>
          recognises(
            parser,
            words.map((word) => parser.grammar.find(word)),
          ),
        );
        assert.equal(actual, expected, words.join(' '));
        return actual;
      }),
    );
    assert.ok(
      verdicts.filter((accepted) => !accepted).length > 20,
      'the natural grammar has sentences that both must reject',
    );
  });

  it("give JavaScript's trees", () => {
    assertParses(javascript.generated.grammar, [
      '[[[NEW [NAME . NAME] [( )]] . NAME] [( )]] ;',
      '[NAME = [NAME ? NAME : [NAME = [[- [NAME ++]] * NAME]]]] ;',
      'FOR ( VAR [NAME = NAME] IN [NAME IN NAME] ) ;',
      'FOR ( [( [NAME IN NAME] )] ; ; ) ;',
      'not FOR ( NAME IN NAME ; ; ) ;',
      'not NAME ++ ++ ;',
      'not NAME + NAME = NAME ;',
      'not FUNCTION ( ) { } ( ) ;',
    ]);
  });

  it('name a variant by what it lacks', () => {
    for (const name of ['expr_no_in', 'expr_assignment_no_in', 'variable_no_in', 'stmt_closed'])
      assert.ok(javascript.generated.grammar.find(name), name);
    assert.ok(c.generated.grammar.find('declarator_no_name'));
  });
});
