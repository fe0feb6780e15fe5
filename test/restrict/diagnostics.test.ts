import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DEFAULT_SETTINGS } from '../../shared/settings';
import { UNWATCHED } from '../../server/src/grammar/work';
import { Analysis } from '../../server/src/service/analysis';
import { suggestionsAt } from '../../server/src/service/restrict/editing';
import { restrictionProblems } from '../../server/src/service/restrict/problems';

const GRAMMAR = "%token N\n%%\ne: e '+' e | e '*' e | '-' e | '(' e ')' | N ;\n";
const LABELS = "label Add = e: e '+' e\nlabel Neg = e: '-' e\nlabel Num = e: N\nlabel Mul = e: e '*' e\n";

function analysisOf(rules) {
  const file = (path, text) => ({ path, uri: `file:///${path}`, version: null, text });
  return new Analysis({
    main: file('g.y', GRAMMAR),
    restrict: file('g.restrict', rules),
    format: 'bison',
    companions: [],
    settings: DEFAULT_SETTINGS,
  });
}

const doubling = (count) => Array.from({ length: count }, (_, i) => `pattern P${i + 1} = P${i} . P${i}`).join('\n');

/** What follows the labels, with the place between « and », then the code and a part of the message. */
const CASES = [
  ["label Sub = «e: e '-' e»\nforbid Sub(_, Sub)", 'unmatched-label', /The nearest is `e: /],
  ['label Call = «expr»: N', 'unmatched-label', /no rule `expr`/],
  ['forbid «Add(_)»', 'wrong-arity', /takes 2 arguments, not 1/],
  ['pattern P = Add(@, _)\nforbid «P(_)»', 'wrong-arity', /is a pattern/],
  ['forbid Add(_, «Negs»)', 'undefined-name', /Did you mean `Neg`/],
  ['forbid Neg(begins(«e»))', 'unknown-token', /no token e/],
  ['label «Add» = e: N', 'duplicate-name', /above/],
  ['label «left» = e: N', 'reserved-name', /another name/],
  ['pattern P = Neg(«P»)', 'cyclic-pattern', /`\*`/],
  ['forbid Add(@1, _) «.2» Neg', 'no-hole', /`@2`/],
  ['forbid Add«*»', 'no-hole', /`@`/],
  ['left «Num»', 'no-operator', /no operator/],
  ["postfix «'-'»", 'no-operator', /no postfix operator/],
  ["left Add\nright «'+'»", 'ranked-twice', /has a level above/],
  ['«forbd» Add', 'syntax', /Expected one of label/],
  ['forbid Add(_, «_»', 'syntax', /Expected `,` or `\)`/],
  ['pattern P = Add «Neg»\nforbid P', 'syntax', /the end of the line/],
  ['«forbid Num(  ) & Add»', 'no-effect', /matches no tree/],
  ['«require _»', 'no-effect', /each tree/],
  ["«prefix '-'»", 'no-effect', /compete with no ranked operator/],
  ['forbid Add(_, Add)\n«forbid Add(_, Add)» # again', 'no-effect', /other lines/],
  ["«forbid Add(_, Add(Num, _))»\nleft '+'", 'no-effect', /other lines/],
  ["left '+'\n«forbid\n  Num»\nleft '*'", 'empty-language', /`e` has no sentence/],
  ['«forbid Neg(Neg)»', 'removes-sentences', /`'-' '-' N`/],
  ["«nonassoc '+'»", 'removes-sentences', /`N '\+' N '\+' N`/],
  [`left '+'\n«forbid ${'any . '.repeat(40)}Add(@, !@) . ${'any . '.repeat(40)}Num»\nleft '*'`, 'limit', /limit/],
  [`pattern P0 = any\n${doubling(8)}\n«pattern P9 = P8 . P8»`, 'limit', /at most 1000 parts/],
  [`forbid ${'('.repeat(100)}«(»${'('.repeat(9000)}`, 'limit', /100 deep/],
];

describe('the diagnostics of a .restrict file', () => {
  for (const [marked, code, message] of CASES) {
    it(`${code}: ${marked.replaceAll('\n', '; ').slice(0, 60)}`, () => {
      const text = LABELS + marked;
      const problems = restrictionProblems(analysisOf(text.replace(/[«»]/g, '')), UNWATCHED);
      assert.deepEqual(
        problems.map(({ code, place }) => [code, place.start, place.end]),
        [[code, text.indexOf('«'), text.indexOf('»') - 1]],
      );
      assert.match(problems[0].message, message);
    });
  }

  it('names an operator that the levels leave out', () => {
    const [problem, ...others] = restrictionProblems(analysisOf("left '+'\nprefix '-'"), UNWATCHED);
    assert.deepEqual([problem.code, others], ['unranked-operator', []]);
    assert.match(problem.message, /leave out `e: e '\*' e`/);
  });

  it('has none for sound lines, however they are laid out', () => {
    const text = `\uFEFF  # note\r\n  left Add  # '\r\n  left '*'\r\n  label Add =\r\n    e: e '+' e\r\n  forbid Add(@, _)\r\n  . right*\r\n\r\n  . Neg\r\n  label Neg = e: '-' e`;
    assert.deepEqual(restrictionProblems(analysisOf(text), UNWATCHED), []);
  });

  it('has a place in the file for whatever is typed', () => {
    const words = fc.constantFrom(
      ...`label pattern forbid require left strict prefix Add Neg Num e: e N '+' '-' ' = | & . * ! @ @1 _ ( ) , any begins( # \n \n`.split(
        ' ',
      ),
    );
    fc.assert(
      fc.property(fc.array(words, { maxLength: 10 }), (typed) => {
        const text = LABELS + typed.join(' ');
        const analysis = analysisOf(text);
        for (const { place } of restrictionProblems(analysis, UNWATCHED))
          assert.ok(place.start <= place.end && place.end <= text.length);
        assert.ok(suggestionsAt(analysis, analysis.project.restrict, text.length).start <= text.length);
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});
