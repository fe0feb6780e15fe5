/** What the grammar derives, whatever its tables would do. */
import { END, type Grammar, type Sym } from '../grammar/grammar';
import { mentions } from '../grammar/sets';
import type { Work } from '../grammar/work';
import { Chart } from './chart';
import { forestOf, type Forest } from './forest';

export interface Derivation {
  readonly derives: boolean;
  /** How many tokens begin some sentence. Short of the whole, this is the position of the token that fails. */
  readonly reached: number;
  /** The tokens that could stand at `reached`, with `END` if the sentence could end there. */
  expected(): Sym[];
  /** Throws `LimitExceeded` where the trees are too many to keep. */
  forest(): Forest | undefined;
}

export function derive(
  grammar: Grammar,
  sentence: readonly Sym[],
  roots: readonly Sym[] = grammar.starts,
  work?: Work,
): Derivation {
  // A rule may spell out the end of the input.
  const chart = new Chart(grammar, roots, mentions(grammar)[END].length > 0 ? [...sentence, END] : sentence, { work });
  if (chart.end > sentence.length && chart.finishedRoots().length === 0) chart.retreat();
  const [root] = chart.finishedRoots();
  const derives = root !== undefined && chart.end >= sentence.length;
  return {
    derives,
    reached: Math.min(chart.end, sentence.length),
    expected: () => [...new Set([...(root === undefined ? [] : [END]), ...chart.expected()])],
    forest: () => (derives ? forestOf(chart, root) : undefined),
  };
}
