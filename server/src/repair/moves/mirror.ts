/**
 * Two rules mirror each other, so the parser would have to know at the first token which of them it is in. Splitting off
 * the phrases that both derive puts that off until the phrase has ended.
 *
 *     target: NAME | '*' target                  target: NAME | '*' target
 *     value: NAME | NUM | '*' value              value: target | value_other
 *                                                value_other: NUM | '*' value_other
 *
 * This is the subset construction for tree automata. Each phrase goes to the set of all the rules that derive it, and a
 * rule becomes the union of the sets that hold it. One action then runs in place of two, so it takes equal actions and types.
 */
import { groupBy, minBy, obtain, partition } from '../../grammar/collections';
import type { Production, Sym } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import type { Alternative, Draft, Rule } from '../draft/draft';
import { actionsOf, copiedProduction, holes } from '../draft/terms';
import { passesOn } from '../verification/trees';

/** More rules than this, or more sets of them, make a grammar that nobody would know again. */
const MOST_RULES = 8;
const MOST_SETS = 8;
const MOST_POSITIONS = 2;

/** Productions with the same action, and the same symbols but for members of the mirror. */
interface Mirrored {
  readonly productions: readonly Production[];
  /** Where they differ. */
  readonly positions: readonly number[];
}

/** The members that derive some phrase. A set's key is its members, joined. */
type Sets = Map<string, readonly Sym[]>;

/** Each way to choose one of the keys for each of some positions. */
function tuplesOf(keys: readonly string[], length: number): string[][] {
  return length === 0 ? [[]] : tuplesOf(keys, length - 1).flatMap((tuple) => keys.map((key) => [...tuple, key]));
}

/** The tuples as a few products of lists, each of which one alternative can say. */
function boxesOf(tuples: readonly (readonly string[])[]): string[][][] {
  if (tuples[0].length === 0) return [[]];
  const rests = [...groupBy(tuples, ([first]) => first)].map(([first, alike]) => ({
    first,
    boxes: boxesOf(alike.map((tuple) => tuple.slice(1))),
  }));
  return partition(rests, ({ boxes }) => JSON.stringify(boxes)).flatMap((alike) =>
    alike[0].boxes.map((box) => [alike.map(({ first }) => first), ...box]),
  );
}

class Mirror {
  /** The rules that mirror each other, and each token that one of them is by itself and another has among more. */
  readonly members = new Set<Sym>();
  private readonly sets: Sets = new Map();

  constructor(
    private readonly reading: Reading,
    private readonly draft: Draft,
    /** The two rules that compete. */
    private readonly heads: readonly Sym[],
  ) {}

  private isUnit({ index, rhs }: Production): boolean {
    const actions = this.draft.values[index].flatMap(actionsOf);
    return rhs.length === 1 && actions.every((action) => passesOn(this.reading, action));
  }

  private productions(): Production[] {
    return [...this.members].flatMap((member) => this.draft.grammar.productionsOf(member));
  }

  private classes(): Mirrored[] {
    const signature = ({ index, rhs }: Production): string => {
      const copied = copiedProduction(this.draft.values[index]);
      const shape = rhs.map((symbol) => (this.members.has(symbol) ? '*' : symbol));
      return `${shape} ${copied === undefined ? index : JSON.stringify(this.reading.action(copied).key)}`;
    };
    const own = this.productions().filter((each) => !this.isUnit(each) || !this.members.has(each.rhs[0]));
    return partition(own, signature).map((productions) => ({
      productions,
      positions: [...productions[0].rhs.keys()].filter((at) =>
        productions.some(({ rhs }) => rhs[at] !== productions[0].rhs[at]),
      ),
    }));
  }

  /** Of the set of these, with the members that hand on their phrases. */
  private keyOf(heads: readonly Sym[]): string {
    const units = this.productions().filter((production) => this.isUnit(production));
    const reached = new Set(heads);
    for (const symbol of reached) for (const { lhs, rhs } of units) if (rhs[0] === symbol) reached.add(lhs);
    const set = [...reached].sort((a, b) => a - b);
    this.sets.set(set.join(), set);
    return set.join();
  }

  /** For each choice of sets at the positions that differ, the productions that take it and the set that they make. */
  private transitions({
    productions,
    positions,
  }: Mirrored): { children: string[]; fitting: Production[]; key: string }[] {
    return tuplesOf([...this.sets.keys()], positions.length).flatMap((children) => {
      const fitting = productions.filter(({ rhs }) =>
        positions.every((at, i) => this.sets.get(children[i])?.includes(rhs[at])),
      );
      return fitting.length > 0 ? { children, fitting, key: this.keyOf(fitting.map(({ lhs }) => lhs)) } : [];
    });
  }

  private holding(member: Sym): string[] {
    return [...this.sets].flatMap(([key, set]) => (set.includes(member) ? key : []));
  }

  /** The narrowest rule that has all these sets. A new rule for them is a variant of it. */
  private headOf(keys: readonly string[]): Sym {
    const rules = [...this.members].filter((member) => !this.draft.grammar.isToken(member));
    const lacking = (member: Sym): number => keys.filter((key) => !this.holding(member).includes(key)).length;
    return minBy(rules, (member) => lacking(member) * MOST_SETS * 2 + this.holding(member).length) as Sym;
  }

