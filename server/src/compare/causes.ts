/** Why two parsers treat one input differently. Inputs with one cause make one finding. */
import { minBy, uniqueBy } from '../grammar/collections';
import { END, type Production, type Sym } from '../grammar/grammar';
import type { Tree } from '../grammar/tree';
import type { Action } from '../lr/automaton';
import { isAction, wrongTurn } from '../lr/parse';
import { Stepper } from '../lr/stepper';
import type { Counterparts } from './counterparts';
import { both, BOTH, NEW, OLD, type Both, type Letter, type Sides, type Which } from './sides';

export interface Cause {
  /** Equal for inputs with the same cause. */
  readonly key: string;
  /**
   * - `rules`: a production that only one grammar has.
   * - `precedence`: the declarations of one grammar rule out the other's tree.
   * - `conflict`: one parser leaves the way to the other's tree where it settles a conflict.
   */
  readonly kind: 'rules' | 'precedence' | 'conflict';
  readonly productions: Both<readonly number[]>;
  /** Absent for `rules`. */
  readonly turn?: Turn;
}

/** Where one parser leaves the way to the other's tree: at the end of a production, before a letter. */
export interface Turn {
  readonly which: Which;
  readonly reduction: number;
  readonly letter: Letter;
}

/** A node of a tree, over the tokens from `from` up to `to`. */
export interface Extent {
  readonly tree: Tree;
  readonly production: number;
  readonly from: number;
  readonly to: number;
  /** The nearest node above it that covers more. */
  wider?: Extent;
}

/** Each node after those below it. */
export function extentsOf(root: Tree): Extent[] {
  const extents: Extent[] = [];
  let [at, open]: [number, Extent[]] = [0, []];
  const visit = (tree: Tree): void => {
    const { symbol, production, children } = tree;
    if (production === undefined) return void (at += Number(symbol !== END));
    const [from, outer] = [at, open];
    open = [];
    children.forEach(visit);
    const extent: Extent = { tree, production, from, to: at };
    for (const inner of open) if (inner.to - inner.from < at - from) inner.wider = extent;
    open = [...outer, ...open.filter(({ wider }) => !wider), extent];
    extents.push(extent);
  };
  visit(root);
  return extents;
}

/** For each tree, the stretches of two tokens or more that are a subtree in it alone, each by its lowest node. */
export function oddGroups(extents: Both<readonly Extent[]>): Both<Extent[]> {
  const spanOf = ({ from, to }: Extent): string => `${from}-${to}`;
  return both((which) => {
    const others = new Set(extents[1 - which].map(spanOf));
    return uniqueBy(
      extents[which].filter((extent) => extent.to - extent.from > 1 && !others.has(spanOf(extent))),
      spanOf,
    );
  });
}

export function groupAlike(a: Tree, b: Tree): boolean {
  return oddGroups([extentsOf(a), extentsOf(b)]).every(({ length }) => length === 0);
}

/** An input, with the tree of each parser that accepts it. */
export interface Input {
  readonly start: Both<Sym>;
  readonly letters: readonly Letter[];
  readonly trees: Both<Tree | undefined>;
}

/** Equal for the productions that one alternative of a file expands to. */
export type PlaceOf = (which: Which, production: number) => unknown;

export class Causes {
  constructor(
    private readonly sides: Sides,
    private readonly counterparts: Counterparts,
    private readonly placeOf: PlaceOf,
  ) {}

  of(input: Input): Cause {
    const { trees, start } = input;
    const extents = both((which) => (trees[which] ? extentsOf(trees[which]) : []));
    const changed = both((which) =>
      extents[which].filter(({ production }) => this.counterparts.isChanged(which, production)),
    );
    const accepting = trees[OLD] ? OLD : NEW;
    if (start.includes(-1))
      return {
        key: `start ${start}`,
        kind: 'rules',
        productions: both((which) => extents[which].slice(-1).map(({ production }) => production)),
      };
    const turn = changed.every(({ length }) => length === 0) && this.byTurn(input, accepting);
    if (turn) return turn;
    return trees[OLD] && trees[NEW]
      ? this.byGroups(input, extents, changed)
      : this.byRules(input, accepting, changed[accepting]);
  }

