/** The places in a grammar that its failing tests point at. */
import { minBy, obtain } from '../grammar/collections';
import type { Reading } from '../grammar/reading';
import type { Work } from '../grammar/work';
import { Diagnosis } from './diagnosis';
import type { Suspect } from './localise';
import type { Test } from './test';
import type { TextOf } from './vocabulary';
import { Workbench } from './workbench';

export interface Accusation {
  /** Of the grammar that was read. */
  readonly production: number;
  readonly dot: number;
  readonly score: number;
  /** The indices of the failing tests for which it is the most suspicious place. */
  readonly tests: readonly number[];
}

/**
 * For each failing test, the most suspicious item that it executes, so that each of several faults gets its mark.
 * Of equals, one that is live at the error wins. A sentence that the grammar derives accuses nothing: a conflict rejects it.
 */
export function accusations(reading: Reading, tests: readonly Test[], textOf: TextOf, work: Work): Accusation[] {
  const bench = Workbench.of(reading, tests, textOf, work);
  const diagnosis = new Diagnosis(bench, bench.original, bench.fitnessOf(bench.original));
  const suspects = diagnosis.spectra.suspects();
  const accusers = new Map<Suspect, number[]>();
  for (const test of diagnosis.examined) {
    const autopsy = tests[test].isPositive ? diagnosis.autopsyOf(test) : undefined;
    if (autopsy?.derives) continue;
    const spectrum = diagnosis.spectrumOf(test);
    const executed = suspects.filter(({ production, dot }) => (spectrum.get(production) ?? -1) >= dot);
    const live = autopsy?.sitesAt(autopsy.error) ?? [];
    const distance = ({ production, dot }: Suspect): number => {
      if (!live.some((site) => site.production === production && site.dot === dot)) return 2;
      return dot > 0 && dot < production.rhs.length ? 0 : 1;
    };
    const chosen = minBy(
      executed.filter(({ score }) => score === executed[0].score),
      distance,
    );
    if (chosen) obtain(accusers, chosen, () => []).push(test);
  }
  return [...accusers]
    .map(([{ production, dot, score }, own]) => ({ production: production.index, dot, score, tests: own }))
    .sort((a, b) => b.score - a.score);
}
