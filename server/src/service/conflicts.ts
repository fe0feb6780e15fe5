/** Conflicts as the user meets them: by cause, on the productions that take part. */
import type { Cause } from '../conflicts/cause';
import { describeCause } from '../conflicts/describe';
import { uniqueBy } from '../grammar/collections';
import type { Work } from '../grammar/work';
import { expectedConflicts } from '../lr/expectations';
import type { Analysis } from './analysis';
import { knownExplanation } from './explanations';
import type { Problem } from './problem';
import { spanKey } from './productions';
import { touches, type Extent, type Place } from './text';
import { counted } from '../grammar/words';

const MOST_RELATED = 8;

interface Site {
  readonly production: number;
  readonly key: string;
  readonly place: Place;
}

export interface LocatedCause {
  readonly cause: Cause;
  /** Its place in `Analysis.causes`, by which a client names it. */
  readonly rank: number;
  /** The production to reduce, then its rivals. No two lie in the same place. */
  readonly sites: readonly Site[];
  /** Whether `%expect` covers its conflicts. */
  readonly expected: boolean;
}

export function locatedCauses(analysis: Analysis, work: Work): LocatedCause[] {
  const causes = analysis.causes(work);
  if (causes.length === 0) return [];
  const reading = analysis.effective(work);
  const covered = expectedConflicts(reading, analysis.automaton(work));
  const siteOf = (production: number): Site => {
    const { span } = reading.origin(production);
    return { production, key: spanKey(span), place: analysis.place(span) };
  };
  return causes.map((cause, rank) => ({
    cause,
    rank,
    sites: uniqueBy(cause.productions.map(siteOf), ({ key }) => key),
    expected: cause.conflicts.every((conflict) => covered.has(conflict)),
  }));
}

/** The causes marked within this part of the main file: those of its own productions, or else those in which it is a rival. */
export function causesWithin(analysis: Analysis, extent: Extent, work: Work): LocatedCause[] {
  const isWithin = ({ place }: Site): boolean =>
    place.file === analysis.project.main && touches(place, extent.start, extent.end);
  const involved = locatedCauses(analysis, work).filter(({ sites }) => sites.some(isWithin));
  const own = involved.filter(({ sites }) => isWithin(sites[0]));
  return own.length > 0 ? own : involved;
}

/** `3 shift/reduce conflicts`. */
export function causeHeading({ code, conflicts }: Cause): string {
  return counted(conflicts.length, `${code.replace('-', '/')} conflict`);
}

/** What a conflict's diagnostic carries, for code actions. */
export interface ConflictData {
  readonly cause: number;
  /** Set on the marks of the competing productions, which repeat a finding. */
  readonly rival?: true;
}

export function isRivalMark({ data }: Problem): boolean {
  return (data as ConflictData | undefined)?.rival === true;
}

/**
 * One warning for each cause, on the production that the parser could reduce.
 * Each competing production that has no warning of its own gets one quieter mark.
 */
export function conflictProblems(analysis: Analysis, causes: readonly LocatedCause[], work: Work): Problem[] {
  const { grammar } = analysis.effective(work);
  const marked = new Set(causes.map(({ sites }) => sites[0].key));
  const link = ({ production, place }: Site): { message: string; place: Place } => ({
    message: `Competes with ${grammar.show(grammar.productions[production])}`,
    place,
  });
  return causes.flatMap(({ cause, rank, sites: [own, ...rivals], expected }): Problem[] => {
    const common = {
      code: cause.code,
      message: `${describeCause(grammar, cause, knownExplanation(cause))} (${causeHeading(cause)}${expected ? ', expected' : ''})`,
      page: `conflicts.md#${cause.kind}`,
    };
    const unmarked = rivals.filter(({ key }) => !marked.has(key));
    for (const { key } of unmarked) marked.add(key);
    return [
      {
        ...common,
        severity: expected ? 'hint' : 'warning',
        place: own.place,
        related: rivals.slice(0, MOST_RELATED).map(link),
        data: { cause: rank },
      },
      ...unmarked.map(({ place }): Problem => ({
        ...common,
        severity: expected ? 'hint' : 'information',
        place,
        related: [link(own)],
        data: { cause: rank, rival: true },
      })),
    ];
  });
}
