/** Terms say how a changed grammar computes its values with the file's own actions. */
import { isHole, type Application, type Hole, type Term } from '../../grammar/changes';
import type { Production } from '../../grammar/grammar';

/** The holes for all the values of the symbol at a position. */
export function holes(at: number, parts: number): Hole[] {
  return Array.from({ length: parts }, (_, part) => ({ at, part }));
}

/** The production's own action on its own symbols. */
export function ownAction({ index, rhs }: Production): Application {
  return { production: index, children: rhs.map((_, at) => ({ at, part: 0 })) };
}

/** The production that these values copy, if they are no more than a copy. */
export function copiedProduction(values: readonly Term[]): number | undefined {
  const [term] = values;
  if (values.length !== 1 || isHole(term)) return undefined;
  return term.children.every((child, at) => isHole(child) && child.at === at) ? term.production : undefined;
}

export function fill(term: Term, filling: (hole: Hole) => Term): Term {
  return isHole(term)
    ? filling(term)
    : { production: term.production, children: term.children.map((child) => fill(child, filling)) };
}

export function termKey(term: Term): string {
  return isHole(term) ? `${term.at}.${term.part}` : `${term.production}(${term.children.map(termKey).join()})`;
}

/** The productions whose actions a term runs, the outermost first. */
export function actionsOf(term: Term): number[] {
  return isHole(term) ? [] : [term.production, ...term.children.flatMap(actionsOf)];
}