  split(): Draft | undefined {
    const { draft, sets } = this;
    const classes = this.classes();
    if (classes.some(({ positions }) => positions.length > MOST_POSITIONS)) return undefined;
    const tokens = [...this.members].filter((member) => draft.grammar.isToken(member));
    const symbols = new Map(tokens.map((token) => [this.keyOf([token]), token]));
    for (let known = -1; sets.size > known;) {
      known = sets.size;
      if (known > MOST_SETS) return undefined;
      for (const mirrored of classes) this.transitions(mirrored);
    }

    const rules: Rule[] = draft.rules();
    const added = (keys: readonly string[], alternatives: Alternative[]): Sym =>
      rules.push({ parts: draft.parts[this.headOf(keys)], alternatives }) - 1;
    const bodies = new Map(
      [...sets.keys()].filter((key) => !symbols.has(key)).map((key) => [key, [] as Alternative[]]),
    );
    for (const [key, body] of bodies) symbols.set(key, added([key], body));
    const passing = (symbol: Sym): Alternative => ({ rhs: [symbol], values: holes(0, 1) });
    // Whole rules stand for their sets where they can, so that the author's names stay in use.
    const union = (keys: readonly string[], isWhole = true): Alternative[] => {
      const parts = [...this.members].filter((member) => {
        const own = this.holding(member);
        return own.length > 0 && own.length < keys.length + Number(!isWhole) && own.every((key) => keys.includes(key));
      });
      const widest = minBy(
        parts,
        (member) => Number(!this.heads.includes(member)) * MOST_SETS - this.holding(member).length,
      );
      if (widest === undefined) return keys.map((key) => passing(symbols.get(key) as Sym));
      return [
        passing(widest),
        ...union(
          keys.filter((key) => !this.holding(widest).includes(key)),
          false,
        ),
      ];
    };
    const unions = new Map([...this.members].map((member) => [this.holding(member).join(' '), member]));
    const symbolFor = (keys: readonly string[]): Sym => obtain(unions, keys.join(' '), () => added(keys, union(keys)));

    for (const mirrored of classes)
      for (const alike of partition(this.transitions(mirrored), ({ key }) => key)) {
        const [{ key, fitting }] = alike;
        const { index, rhs } = minBy(fitting, ({ lhs }) => this.holding(lhs).length) as Production;
        for (const box of boxesOf(alike.map(({ children }) => children))) {
          const changed = mirrored.positions.reduce((symbols, at, i) => symbols.with(at, symbolFor(box[i])), rhs);
          bodies.get(key)?.push({ rhs: changed, values: draft.values[index] });
        }
      }
    for (const member of [...this.members].filter((each) => !tokens.includes(each)))
      rules[member] = { parts: draft.parts[member], alternatives: union(this.holding(member)) };
    return draft.withRules(rules);
  }

  /** Takes in the rules that hand on a member's phrases and nest, as far as they are among `spine`. */
  gather(spine: ReadonlySet<Sym>): boolean {
    const { heads } = this;
    const { grammar, parts } = this.draft;
    const typeOf = (symbol: Sym): string | undefined => this.reading.typeOf(parts[symbol][0]);
    const isFit = (symbol: Sym): boolean =>
      grammar.symbols[symbol].role === 'rule' && parts[symbol].length === 1 && typeOf(symbol) === typeOf(heads[0]);
    const units = grammar.productions.filter(
      (production) =>
        this.isUnit(production) &&
        [production.lhs, production.rhs[0]].every((symbol) => spine.has(symbol) && isFit(symbol)),
    );
    const isRecursive = (symbol: Sym): boolean =>
      grammar.productionsOf(symbol).some(({ rhs }) => rhs.length > 1 && rhs.some((child) => spine.has(child)));
    heads.forEach((head) => this.members.add(head));
    for (const member of this.members)
      for (const { lhs, rhs } of units) if (rhs[0] === member && isRecursive(lhs)) this.members.add(lhs);
    const own = this.productions();
    for (const {
      rhs: [token],
    } of own.filter((production) => this.isUnit(production)))
      if (
        grammar.isToken(token) &&
        typeOf(token) === typeOf(heads[0]) &&
        own.some(({ lhs, rhs }) => heads.includes(lhs) && rhs.length > 1 && rhs.includes(token))
      )
        this.members.add(token);
    return heads.every(isFit) && this.members.size <= MOST_RULES;
  }
}

/**
 * Nothing unless the two productions have the same symbols and action.
 * @param spine The rules that either can end.
 * @returns Also the file's productions for which an equal one may now stand.
 */
export function splitCommon(
  reading: Reading,
  draft: Draft,
  [one, other]: readonly Production[],
  spine: ReadonlySet<Sym>,
): { draft: Draft; merged: number[] } | undefined {
  const keys = [one, other].map(({ index }) =>
    draft.values[index]
      .flatMap(actionsOf)
      .map((action) => reading.action(action).key)
      .join(),
  );
  if (one.lhs === other.lhs || one.rhs.length !== other.rhs.length || keys[0] !== keys[1]) return undefined;
  const mirror = new Mirror(reading, draft, [one.lhs, other.lhs]);
  const split = mirror.gather(spine) ? mirror.split() : undefined;
  const productions = [...mirror.members].flatMap((member) => draft.grammar.productionsOf(member));
  return split && { draft: split, merged: productions.flatMap(({ index }) => draft.values[index].flatMap(actionsOf)) };
}
