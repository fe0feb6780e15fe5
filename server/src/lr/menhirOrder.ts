/**
 * Compatibility is not transitive, so the states that Pager's construction ends with, and with them the count of conflicts,
 * depend on the order in which it meets them. These are Menhir's orders, which all go back to the names of the symbols.
 */
import { END, ERROR, type Grammar, type Sym } from '../grammar/grammar';
import type { State } from './automaton';
import type { Isocore, LookaheadFlow } from './flow';
import type { SetId } from './tokenSets';

function sortByName(grammar: Grammar, symbols: Sym[]): Sym[] {
  return symbols.sort((a, b) => (grammar.name(a) < grammar.name(b) ? -1 : 1));
}

export class MenhirOrder {
  /** From the token that weighs most in a comparison of sets. */
  private readonly tokens: readonly Sym[];
  /** Each symbol's place in the order in which transitions are followed. */
  private readonly rank: Int32Array;

  constructor(private readonly flow: LookaheadFlow) {
    const { grammar } = flow.cores.items;
    const declared = Array.from({ length: grammar.tokenCount }, (_, token) => token).filter(
      (token) => token !== END && token !== ERROR,
    );
    this.tokens = [END, ...sortByName(grammar, declared), ERROR];
    this.rank = new Int32Array(grammar.symbols.length + 1);
    [...sortByName(grammar, grammar.nonterminals), ...this.tokens].forEach(
      (symbol, place) => (this.rank[symbol] = place),
    );
  }

  sortStarts(states: Isocore[]): Isocore[] {
    const { starts } = this.flow.cores.items.grammar;
    return states.sort((a, b) => this.rank[starts[a.core]] - this.rank[starts[b.core]]);
  }

  /** The LR(0) successors of a core. */
  targetsOf(core: State): State[] {
    const { cores } = this.flow;
    return cores.successors(core).sort((a, b) => this.rank[cores.accessing.at(a)] - this.rank[cores.accessing.at(b)]);
  }

  /** For two states of one core: by the lookaheads of the first item on which they differ. */
  compareStates(a: Isocore, b: Isocore): number {
    const { items, kernels } = this.flow.cores;
    const rankOf = (index: number): number => this.rank[items.headOf(kernels.at(kernels.start(a.core) + index))];
    let first = -1;
    for (let index = 0; index < a.lookaheads.length; index++) {
      if (a.lookaheads[index] !== b.lookaheads[index] && (first < 0 || rankOf(index) < rankOf(first))) first = index;
    }
    return first < 0 ? 0 : this.compareSets(a.lookaheads[first], b.lookaheads[first]);
  }

  private compareSets(a: SetId, b: SetId): number {
    const [ofA, ofB] = [this.flow.sets.get(a), this.flow.sets.get(b)];
    const decisive = this.tokens.find((token) => ofA.has(token) !== ofB.has(token)) as Sym;
    return ofA.has(decisive) ? 1 : -1;
  }
}
