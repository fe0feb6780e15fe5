/** What the generated parser makes of a sentence, to which it adds `END`. A negative token is one that the grammar lacks. */
import { END, type Sym } from '../grammar/grammar';
import { leaf, type Tree } from '../grammar/tree';
import { withActions, type Action, type Automaton, type State } from './automaton';
import { feed, Stack } from './driver';
import { recognises } from './generalised';

function run(
  automaton: Automaton,
  tokens: readonly Sym[],
  start: Sym,
  observe?: (action: Action, token: Sym) => void,
): boolean {
  let stack = new Stack(automaton.startState(start));
  for (let position = 0; ; position++) {
    const token = position < tokens.length ? tokens[position] : END;
    const step = feed(automaton, stack, token, observe && ((action): void => observe(action, token)));
    if (step.outcome !== 'shifted') return step.outcome === 'accepted';
    stack = step.stack;
  }
}

/** A GLR parser accepts if any of its runs does. */
export function accepts(
  automaton: Automaton,
  tokens: readonly Sym[],
  start: Sym = automaton.grammar.starts[0],
): boolean {
  if (run(automaton, tokens, start)) return true;
  return !!automaton.grammar.generator.generalised && recognises(automaton, tokens, { start });
}

/** The tree that the first action of each conflict leads to, if that leads to one. */
export function treeOf(
  automaton: Automaton,
  tokens: readonly Sym[],
  start: Sym = automaton.grammar.starts[0],
): Tree | undefined {
  const trees: Tree[] = [];
  const build = (action: Action, token: Sym): void => {
    if (action.kind !== 'reduce') return void trees.push(leaf(token));
    const { lhs, rhs, index } = automaton.production(action.production);
    trees.push({ symbol: lhs, production: index, children: trees.splice(trees.length - rhs.length) });
  };
  return run(automaton, tokens, start, build) ? trees[0] : undefined;
}

/** How many runs of a GLR parser are followed one by one. */
const MOST_RUNS = 64;

/** A tree of one of a GLR parser's runs, and whether that is known to be the only one. */
export function generalisedTreeOf(
  automaton: Automaton,
  tokens: readonly Sym[],
  start: Sym,
): { tree?: Tree; isOnly: boolean } {
  const trees: Tree[] = [];
  // Each run takes the given actions at its first conflicts, and then the first ones. It leaves the others for later runs.
  const pending: number[][] = [[]];
  for (let runs = 0, given; runs < MOST_RUNS && trees.length < 2 && (given = pending.pop()); runs++) {
    const [plan, taken]: number[][] = [given, []];
    const actions: Automaton['actions'] = (state, token) => {
      const all = automaton.actions(state, token);
      if (all.length < 2) return all;
      if (taken.length >= plan.length) for (let other = 1; other < all.length; other++) pending.push([...taken, other]);
      taken.push(plan[taken.length] ?? 0);
      return [all[taken[taken.length - 1]]];
    };
    const tree = treeOf(withActions(automaton, actions), tokens, start);
    if (tree) trees.push(tree);
  }
  return { tree: trees.at(0), isOnly: trees.length === 1 && pending.length === 0 };
}

/** A place at which the generated parser leaves the way to a tree. */
export interface WrongTurn {
  /** The position of the lookahead token. */
  readonly at: number;
  readonly state: State;
  /** Absent where precedence has made the token an error. */
  readonly taken?: Action;
  /** The production that the tree reduces or goes on with. */
  readonly needed: number;
  readonly needsShift: boolean;
}

/** Whether an action is the reduction of this production, or without one, a shift. */
export function isAction(action: Action, production: number | undefined): boolean {
  return action.kind === 'reduce' ? action.production === production : production === undefined;
}

/** The first wrong turn on the way to a tree of the sentence. */
export function wrongTurn(automaton: Automaton, tree: Tree, sentence: readonly Sym[]): WrongTurn | undefined {
  // Each entry is a subtree to walk, or without one, the reduction that ends `needed`.
  const pending: { subtree?: Tree; state: State; needed: number }[] = [
    { subtree: tree, state: automaton.startState(tree.symbol), needed: -1 },
  ];
  for (let at = 0, next; (next = pending.pop());) {
    const { subtree, needed } = next;
    let { state } = next;
    if (subtree?.production !== undefined) {
      const { production, children } = subtree;
      const visits = children.map((child) => {
        const visit = { subtree: child, state, needed: production };
        state = automaton.goto(state, child.symbol);
        return visit;
      });
      pending.push({ state, needed: production }, ...visits.reverse());
      continue;
    }
    const taken = automaton.actions(state, sentence[at] ?? END).at(0);
    if (!taken || !isAction(taken, subtree ? undefined : needed))
      return { at, state, taken, needed, needsShift: subtree !== undefined };
    if (subtree && at < sentence.length) at++;
  }
  return undefined;
}