  /** Both grammars have the tree, so the other parser must leave the way to it. */
  private byTurn({ trees, letters }: Input, accepting: Which): Cause | undefined {
    const which = (1 - accepting) as Which;
    const { automaton, grammar, tokens } = this.sides.sides[which];
    const sentence = letters.map((letter) => tokens[letter]);
    const turn =
      trees[accepting] && wrongTurn(automaton, this.counterparts.carried(accepting, trees[accepting]), sentence);
    if (!turn || turn.state < 0) return undefined;
    const { at, state, taken, needed, needsShift } = turn;
    const [letter, token] = [letters[at] ?? END, sentence[at] ?? END];
    const isNeeded = (action: Action): boolean => isAction(action, needsShift ? undefined : needed);
    const rival = this.productionOf(
      which,
      taken ?? automaton.actionsBeforePrecedence(state, token).find((action) => !isNeeded(action)),
    );
    const own = uniqueBy([needed, rival ?? needed]).filter((index) => index < grammar.productions.length);
    const reduction = needsShift ? (rival ?? needed) : needed;
    const kind = automaton.actions(state, token).some(isNeeded) ? 'conflict' : 'precedence';
    const added = own.find((index) => this.counterparts.isChanged(which, index));
    return {
      key: added === undefined ? this.keyOfTurn(kind, { which, reduction, letter }) : this.keyOfRule(which, added),
      kind,
      productions: both((side) =>
        side === which ? own : own.flatMap((index) => this.counterparts.of(which, index) ?? []),
      ),
      turn: { which, reduction, letter },
    };
  }

  /** Of those that a shift goes on with, a changed one comes first. */
  private productionOf(which: Which, action: Action | undefined): number | undefined {
    if (action?.kind !== 'shift') return action?.kind === 'reduce' ? action.production : undefined;
    const { automaton, grammar } = this.sides.sides[which];
    const all = automaton.kernel(action.target).map(({ production }) => production.index);
    return (
      all.find((index) => index < grammar.productions.length && this.counterparts.isChanged(which, index)) ?? all[0]
    );
  }

  /** Two levels that are set otherwise are one cause. So is a level that one grammar lacks, whatever it meets. */
  private keyOfTurn(kind: Cause['kind'], { which, reduction, letter }: Turn): string {
    const levelsIn = (side: Which, production: number | undefined): (number | undefined)[] => {
      const { grammar, tokens } = this.sides.sides[side];
      return [grammar.productions[production ?? -1], grammar.symbols[tokens[letter]]].map(
        (part) => part?.precedence?.level,
      );
    };
    const [own, other] = [
      levelsIn(which, reduction),
      levelsIn((1 - which) as Which, this.counterparts.of(which, reduction)),
    ];
    if (kind === 'precedence') return `levels ${which} ${own.sort()}`;
    const missing = other.find((level, i) => level !== undefined && own[i] === undefined);
    return missing === undefined ? `conflict ${which} ${this.placeOf(which, reduction)}` : `level ${which} ${missing}`;
  }

  /** A production that took the place of another is the same cause as that one. */
  private keyOfRule(which: Which, production: number): string {
    const [replaced] = which === NEW ? this.replacementOf(NEW, production) : [production];
    return replaced === undefined ? `added ${this.placeOf(NEW, production)}` : `gone ${this.placeOf(OLD, replaced)}`;
  }

  /** Of the tree's changed productions, the lowest around the token that the other parser refuses. */
  private byRules({ letters, start }: Input, accepting: Which, changed: readonly Extent[]): Cause {
    const { automaton, tokens } = this.sides.sides[1 - accepting];
    const { productions } = this.sides.sides[accepting].grammar;
    const at = new Stepper(automaton).refusedAt(
      start[1 - accepting],
      letters.map((letter) => tokens[letter]),
    );
    const isInKeptRule = ({ production }: Extent): boolean =>
      this.counterparts.headOf(accepting, productions[production].lhs) !== undefined;
    const distance = ({ from, to }: Extent): number => (at < from ? from - at : at < to ? 0 : at - to + 0.5);
    const culprit = minBy(changed.some(isInKeptRule) ? changed.filter(isInKeptRule) : changed, distance)?.production;
    if (culprit === undefined) return { key: 'unknown', kind: 'rules', productions: [[], []] };
    return {
      key: this.keyOfRule(accepting, culprit),
      kind: 'rules',
      productions: both((which) => (which === accepting ? [culprit] : this.replacementOf(accepting, culprit))),
    };
  }

