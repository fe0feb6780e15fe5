/** A parse table by sets of letters: in each state, the letters that share an action are handled at once. */
import { BitSet } from '../grammar/bitset';
import { obtain } from '../grammar/collections';
import { END, ERROR, type Sym } from '../grammar/grammar';
import { cyclic } from '../grammar/sets';
import type { Action, State } from '../lr/automaton';
import type { Letters } from './letters';
import type { Side } from './sides';

/** The index of a production to reduce, or one of the four below. */
export type Move = number;
export const REFUSE: Move = -1;
export const ACCEPT: Move = -2;
export const SHIFT: Move = -3;
/** A rule may mention the end of the input. That reads nothing, since the lexer repeats it. */
export const SHIFT_END: Move = -4;

export interface Cell {
  readonly letters: Letters;
  /** Several only for a GLR parser. */
  readonly moves: readonly Move[];
}

/** Where a parser stands that lacks the start symbol. */
export const NO_STATE: State = -1;

interface Shifts {
  /** By token. */
  readonly all: BitSet;
  readonly synonyms: readonly Letters[];
}

export class Rows {
  readonly cyclic: ReadonlySet<Sym>;
  private readonly shifts = new Map<State, Shifts>();
  /** For each state whose lone reduction has one symbol, the head. Otherwise -1. */
  private readonly headAt: Int32Array;
  private readonly known = new Map<State, readonly Cell[]>();
  private readonly keepsNumbers: boolean;

  /** @param words All letters but `error`, which no input has. */
  constructor(
    readonly side: Side,
    readonly words: Letters,
  ) {
    const { automaton, grammar } = side;
    this.cyclic = cyclic(grammar);
    this.headAt = new Int32Array(automaton.stateCount).map((_, state) => {
      const production =
        automaton.loneReduction(state) < 0 ? undefined : automaton.production(automaton.loneReduction(state));
      return production?.rhs.length === 1 ? production.lhs : -1;
    });
    this.keepsNumbers =
      side.letters.length === side.tokens.length && side.letters.every((letter, token) => letter === token);
  }

  /** The cells share out all the words. */
  of(state: State): readonly Cell[] {
    return obtain(this.known, state, () => {
      const cells = state === NO_STATE ? [] : this.cellsOf(state).filter(({ letters }) => !letters.isEmpty);
      const refused = cells.reduce((rest, { letters }) => rest.without(letters), this.words);
      return refused.isEmpty ? cells : [...cells, { letters: refused, moves: [REFUSE] }];
    });
  }

  /** Sets of letters that this state shifts and that are then at once reduced to one head, as keywords are to a name. */
  synonymsOf(state: State): readonly Letters[] {
    return this.shiftsOf(state).synonyms;
  }

  private shiftsOf(state: State): Shifts {
    return obtain(this.shifts, state, () => {
      const { automaton, grammar } = this.side;
      const all = BitSet.empty(grammar.tokenCount);
      const byHead = new Map<Sym, Sym[]>();
      automaton.eachShift(state, (token, target) => {
        all.add(token);
        const head = this.headAt[target];
        if (head >= 0) (byHead.get(head) ?? obtain(byHead, head, () => [])).push(token);
      });
      const several = [...byHead.values()].filter(({ length }) => length > 1);
      return { all, synonyms: several.map((tokens) => this.asLetters(BitSet.of(grammar.tokenCount, tokens))) };
    });
  }

  private cellsOf(state: State): Cell[] {
    const { automaton, grammar } = this.side;
    if (automaton.loneReduction(state) >= 0) return [{ letters: this.words, moves: [automaton.loneReduction(state)] }];
    const shifts = this.shiftsOf(state).all;
    const reductions = automaton.reductions(state);
    const [taken, contested] = [shifts.copy(), BitSet.of(grammar.tokenCount, [END, ERROR])];
    for (const { lookahead } of reductions) {
      contested.addCommon(taken, lookahead);
      taken.addAll(lookahead);
    }
    const cells = new Map<string, { moves: readonly Move[]; letters: BitSet }>();
    const add = (moves: readonly Move[], tokens: BitSet): void => {
      const cell = cells.get(moves.join());
      if (cell) cell.letters.addAll(tokens);
      else if (moves.length > 0) cells.set(moves.join(), { moves, letters: tokens });
    };
    add([SHIFT], shifts.without(contested));
    for (const { production, lookahead } of reductions)
      add([this.moveOf({ kind: 'reduce', production }, ERROR)], lookahead.without(contested));
    for (const token of contested)
      if (token !== ERROR && taken.has(token)) add(this.movesOn(state, token), BitSet.of(grammar.tokenCount, [token]));
    return [...cells.values()].map(({ moves, letters }) => ({ moves, letters: this.asLetters(letters) }));
  }

  /** A GLR parser's come in an order that does not depend on that of the rules. */
  private movesOn(state: State, token: Sym): Move[] {
    const { automaton, grammar } = this.side;
    const moves = automaton.actions(state, token).map((action) => this.moveOf(action, token));
    const text = (move: Move): string => (move < 0 ? '' : grammar.show(grammar.productions[move]));
    return grammar.generator.generalised ? moves.sort((a, b) => text(a).localeCompare(text(b))) : moves.slice(0, 1);
  }

  private moveOf(action: Action, token: Sym): Move {
    if (action.kind === 'shift') return token === END ? SHIFT_END : SHIFT;
    return action.kind === 'reduce' && action.production < this.side.grammar.productions.length
      ? action.production
      : ACCEPT;
  }

  private asLetters(tokens: BitSet): Letters {
    const { letters } = this.side;
    return this.keepsNumbers ? this.words.like(tokens) : this.words.of(tokens.toArray().map((token) => letters[token]));
  }
}
