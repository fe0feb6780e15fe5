/** A repair changes the text in verified steps. A revision is the text after some of them, with the decisions still to carry out. */
import { diffLines } from 'diff';
import { obtain, uniqueBy } from '../grammar/collections';
import { Conventions } from '../grammar/conventions';
import type { Effect } from '../grammar/changes';
import { END, ERROR } from '../grammar/grammar';
import { mentions } from '../grammar/sets';
import { lazy } from '../grammar/lazy';
import { lineOf, type Reading } from '../grammar/reading';
import { UNWATCHED, withinLimits, type Work } from '../grammar/work';
import type { Restriction } from '../automata/restriction';
import type { Conflict } from '../lr/automaton';
import { Candidate } from './candidate';
import type { Answer, Decision } from './decisions';
import type { RepairOptions, Witness } from './dialogue';
import { exemptPairs } from './exempt';
import { groupOf, type ActionPair } from './pairs';
import { respelled, Verifier } from './verification/losses';
import { brokenSamples, generalSamples, type Sample } from '../grammar/samples';
import { targetedSamples } from './verification/samples';
import type { Obstacle } from './wording';

/** How many sentences each move is tried on, how many more each result, and how many are aimed at a restriction. */
const QUICK_SAMPLES = 240;
const THOROUGH_SAMPLES = 1200;
const TARGETED_SAMPLES = 120;

/** What stays the same throughout a repair. */
export interface Scope {
  /** The file as it is today. */
  readonly reading: Reading;
  /** The pairs of its conflicts that are to be repaired. */
  readonly pairs: readonly ActionPair[];
  /** Those that are not for a repair to touch, each with the reason. */
  readonly exempt: ReadonlyMap<ActionPair, Obstacle>;
  readonly work: Work;
  readonly keepsTrees: boolean;
  readonly witnesses: readonly Witness[];
  readonly conventions: Conventions;
  readonly verifier: Verifier;
  /** Inputs that an earlier try at the edit has lost. They come first among the samples. */
  readonly counterexamples: Sample[];
  /** Of a production of `reading`, in the file that the user sees. */
  lineOf(production: number): number;
  quickSamples(): readonly Sample[];
  /** With the broken ones, if the grammar has rules for recovery. */
  allSamples(): readonly Sample[];
  brokenSamples(): readonly Sample[];
}

export interface Revision {
  readonly scope: Scope;
  readonly reading: Reading;
  /** The reading's own grammar, from which drafts start. */
  readonly base: Candidate;
  /** For each production, the one of today's file that it stands for. */
  readonly origins: readonly (number | undefined)[];
  readonly decisions: readonly Decision[];
  /** The answers that the steps so far have carried out, and the other things that they did. */
  readonly answers: readonly Answer[];
  readonly summary: readonly string[];
  readonly notes: readonly string[];
  readonly effects: readonly Effect[];
  /** Actions of today's file that now run after more of the input has been read (`waits`), or after less. */
  readonly timing: readonly { readonly action: number; readonly waits: boolean }[];
  /** Whether a step has inlined or fused rules, and every step has kept the trees that no answer is about. */
  readonly isReshaped?: boolean;
  /** Sentences that today's rules derive and this parser rejects, one for each cause. */
  readonly drops: readonly Sample[];
}

/** Where a line of a changed text was before. A new line counts as the one that it replaces. */
function earlierLine(before: Reading, after: Reading, line: number): number {
  let [old, current, removedAt] = [1, 1, 1];
  for (const { added, removed, count } of before === after
    ? []
    : diffLines(before.files[0].text, after.files[0].text)) {
    if (!removed && line < current + count)
      return added ? Math.min(removedAt + line - current, old) : old + line - current;
    removedAt = removed ? old : old + (added ? 0 : count);
    old += added ? 0 : count;
    current += removed ? 0 : count;
  }
  return line;
}

