/** An input that no answer is about must keep today's tree, or other actions would run on it. */
import { obtain } from '../../grammar/collections';
import { ERROR } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import { sameTree, type Tree } from '../../grammar/tree';
import { withActions, type Automaton } from '../../lr/automaton';
import type { Candidate } from '../candidate';
import { decided } from '../decisions';
import type { Revision } from '../revision';
import { lossOf, type Loss } from './losses';
import type { Sample } from '../../grammar/samples';

const actionKeys = new WeakMap<Reading, Map<number, string>>();

/** The keys of actions that only hand on the value of a production's one symbol. */
const PASSING = /^(?:\$\$=)?\$1$|^$/;

export function passesOn(reading: Reading, production: number): boolean {
  return PASSING.test(reading.action(production).key);
}

/** A tree as its actions see it. Productions with the same action are alike, and one without any only groups its symbols. */
function computation(reading: Reading, { symbol, production, children }: Tree): string {
  if (production === undefined) return String(symbol);
  const key = obtain(
    obtain(actionKeys, reading, () => new Map()),
    production,
    () => reading.action(production).key,
  );
  const operands = children.map((child) => computation(reading, child));
  const present = operands.filter(Boolean);
  const isIdle = key === '' ? present.length < 2 : operands.length === 1 && PASSING.test(key);
  return isIdle ? (present[0] ?? '') : `${key}(${key ? operands : present})`;
}

function computeAlike(reading: Reading, a: Tree, b: Tree): boolean {
  return sameTree(a, b) || computation(reading, a) === computation(reading, b);
}

const untouched = new WeakMap<Revision['decisions'], Automaton>();

/**
 * The revision's parser, but with an error wherever a decision changes its action. An answer between two reductions is also
 * about the other tokens of its state, on which precedence lets the parser take the reduction that lost.
 */
export function parserOfUntouchedInputs({ base, decisions, scope }: Revision): Automaton {
  return obtain(untouched, decisions, () => {
    const changes = decisions.filter(({ outcome }) => outcome !== 'shift');
    const table = decided(
      base.automaton,
      changes.map((decision) => ({ ...decision, outcome: 'error' })),
    );
    const wins = new Set(
      decisions.flatMap(({ production, rival, outcome }) =>
        rival !== undefined && outcome === 'shift' ? `${rival} ${production}` : [],
      ),
    );
    const takesLoser = (state: number, token: number): boolean => {
      const [action] = table.actions(state, token);
      return (
        action?.kind === 'reduce' &&
        base.automaton
          .actionsBeforePrecedence(state, token)
          .some((other) => other.kind === 'reduce' && wins.has(`${other.production} ${action.production}`))
      );
    };
    const states = new Set(base.automaton.conflicts.map(({ state }) => state));
    if (wins.size === 0 || scope.keepsTrees) return table;
    return withActions(table, (state, token) =>
      states.has(state) && takesLoser(state, token) ? [] : table.actions(state, token),
    );
  });
}

/** The first sample that has the right tree `before`, and another `after`. Both are drafts of the revision. */
export function regrouping(
  revision: Revision,
  before: Candidate,
  after: Candidate,
  samples: readonly Sample[],
): Loss | undefined {
  const { verifier } = revision.scope;
  const reference = verifier.parser(parserOfUntouchedInputs(revision));
  const isRegrouped = (sample: Sample): boolean => {
    const right = sample.tokens.includes(ERROR) ? undefined : reference.tree(sample);
    const agrees = ({ automaton, draft }: Candidate): boolean | undefined => {
      const tree = right && verifier.parser(automaton).tree(sample);
      return tree && computeAlike(revision.reading, right, draft.originalTrees(tree)[0]);
    };
    return agrees(after) === false && agrees(before) === true;
  };
  const sample = samples.find(isRegrouped);
  return sample && lossOf(sample, 'regrouped', isRegrouped);
}
