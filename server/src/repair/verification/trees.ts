/** An input that no answer is about must keep today's tree, or other actions would run on it. */
import { obtain } from '../../grammar/collections';
import { ERROR } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import type { Tree } from '../../grammar/tree';
import type { Automaton } from '../../lr/automaton';
import type { Candidate } from '../candidate';
import { decided } from '../decisions';
import type { Revision } from '../revision';
import { lossOf, type Loss } from './losses';
import type { Sample } from './samples';

/** Two productions with the same action compute the same, so either may stand for the other. */
function computeAlike(reading: Reading, a: Tree, b: Tree): boolean {
  if (a.production === undefined || b.production === undefined) return a.production === b.production;
  return (
    a.children.length === b.children.length &&
    (a.production === b.production || reading.action(a.production).key === reading.action(b.production).key) &&
    a.children.every((child, i) => computeAlike(reading, child, b.children[i]))
  );
}

const untouched = new WeakMap<Revision['decisions'], Automaton>();

/** The revision's parser, but with an error wherever a decision changes its action. */
function parserOfUntouchedInputs({ base, decisions }: Revision): Automaton {
  const changes = decisions.filter(({ outcome }) => outcome !== 'shift');
  return obtain(untouched, decisions, () =>
    decided(
      base.automaton,
      changes.map((decision) => ({ ...decision, outcome: 'error' })),
    ),
  );
}

/** The first sample that has the right tree `before`, and another `after`. Both are drafts of the revision. */
export function regrouping(revision: Revision, before: Candidate, after: Candidate, samples: readonly Sample[]): Loss | undefined {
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