/** @param conflicts Their whole group is repaired. By default, every conflict of the file. */
export function unrevised(
  reading: Reading,
  conflicts: readonly Conflict[] | undefined,
  options: RepairOptions,
): Revision {
  const { work = UNWATCHED, witnesses = [], tokenTexts, shown = reading, keepsTrees = false } = options;
  const { grammar } = reading;
  const base = Candidate.first(grammar, work);
  const asked = conflicts ? groupOf(grammar, base.pairs, conflicts) : base.pairs;
  const exempt = exemptPairs(reading, base, asked, work);
  const pairs = asked.filter((pair) => !exempt.has(pair));
  const heads = new Set(
    pairs.flatMap(({ reduction, rival }) => [base.automaton.production(reduction).lhs, rival.production.lhs]),
  );
  const nearby = grammar.productions.filter(
    ({ lhs, rhs }) => heads.has(lhs) || rhs.some((symbol) => heads.has(symbol)),
  );
  const quickSamples = lazy(() => generalSamples(grammar, QUICK_SAMPLES, 1, nearby));
  const sentences = lazy(() => [...quickSamples(), ...generalSamples(grammar, THOROUGH_SAMPLES, 2, nearby)]);
  const broken = lazy(() => brokenSamples(sentences(), [ERROR], 3));
  // A token of the conflicts can be taken for a lookahead where one that fits nowhere is not.
  const strays = uniqueBy(pairs.map(({ conflict }) => conflict.token)).filter((token) => token !== END);
  const all = lazy(() => [...sentences(), ...(mentions(grammar)[ERROR].length > 0 ? broken() : [])]);
  const counterexamples: Sample[] = [];
  const scope: Scope = {
    reading,
    pairs,
    exempt,
    work,
    keepsTrees,
    witnesses,
    conventions: new Conventions(grammar, tokenTexts),
    verifier: new Verifier(base.automaton),
    counterexamples,
    lineOf: (production) => earlierLine(shown, reading, lineOf(reading, reading.origin(production).span)),
    quickSamples: () => [...counterexamples, ...quickSamples()],
    allSamples: () => [...counterexamples, ...all()],
    brokenSamples: lazy(() => [...broken(), ...(strays.length > 0 ? brokenSamples(sentences(), strays, 4) : [])]),
  };
  const origins = grammar.productions.map(({ index }) => index);
  return {
    scope,
    reading,
    base,
    origins,
    decisions: [],
    answers: [],
    summary: [],
    notes: [],
    effects: [],
    timing: [],
    drops: [],
  };
}

/** Names a production of a candidate in a way that holds for every revision. */
export function lastingName({ origins, reading }: Revision, { draft, grammar }: Candidate, production: number): string {
  const head = grammar.productions[production]?.lhs;
  if (head === undefined) return 'start';
  return String(origins[draft.origin(production) ?? -1] ?? reading.grammar.name(draft.parts[head][0]));
}

/** Names a pair in a way that holds for every revision. */
export function identityOf(revision: Revision, candidate: Candidate, { reduction, rival, shifts }: ActionPair): string {
  const [own, other] = [reduction, rival.production.index].map((index) => lastingName(revision, candidate, index));
  return `${own} ${shifts ? 'shift' : 'reduce'} ${other}`;
}

const aimed = new WeakMap<Candidate, Map<string, readonly Sample[]>>();

/** Sentences that the restrictions on a candidate could lose, in the tokens of today's file. */
export function samplesAgainst(
  { reading, work }: Scope,
  candidate: Candidate,
  restrictions: readonly Restriction[],
): readonly Sample[] {
  const { grammar } = candidate;
  return obtain(
    obtain(aimed, candidate, () => new Map()),
    JSON.stringify(restrictions),
    () =>
      (withinLimits(() => targetedSamples(grammar, restrictions, TARGETED_SAMPLES, work)) ?? []).map(
        ({ start, tokens }) => ({ start, tokens: respelled(tokens, grammar, reading.grammar) }),
      ),
  );
}
