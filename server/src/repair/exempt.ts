/** The conflicts that a repair leaves alone: those that are meant, and those that are only the symptom of a slip. */
import { groupBy } from '../grammar/collections';
import { lineOf, type Reading } from '../grammar/reading';
import { nodesOf, type Tree } from '../grammar/tree';
import type { Work } from '../grammar/work';
import { isHarmlessRepeat, slipsInRules, type Slip } from '../slips';
import { Candidate } from './candidate';
import { explainPair, groupOf, spelledName, type ActionPair } from './pairs';
import type { Obstacle } from './wording';

/**
 * A GLR parser follows both actions of a conflict. That is a fault only where an input has two trees and nothing chooses
 * between them. Where a `%dprec` or `%merge` has a say, its whole group is left alone.
 */
function intendedPairs(
  reading: Reading,
  { automaton, grammar }: Candidate,
  pairs: readonly ActionPair[],
  work: Work,
): ActionPair[] {
  if (!grammar.generator.generalised) return [];
  const explained = [...groupBy(pairs, ({ name }) => name).values()].map((alike) => ({
    alike,
    ...explainPair(automaton, alike[0], work),
  }));
  const isSettled = (tree: Tree): boolean =>
    nodesOf(tree).some(
      ({ production }) =>
        (production as number) < grammar.productions.length && reading.action(production as number).settlement,
    );
  const settled = explained
    .filter(({ trees }) => trees.some(isSettled))
    .flatMap(({ alike }) => alike.map(({ conflict }) => conflict));
  return [
    ...groupOf(grammar, pairs, settled),
    ...explained.flatMap(({ alike, verdict }) => (verdict === 'ambiguous' ? [] : alike)),
  ];
}

/** The pairs that are gone once the slip has its likeliest correction. */
function symptomsOf(reading: Reading, slip: Slip, pairs: readonly ActionPair[], work: Work): ActionPair[] {
  const written = reading.amend(slip.corrections[0]?.amendments ?? []);
  if ('refusal' in written) return [];
  const corrected = Candidate.first(reading.reread(written.text).grammar, work);
  const left = new Set(corrected.pairs.map((pair) => spelledName(corrected.grammar, pair)));
  return pairs.filter((pair) => !left.has(spelledName(reading.grammar, pair)));
}

/** The slips that a repair must not hide. A repeat that runs the same code is simply deleted. */
export function slipsToCorrect(reading: Reading): Slip[] {
  return slipsInRules(reading).filter(({ production }) => !isHarmlessRepeat(reading, production as number));
}

export function exemptPairs(
  reading: Reading,
  base: Candidate,
  pairs: readonly ActionPair[],
  work: Work,
): Map<ActionPair, Obstacle> {
  const symptoms = slipsToCorrect(reading).flatMap((slip) => {
    const line = lineOf(reading, slip.span);
    const detail = slip.message.startsWith('Line') ? slip.message : `Line ${line}: ${slip.message}`;
    return symptomsOf(reading, slip, pairs, work).map((pair): [ActionPair, Obstacle] => [
      pair,
      { reason: 'slip', detail },
    ]);
  });
  const intended = intendedPairs(reading, base, pairs, work);
  return new Map([...symptoms, ...intended.map((pair): [ActionPair, Obstacle] => [pair, { reason: 'intended' }])]);
}
