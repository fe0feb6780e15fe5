import { COLOURING } from '../shared/examples';
import { dialectFor } from '../server/src/dialects';
import { correctionsOf } from '../server/src/examples/corrections';
import { withFault } from '../server/src/examples/generate';
import type { Sym } from '../server/src/grammar/grammar';
import { Random } from '../server/src/grammar/random';
import { randomTree } from '../server/src/grammar/sentences';
import { frontier } from '../server/src/grammar/tree';
import type { Automaton } from '../server/src/lr/automaton';
import { automatonOf } from '../server/src/lr/build';
import { treeOf } from '../server/src/lr/parse';
import { startEditor } from '../test/support/editor';
import { corpusFile, median, timed, timedAsync } from './support/measure';
import type { Section } from './support/section';

const FAULTS = 1000;
const SAMPLE_LINES = 2000;
const EDITS = 9;

/** Sentences of 20 to 500 tokens that the parser accepts, each with one random edit that makes it fail. */
function faultySentences(automaton: Automaton): Sym[][] {
  const { grammar } = automaton;
  const random = new Random(1);
  const faulty: Sym[][] = [];
  while (faulty.length < FAULTS) {
    const sentence = frontier(randomTree(grammar, grammar.starts[0], random, 20 + random.below(600)));
    if (sentence.length < 20 || sentence.length > 500 || !treeOf(automaton, sentence)) continue;
    const candidate = withFault(grammar, sentence, random);
    if (!treeOf(automaton, candidate)) faulty.push(candidate);
  }
  return faulty;
}

function correcting(name: string): { share: number; times: number[]; tokens: number } {
  const file = corpusFile(name);
  const automaton = automatonOf(dialectFor(file.path)!.read(file).grammar);
  const sentences = faultySentences(automaton);
  let corrected = 0;
  const times = sentences.map((sentence) =>
    timed(() => {
      const [correction] = correctionsOf(automaton, sentence);
      if (correction?.edits.length === 1 && treeOf(automaton, correction.sentence)) corrected++;
    }),
  );
  return { share: (100 * corrected) / sentences.length, times, tokens: median(sentences.map(({ length }) => length)) };
}

const FUNCTIONAL = `%token NUM ID FUN "fun"
%left '+' '-'
%left '*'
%%
fundef: FUN ids '=' expr ';';
ids: ID | ids ID;
expr: expr '+' expr | expr '-' expr | expr '*' expr | ID | NUM;
`;

const FUNCTIONAL_LINES = (n: number): string[] => [
  `fun area${n} w h = w * h + ${n} ;`,
  `3 * x${n} - 5 ;`,
  `y * area${n} x y + y - z ;`,
  `12 + x + ${n} ;`,
];

const C_LINES = (n: number): string[] => [
  `static int count${n}(const char *text, int limit) {`,
  '  int total = 0;',
  '  for (int i = 0; i < limit && text[i] != 0; i++) {',
  `    if (text[i] == ${n}) total += weight(text, i) * 2;`,
  '    else total--;',
  '  }',
  n % 10 === 0 ? '  return total + ;' : '  return total;',
  '}',
];

/** The median milliseconds from an edit in the middle of the sample to its new colours. */
async function recolouring(grammar: string, linesFor: (n: number) => string[]): Promise<number> {
  const lines = Array.from({ length: SAMPLE_LINES / linesFor(0).length }, (_, n) => linesFor(n)).flat();
  lines[SAMPLE_LINES / 2] += ' edit0';
  const editor = await startEditor({ files: { 'sample.y': grammar }, clientCommands: true });
  try {
    const document = await editor.open('sample.examples', ['sample ```', ...lines, '```'].join('\n'));
    const times: number[] = [];
    for (let edit = 0; edit < EDITS; edit++) {
      await document.diagnostics();
      times.push(
        await timedAsync(async () => {
          document.replace(`edit${edit}`, `edit${edit + 1}`);
          const colours = await document.request(COLOURING.method);
          if (colours.length < 2) throw new Error('the sample was not coloured');
        }),
      );
    }
    return median(times);
  } finally {
    await editor.stop();
  }
}

export const section: Section = {
  title: 'Examples',
  method: `Each grammar gets ${FAULTS} random sentences of 20 to 500 tokens, each with one random token inserted, deleted or replaced so that
the parser rejects it. A fault counts as corrected if the first correction has one edit and the parser accepts it. The time includes that check.
Cyclops corrects 81% of such faults in Tiger programs, at 31 s each.
Recolouring is timed over LSP, from an edit in the middle of a sample of ${SAMPLE_LINES} lines to the reply with all its labels: the median of ${EDITS} edits.
The functional sample has a grammar that covers only parts of its lines. The C sample has a syntax error in every tenth function.`,
  needs: ['shared'],
  async *measure() {
    for (const name of ['bison/c11.y', 'menhir/student-tiger-3tty0n.mly', 'bison/student-tiger-benblack.y']) {
      const { share, times, tokens } = correcting(name);
      const file = name.split('/')[1];
      yield {
        what: `${file}: faults corrected (median sentence: ${tokens} tokens)`,
        value: share,
        unit: '%',
        atLeast: 99,
      };
      yield {
        what: `${file}: mean time`,
        value: times.reduce((sum, time) => sum + time) / times.length,
        unit: 'ms',
        atMost: 20,
      };
      yield { what: `${file}: slowest`, value: Math.max(...times), unit: 'ms' };
    }
    yield {
      what: 'Recolouring the functional language',
      value: await recolouring(FUNCTIONAL, FUNCTIONAL_LINES),
      unit: 'ms',
      atMost: 200,
    };
    yield {
      what: 'Recolouring C with c11.y',
      value: await recolouring(corpusFile('bison/c11.y').text, C_LINES),
      unit: 'ms',
      atMost: 200,
    };
  },
};
