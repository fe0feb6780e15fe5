import { join } from 'node:path';
import { compare } from '../server/src/compare/compare';
import { dialectFor } from '../server/src/dialects';
import type { Dialect } from '../server/src/dialects/dialect';
import { minBy } from '../server/src/grammar/collections';
import { isUsable, placesOf } from '../server/src/grammar/contexts';
import type { Production } from '../server/src/grammar/grammar';
import { Random } from '../server/src/grammar/random';
import type { Reading } from '../server/src/grammar/reading';
import { sameGrammar } from '../server/src/grammar/same-grammar';
import { randomTrees } from '../server/src/grammar/samples';
import { nodesOf } from '../server/src/grammar/tree';
import { builtCommand, folderWith } from '../test/support/product';
import { corpusFile, median, timed, timedProgram } from './support/measure';
import type { Section } from './support/section';

const CHANGES = 200;
const RANDOM_SENTENCES = 1000;

function read(name: string, companions: readonly string[] = []): Reading {
  return (dialectFor(name) as Dialect).read(corpusFile(name), { companions: companions.map(corpusFile) });
}

/** A symbol is deleted, replaced or put in; a line is deleted, or changes places with the next; a level turns round. */
function withOneLineChanged(reading: Reading, random: Random): string {
  const [{ text }] = reading.files;
  const uses = reading
    .outline()
    .occurrences.filter(({ use, span }) => span.file === 0 && (use === 'reference' || use === 'alias'));
  const levels = [...text.matchAll(/^%(?:left|right|nonassoc|precedence)\b/gm)];
  const level = levels.length > 0 && random.below(3) === 0 ? random.pick(levels) : undefined;
  const [{ span }, { span: other }] = [random.pick(uses), random.pick(uses)];
  const { start, end } = level ? { start: level.index, end: level.index + level[0].length } : span;
  const lines = text.split('\n');
  const line = text.slice(0, start).split('\n').length - 1;
  const word = text.slice(other.start, other.end);
  const words = level ? ['%left', '%right', '%nonassoc'] : ['', word, `${word} ${text.slice(start, end)}`];
  return random.pick([
    lines.toSpliced(line, 1).join('\n'),
    lines.toSpliced(line, 2, lines[line + 1], lines[line]).join('\n'),
    ...words.map((replacement) => text.slice(0, start) + replacement + text.slice(end)),
  ]);
}

/** Of the productions that no random sentence uses, the one whose shortest sentence has most around it. */
function deepProduction({ grammar }: Reading): Production {
  const met = new Set(
    [...randomTrees(grammar, RANDOM_SENTENCES, 1)].flatMap(nodesOf).map(({ production }) => production),
  );
  const missed = grammar.productions.filter(
    (production) =>
      !met.has(production.index) && isUsable(grammar, production) && grammar.productionsOf(production.lhs).length > 1,
  );
  return minBy(missed, ({ lhs }) => -(placesOf(grammar).get(lhs)?.weight ?? 0)) as Production;
}

export const section: Section = {
  title: 'Comparing two grammars',
  method: `\`espalier diff\` runs in a new process on PostgreSQL's grammar and an edit of it, beside \`bison -fsyntax-only\` on both files.
    Medians of 3. The deep production is one that ${RANDOM_SENTENCES.toLocaleString('en')} random sentences miss.
    Then ${CHANGES} seeded changes of one line are spread evenly over the corpus. Each leaves a file without errors and with another grammar.`,
  needs: ['shared', 'bison'],
  *measure() {
    const postgres = read('bison/postgres.y');
    const [{ text }] = postgres.files;
    const without = ({ index }: Production): string => {
      const written = postgres.amend([{ kind: 'remove-production', production: index }]);
      if ('refusal' in written) throw new Error(written.refusal);
      return written.text;
    };
    const { productions } = postgres.grammar;
    const edits = {
      'A precedence line turned round': text.replace(/%left(\s+'\+' '-')/, '%right$1'),
      'A production of expressions deleted': without(
        productions.find((production) => postgres.grammar.show(production) === 'a_expr: a_expr ISNULL') as Production,
      ),
      'A deep production deleted': without(deepProduction(postgres)),
    };
    for (const [what, edited] of Object.entries(edits)) {
      const folder = folderWith({ 'old.y': text, 'new.y': edited });
      const files = ['old.y', 'new.y'].map((name) => join(folder, name));
      const thrice = (run: () => number): number => median([run(), run(), run()]);
      const value = thrice(() => timedProgram([process.execPath, builtCommand(), 'diff', ...files], [1]));
      const bison = thrice(() => files.reduce((sum, file) => sum + timedProgram(['bison', '-fsyntax-only', file]), 0));
      yield { what, value, unit: 'ms', atMost: 2000 };
      yield { what, value, unit: 'ms', peer: { name: 'bison', value: bison } };
    }

    const manifest = JSON.parse(corpusFile('manifest.json').text) as { file: string; companions: string[] }[];
    const readings = manifest.map(({ file, companions }) => read(file, companions));
    const random = new Random(1);
    const verdicts = { same: 0, different: 0, 'no-difference-found': 0 };
    const times: number[] = [];
    while (times.length < CHANGES) {
      const old = readings[times.length % readings.length];
      const now = old.reread(withOneLineChanged(old, random));
      if (now.findings.some(({ severity }) => severity === 'error') || sameGrammar(old.grammar, now.grammar)) continue;
      times.push(timed(() => verdicts[compare(old.grammar, now.grammar).verdict]++));
    }
    yield {
      what: 'Changes with a verdict',
      value: (100 * (verdicts.same + verdicts.different)) / CHANGES,
      unit: '%',
      atLeast: 95,
    };
    yield {
      what: 'Different, proved the same, neither',
      value: [verdicts.different, verdicts.same, verdicts['no-difference-found']].join(', '),
    };
    yield { what: 'Median time for one', value: median(times), unit: 'ms' };
    yield { what: 'Slowest', value: Math.max(...times), unit: 'ms' };
  },
};
