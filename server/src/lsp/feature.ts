/** How a feature joins the language server. features.ts lists them all. */
import type { Command, Diagnostic, ServerCapabilities, WorkspaceEdit } from 'vscode-languageserver';
import type { DocumentParams, Request } from '../../../shared/protocol';
import type { Work } from '../grammar/work';
import type { Analysis } from '../service/analysis';
import type { HoverPart } from '../service/markdown';
import type { Problem } from '../service/problem';
import type { DocumentKind } from '../service/project';
import type { Extent, TextFile } from '../service/text';

/**
 * Where code runs.
 * - `main`: at once, on the thread that talks to the editor. For what needs no automaton and takes milliseconds.
 * - `analysis`: in turn, in the worker that keeps the automata. An edit cancels it.
 * - `background`: in a worker of its own, for what may take many seconds. An edit cancels it only if it names a version.
 */
export type Lane = 'main' | 'analysis' | 'background';

export interface Context {
  readonly analysis: Analysis;
  /** The document that was asked about: the grammar, or a sidecar. */
  readonly file: TextFile;
  readonly work: Work;
  /** Whether the client is our own, with the commands that shared/ declares. */
  readonly clientCommands: boolean;
}

export interface HandlerOptions {
  readonly lane: Lane;
  /** The documents that it serves. By default, all. */
  readonly documents?: readonly DocumentKind[];
  /** What the editor shows once the request has taken a while. */
  readonly progress?: string;
}

export interface Handler extends HandlerOptions {
  readonly method: string;
  run(context: Context, params: DocumentParams): unknown;
}

/** Answers a request of shared/, or a standard one. Parameters and result must be JSON. To say why not, throw a `Refusal`. */
export function handle<Params extends DocumentParams, Result>(
  request: Request<Params, Result>,
  options: HandlerOptions,
  run: (context: Context, params: Params) => Result | Promise<Result>,
): Handler {
  return { method: request.method, ...options, run };
}

export interface HoverProvider {
  readonly documents: readonly DocumentKind[];
  /** The hover goes out without an `analysis` part that is late. */
  readonly lane: 'main' | 'analysis';
  provide(context: Context, offset: number): HoverPart | undefined;
}

export interface Resolved {
  readonly edit: WorkspaceEdit;
  /** What the user should know about the edit. */
  readonly notes?: readonly string[];
}

/** A request to make once the user has picked the action. */
export interface Deferred {
  readonly method: string;
  readonly params: DocumentParams;
}

export function deferred<Params extends DocumentParams>(request: Request<Params, Resolved>, params: Params): Deferred {
  return { method: request.method, params };
}

/** A code action, with one of `edit`, `command` and `deferred`. */
export interface Action {
  readonly title: string;
  /** `quickfix` by default. */
  readonly kind?: string;
  readonly isPreferred?: boolean;
  readonly diagnostics?: Diagnostic[];
  readonly edit?: WorkspaceEdit;
  readonly command?: Command;
  readonly deferred?: Deferred;
  /** Why it cannot be picked. */
  readonly disabled?: string;
}

/** Runs in the `analysis` lane whenever the cursor moves, so costly edits are `deferred`. */
export interface ActionProvider {
  readonly documents: readonly DocumentKind[];
  provide(context: Context, selection: Extent, diagnostics: readonly Diagnostic[]): readonly Action[];
}

export interface Feature {
  /** What it adds to the server's. Hovers, code actions and semantic tokens need none. */
  readonly capabilities?: ServerCapabilities;
  readonly requests?: readonly Handler[];
  readonly hovers?: readonly HoverProvider[];
  readonly actions?: readonly ActionProvider[];
  /** Runs in the `analysis` lane after the conflicts are out, whenever a file of the project or a setting changes. */
  readonly diagnostics?: (analysis: Analysis, work: Work) => readonly Problem[];
  /** Globs of further files whose change makes `diagnostics` run again. */
  readonly watches?: readonly string[];
}

/** The parameters that pin a later request to this version of the file. */
export function pinned({ uri, version }: TextFile): DocumentParams {
  return { textDocument: { uri, version: version ?? undefined } };
}

export const APPLY_COMMAND = 'espalier.applyEdit';

/** A command that any client can run: the server asks it to apply the edit. */
export function applying(title: string, edit: Deferred | Resolved): Command {
  return { title, command: APPLY_COMMAND, arguments: [edit] };
}
