/** The dialogue is a tree of questions, grown only where it is walked. Each leaf holds a complete set of decisions. */
import { lazy } from '../../grammar/lazy';
import type { Tree } from '../../grammar/tree';
import type { Decision } from '../decisions';
import type { Warning, Witness } from '../dialogue';
import type { ActionPair } from '../pairs';

export interface Branch {
  readonly label: string;
  readonly tree?: Tree;
  /** The input that a branch without a tree is about. */
  readonly subject?: string;
  readonly current: boolean;
  /** The examples that can no longer hold on this branch. */
  readonly breaks: readonly Witness[];
  warnings(): readonly Warning[];
  notes(): readonly string[];
  /** @param example The one that picks this branch, where the user is not asked. */
  follow(example?: Witness): QuestionTree;
}

export interface Fork {
  readonly title: string;
  /** The recommended one first. */
  readonly branches: readonly (Branch & { next(): QuestionTree })[];
}

export interface Answered {
  readonly decisions: readonly Decision[];
  /** The pairs that the user wants to leave as they are. */
  readonly declined: readonly ActionPair[];
}

export type QuestionTree = Fork | Answered;

export function isAnswered(tree: QuestionTree): tree is Answered {
  return 'decisions' in tree;
}

export function changesLanguage(branch: Pick<Branch, 'warnings'>): boolean {
  return branch.warnings().some(({ kind }) => kind === 'loses-sentence');
}

/**
 * The examples have the first say: a branch that breaks one is not recommended, and where a grouped example rules out
 * a tree there is no question. Only the user may pick a branch that loses an input.
 * @param ranked By every other consideration, the best first.
 */
export function fork(title: string, ranked: readonly Branch[], examplesDecide: boolean): QuestionTree {
  const fitting = ranked.some(({ breaks }) => breaks.length > 0)
    ? ranked.find((branch) => branch.tree && branch.breaks.length === 0 && !changesLanguage(branch))
    : undefined;
  const example = ranked.flatMap(({ tree, breaks }) => (tree ? breaks : [])).find(({ groups }) => groups?.length);
  if (fitting && example && examplesDecide) return fitting.follow(example);
  const best = fitting ?? ranked[0];
  const branches = [best, ...ranked.filter((branch) => branch !== best)];
  return { title, branches: branches.map((branch) => ({ ...branch, next: lazy(() => branch.follow()) })) };
}

/** Where the recommended answers lead, and how many they are. */
export function recommendedEnd(from: QuestionTree): { readonly end: Answered; readonly questions: number } {
  let [tree, questions] = [from, 0];
  for (; !isAnswered(tree); questions++) tree = tree.branches[0].next();
  return { end: tree, questions };
}
