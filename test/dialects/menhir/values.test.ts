import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../../server/src/grammar/random';
import { randomTree } from '../../../server/src/grammar/sentences';
import { frontier } from '../../../server/src/grammar/tree';
import { automatonOf } from '../../../server/src/lr/build';
import { needs, scratchFolder } from '../../support/needs';
import { Planner } from './planner';
import { fixture, read, textOf } from './support';

/** Code that parses each sentence and prints its value. Token i covers the offsets from 10i + 2 to 10i + 7. */
function driverFor({ grammar }) {
  const random = new Random(1);
  const sentences = Array.from({ length: 100 }, (_, i) =>
    frontier(randomTree(grammar, grammar.starts[0], random, 3 + (i % 40))),
  ).map(
    (tokens) =>
      `[|${tokens.map((token, i) => (grammar.name(token) === 'ID' ? `ID "v${i}"` : grammar.name(token))).join(';')}|]`,
  );
  return `
let () = List.iter (fun tokens ->
  let next = ref 0 in
  let lexer (buffer : Lexing.lexbuf) =
    buffer.lex_start_p <- { buffer.lex_start_p with pos_cnum = 10 * !next + 2 };
    buffer.lex_curr_p <- { buffer.lex_curr_p with pos_cnum = 10 * !next + 7 };
    incr next;
    tokens.(!next - 1) in
  print_endline (main lexer (Lexing.from_string ""))) [${sentences.join(';\n')}]
`;
}

function run(text, driver, ocamlyacc) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'parser.mly'), text);
  const [program, ...flags] = ocamlyacc ? ['ocamlyacc'] : ['menhir', '--infer', '--strict'];
  execFileSync(program, [...flags, 'parser.mly'], { cwd, stdio: 'pipe' });
  appendFileSync(join(cwd, 'parser.ml'), driver);
  return execFileSync('ocaml', ['-w', '-a', 'parser.ml'], { cwd, encoding: 'utf8', stdio: 'pipe' });
}

/** Passes over plans that bring conflicts, and over those of which the rewrite itself says that they change something. */
function planWithoutConflicts(reading, random) {
  for (;;) {
    const planner = new Planner(reading);
    for (let step = 0; step < 8; step++) planner.stepAtRandom(random);
    const written = reading.rewrite(planner.plan());
    if (/would hide the outer/.test(written.refusal) || written.notes?.length > 0) continue;
    if (automatonOf(reading.reread(textOf(written)).grammar).conflicts.length === 0) return planner;
  }
}

const PLANS = {
  classic: {
    'a split of an inline rule': (planner) =>
      planner.split('sum', 'sum_additive', /PLUS|MINUS/).split('item', 'item_label', /^COMMA|^COLON ID/),
    'copies of expansions': (planner) =>
      planner.rename('atom', 'atom_twin').rename('sum', 'sum_twin').split('list(item)', 'items_more', /item/),
    inlining: (planner) =>
      planner
        .inline('item', 'annotation')
        .inline('item', 'boption(MUT)')
        .inline('item', 'flags')
        .inline('item', 'option(BANG)')
        .inline('item', 'option(__anonymous_0)')
        .inline('sum', 'atom')
        .inline('main', 'list(item)'),
    'fused rules': (planner) =>
      planner.fuse('item', 'sum', 'SEMI', 'sum_semi').inline('sum_semi', 'sum').fuse('item', 'EQ', 'sum_semi', 'value'),
  },
  let: {
    'puns and patterns': (planner) =>
      planner.rename('sum', 'sum_twin').rename('atom', 'atom_twin').split('sum_twin', 'sum_times', /TIMES/),
    inlining: (planner) =>
      planner.inline('atom', 'binding').inline('sum', 'atom').inline('main', 'sum').inline('atom', 'sum'),
  },
  ocamlyacc: {
    'inlining and fused rules': (planner) =>
      planner
        .inline('Sum', 'operator')
        .inline('atom', 'mutability')
        .split('atom', 'atom_named', /ID/)
        .fuse('atom', 'arguments', 'RP', 'rest')
        .inline('rest', 'arguments'),
  },
};
const SEEDS = Number(process.env.ESPALIER_SEEDS ?? 2);

describe('Menhir: values and positions survive a rewrite', () => {
  for (const [name, plans] of Object.entries(PLANS)) {
    describe(name, () => {
      const ocamlyacc = name === 'ocamlyacc';
      const reading = read(fixture('values', `${name}.mly`), { generator: ocamlyacc ? 'ocamlyacc' : 'menhir' });
      const driver = driverFor(reading);
      const check = (planner) =>
        assert.equal(run(textOf(reading.rewrite(planner.plan())), driver, ocamlyacc), expected);
      let expected;

      before(function () {
        needs(this, 'menhir', 'ocaml');
        expected = run(reading.files[0].text, driver, ocamlyacc);
        assert.ok(new Set(expected.split('\n')).size > 30, 'the sentences are too much alike');
      });

      for (const [title, plan] of Object.entries(plans)) it(title, () => check(plan(new Planner(reading))));

      for (let seed = 0; seed < SEEDS; seed++) {
        it(`random steps, seed ${seed}`, () => {
          check(planWithoutConflicts(reading, new Random(seed)));
        });
      }
    });
  }
});
