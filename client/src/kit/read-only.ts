import { Uri, workspace, type Disposable } from 'vscode';

/** package.json gives the editors of the scheme `espalier-review` their Apply and Discard buttons. */
const SCHEMES = ['espalier', 'espalier-review'] as const;

/** Text that is shown in an editor but lies in no file. */
export class ReadOnlyDocuments implements Disposable {
  private readonly texts = new Map<string, string>();
  private count = 0;
  private readonly subscriptions = [
    ...SCHEMES.map((scheme) =>
      workspace.registerTextDocumentContentProvider(scheme, {
        provideTextDocumentContent: (uri) => this.texts.get(uri.query),
      }),
    ),
    workspace.onDidCloseTextDocument(
      ({ uri, isClosed }) =>
        isClosed && SCHEMES.some((scheme) => scheme === uri.scheme) && this.texts.delete(uri.query),
    ),
  ];

  /** The name's extension decides the highlighting. */
  create(name: string, text: string, scheme: (typeof SCHEMES)[number] = 'espalier'): Uri {
    const query = String(++this.count);
    this.texts.set(query, text);
    return Uri.from({ scheme, path: `/${name}`, query });
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }
}
