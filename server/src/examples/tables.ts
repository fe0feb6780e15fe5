/** What the generator's tables make of the trees that the grammar allows. */
import { obtain } from '../grammar/collections';
import { END, Grammar, perGrammar, type Sym } from '../grammar/grammar';
import type { Work } from '../grammar/work';
import type { Automaton, State } from '../lr/automaton';
import { automatonOf } from '../lr/build';
import { isAction } from '../lr/parse';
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
