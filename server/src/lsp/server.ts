/** The language server: wires the editor's messages to the workspace, the checker and the features. */
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type InitializeResult,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../../package.json';
import type { DocumentParams, InitializationOptions } from '../../../shared/protocol';
import { DIALECTS } from '../dialects';
import { SIDECARS } from '../service/project';
import { Checker } from './checker';
import { serveCodeActions } from './code-actions';
import { Dispatcher } from './dispatcher';
import { WorkspaceSymbols } from './editing/workspace-symbols';
import { APPLY_COMMAND } from './feature';
import { FEATURES } from './features';
import { hover } from './hover';
import { FEATURE_HANDLERS } from './jobs';
import { tell } from './messages';
import { TOKEN_MODIFIERS, TOKEN_TYPES } from './semantic-tokens';
import { Sessions } from './sessions';
import { readSettings } from './settings';
import { pathOf, Workspace } from './workspace';

const METHODS = new Set(FEATURE_HANDLERS.map(({ method }) => method));
const EXTENSIONS = [
  ...DIALECTS.flatMap(({ extensions }) => extensions.map((extension) => extension.slice(1))),
  ...SIDECARS,
];
const WATCHED = [`**/*.{${EXTENSIONS.join(',')}}`, '**/dune', ...FEATURES.flatMap(({ watches = [] }) => watches)];

function capabilities(): ServerCapabilities {
  const legend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] };
  const own: ServerCapabilities = {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    codeActionProvider: { resolveProvider: true, codeActionKinds: ['quickfix', 'refactor', 'source'] },
    executeCommandProvider: { commands: [APPLY_COMMAND] },
    semanticTokensProvider: { legend, full: true },
    workspaceSymbolProvider: true,
  };
  return Object.assign(own, ...FEATURES.map((feature) => feature.capabilities));
}

export class Server {
  private readonly workspace = new Workspace((message) => this.complain(message));
  private readonly sessions: Sessions;
  private readonly dispatcher: Dispatcher;
  private readonly checker: Checker;
  private readonly complaints = new Set<string>();
  private client: ClientCapabilities = {};

  constructor(private readonly connection: Connection) {
    this.sessions = new Sessions(this.workspace, {
      begun: (session) => void this.checker.check(session),
      closed: ({ project }) => {
        this.checker.withdraw(project);
        if (this.sessions.all.length === 0) this.dispatcher.analysisQueue.stop();
        else this.dispatcher.analysisQueue.forget(project.main.path);
      },
    });
    this.dispatcher = new Dispatcher(connection, this.workspace, this.sessions);
    this.checker = new Checker(connection, this.dispatcher);
  }

  listen(): void {
    const { connection, dispatcher } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.subscribe());
    connection.onDidChangeConfiguration(({ settings }) =>
      settings?.espalier ? this.configure(settings.espalier) : this.pullSettings(),
    );
    connection.onDidChangeWatchedFiles(({ changes }) => {
      if (changes.some(({ uri }) => !this.workspace.openFile(pathOf(uri)))) this.recheck();
    });
    connection.onHover((params, token) => hover(dispatcher, params, token));
    const symbols = new WorkspaceSymbols(this.workspace, this.sessions);
    connection.onWorkspaceSymbol(({ query }, token) => symbols.search(query, token));
    for (const method of METHODS) {
      connection.onRequest(method, (params: DocumentParams, token: CancellationToken) =>
        dispatcher.request(method, params, { token }),
      );
    }
    this.followDocuments();
    connection.listen();
  }

  private initialize({
    capabilities: client,
    initializationOptions,
    workspaceFolders,
    rootUri,
  }: InitializeParams): InitializeResult {
    const options: InitializationOptions = initializationOptions ?? {};
    this.dispatcher.analysisQueue.start();
    this.client = client;
    this.dispatcher.clientCommands = options.clientCommands === true;
    this.workspace.folders = (workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).map(pathOf);
    this.configure(options.settings);
    serveCodeActions(this.connection, this.dispatcher, client, (note) => tell(this.connection, 'information', note));
    return { capabilities: capabilities(), serverInfo: { name: 'espalier', version } };
  }

  private subscribe(): void {
    const { client: registry, workspace: remote } = this.connection;
    const { didChangeConfiguration, didChangeWatchedFiles, workspaceFolders } = this.client.workspace ?? {};
    const watchers = WATCHED.map((globPattern) => ({ globPattern }));
    if (didChangeWatchedFiles?.dynamicRegistration)
      this.optional(registry.register(DidChangeWatchedFilesNotification.type, { watchers }));
    if (didChangeConfiguration?.dynamicRegistration)
      this.optional(registry.register(DidChangeConfigurationNotification.type, { section: 'espalier' }));
    if (workspaceFolders) {
      remote.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = this.workspace.folders.filter((folder) => !removed.some(({ uri }) => pathOf(uri) === folder));
        this.workspace.folders = [...kept, ...added.map(({ uri }) => pathOf(uri))];
        this.sessions.reload();
      });
    }
    this.pullSettings();
  }

  private followDocuments(): void {
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => {
      const path = pathOf(document.uri);
      const wasOpen = this.workspace.openFile(path) !== undefined;
      this.workspace.update(document);
      if (wasOpen) this.sessions.edited(path);
      else this.sessions.reload();
      if (
        this.workspace.openPaths.some((other) => other !== path && this.sessions.of(other) === this.sessions.of(path))
      )
        this.refreshViews();
    });
    documents.onDidClose(({ document }) => {
      this.workspace.close(document.uri);
      this.recheck();
    });
    documents.onDidSave(() => this.sessions.reload());
    documents.listen(this.connection);
  }

  /** Checks again also the projects that look unchanged, since features read further files. */
  private recheck(): void {
    const before = this.sessions.all;
    this.sessions.reload();
    for (const session of this.sessions.all) if (before.includes(session)) void this.checker.check(session);
    this.refreshViews();
  }

  private pullSettings(): void {
    if (!this.client.workspace?.configuration) return;
    this.optional(
      this.connection.workspace.getConfiguration('espalier').then((section) => section && this.configure(section)),
    );
  }

  private configure(section: unknown): void {
    const { settings, complaints } = readSettings(section);
    for (const complaint of complaints) this.complain(complaint);
    if (JSON.stringify(settings) === JSON.stringify(this.workspace.settings)) return;
    this.workspace.settings = settings;
    this.sessions.reload();
    if (this.sessions.all.length > 0) this.refreshViews();
  }

  /** An editor asks again by itself only for the document that changed. */
  private refreshViews(): void {
    if (this.client.workspace?.codeLens?.refreshSupport)
      this.optional(this.connection.sendRequest('workspace/codeLens/refresh'));
    if (this.client.workspace?.semanticTokens?.refreshSupport)
      this.optional(this.connection.sendRequest('workspace/semanticTokens/refresh'));
  }

  /** Each complaint is shown once, though every keystroke may bring it up again. */
  private complain(message: string): void {
    if (!this.complaints.has(message)) tell(this.connection, 'warning', message);
    this.complaints.add(message);
  }

  /** The server can do without the client's answer. */
  private optional(request: Promise<unknown>): void {
    request.catch((error) => this.connection.console.warn(`The editor turned down a request: ${error}`));
  }
}