  /** The changed production of the other grammar's same rule that shares most symbols with this one. */
  private replacementOf(which: Which, production: number): number[] {
    const [own, other] = [this.sides.sides[which].grammar, this.sides.sides[1 - which].grammar];
    const { lhs, rhs } = own.productions[production];
    const head = this.counterparts.headOf(which, lhs);
    const rivals = head === undefined ? [] : other.productionsOf(head);
    const changed = rivals.filter(({ index }) => this.counterparts.isChanged((1 - which) as Which, index));
    // The share of the longer one's symbols that the other lacks.
    const distance = ({ rhs: body }: Production): number => {
      const names = rhs.map((symbol) => own.name(symbol));
      const shared = body.filter(
        (symbol) => names.includes(other.name(symbol)) && names.splice(names.indexOf(other.name(symbol)), 1),
      );
      return 1 - shared.length / Math.max(rhs.length, body.length);
    };
    const nearest = minBy(changed, distance);
    return nearest && distance(nearest) <= 0.5 ? [nearest.index] : [];
  }

  /** The same productions, grouped in another way: one parser ends a production where the other reads on. */
  private byOrder(nodes: Both<readonly Extent[]>, letters: readonly Letter[]): Cause | undefined {
    const inNew = both((which) =>
      nodes[which].map(({ production }) => (which === NEW ? production : this.counterparts.of(OLD, production))),
    );
    if (nodes.some(({ length }) => length === 0) || `${inNew[OLD].toSorted()}` !== `${inNew[NEW].toSorted()}`)
      return undefined;
    const sooner = nodes[OLD][0].to < nodes[NEW][0].to ? OLD : NEW;
    const turn: Turn = {
      which: NEW,
      reduction: inNew[sooner][0] as number,
      letter: letters[nodes[sooner][0].to] ?? END,
    };
    const { grammar, tokens } = this.sides.sides[NEW];
    const kind =
      grammar.productions[turn.reduction].precedence && grammar.symbols[tokens[turn.letter]].precedence
        ? 'precedence'
        : 'conflict';
    return {
      key: this.keyOfTurn(kind, turn),
      kind,
      turn,
      productions: both((which) => uniqueBy(nodes[which].map(({ production }) => production))),
    };
  }

  /** The lowest group that only one tree has, and the node above it. Where their productions are unchanged, a changed one that is nearest. */
  private byGroups({ letters }: Input, extents: Both<readonly Extent[]>, changed: Both<readonly Extent[]>): Cause {
    const groups = oddGroups(extents);
    const [anchor] = groups.flat();
    const nodes = both((which) => groups[which].slice(0, 1).flatMap((odd) => [odd, ...(odd.wider ? [odd.wider] : [])]));
    const isAmongNodes = BOTH.some((which) => nodes[which].some((extent) => changed[which].includes(extent)));
    const reordered = !isAmongNodes && this.byOrder(nodes, letters);
    if (reordered) return reordered;
    const distance = ({ from, to }: Extent): number => Math.abs(from - anchor.from) + Math.abs(to - anchor.to);
    const productions = both((which) => {
      const own = nodes[which].filter((extent) => changed[which].includes(extent));
      const nearest =
        own.length > 0 || (isAmongNodes && nodes[which].length > 0) ? undefined : minBy(changed[which], distance);
      return uniqueBy((nearest ? [nearest] : own).map(({ production }) => production));
    });
    const which = BOTH.find((side) => productions[side].length > 0);
    return {
      key:
        which === undefined
          ? 'unknown'
          : `${productions[which].map((production) => this.keyOfRule(which, production)).sort()}`,
      kind: 'rules',
      productions,
    };
  }
}
