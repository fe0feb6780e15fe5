import assert from 'node:assert/strict';
import { chooserFor } from '../../server/src/repair/choosers';
import { saveAll } from '../../server/src/restrict/saving/all';
import { assertSameLanguage, read } from '../repair/support';
import { DANGLING_ELSE } from '../support/samples';
import { generated, restrict } from './support';

const OPERATORS = "%token N\n%%\ne: e '+' e | e '-' e | e '*' e | e '^' e | '-' e | N ;\n";

async function save(text, rules = '', answers = 'recommended') {
  const generation = restrict(text, rules);
  return saveAll(generation.reading, generation, chooserFor(answers), {});
}

/** The grammar, the lines before, and the lines after. */
const CASES = {
  levels: [OPERATORS.replace(" | e '^' e", ''), '', "left '+' '-'\nleft '*'\nprefix '-'\n"],
  'operators in a rule of their own': [
    "%token N\n%%\ne: e op e | N ;\nop: '+' | '-' | '*' ;\n",
    '',
    "left '+' '-'\nleft '*'\n",
  ],
  'new operators among the levels that are there': [
    OPERATORS.replace(" | e '^' e", " | e '<' e"),
    "left '+' # sums\nprefix '-'\n",
    "left '<'\nleft '+' '-' # sums\nleft '*'\nprefix '-'\n",
  ],
  'a new prefix use of a ranked token': [
    OPERATORS.replace(" | e '^' e", ''),
    "left '+' '-'\nleft '*'",
    "left '+' '-'\nleft '*'\nprefix '-'",
  ],
  'a spine': [
    DANGLING_ELSE,
    '# mine',
    '# mine\n\nlabel If     = stmt: IF ID THEN stmt\nlabel IfElse = stmt: IF ID THEN stmt ELSE stmt\n\nforbid IfElse(@, _) . right* . If\n',
  ],
  'the labels that are there': [
    DANGLING_ELSE,
    'label Short = stmt: IF ID THEN stmt\n',
    'label Short = stmt: IF ID THEN stmt\n\nlabel IfElse = stmt: IF ID THEN stmt ELSE stmt\n\nforbid IfElse(@, _) . right* . Short\n',
  ],
  'the longest match': [
    '%token WORD\n%%\npage: %empty | page words ;\nwords: WORD | words WORD ;\n',
    '',
    'label PageWords = page: page words\n\nforbid PageWords(@, _) . right* . PageWords\n',
  ],
};

describe('saving answers as restrictions', () => {
  for (const [name, [text, before, after]] of Object.entries(CASES)) {
    it(`writes ${name}`, async () => {
      const outcome = await save(text, before);
      assert.deepEqual([outcome.text, outcome.remaining], [after, 0]);
    });
  }

  it('keeps the language and leaves no conflict, whatever the answers', async () => {
    for (let seed = 0; seed < 4; seed++) {
      const outcome = await save(OPERATORS, '', `random:${seed}`);
      assert.equal(outcome.remaining, 0, outcome.text);
      assertSameLanguage(read(OPERATORS), generated(OPERATORS, outcome.text).text, 7);
    }
  });

  it('leaves a conflict that is no choice among trees, and says why', async () => {
    const { text, remaining, leftovers } = await save(
      "%token STATIC INT ID\n%%\nm: mod INT ID ';' | INT ID '(' ;\nmod: %empty | STATIC ;\n",
    );
    assert.deepEqual([text, remaining], ['', 1]);
    assert.match(leftovers[0].reason, /more than a choice among trees/);
  });
});
