import assert from 'node:assert/strict';
import { UNWATCHED } from '../../server/src/grammar/work';
import { Analysis } from '../../server/src/service/analysis';
import { checkGrammar } from '../../server/src/service/check';
import { DEFAULT_SETTINGS } from '../../shared/settings';
import { CALCULATOR } from '../support/samples';

function analysisOf(text, earlier) {
  return new Analysis(
    {
      main: { path: 'a.y', uri: 'file:///a.y', version: 1, text },
      format: 'bison',
      companions: [],
      settings: DEFAULT_SETTINGS,
    },
    earlier,
  );
}

describe('an analysis after an edit', () => {
  const edits = [
    ['an action', true, '$1 + $3', '$1 - $3'],
    ['a comment', true, 'arithmetic', 'sums\nand products'],
    ['the prologue', true, '%token', '%{ int x; %}\n%token'],
    ['a production', false, "'*' expr", "'*' NUM"],
    ['precedence', false, '%%', "%left '+'\n%%"],
    ['the construction', false, '%%', '%define lr.type canonical-lr\n%%'],
    ['an alias', false, '"number"', '"numeral"'],
  ];
  for (const [what, isKept, from, to] of edits) {
    it(`of ${what} ${isKept ? 'keeps' : 'rebuilds'} the automaton`, () => {
      const before = analysisOf(CALCULATOR);
      const automaton = before.automaton(UNWATCHED);
      assert.equal(analysisOf(CALCULATOR.replace(from, to), before).automaton(UNWATCHED) === automaton, isKept);
    });
  }

  it('of an action shares what was read, and still amends the new text', () => {
    const before = analysisOf(CALCULATOR);
    checkGrammar(before, UNWATCHED);
    const text = CALCULATOR.replace('$1 + $3', '$1 +\n 1 + $3');
    const { reading } = analysisOf(text, analysisOf(CALCULATOR.replace('$1 + $3', '$1 + 1 $3'), before));
    assert.equal(reading.outline().occurrences[0], before.reading.outline().occurrences[0]);
    assert.equal(reading.amend([]).text, text);
  });

  it('places the kept conflicts in the new text', () => {
    const before = analysisOf(CALCULATOR);
    checkGrammar(before, UNWATCHED);
    const { problems } = checkGrammar(analysisOf(`/* moved */\n${CALCULATOR}`, before), UNWATCHED);
    assert.deepEqual(problems.map(({ place }) => place.file.text.slice(place.start, place.end)).sort(), [
      "expr '*' expr",
      "expr '+' expr",
    ]);
  });
});
