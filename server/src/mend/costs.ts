/** What makes one patch better than another, in units of one changed symbol. */
import type { Validity } from './bigrams';

export const COSTS = {
  /** What a test that is made to pass is worth: more than the smallest patch, so that one that mends something always pays. */
  test: 1.5,
  /** A new production beside the old one, instead of a change to it. */
  copy: 0.5,
  /** A token in the place of a nonterminal that cannot stand for it. */
  mismatch: 0.6,
  separatorAsOperator: 1,
  /** For each variant of a split whose action has to be written again. */
  spoiltAction: 0.7,
  /** A patch that only lets tests get further. */
  stall: 2,
  /** For each token that no sentence has any more, where the tests are too few to show that none should. */
  lostToken: 2,
  /** For each alternative in each place that no test bears out, where the suite is dense. */
  unwitnessed: 0.25,
  /** For any new conflict, and for each. */
  conflict: { any: 4, each: 0.05 },
  /** For losing any sentence of the grammar as written, and for each one in the sample. */
  loss: { thorough: { any: 0.1, each: 0.002 }, sparse: { any: 3, each: 0.3 } },
  /** For the square root of the alternatives that a new symbol lets in. It stands in for `unwitnessed` before any table is built. */
  breadth: 0.12,
  /** For a symbol that the rule has elsewhere, has only below it, or never leads to; for one that is seldom used; for a rule that waits to be used. */
  strangeness: { inRule: 0.08, belowRule: 0.15, foreign: 0.7, rarity: 0.3, unused: -0.6 },
} as const;

/**
 * `certainty`, from 0 to 1, is how dense the suite is: a sparse one says little about which tokens can meet.
 * Even a dense one shows a new phrase only beside some of its neighbours, so failing validation tells most against a deletion.
 */
export function bigramCost({ isValid, strangers, areExposed }: Validity, certainty: number): number {
  if (isValid) return 0;
  if (strangers === 0) return 0.05 + 0.1 * certainty;
  return 0.25 + ((areExposed ? 2.75 : 0.5) + Math.log2(strangers) / 6) * certainty;
}

/** For a patch at a place that fault localisation does not suspect. */
export function innocenceCost(suspicion: number, certainty: number): number {
  return Math.min(3, -Math.log2(suspicion)) * (0.1 + 0.6 * certainty);
}
