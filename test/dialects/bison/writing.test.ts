import assert from 'node:assert/strict';
import { needs } from '../../support/needs';
import { planOf } from './plans';
import { askBison, errorsOf, fixtures, linesOf, outputOf, read } from './support';

const CASES = [...fixtures('rewrites'), ...fixtures('amendments')];

function change(text, { plan, amendments }) {
  const reading = read(text);
  return plan
    ? reading.rewrite(planOf(plan, reading.grammar))
    : reading.amend(linesOf(amendments).map((line) => JSON.parse(line)));
}

describe('writing a Bison file', () => {
  for (const fixture of CASES) {
    const { name, grammar, result, notes, effects, refusal } = fixture;
    it(name, () => {
      const written = change(grammar, fixture);
      if (refusal) assert.deepEqual(written, { refusal: refusal.trim() });
      else
        assert.deepEqual(
          [written.text, written.notes, written.effects ?? []],
          [result, linesOf(notes), linesOf(effects)],
        );
      if (result) assert.deepEqual(errorsOf(read(result)), []);
    });
  }

  it('keeps CRLF line ends', () => {
    for (const fixture of CASES.filter(({ grammar, result }) => grammar && result)) {
      assert.equal(
        change(fixture.grammar.replaceAll('\n', '\r\n'), fixture).text,
        fixture.result.replaceAll('\n', '\r\n'),
        fixture.name,
      );
    }
  });

  it('adds to a file that has no final line end', () => {
    const written = read('%%\na: b // why').amend([{ kind: 'add-production', lhs: 'b', rhs: ["'x'"] }]);
    assert.equal(written.text, "%%\na: b // why\nb: 'x'");
  });

  it('rewrites nothing while the file has a syntax error or a dangling reference', () => {
    assert.match(change("%%\na: 'x' ( ;", { plan: "a: 'x' => #1" }).refusal, /syntax errors/);
    assert.match(
      change("%%\na: 'x' { $$ = $2; } ;", { plan: "a: 'x' => #1" }).refusal,
      /^\$2 in the rule for a refers to nothing/,
    );
  });

  it('writes what Bison accepts', function () {
    needs(this, 'bison');
    for (const { name, result } of CASES.filter(({ result, inputs }) => result && !inputs)) {
      const { accepts, stderr } = askBison(result);
      assert.ok(accepts, `${name}: ${stderr}`);
    }
  });

  describe('keeps what the compiled actions compute', () => {
    for (const { name, grammar, result, inputs } of CASES.filter(({ inputs }) => inputs)) {
      it(name, function () {
        needs(this, 'bison', 'gcc', 'g++');
        const before = outputOf(grammar, linesOf(inputs));
        assert.doesNotMatch(before, /^(syntax error\n)*$/);
        assert.equal(outputOf(result, linesOf(inputs)), before);
      });
    }
  });
});
