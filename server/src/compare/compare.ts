/**
 * What an edit does to the inputs that a parser accepts, and to how it groups them.
 *
 * product.ts proves two parsers the same, or finds the places where they part, and endings.ts makes sentences of those.
 * breadth.ts tries all short inputs, and seeded samples are a last net. Whatever they suggest is run on both parsers
 * before it counts.
 */
import { Budget } from '../grammar/budget';
import { obtain } from '../grammar/collections';
import type { TokenTexts } from '../grammar/conventions';
import { END, ERROR, type Grammar, type Sym } from '../grammar/grammar';
import type { Reading } from '../grammar/reading';
import { sameGrammar } from '../grammar/same-grammar';
import { generalSamples, shrink, type Sample } from '../grammar/samples';
import type { Tree } from '../grammar/tree';
import { UNWATCHED, type Work } from '../grammar/work';
import { accepts, generalisedTreeOf, treeOf } from '../lr/parse';
import { tryAllInputs } from './breadth';
import { Causes, groupAlike, type Cause, type Input, type PlaceOf } from './causes';
import { Counterparts } from './counterparts';
import { Endings } from './endings';
import { Product, type Parting } from './product';
import { both, BOTH, NEW, OLD, sidesOf, type Both, type Letter, type Sides, type Which } from './sides';

export const KINDS = ['lost', 'gained', 'regrouped'] as const;
export type Kind = (typeof KINDS)[number];

/** The shortest input that was found for one cause. */
export interface Difference extends Input {
  readonly kind: Kind;
  readonly cause: Cause;
}

export interface Comparison {
  /** `same` is proved. */
  readonly verdict: 'same' | 'different' | 'no-difference-found';
  /** The shortest first. */
  readonly differences: readonly Difference[];
  /** Every input of at most this many tokens was tried. Infinite where the parsers are the same. */
  readonly searchedLength: number;
  readonly sampleCount: number;
  /** For each parser, whether it is proved that the other accepts all that it does. */
  readonly isKept: Both<boolean>;
  /** Whether each place where the parsers part was followed up. If not, there may be more causes. */
  readonly isComplete: boolean;
  readonly sides: Sides;
  readonly counterparts: Counterparts;
  /** Set by a repair that has taken out the regroupings which only come from cutting rules in other places. */
  readonly isReshaped?: boolean;
}

export interface CompareOptions {
  readonly work?: Work;
  /** What each grammar's lexer says of its tokens. */
  readonly texts?: Both<TokenTexts>;
  readonly placeOf?: PlaceOf;
  /** Scales the searches for inputs. 1 suits a command that does nothing else. */
  readonly effort?: number;
  /** Sentences of the old grammar on which the parsers are thought to differ. */
  readonly suspects?: readonly Sample[];
}

/** The effort for a comparison that is only one part of making an edit. */
export const QUICK = 0.25;

/** In steps. The first is several times what two parsers for PostgreSQL take. */
const PRODUCT_STEPS = 4_000_000;
const ENDING_STEPS = 300_000;
const ENDING_STEPS_FOR_ONE = 20_000;
const BREADTH_STEPS = 200_000;
const POLISHING_STEPS = 40_000;
const SAMPLES = 600;
/** In a larger automaton a step takes longer, and short or random inputs show less. So they get less of the effort. */
const STATES_FOR_FULL_EFFORT = 1000;
/** How many sentences through one kind of parting may prove to be no difference, before it is given up. */
const MOST_CANDIDATES = 24;
/** How many of the short inputs, and of the samples, are traced to their cause. */
const MOST_SHORT_INPUTS = 200;
const MOST_SHRUNK = 8;

/** Keeps the shortest input of each kind and cause. Of several start symbols, it keeps to the first that has the cause. */
class Findings {
  private readonly found = new Map<string, Difference>();

  constructor(
    private readonly sides: Sides,
    private readonly causes: Causes,
  ) {}

  get all(): Difference[] {
    return [...this.found.values()].sort((a, b) => a.letters.length - b.letters.length);
  }

