/**
 * Several symbol edits at once, read off a failing sentence. The paper grows a large patch symbol by symbol, through
 * grammars that fix no test. A splice asks instead where the parse could resume, and fills the gap with the fewest
 * phrases. It also finds a fault that the parser notices only some tokens later.
 */
import { groupBy, minBy, obtain, uniqueBy } from '../../grammar/collections';
import type { Sym } from '../../grammar/grammar';
import { mentions } from '../../grammar/sets';
import type { Autopsy, Site } from '../autopsy';
import { edited, symbolsOf, type Draft, type Element, type PatchKind } from '../draft';
import { wideningTo, type Widening } from './widening';

const LONGEST_GAP = 24;
const MOST_ENDS = 2;
/** How many gaps have their first guess scored, and how many of those are then tuned. */
const MOST_GUESSES = 400;
const MOST_SPLICES = 30;
const MOST_IN_A_RULE = 4;
/** A gap is worth filling if the parse then ends well, or goes on for this many tokens. */
const CONVINCING_PROGRESS = 4;

/** The symbols that could stand for one stretch of a gap. */
type Slot = readonly Sym[];

/** The site's production resumes at its symbol `resume`, after the slots. */
interface Gap {
  readonly site: Site;
  readonly resume: number;
  readonly slots: readonly Slot[];
  readonly reach: number;
}

/** Cuts ranges of tokens into the fewest phrases. */
function segmenter(draft: Draft, autopsy: Autopsy): (from: number, to: number) => readonly Slot[] {
  const known = new Map<number, readonly Slot[]>();
  const segment = (from: number, to: number): readonly Slot[] => obtain(known, from * (autopsy.sentence.length + 1) + to, () => {
    const slots = new Map<number, Sym[]>();
    for (const [symbol, ends] of autopsy.phrasesAt(from)) {
      if (draft.canInsert(symbol)) for (const end of ends) if (end > from && end <= to) obtain(slots, end, () => []).push(symbol);
    }
    return minBy([...slots].map(([end, slot]) => [slot, ...segment(end, to)]), ({ length }) => length) ?? [];
  });
  return segment;
}

/** For each place where the site's production could resume, the shortest gaps among those that get furthest. */
function gapsAt(autopsy: Autopsy, site: Site, segment: (from: number, to: number) => readonly Slot[]): Gap[] {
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
    gaps.push(...ends.slice(0, MOST_ENDS).map((end) => ({ site, resume, slots: segment(site.at, end), reach: furthest })));
  }
  return gaps;
}

/** For each slot a symbol: one that the production had in the gap, or else the one that the grammar uses most. */
function firstGuess(draft: Draft, { site, resume, slots }: Gap): Element[] {
  let old = draft.rules[site.production.index].body.slice(site.dot, resume);
  return slots.map((slot) => {
    const at = old.findIndex(({ symbol }) => slot.includes(symbol));
    const element = old[at] ?? { symbol: minBy(slot, (symbol) => -mentions(draft.grammar)[symbol].length) as Sym };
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
  return isFresh && removed > 1 ? { ...widening, rules: [{ lhs: rule.lhs, body: filling, madeBy: 'splice' }], replaces: false } : widening;
}

/** Improves the choice of symbols slot by slot. */
function tuned(draft: Draft, gap: Gap, scoreOf: (widening: Widening) => number): Widening {
  let filling = firstGuess(draft, gap);
  gap.slots.forEach((slot, i) => {
    const others = slot.filter((symbol) => symbol !== filling[i].symbol).map((symbol) => filling.with(i, { symbol }));
    if (others.length > 0) filling = minBy([filling, ...others], (choice) => scoreOf(spliceOf(draft, gap, choice))) as Element[];
  });
  return spliceOf(draft, gap, filling);
}

/** The best splices among those that get furthest. A lower score is better. */
export function splices(draft: Draft, autopsy: Autopsy, scoreOf: (widening: Widening) => number): Widening[] {
  const segment = segmenter(draft, autopsy);
  const gaps = autopsy.sites.filter(({ production }) => draft.canChange(production.lhs)).flatMap((site) => gapsAt(autopsy, site, segment));
  const furthest = gaps.reduce((reach, gap) => Math.max(reach, gap.reach), 0);
  const guesses = gaps.filter(({ reach }) => reach === furthest).map((gap) => ({ gap, guess: spliceOf(draft, gap, firstGuess(draft, gap)) }));
  const keyOf = ({ guess }: (typeof guesses)[number]): string => guess.rules.map(({ lhs, like, body }) => `${lhs} ${like} ${symbolsOf(body)}`).join();
  const smallest = uniqueBy(guesses.sort((a, b) => a.guess.size - b.guess.size), keyOf).slice(0, MOST_GUESSES);
  const scored = smallest.map(({ gap, guess }) => ({ gap, score: scoreOf(guess) })).sort((a, b) => a.score - b.score);
  const varied = [...groupBy(scored, ({ gap }) => gap.site.production.lhs).values()].flatMap((group) => group.slice(0, MOST_IN_A_RULE));
  return varied.sort((a, b) => a.score - b.score).slice(0, MOST_SPLICES).map(({ gap }) => tuned(draft, gap, scoreOf));
}
