import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import {
  CancellationError,
  CancellationTokenSource,
  EventEmitter,
  ProgressLocation,
  window,
  workspace,
  type CancellationToken,
  type Disposable,
  type ExtensionContext,
  type TextDocument,
} from 'vscode';
import { LanguageClient, TransportKind, WorkDoneProgress } from 'vscode-languageclient/node';
import {
  CLIENT_COMMANDS,
  STATUS,
  type InitializationOptions,
  type Request,
  type Status,
} from '../../../shared/protocol';
import { SERVED } from './documents';
import { withoutLinks } from './messages';

/** Work that ends sooner shows no progress notification. */
const QUIET_MILLISECONDS = 400;

export interface Watcher {
  readonly token: CancellationToken;
  readonly onProgress?: (message: string) => void;
}

function createClient(context: ExtensionContext): LanguageClient {
  const initializationOptions = (): InitializationOptions => ({
    clientCommands: true,
    settings: workspace.getConfiguration().get('espalier'),
  });
  return new LanguageClient(
    'espalier',
    'Espalier',
    { module: context.asAbsolutePath('dist/espalier.js'), args: ['lsp'], transport: TransportKind.ipc },
    {
      documentSelector: SERVED,
      initializationOptions,
      synchronize: { configurationSection: 'espalier' },
      markdown: { isTrusted: { enabledCommands: Object.values(CLIENT_COMMANDS) } },
    },
  );
}

/** The language server, with typed requests. */
export class Server implements Disposable {
  readonly client: LanguageClient;
  private readonly statuses = new Map<string, Status>();
  private readonly analysed = new EventEmitter<Status>();
  private readonly closing = workspace.onDidCloseTextDocument(({ uri }) => this.statuses.delete(uri.toString()));
  /** Fires whenever a grammar has been analysed anew. */
  readonly onStatus = this.analysed.event;

  constructor(context: ExtensionContext) {
    this.client = createClient(context);
    this.client.onNotification(STATUS, (status: Status) => {
      this.statuses.set(status.uri, status);
      this.analysed.fire(status);
    });
  }

  statusOf(document: TextDocument): Status | undefined {
    return this.statuses.get(document.uri.toString());
  }

  /** Throws `CancellationError` if the watcher cancels, even where the server still answers. */
  async request<Params, Result>(
    { method }: Request<Params, Result>,
    params: Params,
    watcher?: Watcher,
  ): Promise<Result> {
    const workDoneToken = randomUUID();
    const progress = this.client.onProgress(WorkDoneProgress.type, workDoneToken, (report) => {
      if (report.message) watcher?.onProgress?.(report.message);
    });
    try {
      const result = await this.client.sendRequest<Result>(method, { ...params, workDoneToken }, watcher?.token);
      if (watcher?.token.isCancellationRequested) throw new CancellationError();
      return result;
    } finally {
      progress.dispose();
    }
  }

  /** A request that may take long: it then shows the server's progress in a notification with a Cancel button. */
  async requestWithProgress<Params, Result>(
    title: string,
    request: Request<Params, Result>,
    params: Params,
  ): Promise<Result> {
    const cancellation = new CancellationTokenSource();
    let onProgress: Watcher['onProgress'];
    const result = this.request(request, params, {
      token: cancellation.token,
      onProgress: (message) => onProgress?.(message),
    });
    const isSlow = await Promise.race([result.then(() => false), delay(QUIET_MILLISECONDS, true)]);
    if (!isSlow) return result;
    return window.withProgress(
      { location: ProgressLocation.Notification, title: withoutLinks(title), cancellable: true },
      (progress, token) => {
        onProgress = (message): void => progress.report({ message: withoutLinks(message) });
        token.onCancellationRequested(() => cancellation.cancel());
        return result;
      },
    );
  }

  dispose(): void {
    this.closing.dispose();
    this.analysed.dispose();
  }
}