  /** Runs both parsers. Where a GLR parser may have several trees, only its verdict counts. */
  judge(start: Both<Sym>, letters: readonly Letter[]): (Input & { kind: Kind }) | undefined {
    const runs = both((which): { isAccepted: boolean; tree?: Tree; isOnly?: boolean } => {
      const { automaton, grammar, tokens } = this.sides.sides[which];
      const input = [automaton, letters.map((letter) => tokens[letter]), start[which]] as const;
      if (start[which] < 0) return { isAccepted: false };
      if (grammar.generator.generalised)
        return accepts(...input) ? { isAccepted: true, ...generalisedTreeOf(...input) } : { isAccepted: false };
      const tree = treeOf(...input);
      return { isAccepted: tree !== undefined, tree, isOnly: true };
    });
    const trees = both((which) => runs[which].tree);
    if (runs[OLD].isAccepted !== runs[NEW].isAccepted)
      return { start, letters, trees, kind: runs[OLD].isAccepted ? 'lost' : 'gained' };
    return runs.every(({ isOnly }) => isOnly) && trees[OLD] && trees[NEW] && !groupAlike(trees[OLD], trees[NEW])
      ? { start, letters, trees, kind: 'regrouped' }
      : undefined;
  }

  /** Returns whether the parsers differ on the input. */
  offer(start: Both<Sym>, letters: readonly Letter[]): boolean {
    const difference = this.explained(start, letters);
    if (!difference) return false;
    const known = this.found.get(this.keyOf(difference));
    const rank = ({ start, letters }: Input): number => this.sides.starts.indexOf(start) * 1e6 + letters.length;
    if (!known || rank(difference) < rank(known)) this.found.set(this.keyOf(difference), difference);
    return true;
  }

  /** A long input often has several causes at once, so it counts only for a kind of difference that is new. Returns whether it did. */
  offerSample(start: Both<Sym>, letters: readonly Letter[], mayAddCause: boolean): boolean {
    const difference = this.explained(start, letters);
    if (!difference || this.found.has(this.keyOf(difference))) return false;
    if (!mayAddCause && this.all.some(({ kind }) => kind === difference.kind)) return false;
    return this.offer(
      start,
      shrink(letters, (part) => this.judge(start, part)?.kind === difference.kind),
    );
  }

  /** Puts tokens that are declared earlier where they show the same, since those are mostly the everyday ones: a name for a keyword. */
  plainest(difference: Difference, budget: Budget): Difference {
    const { start, letters } = difference;
    return letters.reduce((best, letter, at) => {
      for (let other = ERROR + 1; other < letter && budget.spend(at + 1); other++) {
        const plainer = this.explained(start, best.letters.with(at, other));
        if (plainer && this.keyOf(plainer) === this.keyOf(difference)) return plainer;
      }
      return best;
    }, difference);
  }

  private explained(start: Both<Sym>, letters: readonly Letter[]): Difference | undefined {
    const judged = this.judge(start, letters);
    return judged && { ...judged, cause: this.causes.of(judged) };
  }

  private keyOf({ kind, cause }: Difference): string {
    return `${kind} ${cause.key}`;
  }
}

/** For each parser, whether it is proved that it accepts no input on which the two part. */
function followPartings(sides: Sides, product: Product, findings: Findings, budget: Budget): Both<boolean> {
  const searches = both(() => new Map<Sym, Endings>());
  const isClear = [product.isComplete, product.isComplete];
  const follow = (partings: readonly Parting[], which: Which): void => {
    for (const start of sides.starts.filter((symbols) => symbols[which] >= 0)) {
      const endings = obtain(
        searches[which],
        start[which],
        () => new Endings(product.rows[which], which, start[which]),
      );
      const share = budget.part(ENDING_STEPS_FOR_ONE);
      let tried = 0;
      for (const letters of endings.from(partings, share)) {
        isClear[which] = false;
        budget.spend(letters.length);
        if (findings.offer(start, letters)) return;
        if (++tried === MOST_CANDIDATES) break;
      }
      if (share.left === 0) isClear[which] = false;
    }
  };
  for (const partings of product.partings.values())
    for (const which of BOTH) if (partings.some(({ goesOn }) => goesOn[which])) follow(partings, which);
  return both((which) => isClear[which]);
}

/** A sample of one grammar as an input to both parsers. */
function inputOf({ sides, starts }: Sides, which: Which, { start, tokens }: Sample): [Both<Sym>, Letter[]] {
  const { grammar, letters } = sides[which];
  return [
    starts.find((symbols) => symbols[which] === grammar.starts[start]) as Both<Sym>,
    tokens.filter((token) => token !== END).map((token) => letters[token]),
  ];
}

