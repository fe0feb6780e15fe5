import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findCauses } from '../../server/src/conflicts/causes';
import { explainAll } from '../../server/src/conflicts/explain';
import { dialectFor } from '../../server/src/dialects';
import { buildAutomaton } from '../../server/src/lr/build';
import { needs, SHARED } from '../support/needs';
import { assertSound } from './soundness';

/** But for the causes that lie behind a production which Menhir drops. */
function verdictsOf(path) {
  const { grammar } = dialectFor(path).read({ path, text: readFileSync(join(SHARED, path), 'utf8') });
  const automaton = buildAutomaton(grammar);
  const explanations = explainAll(automaton, findCauses(automaton));
  for (const explanation of explanations) assertSound(grammar, explanation);
  return [
    ...new Set(
      explanations.filter(({ needsDroppedProduction }) => !needsDroppedProduction).map(({ verdict }) => verdict),
    ),
  ];
}

function filesIn(folder) {
  return readdirSync(join(SHARED, folder)).map((name) => `${folder}/${name}`);
}

const NO_AMBIGUITIES = {
  'cases/merged-states.y': 'merged-states',
  'cases/mid-rule-action.y': 'lookahead',
  'cases/nullable-prefix.mly': 'lookahead',
  'cases/trailing-separator.mly': 'lookahead',
};

describe('verdicts on real grammars', () => {
  before(function () {
    needs(this, 'shared');
  });

  it('are the known ones for each kind of conflict', () => {
    for (const path of filesIn('cases'))
      assert.deepEqual(verdictsOf(path), [NO_AMBIGUITIES[path] ?? 'ambiguous'], path);
  });

  it('leave no cause unknown in the grammars of students, gawk, R and C', () => {
    const paths = [...filesIn('corpus/bison'), ...filesIn('corpus/menhir')].filter((path) =>
      /\/(student-.*|gawk\.y|r\.y|c11\.y)$/.test(path),
    );
    assert.ok(paths.length > 10);
    assert.deepEqual(
      paths.filter((path) => verdictsOf(path).includes('unknown')),
      [],
    );
  });
});
