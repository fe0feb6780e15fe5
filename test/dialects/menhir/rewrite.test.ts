import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../../server/src/grammar/random';
import { Planner } from './planner';
import { errorsOf, fingerprint, fixture, read, rulesOf, textOf } from './support';

/** `rewrites/NAME.mly` becomes `rewrites/NAME.after.mly`. Set UPDATE=1 to write the latter. */
const CASES = {
  comments: (planner) =>
    planner
      .split('expr', 'expr_product', /TIMES|LP|INT/)
      .split('expr_product', 'expr_atom', /LP|INT/)
      .redirect('expr', /expr$/, 'expr_product')
      .redirect('expr_product', 'expr TIMES expr', 'expr_product TIMES expr_atom'),
  hanging: (planner) => planner.split('expr', 'expr_product', /TIMES|INT/).redirect('expr', /expr$/, 'expr_product'),
  'shared-action': (planner) => planner.split('main', 'main_early', /A|B/),
  library: (planner) =>
    planner
      .copy('stmt', 'stmt_closed', /^X|^LP/)
      .redirect('list(stmt)', /^stmt/, 'stmt_closed')
      .redirect('option(preceded(ELSE,stmt))', 'stmt', 'stmt_closed')
      .redirect('separated_nonempty_list(COMMA,stmt)', /^stmt$/, 'stmt_closed'),
  anonymous: (planner) =>
    planner
      .copy('rest', 'rest_long', /^A/)
      .copy('main', 'main_long')
      .redirect('main_long', 'rest', 'rest_long')
      .redirect('rest', /^D$/, 'main_long'),
  'inline-rule': (planner) =>
    planner.copy('body', 'body_closed', /^X/).redirect('stmt', 'body', 'body_closed').redirect('stmt', /^X$/, 'body'),
  'mark-inline': (planner) => planner.inline('item', 'mutability'),
  splice: (planner) => planner.inline('item', 'mutability').inline('item', 'boption(COLON)'),
  let: (planner) =>
    planner
      .split('expr', 'expr_product', /TIMES|INT/)
      .redirect('expr', /expr$/, 'expr_product')
      .redirect('expr_product', /^expr /, 'expr_product '),
  fused: (planner) =>
    planner
      .fuse('main', 'items', 'option(COMMA)', 'items_comma')
      .inline('items_comma', 'items')
      .fuse('items_comma', 'items', 'option(COMMA)', 'items_comma'),
};

function identityPlan(reading) {
  const planner = new Planner(reading);
  for (const [name, { parts, alternatives }] of planner.rules)
    if (reading.grammar.symbols[parts[0]].role === 'rule') planner.set(name, alternatives);
  return planner.plan();
}

function refusalOf(text, steps, options) {
  const reading = read(text, options);
  return reading.rewrite(steps(new Planner(reading)).plan()).refusal;
}

describe('Menhir: rewrite', () => {
  for (const [name, steps] of Object.entries(CASES)) {
    const text = fixture('rewrites', `${name}.mly`);
    const rewritten = (source) => textOf(read(source).rewrite(steps(new Planner(read(source))).plan()));

    it(`writes ${name} as its author would`, () => {
      if (process.env.UPDATE) writeFileSync(join(__dirname, 'rewrites', `${name}.after.mly`), rewritten(text));
      assert.equal(rewritten(text), fixture('rewrites', `${name}.after.mly`));
      assert.equal(rewritten(text.replaceAll('\n', '\r\n')), rewritten(text).replaceAll('\n', '\r\n'));
    });

    it(`leaves ${name} byte for byte when every rule is written anew as it was`, () => {
      assert.equal(textOf(read(text).rewrite(identityPlan(read(text)))), text);
    });
  }

  it('gives the planned grammar for random plans', () => {
    const texts = [
      ...Object.keys(CASES).map((name) => fixture('rewrites', `${name}.mly`)),
      fixture('values', 'classic.mly'),
      fixture('values', 'let.mly'),
    ];
    for (const reading of texts.map((text) => read(text))) {
      for (let seed = 0; seed < 10; seed++) {
        const random = new Random(seed);
        const planner = new Planner(reading);
        for (let step = 0; step < 5; step++) planner.stepAtRandom(random, true);
        const written = reading.rewrite(planner.plan());
        if (/would hide the outer/.test(written.refusal)) continue;
        const after = reading.reread(textOf(written));
        const start = reading.grammar.name(reading.grammar.starts[0]);
        assert.deepEqual(errorsOf(after), []);
        assert.equal(
          fingerprint(rulesOf(after), start),
          fingerprint(planner.sides(), start),
          `seed ${seed}:\n${written.text}`,
        );
      }
    }
  });

  describe('with other files', () => {
    const main = '%start <unit> main\n%%\nmain: item EOF { () }\n';
    const withCompanion = (rules) => ({
      companions: [{ path: 'lib.mly', text: `%token A B EOF\n%type <unit> item\n%%\n${rules}` }],
    });
    const split = (planner) => planner.split('item', 'item_b', /B/);

    it('copies a rule of another file, with its type', () => {
      const reading = read(main, withCompanion('%public item: A { () } | x = B { x }'));
      const text = textOf(reading.rewrite(split(new Planner(reading)).plan()));
      assert.match(text, /^%type <unit> .*item_b/m);
      assert.match(text, /^item_b: x = B \{ x \}$/m);
    });

    it('refuses to name a rule that is private to another file', () => {
      assert.match(
        refusalOf(main, split, withCompanion('%public item: A { () } | B own { () }\nown: A { () }')),
        /own, which is private to lib\.mly/,
      );
    });
  });

  it('hands on a position inside a fused rule only where an action reads it', () => {
    const fused = (action) => {
      const reading = read(`%token A B C\n%start <unit> s\n%%\ns: a = A B C { ${action} }`);
      return textOf(reading.rewrite(new Planner(reading).fuse('s', 'A', 'B', 'ab').plan()));
    };
    assert.match(fused('ignore $endpos(a)'), /^ab:[^]*\$endpos\([^]*\$startpos\(/m);
    assert.doesNotMatch(fused('ignore a'), /pos/);
  });

  it('refuses to let a variable of the library hide a name of the header', () => {
    const text = '%{ let x = 1 %}\n%token A B\n%start <int> s\n%%\ns: A? B { x }';
    assert.match(
      refusalOf(text, (planner) => planner.inline('s', 'option(A)')),
      /hide the outer x/,
    );
  });

  it('says when a start position moves', () => {
    const notesOf = (action) => {
      const reading = read(`%token A B\n%start <unit> s\n%%\ns: t { ${action} }\nt: A? B { () }`);
      return reading.rewrite(new Planner(reading).inline('t', 'option(A)').plan()).notes;
    };
    assert.match(notesOf('ignore $startpos').join(), /^Where t began with an empty symbol/);
    assert.deepEqual(notesOf('()'), []);
  });

  it('refuses to move symbols that Parsing counts', () => {
    const text = '%token A B\n%start s\n%type <int> s\n%%\ns: t B { Parsing.rhs_start 2 };\nt: A A { () };';
    assert.match(
      refusalOf(text, (planner) => planner.inline('s', 't'), { generator: 'ocamlyacc' }),
      /calls rhs_start/,
    );
  });

  it('refuses to touch a rule with a syntax error', () => {
    assert.match(
      refusalOf('%token A B\n%start <unit> s\n%%\ns: A { () } | B B\n', (planner) => planner.split('s', 't', /A/)),
      /syntax error/,
    );
  });
});
