/** Sends each request to its lane, and sees to it that no stale answer comes back. */
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
  type WorkDoneProgressParams,
} from 'vscode-languageserver';
import type { DocumentParams } from '../../../shared/protocol';
import { UNWATCHED } from '../grammar/work';
import { isRefusal } from '../service/problem';
import { kindOf } from '../service/project';
import type { Handler } from './feature';
import { handlerFor, perform, type Job } from './jobs';
import { tell } from './messages';
import { Progress } from './progress';
import { Session, staleError } from './session';
import type { Sessions } from './sessions';
import { PRIORITY, WorkerQueue, type JobOptions, type Priority } from './worker-queue';
import { pathOf, type Workspace } from './workspace';

export interface DispatchOptions {
  readonly token?: CancellationToken;
  /** Within the analysis lane. That of a request by default. */
  readonly priority?: Priority;
}

export class Dispatcher {
  readonly analysisQueue = this.newQueue();
  clientCommands = false;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly sessions: Sessions,
  ) {}

  /** Null where no handler serves this kind of document. */
  async request<Result>(method: string, params: DocumentParams, options: DispatchOptions = {}): Promise<Result | null> {
    const { uri, version } = params?.textDocument ?? {};
    if (typeof uri !== 'string')
      throw new ResponseError(LSPErrorCodes.RequestFailed, `${method} needs textDocument.uri.`);
    const path = pathOf(uri);
    if (typeof version === 'number' && this.workspace.openFile(path)?.version !== version) throw staleError();
    const handler = handlerFor(method, kindOf(path));
    try {
      return handler ? (((await this.run(handler, path, params, options)) ?? null) as Result | null) : null;
    } catch (error) {
      if (isRefusal(error)) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      if (!(error instanceof ResponseError))
        this.connection.console.error(`${method}: ${error instanceof Error ? error.stack : error}`);
      throw error;
    }
  }

  private async run(
    handler: Handler,
    path: string,
    params: DocumentParams,
    options: DispatchOptions,
  ): Promise<unknown> {
    const session = this.sessions.of(path) ?? new Session(this.workspace.projectOf(path));
    const { project } = session;
    const job: Job = { method: handler.method, params, project, path, clientCommands: this.clientCommands };
    if (handler.lane === 'main') return perform(job, session.analysis, UNWATCHED);

    const controller = new AbortController();
    const cancel = (): void => controller.abort(new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.'));
    const outdate = (): void => controller.abort(staleError());
    if (options.token?.isCancellationRequested) cancel();
    const subscription = options.token?.onCancellationRequested(cancel);
    if (handler.lane === 'analysis' || typeof params.textDocument.version === 'number')
      session.signal.addEventListener('abort', outdate);
    const progress = this.progressOf(handler, params as WorkDoneProgressParams, cancel);
    const jobOptions: JobOptions = {
      signal: controller.signal,
      priority: options.priority ?? PRIORITY.request,
      onProgress: progress?.report.bind(progress),
    };
    try {
      return await (handler.lane === 'analysis'
        ? this.analysisQueue.run(job, jobOptions)
        : this.runApart(job, jobOptions));
    } finally {
      progress?.end();
      subscription?.dispose();
      session.signal.removeEventListener('abort', outdate);
      if (!this.sessions.of(project.main.path)) this.analysisQueue.forget(project.main.path);
    }
  }

  private runApart(job: Job, options: JobOptions): Promise<unknown> {
    const queue = this.newQueue();
    return queue.run(job, options).finally(() => queue.stop());
  }

  private progressOf(
    { progress: title }: Handler,
    { workDoneToken }: WorkDoneProgressParams,
    cancel: () => void,
  ): Progress | undefined {
    if (!title) return undefined;
    const progress = new Progress(title);
    if (workDoneToken === undefined) progress.attachLater(this.connection, cancel);
    else progress.attach(this.connection.window.attachWorkDoneProgress(workDoneToken));
    return progress;
  }

  private newQueue(): WorkerQueue {
    return new WorkerQueue((reason) =>
      tell(this.connection, 'warning', `Espalier's analysis stopped (${reason}) and was restarted.`),
    );
  }
}
