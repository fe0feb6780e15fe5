/** Why two parsers treat one input differently. Inputs with one cause make one finding. */
import { minBy, uniqueBy } from '../grammar/collections';
import { END, type Sym } from '../grammar/grammar';
import type { Tree } from '../grammar/tree';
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
  /** Except for `rules`: the parser that leaves the way, and the production whose end and the letter before which it does. */
  readonly turn?: { readonly which: Which; readonly reduction: number; readonly letter: Letter };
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

export class Causes {
  constructor(
    private readonly sides: Sides,
    private readonly counterparts: Counterparts,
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
      ? this.byGroups(extents, changed)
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
    const rivals = automaton
      .actionsBeforePrecedence(state, token)
      .filter((action) => !isAction(action, needsShift ? undefined : needed));
    const rival = taken ?? rivals.at(0);
    const other =
      rival?.kind === 'reduce'
        ? rival.production
        : rival?.kind === 'shift'
          ? automaton.kernel(rival.target)[0].production.index
          : needed;
    const own = uniqueBy([needed, other]).filter((index) => index < grammar.productions.length);
    const reduction = needsShift ? other : needed;
    const isOpen = automaton.actions(state, token).some((action) => isAction(action, needsShift ? undefined : needed));
    const productions = both((side) =>
      side === which ? own : own.flatMap((index) => this.counterparts.of(which, index) ?? []),
    );
    const added = own.filter((index) => this.counterparts.isChanged(which, index));
    const levels = [grammar.productions[reduction]?.precedence, grammar.symbols[token].precedence].map(
      (known) => known?.level,
    );
    const key =
      added.length > 0
        ? `rule ${which} ${added}`
        : isOpen
          ? `conflict ${which} ${reduction}`
          : `levels ${which} ${levels.sort()}`;
    return { key, kind: isOpen ? 'conflict' : 'precedence', productions, turn: { which, reduction, letter } };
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
      key: `rule ${accepting} ${culprit}`,
      kind: 'rules',
      productions: both((which) => (which === accepting ? [culprit] : this.replacementOf(accepting, culprit))),
    };
  }

  /** The changed production of the other grammar's same rule that shares most symbols with this one. */
  private replacementOf(which: Which, production: number): number[] {
    const [own, other] = [this.sides.sides[which].grammar, this.sides.sides[1 - which].grammar];
    const { lhs, rhs } = own.productions[production];
    const head = this.counterparts.headOf(which, lhs);
    const names = new Set(rhs.map((symbol) => own.name(symbol)));
    const changed = (head === undefined ? [] : other.productionsOf(head)).filter(({ index }) =>
      this.counterparts.isChanged((1 - which) as Which, index),
    );
    const shared = (body: readonly Sym[]): number => body.filter((symbol) => names.has(other.name(symbol))).length;
    const nearest = minBy(changed, ({ rhs: body }) => body.length - 2 * shared(body));
    return nearest && 2 * shared(nearest.rhs) >= Math.min(rhs.length, nearest.rhs.length) ? [nearest.index] : [];
  }

  /** The lowest group that only one tree has, with the node above it. Operators of one level, or of one rule, count as one. */
  private byGroups(extents: Both<readonly Extent[]>, changed: Both<readonly Extent[]>): Cause {
    const groups = oddGroups(extents);
    const nodes = both((which) => {
      const odd = groups[which].at(0);
      return odd ? [odd, ...(odd.wider ? [odd.wider] : [])] : changed[which].slice(-1);
    });
    const classes = BOTH.flatMap((which) =>
      nodes[which].map(({ production }) => {
        const { precedence, lhs } = this.sides.sides[which].grammar.productions[production];
        return `${which} ${precedence ? `level ${precedence.level}` : lhs}`;
      }),
    );
    return {
      key: `groups ${uniqueBy(classes).sort()}`,
      kind: 'rules',
      productions: both((which) => {
        const own = nodes[which].filter((extent) => changed[which].includes(extent));
        return uniqueBy((own.length > 0 ? own : nodes[which]).map(({ production }) => production));
      }),
    };
  }
}
