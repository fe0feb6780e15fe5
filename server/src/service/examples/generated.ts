/** An examples file made from the grammar alone. */
import { coveringSentences, nearMisses } from '../../examples/generate';
import type { Sym } from '../../grammar/grammar';
import { Random } from '../../grammar/random';
import type { Work } from '../../grammar/work';
import type { Analysis } from '../analysis';

export interface Generated {
  readonly text: string;
  /** Sentences of token names. */
  readonly accept: readonly (readonly string[])[];
  readonly reject: readonly (readonly string[])[];
  /** The productions that precedence or a conflict kept the parser from reducing. */
  readonly missed: readonly string[];
  /** Those that are useless or need `error`. */
  readonly unusable: readonly string[];
}

export function generatedExamples(analysis: Analysis, seed: number, work: Work): Generated {
  const automaton = analysis.automaton(work);
  const { grammar } = automaton;
  const random = new Random(seed);
  const coverage = coveringSentences(automaton, random, work);
  const spell = (sentence: readonly Sym[]): string[] => sentence.map((token) => grammar.name(token));
  const accept = coverage.sentences.map(spell);
  const reject = nearMisses(grammar, coverage.sentences, random, work).map(spell);
  const [missed, unusable] = [coverage.missed, coverage.unusable].map((productions) =>
    productions.map((production) => grammar.show(production)),
  );
  const lines = [
    '# Sentences that cover the rules.',
    ...accept.map((words) => ['accept', ...words].join(' ')),
    ...missed.map(
      (production) => `# Not covered, because precedence or a conflict keeps the parser from it: ${production}`,
    ),
    ...unusable.map((production) => `# Not covered, because it is useless or needs the error token: ${production}`),
    '',
    '# Near misses: each is one token away from a sentence above.',
    ...reject.map((words) => ['reject', ...words].join(' ')),
  ];
  return { text: `${lines.join('\n')}\n`, accept, reject, missed, unusable };
}
