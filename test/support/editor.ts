/** An editor for tests: it drives the built server over real LSP. */
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { builtCommand, ENVIRONMENT, folderWith } from './product';

const PATIENCE_MS = 30_000;

const CAPABILITIES = {
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
  window: { workDoneProgress: true },
  textDocument: {
    publishDiagnostics: { versionSupport: true, relatedInformation: true, dataSupport: true },
    hover: { contentFormat: ['markdown'] },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } },
      disabledSupport: true,
      dataSupport: true,
      resolveSupport: { properties: ['edit'] },
    },
  },
};

/** A place is named by the first occurrence of a text, where `‸` may mark a position inside it. */
class OpenDocument {
  constructor(editor, uri, text) {
    Object.assign(this, { editor, uri, text, version: 1 });
  }

  get #document() {
    return TextDocument.create(this.uri, '', this.version, this.text);
  }

  /** From the mark, or else over the whole text. */
  range(needle) {
    const text = needle.replace('‸', '');
    const start = this.text.indexOf(text);
    if (start < 0) throw new Error(`the document has no ${text}`);
    const [from, to] = needle.includes('‸') ? [needle.indexOf('‸'), needle.indexOf('‸')] : [0, text.length];
    return { start: this.#document.positionAt(start + from), end: this.#document.positionAt(start + to) };
  }

  textAt(range) {
    return this.#document.getText(range);
  }

  replace(needle, text) {
    this.apply([{ range: this.range(needle), newText: text }]);
  }

  apply(edits) {
    const isSingle = edits.length === 1;
    this.text = TextDocument.applyEdits(this.#document, edits);
    const change = isSingle ? { range: edits[0].range, text: edits[0].newText } : { text: this.text };
    this.editor.notify('textDocument/didChange', {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges: [change],
    });
  }

  /** The latest diagnostics of the current version, once they pass the test. */
  diagnostics(test = () => true) {
    return this.editor.diagnostics(this.uri, test, this.version);
  }

  request(method, params = {}, ...token) {
    return this.editor.request(method, { textDocument: { uri: this.uri, version: this.version }, ...params }, ...token);
  }

  ask(method, needle, params = {}) {
    return this.request(method, { textDocument: { uri: this.uri }, position: this.range(needle).start, ...params });
  }

  /** Resolves once the worker has done all that was asked before. */
  async settled() {
    await this.request('textDocument/codeAction', { range: this.range('‸'), context: { diagnostics: [] } });
  }

  /** The Markdown of the whole hover, or undefined. */
  async hover(needle) {
    await this.settled();
    return (await this.ask('textDocument/hover', needle))?.contents.value;
  }

  /** The code actions there, asked for with the diagnostics on those lines. */
  async actions(needle, only) {
    await this.settled();
    const range = this.range(needle);
    const diagnostics = (await this.diagnostics()).filter(
      (found) => found.range.start.line <= range.end.line && range.start.line <= found.range.end.line,
    );
    return this.request('textDocument/codeAction', {
      textDocument: { uri: this.uri },
      range,
      context: { diagnostics, only },
    });
  }

  close() {
    this.editor.documents.delete(this.uri);
    this.editor.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
  }
}

class Editor {
  documents = new Map();
  /** All that the server has sent of its own accord, as `{ method, params }`. */
  received = [];
  #events = new EventEmitter();

  constructor(folder, nodeArguments) {
    this.folder = folder;
    this.server = spawn(process.execPath, [...nodeArguments, builtCommand(), 'lsp', '--stdio'], {
      stdio: ['pipe', 'pipe', 'inherit'],
      env: ENVIRONMENT,
    });
    this.connection = createMessageConnection(
      new StreamMessageReader(this.server.stdout),
      new StreamMessageWriter(this.server.stdin),
    );
    this.connection.onNotification((method, params) => this.#receive(method, params));
    this.connection.onUnhandledProgress((params) => this.#receive('$/progress', params));
    this.connection.onRequest((method, params) => {
      this.#receive(method, params);
      if (method === 'workspace/configuration') return [this.settings ?? null];
      return method === 'workspace/applyEdit' ? { applied: this.apply(params.edit) } : null;
    });
    this.connection.listen();
  }

  #receive(method, params) {
    this.received.push({ method, params });
    this.#events.emit('received');
  }

  /** What `find` returns, once that is something. It is asked again after each message from the server. */
  async until(find) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (!find()) {
      await once(this.#events, 'received', { signal }).catch(() => {
        throw new Error(
          `the server never sent what the test waits for; its last messages: ${JSON.stringify(this.received.slice(-3))}`,
        );
      });
    }
    return find();
  }

  /** The parameters of the latest such message, once there is one. */
  async message(wanted, test = () => true) {
    return (await this.until(() => this.received.findLast(({ method, params }) => method === wanted && test(params))))
      .params;
  }

  /** The latest diagnostics of a file, open or not, once they pass the test. */
  diagnostics(uri, test = () => true, version = undefined) {
    return this.until(() => {
      const latest = this.received.findLast(
        ({ method, params }) => method === 'textDocument/publishDiagnostics' && params.uri === uri,
      )?.params;
      return (
        latest &&
        (version === undefined || latest.version === version) &&
        test(latest.diagnostics) &&
        latest.diagnostics
      );
    });
  }

  uriOf(name) {
    return name.includes(':') ? name : pathToFileURL(join(this.folder, name)).href;
  }

  request(method, params, ...token) {
    return this.connection.sendRequest(method, params, ...token);
  }

  notify(method, params) {
    void this.connection.sendNotification(method, params);
  }

  /** Takes a name within the folder, or a URI. One that is open already is closed first. */
  async open(name, text = readFileSync(join(this.folder, name), 'utf8'), languageId = 'plaintext') {
    const document = new OpenDocument(this, this.uriOf(name), text);
    const earlier = this.documents.get(document.uri);
    earlier?.close();
    // Versions never repeat, so that a late message about an earlier document of this name cannot pass for a new one.
    document.version =
      1 +
      Math.max(
        earlier?.version ?? 0,
        ...this.received.map(({ params }) => (params?.uri === document.uri && params.version) || 0),
      );
    this.documents.set(document.uri, document);
    this.notify('textDocument/didOpen', {
      textDocument: { uri: document.uri, version: document.version, languageId, text },
    });
    return document;
  }

  configure(settings) {
    this.settings = settings;
    this.notify('workspace/didChangeConfiguration', { settings: { espalier: settings } });
  }

  /** Applies a workspace edit to the open documents, unless it was made for another version. */
  apply({ documentChanges = [], changes = {} }) {
    const all = [
      ...documentChanges,
      ...Object.entries(changes).map(([uri, edits]) => ({ textDocument: { uri, version: null }, edits })),
    ];
    if (
      all.some(({ textDocument: { uri, version } }) => version !== null && version !== this.documents.get(uri)?.version)
    )
      return false;
    for (const { textDocument, edits } of all) this.documents.get(textDocument.uri).apply(edits);
    return true;
  }

  /** Carries out a code action, or a command of the server. */
  async run(action) {
    const { edit, command } = action.data ? await this.request('codeAction/resolve', action) : action;
    if (edit && !this.apply(edit)) throw new Error('the edit is for another version');
    if (command) await this.request('workspace/executeCommand', typeof command === 'string' ? action : command);
  }

  async stop() {
    await this.request('shutdown', {});
    this.notify('exit', {});
    await once(this.server, 'exit');
    this.connection.dispose();
  }
}

export async function startEditor({
  files,
  settings,
  clientCommands = false,
  capabilities = CAPABILITIES,
  nodeArguments = [],
} = {}) {
  const editor = new Editor(folderWith(files), nodeArguments);
  editor.settings = settings;
  const rootUri = pathToFileURL(editor.folder).href;
  const result = await editor.request('initialize', {
    processId: process.pid,
    rootUri,
    capabilities,
    initializationOptions: { clientCommands, settings },
  });
  editor.capabilities = result.capabilities;
  editor.notify('initialized', {});
  return editor;
}
