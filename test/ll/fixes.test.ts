import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { bison } from '../../server/src/dialects/bison';
import { menhir } from '../../server/src/dialects/menhir';
import { useful } from '../../server/src/grammar/sets';
import { UNWATCHED } from '../../server/src/grammar/work';
import { leftRecursions } from '../../server/src/ll/left-recursion';
import { obstacles } from '../../server/src/ll/obstacles';
import { carryOutFix, ll1Fixes } from '../../server/src/service/ll1/fixes';
import { Refusal } from '../../server/src/service/problem';
import { needs, scratchFolder } from '../support/needs';
import { sentencesUpTo } from '../support/grammars';
import { smallGrammars } from './support';

const EVERYWHERE = { start: 0, end: Infinity };
const read = (dialect, text) => dialect.read({ path: 'g', text });
const rules = ({ grammar }) => grammar.productions.map((production) => grammar.show(production));

function fixed(reading, title) {
  const fix = ll1Fixes(reading, EVERYWHERE).find((offered) => offered.title.startsWith(title));
  const { text, notes } = carryOutFix(reading, fix, UNWATCHED);
  return { reading: reading.reread(text), text, notes, title: fix.title };
}

/** The tests' grammars, in which `S A B` are rules and `a b c` tokens, in each format. */
const FORMATS = {
  Bison: (text) => read(bison, `%token a b c\n%%\n${text.replaceAll('\n', ' ;\n')} ;\n`),
  Menhir: (text) => {
    const swapped = text.replace(/[abcSAB]/g, (letter) => (letter < 'a' ? letter.toLowerCase() : `T${letter}`));
    return read(
      menhir,
      `%token Ta Tb Tc\n%start <unit> s\n%%\n${swapped.replace(/\||$/gm, ' { () } $&').replaceAll(':', ': |')}\n`,
    );
  },
};

describe('the fixes for LL(1)', () => {
  for (const [what, before, title, after] of [
    [
      'factors the longest prefix',
      'S: a b c | c | a b',
      'Factor a b out of S',
      ['S: a b S_rest', 'S: c', 'S_rest: c', 'S_rest: ε'],
    ],
    ['expands a rule that hides a prefix', 'S: A c | a b\nA: a | b', 'Expand A in S', ['S: a c', 'S: b c', 'S: a b']],
    [
      'removes direct recursion',
      'S: S a | S b | c',
      'Remove',
      ['S: c S_tail', 'S_tail: a S_tail', 'S_tail: b S_tail', 'S_tail: ε'],
    ],
    ['turns a list around', 'S: | S a b', 'Remove', ['S: ε', 'S: a b S']],
    [
      'removes indirect recursion',
      'S: A a | b\nA: S c',
      'Remove the left recursion of S',
      ['S: b S_tail', 'S_tail: c a S_tail', 'S_tail: ε'],
    ],
    [
      'removes hidden recursion',
      'S: A S a | b\nA: | c',
      'Remove',
      ['S: c S a S_tail', 'S: b S_tail', 'S_tail: a S_tail', 'S_tail: ε'],
    ],
  ]) {
    it(what, () => assert.deepEqual(rules(fixed(FORMATS.Bison(before), title).reading), after));
  }

  it('refuses a rule that derives only itself', () => {
    assert.throws(() => fixed(FORMATS.Bison('S: S A | a\nA: | b'), 'Remove'), /By S: S A, S derives itself/);
  });

  for (const [format, readAs] of Object.entries(FORMATS)) {
    it(`keep the language of random ${format} grammars`, () => {
      const counts = { applied: 0, refused: 0 };
      fc.assert(
        fc.property(smallGrammars(), (text) => {
          const reading = readAs(text);
          fc.pre(
            !reading.findings.some(({ severity }) => severity === 'error') &&
              reading.grammar.nonterminals.every((symbol) => useful(reading.grammar)[symbol]),
          );
          for (const fix of ll1Fixes(reading, EVERYWHERE)) {
            try {
              const { grammar } = reading.reread(carryOutFix(reading, fix, UNWATCHED).text);
              assert.deepEqual(sentencesUpTo(grammar, 4), sentencesUpTo(reading.grammar, 4));
              if (fix.title.startsWith('Remove'))
                assert.ok(!leftRecursions(grammar).some(({ members }) => members.includes(grammar.find(fix.head))));
              counts.applied++;
            } catch (error) {
              if (
                !(error instanceof Refusal) ||
                !/derives itself|too tangled|more than \d+ alternatives/.test(error.message)
              )
                throw error;
              counts.refused++;
            }
          }
        }),
        { seed: 5, numRuns: 50 },
      );
      assert.ok(counts.applied > 20 && counts.applied > counts.refused, JSON.stringify(counts));
    });
  }

  const CALCULATOR = `%{
#include <stdio.h>
int yylex(void) { int c = getchar(); return c == EOF ? 0 : c; }
void yyerror(const char *message) { puts(message); }
%}
%%
top: e { printf("%d", $1); } ;
e: '-' '(' e ')' { $$ = -$3; } | '1' { $$ = 1; } | '-' '-' e { $$ = $3 - 10; } ;
%%
int main(void) { return yyparse(); }
`;

  it('keeps what the actions compute where none reads the prefix', function () {
    needs(this, 'bison', 'gcc');
    const { reading, text, title } = fixed(read(bison, CALCULATOR), 'Factor');
    assert.deepEqual([title, obstacles(reading.grammar)], ["Factor '-' out of e", []]);
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'g.y'), text);
    const { stdout, stderr } = spawnSync('sh', ['-c', 'bison -o g.c g.y && gcc g.c -o g && printf %s "-(--1)" | ./g'], {
      cwd,
      encoding: 'utf8',
    });
    assert.deepEqual([stdout, stderr], ['9', '']);
  });

  it('says beforehand which actions cannot be kept, and loses no code', () => {
    const reading = read(bison, "%%\ne: e '+' t { $$ = $1 + $3; } | t ;\nt: 'n' '!' { $$ = f($1); } | 'n' ;\n");
    const [recursion, factoring] = ['Remove', 'Factor'].map((title) => fixed(reading, title));
    assert.equal(recursion.title, 'Remove the left recursion of e (its actions will need editing)');
    assert.match(recursion.text, /FIXME.*\$\$ = \$1 \+ \$3;/);
    assert.equal(factoring.title, "Factor 'n' out of t (the actions that read it will need editing)");
    assert.match(factoring.notes[0], /moved to t_rest.*cannot read 'n'/);
  });
});
