/**
 * The grammars of one size, as a space for the solver to search (Kalita et al., "Symbolic encoding of LL(1) parsing and its applications", §7).
 * A grammar's size counts the head and each symbol of every production. The space holds one spelling of each grammar,
 * and leaves out those that inlining would turn into an equal grammar that is no larger.
 */
import { ERROR } from '../grammar/grammar';
import { constant, FALSE, TRUE, type Formula, type Literal } from './formula';
import { SymbolicGrammar, type Slot } from './symbolic-grammar';

/** The first symbol after `END` and `ERROR`. */
export const FIRST_TOKEN = ERROR + 1;

export interface Template {
  readonly size: number;
  readonly nonterminals: number;
}

/** Upper bounds. Each is optional. */
export interface Bounds {
  readonly size?: number;
  readonly nonterminals?: number;
  readonly productions?: number;
  /** The symbols in one production's body. */
  readonly body?: number;
}

/**
 * The templates of a size that can hold a smallest grammar. Besides a slot for each token and the start symbol's stop, each
 * further nonterminal takes two stops and a use, or a stop and two uses. A bound on bodies may force one stop and one use.
 */
export function templatesOfSize(size: number, tokens: number, bounds: Bounds): Template[] {
  const affordable = 1 + Math.floor((size - tokens - 1) / (bounds.body === undefined ? 3 : 2));
  const most = Math.min(affordable, bounds.nonterminals ?? Infinity, bounds.productions ?? Infinity);
  return Array.from({ length: Math.max(most, 0) }, (_, i) => ({ size, nonterminals: i + 1 }));
}

function freeSlot(formula: Formula, tokens: number, nonterminals: number): Slot {
  const never = (count: number): Literal[] => new Array<Literal>(count).fill(FALSE);
  const [stop, ...symbols] = formula.choice(1 + tokens + nonterminals);
  return {
    stop,
    holds: [...never(FIRST_TOKEN), ...symbols],
    head: [...never(FIRST_TOKEN + tokens), ...formula.choice(nonterminals)],
  };
}

/** Each nonterminal's productions stand together, in the order of the nonterminals. Returns for each slot whether it starts a rule. */
function groupRules(grammar: SymbolicGrammar): Literal[] {
  const { formula, slots, nonterminals, start } = grammar;
  const last = slots[slots.length - 1];
  for (const fact of [slots[0].head[start], last.head[last.head.length - 1], last.stop]) formula.require(fact);
  return slots.map(({ head }, k) => {
    if (k === 0) return TRUE;
    const before = slots[k - 1].head;
    const startsRule = formula.fresh();
    formula.imply([startsRule], grammar.begins(k));
    for (const nonterminal of nonterminals) {
      formula.imply([-startsRule, before[nonterminal]], head[nonterminal]);
      formula.imply([-startsRule, head[nonterminal]], before[nonterminal]);
      formula.imply([startsRule, before[nonterminal]], head[nonterminal + 1] ?? FALSE);
      formula.imply([startsRule, head[nonterminal]], before[nonterminal - 1]);
    }
    return startsRule;
  });
}

/** Nonterminals are numbered by their first use, which comes before their rule. So all are reachable. */
function numberByFirstUse({ formula, slots, symbols, nonterminals, start }: SymbolicGrammar): void {
  let used = symbols.map((symbol) => constant(symbol <= start));
  for (const { holds, head } of slots) {
    for (const nonterminal of nonterminals) {
      formula.imply([head[nonterminal]], used[nonterminal]);
      formula.imply([holds[nonterminal]], used[nonterminal - 1]);
    }
    used = used.map((before, symbol) => formula.or(before, holds[symbol]));
  }
}

/** A rule's productions begin with different symbols, in ascending order, and the empty one comes last. */
function sortProductions(grammar: SymbolicGrammar, startsRule: readonly Literal[]): void {
  const { formula } = grammar;
  let passed: Literal[] = [];
  grammar.slots.forEach(({ holds, stop }, k) => {
    const leaders = [...holds.slice(FIRST_TOKEN), stop];
    const before = passed;
    passed = leaders.map(() => formula.fresh());
    leaders.forEach((leader, i) => {
      const stillPassed = [before[i] ?? FALSE, -startsRule[k]];
      formula.imply([grammar.begins(k), leader], passed[i]);
      formula.imply([passed[i]], passed[i - 1] ?? TRUE);
      formula.imply(stillPassed, passed[i]);
      formula.imply([...stillPassed, grammar.begins(k)], -leader);
    });
  });
}

/** Every token is used. The count follows from that, but a solver would take long to see it. */
function useEveryToken({ formula, slots, tokens, start }: SymbolicGrammar): void {
  const needed = tokens.slice(FIRST_TOKEN);
  for (const token of needed) formula.require(...slots.map(({ holds }) => holds[token]));
  formula.atMost(
    slots.length - needed.length,
    slots.map(({ holds, stop }) => formula.or(stop, ...holds.slice(start))),
  );
}

/** A nonterminal must save more than it costs. One with a single production, `n` slots and `u` uses does if `(n - 2) u > n`. */
function forbidInlinable(grammar: SymbolicGrammar, mayLengthenBodies: boolean): void {
  const { formula, slots, opens } = grammar;
  for (const nonterminal of grammar.nonterminals.slice(1)) {
    const uses = formula.count(
      slots.map(({ holds }) => holds[nonterminal]),
      4,
    );
    const size = formula.count(
      slots.map(({ head }) => head[nonterminal]),
      5,
    );
    formula.require(size[3]);
    slots
      .slice(1)
      .forEach(({ stop }, k) => formula.imply([grammar.begins(k), slots[k].holds[nonterminal], stop], uses[2]));
    if (!mayLengthenBodies) continue;
    const hasChoice = formula.count(
      opens.map((head) => head[nonterminal]),
      2,
    )[2];
    formula.require(hasChoice, uses[2]);
    formula.require(hasChoice, size[5], uses[3]);
    formula.require(hasChoice, size[4], uses[4]);
  }
}

function keepWithin({ formula, slots }: SymbolicGrammar, { productions = Infinity, body = Infinity }: Bounds): void {
  const stops = slots.map(({ stop }) => stop);
  formula.atMost(productions, stops);
  for (let k = 0; k + body < stops.length; k++) formula.require(...stops.slice(k, k + body + 1));
}

/** A grammar that fills the template and uses each of `tokens` tokens, which are numbered from `FIRST_TOKEN`. */
export function freeGrammar(
  formula: Formula,
  tokens: number,
  { size, nonterminals }: Template,
  bounds: Bounds,
): SymbolicGrammar {
  const slots = Array.from({ length: size }, () => freeSlot(formula, tokens, nonterminals));
  const start = FIRST_TOKEN + tokens;
  const grammar = new SymbolicGrammar(formula, slots, start, start);
  sortProductions(grammar, groupRules(grammar));
  numberByFirstUse(grammar);
  useEveryToken(grammar);
  forbidInlinable(grammar, bounds.body === undefined);
  keepWithin(grammar, bounds);
  return grammar;
}
