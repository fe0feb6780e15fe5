import assert from 'node:assert/strict';
import { GENERATORS } from '../../server/src/grammar/generators';
import { dialectFor } from '../../server/src/dialects';
import { buildAutomaton } from '../../server/src/lr/build';
import { automatonFindings } from '../../server/src/lr/findings';
import { needs } from '../support/needs';
import { askBison, askMenhir, askOcamlyacc } from './generators';
import { randomGrammar } from './randomGrammars';

/** Set SEEDS for a wider run. */
const SEEDS = Number(process.env.SEEDS ?? 25);

function linesOf(reading, findings, code, isWanted = () => true) {
  const lineAt = (offset) => reading.files[0].text.slice(0, offset).split('\n').length;
  return findings
    .filter((finding) => finding.code === code && isWanted(finding))
    .map(({ span }) => lineAt(span.start))
    .sort((a, b) => a - b);
}

function subjectsOf(findings, code, isWanted = () => true) {
  return findings
    .filter((finding) => finding.code === code && isWanted(finding))
    .map(({ subject }) => subject)
    .sort();
}

function captured(messages, pattern) {
  return [...messages.matchAll(pattern)].map(([, name]) => name).sort();
}

function compareWithBison(reading, automaton, construction) {
  const { text } = reading.files[0];
  const { messages, ...counts } = askBison(text, construction);
  const { states, shiftReduce, reduceReduce } = automaton.counts;
  assert.deepEqual({ states, shiftReduce, reduceReduce }, counts, text);

  const findings = automatonFindings(reading, automaton);
  assert.equal(
    linesOf(reading, findings, 'never-reduced').length,
    captured(messages, /(rule) useless in parser/g).length,
    text,
  );
  assert.deepEqual(
    subjectsOf(findings, 'useless-precedence'),
    captured(messages, /useless precedence (?:and associativity )?for (\w+)/g),
    text,
  );
  assert.deepEqual(
    subjectsOf(findings, 'useless-associativity'),
    captured(messages, /useless associativity for (\w+)/g),
    text,
  );
}

function compareWithMenhir(reading, automaton, construction) {
  const { text } = reading.files[0];
  const { messages, ...counts } = askMenhir(text, construction);
  const { states, shiftReduce, reduceReduce } = automaton.counts;
  assert.deepEqual(
    { states, shiftReduce, reduceReduce, endOfStream: automaton.endOfStreamConflicts.length },
    counts,
    text,
  );

  const findings = automatonFindings(reading, automaton);
  const isOverride = ({ message }) => message.includes('%prec');
  const reportedLines = (warning) =>
    captured(messages, new RegExp(`line (\\d+), .*\\nWarning: ${warning}`, 'g'))
      .map(Number)
      .sort((a, b) => a - b);
  assert.deepEqual(
    subjectsOf(findings, 'useless-precedence', (finding) => !isOverride(finding)),
    captured(messages, /level assigned to (\w+) is never/g),
    text,
  );
  assert.deepEqual(
    linesOf(reading, findings, 'useless-precedence', isOverride),
    reportedLines('this %prec declaration is never useful'),
    text,
  );
  // Menhir repeats as never reduced the rules that derive no sentence, which have a finding of their own.
  if (!messages.includes('generates the empty language')) {
    assert.equal(
      linesOf(reading, findings, 'never-reduced').length,
      captured(messages, /(production|symbol) .* -> .*never reduced|is never accepted/g).length,
      text,
    );
  }
}

const PROGRAMS = [
  {
    program: 'bison',
    path: 'g.y',
    constructions: ['lalr', 'ielr', 'canonical'],
    compare: compareWithBison,
  },
  {
    program: 'menhir',
    path: 'g.mly',
    constructions: ['pager', 'lalr', 'canonical'],
    compare: compareWithMenhir,
  },
];

describe('a Bison grammar with several start symbols', () => {
  it('has the states that Bison reports', function () {
    needs(this, 'bison');
    const reading = dialectFor('g.y').read({ path: 'g.y', text: "%start a b\n%%\na: 'x' b | a a; b: 'y';" });
    compareWithBison(reading, buildAutomaton(reading.grammar), 'lalr');
  });
});

describe('a shift against two reductions', () => {
  it('counts as ocamlyacc counts it', function () {
    needs(this, 'ocamlyacc');
    const text =
      '%token A B\n%start s\n%type <unit> s\n%%\ns: x B { () } | y B { () } | A B { () } | x A { () } | y A { () };\nx: A { () };\ny: A { () };\n';
    const { shiftReduce, reduceReduce } = buildAutomaton(
      dialectFor('g.mly').read({ path: 'g.mly', text }, { generator: 'ocamlyacc' }).grammar,
    ).counts;
    assert.deepEqual({ shiftReduce, reduceReduce }, askOcamlyacc(text));
    assert.deepEqual([shiftReduce, reduceReduce], [2, 1]);
  });
});

describe('random grammars with random precedence', () => {
  for (const { program, path, constructions, compare } of PROGRAMS) {
    for (const construction of constructions) {
      it(`have the states, conflicts and findings that ${program} reports (${construction})`, function () {
        needs(this, program);
        this.timeout(SEEDS * 2000);
        for (let seed = 0; seed < SEEDS; seed++) {
          const reading = dialectFor(path).read({
            path,
            text: randomGrammar(seed, { ...GENERATORS[program], construction }).text,
          });
          compare(reading, buildAutomaton(reading.grammar, { construction }), construction);
        }
      });
    }
  }
});
