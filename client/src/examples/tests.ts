/** Examples in the Test Explorer: one item for each examples file, with one child for each example. */
import {
  Location,
  TestMessage,
  TestRunProfileKind,
  tests,
  Uri,
  window,
  workspace,
  type CancellationToken,
  type TestItem,
  type TestRun,
  type TestRunRequest,
} from 'vscode';
import { EXAMPLE_TESTS, type ExampleTest } from '../../../shared/examples';
import { nameOf, rangeOf } from '../kit/documents';
import type { Frame } from '../kit/frame';
import { isCancellation, messageOf, withoutIcons } from '../kit/messages';
import { onExamplesChange } from './changes';
import { isExamples } from './selection';

const FILES = '**/*.examples';

function report(run: TestRun, item: TestItem, { outcome, failure }: ExampleTest): void {
  if (outcome === 'passed' || !failure) return run.passed(item);
  const message = new TestMessage(failure.message);
  message.location = new Location(Uri.parse(failure.location.uri), rangeOf(failure.location.range));
  run[outcome](item, message);
}

class Explorer {
  readonly controller = tests.createTestController('espalier.examples', 'Grammar Examples');

  constructor(private readonly frame: Frame) {
    this.controller.resolveHandler = (file): Promise<void> => (file ? this.list(file) : this.discover());
    this.controller.refreshHandler = (): Promise<void> => this.discover();
    this.controller.createRunProfile('Run', TestRunProfileKind.Run, (request, token) => this.run(request, token), true);
  }

  fileItem(uri: Uri): TestItem {
    const known = this.controller.items.get(uri.toString());
    if (known) return known;
    const item = this.controller.createTestItem(uri.toString(), withoutIcons(nameOf({ uri })), uri);
    Object.assign(item, { canResolveChildren: true, description: workspace.asRelativePath(Uri.joinPath(uri, '..')) });
    this.controller.items.add(item);
    return item;
  }

  /** A listing fails when an edit overtakes it, and that edit brings another. A run reports what else can go wrong. */
  async list(file: TestItem): Promise<void> {
    await this.load(file).catch(() => undefined);
  }

  private async discover(): Promise<void> {
    for (const uri of await workspace.findFiles(FILES, '**/node_modules/**')) this.fileItem(uri);
  }

  private async load(file: TestItem, token?: CancellationToken): Promise<readonly ExampleTest[]> {
    const examples = await this.frame.server.request(
      EXAMPLE_TESTS,
      { textDocument: { uri: file.id } },
      token && { token },
    );
    file.children.replace(
      examples.map(({ id, label, range }) =>
        Object.assign(file.children.get(id) ?? this.controller.createTestItem(id, withoutIcons(label), file.uri), {
          range: rangeOf(range),
        }),
      ),
    );
    return examples;
  }

  private async run(request: TestRunRequest, token: CancellationToken): Promise<void> {
    if (!request.include) await this.discover();
    const included = request.include ?? [...this.controller.items].map(([, file]) => file);
    const isAmong = (items: readonly TestItem[] = [], item: TestItem): boolean =>
      items.some((other) => other === item || other === item.parent);
    const run = this.controller.createTestRun(request);
    for (const file of new Set(included.map((item) => item.parent ?? item))) {
      if (token.isCancellationRequested || isAmong(request.exclude, file)) continue;
      try {
        for (const example of await this.load(file, token)) {
          const item = file.children.get(example.id);
          if (item && isAmong(included, item) && !isAmong(request.exclude, item)) report(run, item, example);
        }
      } catch (error) {
        if (!isCancellation(error)) run.errored(file, new TestMessage(messageOf(error)));
      }
    }
    run.end();
  }
}

export function registerTests(frame: Frame): void {
  const explorer = new Explorer(frame);
  const watcher = workspace.createFileSystemWatcher(FILES);
  watcher.onDidCreate((uri) => explorer.fileItem(uri));
  watcher.onDidChange((uri) => explorer.list(explorer.fileItem(uri)));
  watcher.onDidDelete((uri) => explorer.controller.items.delete(uri.toString()));
  frame.keep(
    explorer.controller,
    watcher,
    onExamplesChange(frame, () => {
      for (const { document } of window.visibleTextEditors)
        if (isExamples(document)) void explorer.list(explorer.fileItem(document.uri));
    }),
  );
}
