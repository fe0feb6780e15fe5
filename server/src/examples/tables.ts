/** What the generator's tables make of the trees that the grammar allows. */
import { obtain } from '../grammar/collections';
import { END, Grammar, perGrammar, type Sym } from '../grammar/grammar';
import type { Work } from '../grammar/work';
import type { Action, Automaton, State } from '../lr/automaton';
import { automatonOf } from '../lr/build';
import { sift, type Alternative, type Forest } from './forest';

const rerooted = perGrammar(() => new Map<Sym, Grammar>());

/** The grammar's own tables, or for a symbol that is no start symbol, those that it would have as the only one. */
export function tablesFor(grammar: Grammar, root: Sym, work?: Work): Automaton {
  if (grammar.starts.includes(root)) return automatonOf(grammar, work);
  const { symbols, productions, generator } = grammar;
  return automatonOf(
    obtain(rerooted(grammar), root, () => new Grammar({ symbols, productions, generator, starts: [root] })),
    work,
  );
}

/** The state before each child, and then the state after the last. */
function statesAlong(automaton: Automaton, { production }: Alternative, from: State): State[] {
  const states = [from];
  for (const symbol of production.rhs)
    states.push(states[states.length - 1] < 0 ? -1 : automaton.goto(states[states.length - 1], symbol));
  return states;
}

/** The shift of a token, or the reduction of a production. */
function isAction(action: Action, production: number | undefined): boolean {
  return action.kind === 'reduce' ? action.production === production : production === undefined;
}

/** The trees that precedence leaves: those that the parser could build if it followed every action of a conflict. */
export function afterPrecedence(automaton: Automaton, forest: Forest, sentence: readonly Sym[]): Forest | undefined {
  const allows = (state: State, at: number, production?: number): boolean =>
    state >= 0 &&
    automaton
      .actions(state, at < forest.end ? (sentence[at] ?? END) : END)
      .some((action) => isAction(action, production));
  return sift(forest, automaton.startState(forest.symbol), (alternative, state, node) => {
    const { children, production } = alternative;
    const states = statesAlong(automaton, alternative, state);
    const shiftsAll = children.every((child, i) => child.alternatives.length > 0 || allows(states[i], child.start));
    return shiftsAll && allows(states[children.length], node.end, production.index) ? states : undefined;
  });
}

/** A conflict at which the generated parser leaves the way to a tree. */
export interface WrongTurn {
  /** The position of the lookahead token. */
  readonly at: number;
  readonly taken: Action;
  /** The production that the tree reduces or goes on with. */
  readonly needed: number;
  readonly needsShift: boolean;
}

/** A node to walk, or without one, the reduction that ends a node. */
interface Visit {
  readonly node?: Forest;
  readonly state: State;
  readonly at: number;
  readonly needed: number;
}

/** The first wrong turn on the way to the forest's first tree, which precedence must have left. */
export function wrongTurn(automaton: Automaton, forest: Forest, sentence: readonly Sym[]): WrongTurn | undefined {
  const pending: Visit[] = [{ node: forest, state: automaton.startState(forest.symbol), at: 0, needed: -1 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, state, at, needed } = next;
    const [alternative] = node?.alternatives ?? [];
    if (node && alternative) {
      const states = statesAlong(automaton, alternative, state);
      const {
        children,
        production: { index },
      } = alternative;
      pending.push({ state: states[children.length], at: node.end, needed: index });
      pending.push(
        ...children.map((child, i) => ({ node: child, state: states[i], at: child.start, needed: index })).reverse(),
      );
    } else {
      const [taken] = automaton.actions(state, sentence[at] ?? END);
      if (!isAction(taken, node ? undefined : needed)) return { at, taken, needed, needsShift: node !== undefined };
    }
  }
  return undefined;
}
