import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dialectFor } from '../../server/src/dialects';
import { slipsInRules } from '../../server/src/slips';
import { needs, SHARED } from '../support/needs';
import { transcriptsIn } from '../support/transcripts';

describe('slips', () => {
  transcriptsIn(join(__dirname, 'cases'));

  it('are not found in the rules of mature grammars', function () {
    needs(this, 'shared');
    const paths = ['bison', 'menhir'].flatMap((format) =>
      readdirSync(join(SHARED, 'corpus', format))
        .filter((name) => !name.startsWith('student-'))
        .map((name) => join(SHARED, 'corpus', format, name)),
    );
    assert.ok(paths.length > 20);
    for (const path of paths) {
      const reading = dialectFor(path).read({ path, text: readFileSync(path, 'utf8') });
      assert.deepEqual(
        slipsInRules(reading).map(({ message }) => message),
        [],
        path,
      );
    }
  });
});
