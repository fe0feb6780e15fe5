/**
 * Several symbol edits at once, read off a failing sentence. The paper grows a large patch symbol by symbol, through
 * grammars that fix no test. A splice asks instead where the parse could resume, and fills the gap with the fewest
 * phrases. It also finds a fault that the parser notices only some tokens later.
 */
import { groupBy, minBy, uniqueBy } from '../../grammar/collections';
import type { Production, Sym } from '../../grammar/grammar';
import { mentions } from '../../grammar/sets';
import type { Autopsy, Site } from '../autopsy';
import { COSTS } from '../costs';
import { edited, symbolsOf, type Draft, type Element, type PatchKind } from '../draft';
import { Slots, type Slot } from './slots';
import { wideningTo, type Widening } from './widening';

const LONGEST_GAP = 24;
const MOST_SITES = 1500;
const MOST_ENDS = 2;
/** How many gaps have their first guess scored, and how many of those are then tuned. */
const MOST_GUESSES_IN_A_RULE = 16;
const MOST_SPLICES = 30;
const MOST_IN_A_RULE = 4;
/** A gap is worth filling if the parse then ends well, or goes on for this many tokens. */
const CONVINCING_PROGRESS = 4;

/** The site's production resumes at its symbol `resume`, after the slots. */
interface Gap {
  readonly site: Site;
  readonly resume: number;
  readonly slots: readonly Slot[];
  readonly reach: number;
}

/** For each place where the site's production could resume, the shortest gaps among those that get furthest. */
function gapsAt(autopsy: Autopsy, site: Site, cutter: Slots): Gap[] {
  const { rhs } = site.production;
  const gaps: Gap[] = [];
  for (let resume = site.dot; resume <= rhs.length; resume++) {
    let furthest = 0;
    let ends: number[] = [];
    for (let end = site.at; end <= Math.min(site.at + LONGEST_GAP, autopsy.sentence.length); end++) {
      const reach = autopsy.reachFrom(site, rhs, resume, end);
      if (reach < Math.max(furthest, Math.max(end, autopsy.error) + CONVINCING_PROGRESS)) continue;
      ends = reach > furthest ? [end] : [...ends, end];
      furthest = reach;
    }
    gaps.push(
      ...ends
        .slice(0, MOST_ENDS)
        .map((end) => ({ site, resume, slots: cutter.covering(site.at, end), reach: furthest })),
    );
  }
  return gaps;
}

/** For each slot a symbol: one that the production had in the gap, or else the one that the grammar uses most. */
function firstGuess(draft: Draft, { site, resume, slots }: Gap): Element[] {
  let old = draft.rules[site.production.index].body.slice(site.dot, resume);
  return slots.map(({ symbols }) => {
    const at = old.findIndex(({ symbol }) => symbols.includes(symbol));
    const element = old[at] ?? { symbol: minBy(symbols, (symbol) => -mentions(draft.grammar)[symbol].length) as Sym };
    old = old.slice(at + 1);
    return element;
  });
}

function kindOf(removed: number, inserted: number): PatchKind {
  if (inserted === 0) return 'deletion';
  if (inserted === 1 && removed <= 1) return removed === 0 ? 'insertion' : 'substitution';
  return 'splice';
}

function spliceOf(draft: Draft, { site: { production, dot }, resume }: Gap, filling: readonly Element[]): Widening {
  const rule = draft.rules[production.index];
  const inserted = filling.filter((element) => !rule.body.includes(element)).map(({ symbol }) => symbol);
  const removed = resume - dot - (filling.length - inserted.length);
  const spliced = edited(rule, kindOf(removed, inserted.length), dot, resume - dot, filling);
  const isFresh = inserted.length > 0 && removed === rule.body.length;
  const size = 0.1 + (isFresh ? 1 + (inserted.length - 1) / 2 : 1 + (Math.max(removed, inserted.length) - 1) / 2);
  const joints = Array.from({ length: filling.length + 1 }, (_, joint) => joint);
  const widening = wideningTo(spliced, production, dot, joints, inserted, size);
  return isFresh && removed > 1
    ? {
        ...widening,
        rules: [{ lhs: rule.lhs, body: filling, madeBy: 'splice' }],
        size: size + COSTS.copy,
        replaces: false,
      }
    : widening;
}

/** Improves the choice of symbols slot by slot, and then takes apart each slot that scores better in pieces. */
function tuned(draft: Draft, gap: Gap, cutter: Slots, scoreOf: (widening: Widening) => number): Widening {
  const score = (filling: readonly Element[]): number => scoreOf(spliceOf(draft, gap, filling));
  const withBestSymbols = (start: readonly Element[], slots: readonly Slot[], offset: number): readonly Element[] =>
    slots.reduce((filling, { symbols }, i) => {
      const others = symbols
        .filter((symbol) => symbol !== filling[offset + i].symbol)
        .map((symbol) => filling.with(offset + i, { symbol }));
      return others.length === 0 ? filling : (minBy([filling, ...others], score) as Element[]);
    }, start);

  let filling = withBestSymbols(firstGuess(draft, gap), gap.slots, 0);
  for (const [i, slot] of [...gap.slots.entries()].reverse()) {
    const pieces = cutter.within(slot);
    if (pieces.length === 0) continue;
    const apart = withBestSymbols(
      filling.toSpliced(i, 1, ...pieces.map(({ symbols }) => ({ symbol: symbols[0] }))),
      pieces,
      i,
    );
    if (score(apart) < score(filling)) filling = apart;
  }
  return spliceOf(draft, gap, filling);
}

function fewOfEachRule<T extends { readonly gap: Gap }>(entries: readonly T[], count: number): T[] {
  return [...groupBy(entries, ({ gap }) => gap.site.production.lhs).values()].flatMap((group) => group.slice(0, count));
}

/** The best splices among those that get furthest. A lower score is better. */
export function splices(
  draft: Draft,
  autopsy: Autopsy,
  isTested: (production: Production) => boolean,
  scoreOf: (widening: Widening) => number,
): Widening[] {
  const cutter = new Slots(draft, autopsy);
  const sites = autopsy.sites.filter(({ production }) => draft.canChange(production.lhs));
  if (sites.length > MOST_SITES) sites.sort((a, b) => Number(a.dot === 0) - Number(b.dot === 0));
  const gaps = sites.slice(0, MOST_SITES).flatMap((site) => gapsAt(autopsy, site, cutter));
  const furthest = gaps.reduce((reach, gap) => Math.max(reach, gap.reach), 0);
  const guesses = gaps
    .filter(({ reach }) => reach === furthest)
    .map((gap) => {
      const guess = spliceOf(draft, gap, firstGuess(draft, gap));
      return { gap, guess, rank: guess.size + (isTested(gap.site.production) ? COSTS.copy : 0) };
    });
  const keyOf = ({ guess }: (typeof guesses)[number]): string =>
    guess.rules.map(({ lhs, body }) => `${lhs} ${symbolsOf(body)}`).join();
  const smallest = fewOfEachRule(
    uniqueBy(
      guesses.sort((a, b) => a.rank - b.rank),
      keyOf,
    ),
    MOST_GUESSES_IN_A_RULE,
  );
  const scored = smallest.map(({ gap, guess }) => ({ gap, score: scoreOf(guess) })).sort((a, b) => a.score - b.score);
  return fewOfEachRule(scored, MOST_IN_A_RULE)
    .sort((a, b) => a.score - b.score)
    .slice(0, MOST_SPLICES)
    .map(({ gap }) => tuned(draft, gap, cutter, scoreOf));
}
