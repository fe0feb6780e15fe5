/**
 * Fault localisation from item spectra: Raselimo and Fischer, "Passive and Active Automatic Grammar Repair", §2.3.
 * A test executes an item if its parse gets as far as the dot. The spectrum of a rejected sentence comes from an Earley
 * chart and not from an LR stack, so it also holds the productions that were expected at the error (compare §9.1).
 */
import { obtain } from '../grammar/collections';
import type { Grammar, Production } from '../grammar/grammar';
import type { Tree } from '../grammar/tree';
import type { Autopsy } from './autopsy';

export interface Suspect {
  readonly production: Production;
  readonly dot: number;
  /** Ochiai's, from 0 to 1. */
  readonly score: number;
}

/** How far one test gets in each production that it executes. */
export type Spectrum = ReadonlyMap<Production, number>;

export function spectrumOfTree(grammar: Grammar, root: Tree): Spectrum {
  const spectrum = new Map<Production, number>();
  const pending = [root];
  for (const { production, children } of pending) {
    if (production !== undefined) spectrum.set(grammar.productions[production], children.length);
    pending.push(...children);
  }
  return spectrum;
}

export function spectrumOfFailure(autopsy: Autopsy): Spectrum {
  const spectrum = new Map<Production, number>();
  for (let at = 0; at <= autopsy.error; at++) {
    for (const { production, dot } of autopsy.sitesAt(at)) {
      if (dot > 0 || at === autopsy.error) spectrum.set(production, Math.max(dot, spectrum.get(production) ?? 0));
    }
  }
  return spectrum;
}

export class Spectra {
  /** For each production, how far each test that executes it gets. */
  private readonly passed = new Map<Production, number[]>();
  private readonly failed = new Map<Production, number[]>();
  private readonly failures: number;

  constructor(passing: readonly Spectrum[], failing: readonly Spectrum[]) {
    for (const [spectra, dots] of [
      [passing, this.passed],
      [failing, this.failed],
    ] as const) {
      for (const spectrum of spectra)
        for (const [production, dot] of spectrum) obtain(dots, production, () => []).push(dot);
    }
    this.failures = failing.length;
  }

  isUsedByPassingTest(production: Production): boolean {
    return this.passed.has(production);
  }

  /** ef / √((ef + nf) · (ef + ep)) */
  score(production: Production, dot: number): number {
    const [ef, ep] = [this.failed, this.passed].map(
      (dots) => dots.get(production)?.filter((reached) => reached >= dot).length ?? 0,
    );
    return ef === 0 ? 0 : ef / Math.sqrt(this.failures * (ef + ep));
  }

  /** The most suspicious first. An item that ties with the next one of its production is dropped: no test stopped there. */
  suspects(): Suspect[] {
    const suspects = [...this.failed].flatMap(([production, dots]) =>
      [...new Set(dots)].map((dot) => ({ production, dot, score: this.score(production, dot) })),
    );
    return suspects.sort((a, b) => b.score - a.score || b.dot - a.dot);
  }
}
