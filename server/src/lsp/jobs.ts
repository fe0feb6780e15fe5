/** Runs a handler on whichever thread this is. */
import type { DocumentParams } from '../../../shared/protocol';
import type { Work } from '../grammar/work';
import type { Analysis } from '../service/analysis';
import { filesOf, kindOf, type DocumentKind, type Project } from '../service/project';
import { ACTIONS_HANDLER } from './code-actions';
import { DIAGNOSTICS_HANDLERS } from './diagnostics';
import type { Handler } from './feature';
import { FEATURES } from './features';
import { HOVER_HANDLERS } from './hover';

/** A request with all that it needs, so that a worker holds no state but its caches. */
export interface Job {
  readonly method: string;
  readonly params: DocumentParams;
  readonly project: Project;
  /** Of the document that was asked about. */
  readonly path: string;
  readonly clientCommands: boolean;
}

/** Those that a client may call. */
export const FEATURE_HANDLERS = FEATURES.flatMap(({ requests = [] }) => requests);
const HANDLERS = [...FEATURE_HANDLERS, ...DIAGNOSTICS_HANDLERS, ...HOVER_HANDLERS, ACTIONS_HANDLER];

export function handlerFor(method: string, kind: DocumentKind): Handler | undefined {
  return HANDLERS.find((handler) => handler.method === method && (handler.documents?.includes(kind) ?? true));
}

export function perform({ method, params, path, clientCommands }: Job, analysis: Analysis, work: Work): unknown {
  const file = filesOf(analysis.project).find((candidate) => candidate.path === path) ?? analysis.project.main;
  return handlerFor(method, kindOf(path))?.run({ analysis, file, work, clientCommands }, params);
}
