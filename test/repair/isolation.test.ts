import assert from 'node:assert/strict';
import { fix, read, spell } from './support';

/** A reading whose every version fails with a fault of our own when it is asked to rewrite a rule. */
function withoutWriter(reading) {
  return Object.assign(Object.create(reading), {
    rewrite(plan) {
      if (plan.rules.length > 0) throw new TypeError('the writer broke');
      return reading.rewrite(plan);
    },
    reread: (text) => withoutWriter(reading.reread(text)),
  });
}

describe('an internal error in the repair of one cause', () => {
  it('leaves that cause, says so, and repairs the others', async () => {
    const rules = `s: E e | I item
      e: N | e PLUS e
      item: mut N COLON | N EQ
      mut: | MUT`;
    const { text, remaining, leftovers } = await fix(
      withoutWriter(read(spell(rules, 'g.y'))),
      'recommended',
      'smallest',
    );
    assert.match(text, /%left PLUS/);
    assert.equal(remaining, 1);
    assert.match(leftovers[0].reason, /internal error on it: the writer broke/);
  });
});
