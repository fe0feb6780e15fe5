/** What makes one patch better than another, in units of one changed symbol. */
import type { Validity } from './bigrams';

export const COSTS = {
  /** What a test that is made to pass is worth: more than the smallest patch, so that one that mends something always pays. */
  test: 1.5,
  /** A new production beside the old one, instead of a change to it. */
  copy: 0.5,
  /** A patch that only lets tests get further. */
  stall: 2,
  /** For each alternative in each place that no test bears out, where the suite is dense. */
  unwitnessed: 0.25,
  /** For any new conflict, and for each. */
  conflict: { any: 4, each: 0.05 },
  /** For losing any sentence of the grammar as written, and for each one in the sample. */
  loss: { thorough: { any: 0.1, each: 0.002 }, sparse: { any: 3, each: 0.05 } },
  /** For a symbol that the rule has elsewhere, has only below it, or never leads to; and for one that is seldom used. */
  strangeness: { inRule: 0.08, belowRule: 0.15, foreign: 0.7, rarity: 0.3 },
} as const;

/** `certainty`, from 0 to 1, is how dense the suite is. A sparse one says little about which tokens can meet. */
export function bigramCost(validity: Validity, certainty: number): number {
  if (validity === 'valid') return 0;
  return validity === 'plausible' ? 0.05 + 0.1 * certainty : 0.25 + 2.75 * certainty;
}

/** For a patch at a place that fault localisation does not suspect. */
export function innocenceCost(suspicion: number, certainty: number): number {
  return (1 - suspicion) * (0.3 + 1.5 * certainty);
}
