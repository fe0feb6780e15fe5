/** The answers as rewritten rules. */
import type { Restriction, Shape } from '../../automata/restriction';
import { uniqueBy } from '../../grammar/collections';
import type { Draft } from '../draft/draft';
import { write } from '../draft/plan';
import { flatten } from '../moves/flatten';
import { advance, stagesOf, type Progress } from '../progress';
import type { Setting } from '../setting';
import { delayNotes } from '../wording';
import { isProposal, reread, verified, type Attempt } from './reread';

/** How many earlier states of a repair are tried where the best one fails its verification. */
const FALLBACKS = 6;

/** Nothing where the restriction names a production that only the draft has. */
function onOriginal(draft: Draft, restriction: Restriction): Restriction | undefined {
  if (restriction.kind === 'pattern') return { ...restriction, tree: draft.originalTrees(restriction.tree)[0] };
  const isOwn = ({ production }: Shape): boolean => draft.origin(production) !== undefined;
  const mapped = <T extends Shape>(shapes: readonly T[]): T[] =>
    uniqueBy(
      shapes.filter(isOwn).map((shape) => ({ ...shape, production: draft.origin(shape.production) as number })),
      (shape) => JSON.stringify(shape),
    );
  if (restriction.parent && !isOwn(restriction.parent)) return undefined;
  if (restriction.kind === 'shape') return { kind: 'shape', parent: mapped([restriction.parent])[0] };
  const { parent, forbidden, via } = restriction;
  return forbidden.every(isOwn)
    ? { ...restriction, parent: parent && mapped([parent])[0], forbidden: mapped(forbidden), via: via && mapped(via) }
    : undefined;
}

function originalRestrictions({ moves }: Progress): Restriction[] | undefined {
  const found = moves.flatMap(({ move, before }) =>
    'restrictions' in move ? move.restrictions.map((restriction) => onOriginal(before.draft, restriction)) : undefined,
  );
  return found.every((restriction) => restriction !== undefined)
    ? uniqueBy(found, (restriction) => JSON.stringify(restriction))
    : undefined;
}

function flattened(setting: Setting, progress: Progress): Progress | undefined {
  const { trial } = progress;
  const move = flatten(trial.draft);
  const flat = trial.followedBy(move?.draft);
  const isBetter =
    flat && flat.conflicts <= trial.conflicts && flat.grammar.productions.length < trial.grammar.productions.length;
  return move && isBetter ? advance(setting, progress, move, flat) : undefined;
}

function rewriteOf(setting: Setting, progress: Progress, restrictions?: readonly Restriction[]): Attempt {
  const result = reread(setting, write(setting.reading, progress.trial.draft));
  if ('failure' in result) return result;
  const moves = progress.moves.map(({ move }) => move);
  return verified(setting, progress, result, {
    form: 'rewrite',
    summary: uniqueBy([
      ...progress.answers.flatMap(({ labels }) => labels),
      ...moves.flatMap(({ description }) => description ?? []),
    ]),
    notes: delayNotes(
      setting.reading,
      moves.flatMap((move) => ('delays' in move ? move.delays : [])),
    ),
    restrictions,
  });
}

/** The rewrite for the state with the fewest conflicts, which is the last one unless later moves multiplied what they left. */
export function proposeRewrite(setting: Setting, last: Progress): Attempt {
  let failed: Attempt | undefined;
  for (const progress of stagesOf(last)
    .sort((a, b) => a.trial.conflicts - b.trial.conflicts)
    .slice(0, FALLBACKS)) {
    for (const candidate of [flattened(setting, progress), progress]) {
      const attempt = candidate && rewriteOf(setting, candidate, originalRestrictions(progress));
      if (attempt && isProposal(attempt)) return attempt;
      failed ??= attempt;
    }
  }
  return failed ?? { failure: 'No rules were found that keep every sentence and say these answers.' };
}
