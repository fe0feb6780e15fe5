import { randomUUID } from 'node:crypto';
import {
  Uri,
  ViewColumn,
  window,
  type Disposable,
  type ExtensionContext,
  type Webview,
  type WebviewPanel,
} from 'vscode';
import type { Calls, FromPage, ToPage } from '../../webviews/kit/messages';
import { isCancellation, isOutdated, messageOf } from './messages';

/** The page holds no text of the user's: that arrives in messages. It may load its own script and styles, and nothing else. */
function pageHtml(webview: Webview, folder: Uri, name: string): string {
  const asset = (extension: string): Uri => webview.asWebviewUri(Uri.joinPath(folder, `${name}.${extension}`));
  const nonce = randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${asset('css')}">
</head>
<body data-view="${name}"><div id="root"></div><script nonce="${nonce}" src="${asset('js')}"></script></body>
</html>`;
}

/** A view beside the editor, drawn from a `State` by client/webviews/NAME/main.tsx, which may use `calls`. */
export class Panel<State, C extends Calls<C> = object> implements Disposable {
  private panel?: WebviewPanel;
  private shown?: State;

  constructor(
    private readonly context: ExtensionContext,
    private readonly name: string,
    private readonly calls: C,
  ) {}

  /** What it shows. Nothing once it is closed. */
  get state(): State | undefined {
    return this.shown;
  }

  /** Opens it or brings it to the front. The focus stays where it is unless `focus` is set. */
  show(title: string, state: State, { focus = false } = {}): void {
    if (this.panel) this.panel.reveal(undefined, !focus);
    else this.panel = this.create(title, focus);
    this.update(state, title);
  }

  /** Does nothing if it is closed. */
  update(state: State, title?: string): void {
    if (!this.panel) return;
    if (title) this.panel.title = title;
    this.shown = state;
    this.post({ kind: 'state', state });
  }

  /** Closes it. It can be shown again. */
  dispose(): void {
    this.panel?.dispose();
  }

  private create(title: string, focus: boolean): WebviewPanel {
    const folder = Uri.joinPath(this.context.extensionUri, 'dist', 'webviews');
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: !focus };
    const panel = window.createWebviewPanel(`espalier.${this.name}`, title, place, {
      enableScripts: true,
      retainContextWhenHidden: true,
      localResourceRoots: [folder],
    });
    panel.iconPath = Uri.joinPath(this.context.extensionUri, 'client', 'icon.png');
    panel.webview.html = pageHtml(panel.webview, folder, this.name);
    panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.shown = undefined;
    });
    return panel;
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.kind === 'ready') {
      if (this.shown !== undefined) this.update(this.shown);
      return;
    }
    const { id, name, argument } = message;
    try {
      this.post({ kind: 'result', id, result: await this.calls[name as keyof C](argument as never) });
    } catch (error) {
      // A page asks again when a newer state reaches it, so an overtaken call is no failure to show.
      this.post({ kind: 'failure', id, message: isOutdated(error) || isCancellation(error) ? '' : messageOf(error) });
    }
  }

  private post(message: ToPage<State>): void {
    void this.panel?.webview.postMessage(message);
  }
}
