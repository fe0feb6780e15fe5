/**
 * What a grammar makes of a sentence that it does not derive: the items that are live near the error, and how far the
 * parse would get if one of them went on in another way. That weighs a patch in microseconds, before any table is built.
 */
import { Chart, type Item } from '../examples/chart';
import { obtain } from '../grammar/collections';
import { END, type Grammar, type Production, type Sym } from '../grammar/grammar';
import { first } from '../grammar/sets';
import type { Work } from '../grammar/work';
import { ACCEPTED, type Trial } from './parser';

/** How many tokens before the error a fault is looked for, and how many after it are enough to call the error gone. */
const LOOK_BACK = 16;
const LOOK_AHEAD = 40;
/** Constructs that began further back than this are taken to go on well. */
const OLDEST_CONSTRUCT = 500;

/** An item whose symbols before the dot derive the tokens from `start` to `at`. */
export interface Site {
  readonly production: Production;
  readonly dot: number;
  readonly start: number;
  readonly at: number;
}

export class Autopsy {
  /** The position of the bad token. */
  readonly error: number;
  readonly sentence: readonly Sym[];
  /** Those near the error, the nearest first. */
  readonly sites: readonly Site[];
  private readonly chart: Chart;
  private readonly horizon: number;
  private readonly sitesByProduction = new Map<Production, Site[]>();
  private readonly phrases = new Map<number, Map<Sym, number[]>>();
  private readonly reaches = new Map<number, number>();

  constructor(
    readonly grammar: Grammar,
    readonly trial: Trial,
    private readonly work: Work,
  ) {
    this.sentence = trial.sentence;
    this.chart = new Chart(grammar, trial.roots, trial.sentence, { unfiltered: true, work });
    this.error = this.chart.end;
    this.horizon = Math.min(trial.sentence.length, this.error + LOOK_AHEAD);
    this.sites = Array.from({ length: Math.min(this.error, LOOK_BACK) + 1 }, (_, back) =>
      this.sitesAt(this.error - back),
    ).flat();
    for (const site of this.sites) obtain(this.sitesByProduction, site.production, () => []).push(site);
  }

  /** Whether the grammar does derive the sentence, so that a conflict or a precedence is what rejects it. */
  get derives(): boolean {
    return this.error === this.sentence.length && this.chart.finishedRoots().length > 0;
  }

  /** `END` before the beginning and after the end. */
  tokenAt(position: number): Sym {
    return this.sentence[position] ?? END;
  }

  sitesAt(at: number): Site[] {
    const siteOf = (item: Item): Site => ({
      production: item.production,
      dot: this.chart.dotOf(item),
      start: item.start,
      at,
    });
    return [...[...this.chart.waitingAt(at).values()].flat(), ...this.chart.finishedAt(at)].map(siteOf);
  }

  /** For each symbol that derives some of the tokens from this position on, where those can end. */
  phrasesAt(from: number): ReadonlyMap<Sym, readonly number[]> {
    return obtain(this.phrases, from, () => {
      this.work.checkpoint();
      const chart = new Chart(this.grammar, this.grammar.nonterminals, this.sentence, {
        from,
        to: this.horizon,
        unfiltered: true,
        work: this.work,
      });
      const ends = new Map<Sym, number[]>(from < this.horizon ? [[this.sentence[from], [from + 1]]] : []);
      for (let end = from; end <= chart.end; end++) {
        const heads = new Set(
          chart
            .finishedAt(end)
            .filter(({ start }) => start === from)
            .map(({ production }) => production.lhs),
        );
        for (const head of heads) obtain(ends, head, () => []).push(end);
      }
      return ends;
    });
  }

  /** How far the parse gets if the production may also go on with `tail` after its first `dot` symbols. */
  reachWith(production: Production, dot: number, tail: readonly Sym[]): number {
    let reach = this.error;
    for (const site of this.sitesByProduction.get(production) ?? []) {
      if (site.dot === dot) reach = Math.max(reach, this.reachFrom(site, tail, 0, site.at));
    }
    return reach;
  }

  /** How far the parse gets if the site's production ends with `symbols[next..]`, read from the position `at`. */
  reachFrom(site: Pick<Site, 'production' | 'start'>, symbols: readonly Sym[], next: number, at: number): number {
    if (at === this.horizon && at < this.sentence.length) return ACCEPTED;
    if (next === symbols.length) return this.reachAfter(site.production.lhs, site.start, at);
    const symbol = symbols[next];
    const begins = at < this.sentence.length && first(this.grammar)[symbol].has(this.sentence[at]);
    if (this.grammar.isToken(symbol)) return begins ? this.reachFrom(site, symbols, next + 1, at + 1) : at;
    let reach = begins ? at + 1 : at;
    for (const end of this.phrasesAt(at).get(symbol) ?? [])
      reach = Math.max(reach, this.reachFrom(site, symbols, next + 1, end));
    return reach;
  }

  /** How far the parse gets if the symbol is taken to derive the tokens from `start` to `end`. */
  private reachAfter(symbol: Sym, start: number, end: number): number {
    const key = (start * (this.sentence.length + 1) + end) * this.grammar.symbols.length + symbol;
    let reach = this.reaches.get(key);
    if (reach !== undefined) return reach;
    if (start === 0 && end === this.sentence.length && this.trial.roots.includes(symbol)) return ACCEPTED;
    if (start < this.error - OLDEST_CONSTRUCT) return end + 1;
    this.reaches.set(key, (reach = end));
    for (const parent of this.chart.waitingAt(start).get(symbol) ?? []) {
      reach = Math.max(reach, this.reachFrom(parent, parent.production.rhs, this.chart.dotOf(parent) + 1, end));
    }
    this.reaches.set(key, reach);
    return reach;
  }
}
