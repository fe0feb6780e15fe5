/** Explanations are costly, so each is searched for once and kept for as long as its cause. */
import type { Cause, Explanation } from '../conflicts/cause';
import { explain, explainAll } from '../conflicts/explain';
import type { Work } from '../grammar/work';
import type { Analysis } from './analysis';

const known = new WeakMap<Cause, Explanation>();

export function knownExplanation(cause: Cause): Explanation | undefined {
  return known.get(cause);
}

export function explanationOf(analysis: Analysis, cause: Cause, work: Work): Explanation {
  let explanation = known.get(cause);
  if (!explanation) known.set(cause, (explanation = explain(analysis.automaton(work), cause, { work })));
  return explanation;
}

export function hasUnexplained(analysis: Analysis, work: Work): boolean {
  return analysis.causes(work).some((cause) => !known.has(cause));
}

/** Explains further causes, in their order, until the time is up. */
export function explainFor(milliseconds: number, analysis: Analysis, work: Work): void {
  const deadline = performance.now() + milliseconds;
  for (const cause of analysis.causes(work)) if (performance.now() < deadline) explanationOf(analysis, cause, work);
}

/** Explains every cause, within one budget for the file. */
export function explainEverything(analysis: Analysis, work: Work): void {
  const causes = analysis.causes(work);
  if (causes.length === 0) return;
  explainAll(analysis.automaton(work), causes, { work }).forEach((explanation, i) => known.set(causes[i], explanation));
}
