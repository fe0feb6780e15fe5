import { commands, type Disposable, type ExtensionContext } from 'vscode';
import { reportFailure } from './messages';
import { ReadOnlyDocuments } from './read-only';
import { Reviews } from './review';
import { Server } from './server';

/** What every feature of the extension is given. */
export class Frame {
  readonly server: Server;
  readonly readOnly = new ReadOnlyDocuments();
  readonly reviews = new Reviews(this.readOnly);

  constructor(readonly context: ExtensionContext) {
    this.server = new Server(context);
    this.keep(this.server, this.readOnly, this.reviews);
    this.command('espalier.restartServer', () => this.server.client.restart());
  }

  /** Disposes of these when the extension ends. */
  keep(...disposables: Disposable[]): void {
    this.context.subscriptions.push(...disposables);
  }

  /** Registers a command. What it throws is shown to the user, but for a cancellation. */
  command<Arguments extends unknown[]>(id: string, run: (...args: Arguments) => unknown): void {
    this.keep(
      commands.registerCommand(id, async (...args: Arguments) => {
        try {
          return await run(...args);
        } catch (error) {
          return reportFailure(error);
        }
      }),
    );
  }
}
