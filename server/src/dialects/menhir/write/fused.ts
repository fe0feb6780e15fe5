/**
 * A rule that fuses several symbols hands on their values as a tuple. Where no action reads any but the first, as with
 * a trailing separator, it yields that one alone.
 */
import { isHole, type Plan, type PlannedAlternative, type Term } from '../../../grammar/changes';
import type { Model } from '../meaning/model';
import { actionFacts } from '../meaning/values';

/** The fused rules whose later values an action of this term reads. */
function readFrom(model: Model, { rhs }: PlannedAlternative, term: Term): unknown[] {
  if (isHole(term)) return [];
  const { reads } = actionFacts(model.flats[term.production]);
  return term.children.flatMap((child, i) =>
    isHole(child)
      ? child.part > 0 && reads.includes(i)
        ? [rhs[child.at]]
        : []
      : readFrom(model, { rhs, values: [] }, child),
  );
}

/** The names of the plan's fused rules that need no tuple. Rules that hand values to each other go together. */
export function rulesWithOneValue(model: Model, { rules }: Plan): Set<unknown> {
  const fused = rules.filter(({ parts }) => parts.length > 1);
  const tupled = new Set([
    ...rules.flatMap(({ alternatives }) =>
      alternatives.flatMap((alternative) => alternative.values.flatMap((term) => readFrom(model, alternative, term))),
    ),
    ...fused
      .filter(({ alternatives }) => alternatives.some(({ values }) => !values.slice(1).every(isHole)))
      .map(({ head }) => head),
  ]);
  const links = fused.flatMap(({ head, alternatives }) =>
    alternatives.flatMap(({ rhs }) =>
      fused.filter((other) => rhs.includes(other.head)).map((other) => [head, other.head]),
    ),
  );
  for (const name of tupled)
    for (const link of links) if (link.includes(name as string)) link.forEach((end) => tupled.add(end));
  return new Set(fused.map(({ head }) => head).filter((head) => !tupled.has(head)));
}
