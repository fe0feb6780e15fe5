/** The stages of a check, as jobs of the analysis lane. */
import type { Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import type { DocumentParams, Request, Status } from '../../../shared/protocol';
import type { Severity } from '../grammar/reading';
import { follow } from '../grammar/sets';
import { manualUrl } from '../host/manual';
import { checkGrammar } from '../service/check';
import { occurrenceAt } from '../service/editing/names';
import { explainFor, hasUnexplained } from '../service/explanations';
import { unlessRefused, type Problem } from '../service/problem';
import { locationOf, rangeOf } from '../service/text';
import { handle, type Context, type Handler } from './feature';
import { FEATURES } from './features';

export interface FileDiagnostic {
  readonly uri: string;
  readonly diagnostic: Diagnostic;
}

interface Report {
  readonly diagnostics: readonly FileDiagnostic[];
  readonly status: Status;
  readonly hasUnexplained: boolean;
}

export const CHECK: Request<DocumentParams, Report> = { method: 'check' };
export const FEATURE_CHECKS: Request<DocumentParams, readonly FileDiagnostic[]> = { method: 'featureChecks' };
/** Explains a few more causes, and reports again. */
export const EXPLAIN: Request<DocumentParams, Report> = { method: 'explain' };
/** Makes the main thread read the grammar, so that the next hover or completion finds it read, or at least the reader compiled. */
export const WARM_UP: Request<DocumentParams, void> = { method: 'warmUp' };

const EXPLANATION_SLICE_MS = 250;
const SEVERITIES: Record<Severity, DiagnosticSeverity> = { error: 1, warning: 2, information: 3, hint: 4 };
/** Editors fade what these mark. */
const UNNECESSARY = new Set(['unused-token', 'unreachable-rule']);

/** An editor shows a conflict's links above its trees, and many would push those out of sight. Each rival has a mark of its own. */
function isConflict(code: string): boolean {
  return code === 'shift-reduce' || code === 'reduce-reduce';
}

function toDiagnostic({ severity, code, message, place, related, page, data }: Problem): FileDiagnostic {
  const diagnostic: Diagnostic = {
    range: rangeOf(place),
    severity: SEVERITIES[severity],
    source: 'espalier',
    code,
    codeDescription: page ? { href: manualUrl(page) } : undefined,
    message,
    tags: UNNECESSARY.has(code) ? [1] : undefined,
    relatedInformation: related
      ?.slice(0, isConflict(code) ? 1 : undefined)
      .map((other) => ({ message: other.message, location: locationOf(other.place) })),
    data,
  };
  return { uri: place.file.uri, diagnostic };
}

function report({ analysis, work }: Context): Report {
  const { problems, summary } = checkGrammar(analysis, work);
  const { main, settings } = analysis.project;
  return {
    diagnostics: problems.map(toDiagnostic),
    status: { uri: main.uri, version: main.version, ...summary },
    hasUnexplained: settings['conflicts.explain'] && summary.causes > 0 && hasUnexplained(analysis, work),
  };
}

export const DIAGNOSTICS_HANDLERS: readonly Handler[] = [
  handle(CHECK, { lane: 'analysis', progress: 'Building the LR automaton' }, report),
  handle(FEATURE_CHECKS, { lane: 'analysis' }, ({ analysis, work }) =>
    FEATURES.flatMap(({ diagnostics }) => unlessRefused(() => diagnostics?.(analysis, work)) ?? []).map(toDiagnostic),
  ),
  handle(EXPLAIN, { lane: 'analysis' }, (context) => {
    explainFor(EXPLANATION_SLICE_MS, context.analysis, context.work);
    return report(context);
  }),
  handle(WARM_UP, { lane: 'main' }, ({ analysis: { reading } }) => {
    occurrenceAt(reading, 0);
    follow(reading.grammar);
  }),
];
