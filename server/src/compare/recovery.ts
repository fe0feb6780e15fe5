/** Broken inputs from which two parsers recover in different ways. They are found among samples, so nothing is proved. */
import { uniqueBy } from '../grammar/collections';
import { inShortestSentence } from '../grammar/contexts';
import { END, ERROR, type Sym } from '../grammar/grammar';
import { brokenSamples, generalSamples, type Sample } from '../grammar/samples';
import { mentions } from '../grammar/sets';
import { frontier, node } from '../grammar/tree';
import type { Work } from '../grammar/work';
import { recover } from '../lr/recovery';
import type { Comparison } from './compare';
import { both, BOTH, NEW, OLD, type Both, type Letter, type Side, type Which } from './sides';

const SAMPLES = 300;

export interface RecoveryChange {
  /** `ERROR` stands for a token that fits nowhere. */
  readonly letters: readonly Letter[];
  /** Whether each parser reaches the end of the input. */
  readonly recovers: Both<boolean>;
  /** The first production with `error` by which each recovers otherwise than the other. */
  readonly by: Both<number | undefined>;
}

/** A shortest input for each rule for recovery, then random sentences with one bad token. */
function brokenInputs({ grammar }: Side): Sample[] {
  const aimed = mentions(grammar)[ERROR].flatMap((production) => {
    const tree = inShortestSentence(grammar, node(production));
    return tree ? { start: grammar.starts.indexOf(tree.symbol), tokens: frontier(tree) } : [];
  });
  const sentences = generalSamples(grammar, SAMPLES, 1, grammar.productions).filter(
    ({ tokens }) => !tokens.includes(ERROR),
  );
  return [...aimed, ...brokenSamples(sentences, [ERROR], 1)];
}

/** The shortest input for each pair of rules. One on which a parser fails before the bad token differs for another reason. */
export function changesOfRecovery(
  { sides: { sides, starts }, counterparts }: Comparison,
  work: Work,
): RecoveryChange[] {
  if (sides.every(({ grammar }) => mentions(grammar)[ERROR].length === 0)) return [];
  const changeOn = (start: Both<Sym>, letters: readonly Letter[]): RecoveryChange[] => {
    work.checkpoint();
    const runs = both((which) =>
      recover(
        sides[which].automaton,
        letters.map((letter) => sides[which].tokens[letter]),
        start[which],
      ),
    );
    const [old, now] = both((which) =>
      runs[which].reductions.filter((index) => sides[which].automaton.production(index).rhs.includes(ERROR)),
    );
    const at = [...old, -1].findIndex(
      (index, i) => (counterparts.of(OLD, index) ?? -1) !== (now[i] ?? -1) || (index >= 0 && i >= now.length),
    );
    const isFair = runs.every(({ errors }) => errors[0] === letters.indexOf(ERROR));
    // Of a rule that was only rewritten, nothing shows but where the parser goes on.
    const isAlike =
      runs[OLD].recovers === runs[NEW].recovers &&
      old.length === now.length &&
      (at < 0 || counterparts.of(OLD, old[at]) === undefined);
    if (
      !isFair ||
      isAlike ||
      !runs.some(({ recovers }) => recovers) ||
      (at < 0 && runs.some(({ errors }) => errors.length > 1))
    )
      return [];
    return [
      { letters, recovers: both((which) => runs[which].recovers), by: [old[Math.max(0, at)], now[Math.max(0, at)]] },
    ];
  };
  const inputsOf = (which: Which): RecoveryChange[] =>
    brokenInputs(sides[which]).flatMap((sample) => {
      const { grammar, letters: lettersOf } = sides[which];
      const start = starts.find((symbols) => symbols[which] === grammar.starts[sample.start]) as Both<Sym>;
      const letters = sample.tokens.filter((token) => token !== END).map((token) => lettersOf[token]);
      const isShared = !start.includes(-1) && letters.every((letter) => sides[1 - which].tokens[letter] >= 0);
      return isShared ? changeOn(start, letters) : [];
    });
  const changes = BOTH.flatMap(inputsOf).sort((a, b) => a.letters.length - b.letters.length);
  const culpritOf = ({ by }: RecoveryChange): string => {
    const changed = BOTH.find((which) => by[which] !== undefined && counterparts.isChanged(which, by[which]));
    return changed === undefined ? `${by}` : `${changed} ${by[changed]}`;
  };
  return uniqueBy(changes, culpritOf);
}