/** Returns how many there were. Half of them use a changed production, if there is one. */
function trySamples(sides: Sides, counterparts: Counterparts, findings: Findings, count: number, work: Work): number {
  let [tried, shrunk] = [0, 0];
  for (const which of BOTH) {
    const { grammar } = sides.sides[which];
    const changed = grammar.productions.filter(({ index }) => counterparts.isChanged(which, index));
    for (const sample of generalSamples(grammar, count, 1, changed.length > 0 ? changed : grammar.productions)) {
      if (sample.tokens.includes(ERROR)) continue;
      work.checkpoint();
      tried++;
      shrunk += Number(findings.offerSample(...inputOf(sides, which, sample), shrunk < MOST_SHRUNK));
    }
  }
  return tried;
}

export function compare(
  old: Grammar,
  now: Grammar,
  {
    work = UNWATCHED,
    texts,
    effort = 1,
    suspects = [],
    placeOf = (_, production): number => production,
  }: CompareOptions = {},
): Comparison {
  const sides = sidesOf([old, now], texts, work);
  const counterparts = new Counterparts(sides);
  const proof = {
    verdict: 'same',
    differences: [],
    searchedLength: Infinity,
    sampleCount: 0,
    isKept: [true, true],
    isComplete: true,
  } as const;
  if (sameGrammar(old, now)) return { ...proof, sides, counterparts };
  const findings = new Findings(sides, new Causes(sides, counterparts, placeOf));
  work.progress('Running both parsers side by side');
  const product = new Product(sides, new Budget(PRODUCT_STEPS, work));
  const endings = new Budget(effort * ENDING_STEPS, work);
  const isKept = followPartings(sides, product, findings, endings);
  if (isKept[OLD] && isKept[NEW]) return { ...proof, sides, counterparts };

  for (const sample of suspects) if (!sample.tokens.includes(ERROR)) findings.offer(...inputOf(sides, OLD, sample));
  work.progress('Trying short inputs');
  const share = effort * Math.min(1, STATES_FOR_FULL_EFFORT / sides.sides[NEW].automaton.stateCount);
  const traced = { lost: 0, gained: 0, regrouped: 0 };
  const searchedLength = tryAllInputs(sides, new Budget(share * BREADTH_STEPS, work), (start, letters) => {
    const kind = findings.judge(start, letters)?.kind;
    if (kind && traced[kind]++ < MOST_SHORT_INPUTS) findings.offer(start, letters);
  });
  const isExhausted = searchedLength === Infinity;
  if (isExhausted && findings.all.length === 0) return { ...proof, sides, counterparts };
  const sampleCount = isExhausted ? 0 : trySamples(sides, counterparts, findings, Math.ceil(share * SAMPLES), work);
  const polishing = new Budget(effort * POLISHING_STEPS, work);
  const differences = findings.all.map((difference) => findings.plainest(difference, polishing));
  return {
    verdict: differences.length > 0 ? 'different' : 'no-difference-found',
    differences,
    searchedLength,
    sampleCount,
    isKept: both((which) => isKept[which] || (isExhausted && traced[KINDS[which]] === 0)),
    isComplete: product.isComplete && endings.left > 0,
    sides,
    counterparts,
  };
}

/** Takes each alternative of a file as one cause, however many productions it expands to. */
export function compareReadings(old: Reading, now: Reading, options: CompareOptions = {}): Comparison {
  const placeOf: PlaceOf = (which, production) => {
    const reading = [old, now][which];
    return production < reading.grammar.productions.length ? JSON.stringify(reading.origin(production).span) : 'start';
  };
  return compare(old.grammar, now.grammar, { ...options, placeOf });
}

/** The names of an input's tokens in one grammar, or where that lacks one, in the other. */
export function namesOf({ sides }: Sides, which: Which, letters: readonly Letter[]): string[] {
  const nameIn = ({ grammar, tokens }: (typeof sides)[number], letter: Letter): string | undefined =>
    tokens[letter] < 0 ? undefined : grammar.name(tokens[letter]);
  const names = letters.map((letter) => nameIn(sides[which], letter) ?? (nameIn(sides[1 - which], letter) as string));
  return [...names, ...(sides[which].closing ? [sides[which].closing] : [])];
}
