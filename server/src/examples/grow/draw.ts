/**
 * DRAW, of "Interactive Parser Synthesis by Example", §3.3.2: from left to right, the longest text that some rule derives,
 * under the most general such rule.
 */
import { minBy } from '../../grammar/collections';
import type { Grammar, Sym } from '../../grammar/grammar';
import { UNWATCHED, type Work } from '../../grammar/work';
import { Chart, type Part } from '../chart';
import { UNKNOWN, type Group, type Token } from '../tokenise';
import type { Negated } from './negate';
import { contains, includes, labelling } from './shapes';

/** A range of tokens under a rule's name, or a single token under its own where it has many texts, as `ID` has. */
export interface Label {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** The rule of that name. Absent for a token. */
  readonly rule?: Sym;
  /** Every rule that derives just these tokens. */
  readonly rules: readonly Sym[];
  /** The parts that have several trees by the rules alone. Neither precedence nor rejected labels count here. */
  readonly doubts: readonly Part[];
}

/** The rule that the fewest others stand above. Where rules contain one another, unit productions decide. */
export function mostGeneral(grammar: Grammar, rules: readonly Sym[]): Sym | undefined {
  const isAbove = (upper: Sym, lower: Sym): boolean =>
    [contains, includes].some((relation) => relation(grammar)(upper, lower) && !relation(grammar)(lower, upper));
  return minBy(rules, (rule) => rules.filter((other) => isAbove(other, rule)).length);
}

export class Canvas {
  readonly sentence: readonly Sym[];

  constructor(
    readonly grammar: Grammar,
    readonly tokens: readonly Token[],
    readonly negated: Negated,
    private readonly work: Work = UNWATCHED,
  ) {
    this.sentence = tokens.map(({ symbol }, at) => (this.isKeyword(at) ? UNKNOWN : symbol));
  }

  /** Whether the user has said that this word is not what it looks like. */
  isKeyword(at: number): boolean {
    return this.tokens[at].written === 'varying' && this.negated(this.tokens[at].name, at, at + 1);
  }

  /** The labels of a range of tokens. They do not overlap. */
  draw([from, to]: Group = [0, this.tokens.length], rules = labelling(this.grammar)): Label[] {
    const labels: Label[] = [];
    for (let at = from; at < to;) {
      if ((labels.length & 255) === 0) this.work.checkpoint();
      const label = this.longestRule(at, to, rules) ?? this.tokenLabel(at);
      if (label) labels.push(label);
      at = label?.end ?? at + 1;
    }
    return labels;
  }

  private longestRule(from: number, to: number, candidates: readonly Sym[]): Label | undefined {
    const { grammar, sentence, work } = this;
    if (sentence[from] === UNKNOWN) return undefined;
    let hasForbidden = false;
    const forbids = (symbol: Sym, start: number, end: number): boolean => {
      const isNegated = this.negated(grammar.name(symbol), start, end);
      hasForbidden ||= isNegated;
      return isNegated;
    };
    for (
      const chart = new Chart(grammar, candidates, sentence, { from, to, forbids, work });
      chart.end > from;
      chart.retreat()
    ) {
      const rules = chart.finishedRoots();
      const rule = mostGeneral(grammar, rules);
      if (rule === undefined) continue;
      const { end } = chart;
      const unhindered = hasForbidden ? new Chart(grammar, [rule], sentence, { from, to: end, work }) : chart;
      return { name: grammar.name(rule), start: from, end, rule, rules, doubts: unhindered.ambiguousParts(rule) };
    }
    return undefined;
  }

  private tokenLabel(at: number): Label | undefined {
    const { name, written } = this.tokens[at];
    return written === 'varying' && !this.isKeyword(at)
      ? { name, start: at, end: at + 1, rules: [], doubts: [] }
      : undefined;
  }
}
