/**
 * The product of a grammar with an alternating automaton, reachable states only. A state is a symbol with the
 * properties that its trees must have and lack.
 */
import type { Grammar, Production, Sym } from '../grammar/grammar';
import { LimitExceeded, UNWATCHED, type Work } from '../grammar/work';
import type { Transition, TreeAutomaton, TreeState } from './automaton';
import { all, child, Property, some, type Formula, type Literal } from './formula';
import { demandsKey, Possibility, unfold } from './possibility';

/** How many transitions a product may have beyond the grammar's own. */
const TRANSITION_LIMIT = 200_000;

/** A regular set of trees. */
export interface Constraint {
  /** What no node may have. */
  readonly nowhere?: Property;
  /** What the whole tree must have. */
  readonly root?: Property;
}

/** The trees that meet both. */
export function meet(a: Constraint, b: Constraint): Constraint {
  const join = (junction: typeof all, p?: Property, q?: Property): Property | undefined =>
    p && q ? new Property((production) => junction([p.at(production), q.at(production)])) : (p ?? q);
  return { nowhere: join(some, a.nowhere, b.nowhere), root: join(all, a.root, b.root) };
}

/** Sorts are the grammar's symbols and labels its productions. Empty states are left in. */
class Product {
  private readonly states: TreeState[];
  private readonly numbers = new Map<string | Sym, number>();
  private readonly pending: { readonly state: number; readonly demands: readonly Literal[] }[] = [];
  private readonly possibility: Possibility;

  constructor(
    private readonly grammar: Grammar,
    private readonly nowhere?: Property,
  ) {
    this.states = Array.from({ length: grammar.tokenCount }, (_, sort) => ({ sort, transitions: [] }));
    this.possibility = new Possibility(grammar);
  }

  /** The state for the trees of a symbol that have a property. */
  root(symbol: Sym, property?: Property): number {
    return this.stateFor(symbol, property ? [child(0, property)] : []);
  }

  explore(roots: readonly number[], work: Work, limit: number): TreeAutomaton {
    let room = limit + this.grammar.productions.length;
    for (const { state, demands } of this.pending) {
      work.checkpoint();
      const { sort } = this.states[state];
      const transitions = this.grammar
        .productionsOf(sort)
        .flatMap((production) => this.transitions(production, demands));
      this.states[state] = { sort, transitions };
      room -= transitions.length;
      if (room < 0) throw new LimitExceeded(`the restricted grammar would have more than ${limit} new productions`);
    }
    return { leafCount: this.grammar.tokenCount, states: this.states, roots };
  }

  private transitions(production: Production, demands: readonly Literal[]): Transition[] {
    const formula: Formula = all([this.nowhere?.at(production, false) ?? true, unfold(demands, production)]);
    return this.possibility.cases(formula, production.rhs).map((literals) => ({
      label: production.index,
      children: production.rhs.map((symbol, i) =>
        this.stateFor(
          symbol,
          literals.filter(({ at }) => at === i),
        ),
      ),
    }));
  }

  private stateFor(symbol: Sym, demands: readonly Literal[]): number {
    if (this.grammar.isToken(symbol)) return symbol;
    const key = demands.length > 0 ? demandsKey(symbol, demands) : symbol;
    let state = this.numbers.get(key);
    if (state === undefined) {
      state = this.states.push({ sort: symbol, transitions: [] }) - 1;
      this.numbers.set(key, state);
      this.pending.push({ state, demands });
    }
    return state;
  }
}

/** The grammar's trees that meet the constraint, with one root for each start symbol. */
export function intersect(
  grammar: Grammar,
  constraint: Constraint,
  work: Work = UNWATCHED,
  limit = TRANSITION_LIMIT,
): TreeAutomaton {
  const product = new Product(grammar, constraint.nowhere);
  return product.explore(
    grammar.starts.map((start) => product.root(start, constraint.root)),
    work,
    limit,
  );
}

/** One root for each request: the trees of that symbol that have that property. */
export function select(
  grammar: Grammar,
  requests: readonly { readonly symbol: Sym; readonly property: Property }[],
  work: Work = UNWATCHED,
): TreeAutomaton {
  const product = new Product(grammar);
  return product.explore(
    requests.map(({ symbol, property }) => product.root(symbol, property)),
    work,
    TRANSITION_LIMIT,
  );
}
