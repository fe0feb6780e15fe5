/**
 * Ranks the likely causes of a wrong table (Kalita et al., "Symbolic encoding of LL(1) parsing and its applications", §8).
 *
 * The paper counts how often a rule stands in the unsatisfiable cores of the wrong cells. With the grammar fixed no solver is
 * needed: each possible mistake is made on purpose, and its table is compared with the student's, right cells included.
 */
import type { BitSet } from '../../grammar/bitset';
import { groupBy, uniqueBy } from '../../grammar/collections';
import type { Grammar, Sym } from '../../grammar/grammar';
import { UNWATCHED, type Work } from '../../grammar/work';
import { construct, nullabilitySites, type Construction, type Flow, type Site } from './construction';
import { RULES, type Fault } from './rules';

const MOST_MISTAKES = 5;
/** Unless more than these tie for first place. */
const MOST_CAUSES = 3;

/** What a student wrote: the entries of every production, and perhaps some of the sets. */
export interface Answer {
  /** By `SetNumbers`. */
  readonly sets: ReadonlyMap<number, BitSet>;
  readonly nullable: ReadonlyMap<Sym, boolean>;
}

export interface Cause {
  readonly fault: Fault;
  /** From 1. Causes that the answer cannot tell apart share a rank, and the likelier is listed first. */
  readonly rank: number;
  /** How many of the answer's differences from the right one are left if this mistake, and those before it, were made. */
  readonly unexplained: number;
}

/** One way to misapply a rule. The chances of all ways for a rule and a symbol add up to 1. */
interface Variant {
  readonly fault: Fault;
  readonly chance: number;
  readonly unexplained: number;
}

/** Differences from the answer: for each token, and last in nullability. */
type Distances = readonly number[];

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

function differences(a: BitSet, b: BitSet): Sym[] {
  return a.toArray().filter((token) => !b.has(token));
}

/** The search for one more mistake, after those that are `known`. */
class Round {
  readonly base: Construction;
  readonly distances: Distances;
  /** The tokens that the answer lacks somewhere, and those that it has somewhere too many. */
  private readonly suspects: Record<'omission' | 'excess', Set<Sym>>;

  constructor(
    private readonly grammar: Grammar,
    private readonly answer: Answer,
    private readonly known: readonly Fault[],
    private readonly work: Work,
  ) {
    const base = (this.base = construct(grammar, known));
    this.distances = this.distancesOf(base);
    this.suspects = {
      omission: new Set([...answer.sets].flatMap(([number, tokens]) => differences(base.sets[number], tokens))),
      excess: new Set([...answer.sets].flatMap(([number, tokens]) => differences(tokens, base.sets[number]))),
    };
  }

  /** For each rule and symbol that helps, its variants that leave least unexplained, as one. */
  bestVariants(): Variant[] {
    const sites = [...nullabilitySites(this.grammar, this.base), ...this.base.flows];
    return [...groupBy(sites, ({ rule, symbol }) => `${rule} ${symbol}`).values()].flatMap((group) => {
      const variants = this.variantsOf(group).sort(byMerit);
      const best = variants.filter(
        ({ unexplained }) => unexplained === variants[0].unexplained && unexplained < sum(this.distances),
      );
      return best.length > 0 ? [{ ...best[0], chance: sum(best.map(({ chance }) => chance)) }] : [];
    });
  }

  private distancesOf({ sets, nullable }: Construction): Distances {
    const distances = new Array<number>(this.grammar.tokenCount).fill(0);
    for (const [number, tokens] of this.answer.sets) {
      for (const token of [...differences(tokens, sets[number]), ...differences(sets[number], tokens)])
        distances[token]++;
    }
    return [...distances, [...this.answer.nullable].filter(([symbol, said]) => said !== nullable.has(symbol)).length];
  }

  /** A rule is as likely to be misapplied in all of a symbol's productions as in just one of them. */
  private variantsOf(sites: readonly (Site | Flow)[]): Variant[] {
    const { rule, symbol } = sites[0];
    const scopes = [...groupBy(sites, ({ production }) => production)];
    const inOne = scopes.flatMap(([production, own]) =>
      this.variantsIn({ rule, symbol, production }, own, scopes.length === 1 ? 1 : 0.5 / scopes.length),
    );
    return scopes.length === 1 ? inOne : [...inOne, ...this.variantsIn({ rule, symbol }, sites, 0.5)];
  }

  /** It is also as likely for all tokens as for just one. Tokens do not affect each other, so one construction serves for each. */
  private variantsIn(fault: Fault, sites: readonly (Site | Flow)[], chance: number): Variant[] {
    if (!sites.some((site) => this.mayHelp(site))) return [];
    this.work.checkpoint();
    const faulty = construct(this.grammar, [...this.known, fault]);
    const distances = this.distancesOf(faulty);
    const whole = { fault, chance, unexplained: sum(distances) };
    if (!('from' in sites[0])) return [whole];
    const changed = uniqueBy(
      [...this.answer.sets.keys()].flatMap((number) => [
        ...differences(faulty.sets[number], this.base.sets[number]),
        ...differences(this.base.sets[number], faulty.sets[number]),
      ]),
    );
    const before = sum(this.distances);
    const single = changed.map((token) => ({
      fault: { ...fault, token },
      chance: chance / 2 / changed.length,
      unexplained: before - this.distances[token] + distances[token],
    }));
    return [...single, { ...whole, chance: chance / 2 }];
  }

  private mayHelp(site: Site | Flow): boolean {
    if (!('from' in site)) return true;
    const { kind } = RULES[site.rule];
    const { sets } = this.base;
    return [...this.suspects[kind]].some(
      (token) => sets[site.from].has(token) && (kind === 'omission' || !sets[site.to].has(token)),
    );
  }
}

/** Less left unexplained, then the greater chance. */
function byMerit(a: Variant, b: Variant): number {
  return a.unexplained - b.unexplained || Math.round(1e9 * (b.chance - a.chance));
}

/** A stray entry explains any one cell, so it is named only where no rule does as well. */
function ranked(variants: Variant[]): Cause[] {
  const order = Object.keys(RULES);
  const isStray = ({ fault }: Variant): boolean => fault.rule === 'table-stray';
  const sorted = variants
    .filter(
      (variant) =>
        !isStray(variant) || !variants.some((other) => !isStray(other) && other.unexplained <= variant.unexplained),
    )
    .sort((a, b) => byMerit(a, b) || order.indexOf(a.fault.rule) - order.indexOf(b.fault.rule));
  return sorted
    .map(({ fault, unexplained }) => ({
      fault,
      unexplained,
      rank: 1 + sorted.findIndex((other) => other.unexplained === unexplained),
    }))
    .filter(({ rank }, i) => rank === 1 || i < MOST_CAUSES);
}

/** For each mistake, the weightiest first, its possible causes. Each list assumes the first cause of the lists before it. */
export function rankCauses(grammar: Grammar, answer: Answer, work: Work = UNWATCHED): Cause[][] {
  const mistakes: Cause[][] = [];
  while (mistakes.length < MOST_MISTAKES && mistakes.at(-1)?.[0].unexplained !== 0) {
    const causes = ranked(
      new Round(
        grammar,
        answer,
        mistakes.map(([{ fault }]) => fault),
        work,
      ).bestVariants(),
    );
    if (causes.length === 0) break;
    mistakes.push(causes);
  }
  return mistakes;
}
