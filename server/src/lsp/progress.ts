import type { Connection, WorkDoneProgressReporter } from 'vscode-languageserver';

/** Quick work shows no progress. */
const QUIET_MS = 600;

/** Shows a job's progress on the client's own token, or else on one that the server asks for. */
export class Progress {
  private reporter?: WorkDoneProgressReporter;
  private timer?: NodeJS.Timeout;
  private isOver = false;

  constructor(private readonly title: string) {}

  attach(reporter: WorkDoneProgressReporter): void {
    this.reporter = reporter;
    reporter.begin(this.title, 0, undefined, true);
    if (this.isOver) reporter.done();
  }

  attachLater(connection: Connection, onCancel: () => void): void {
    const create = async (): Promise<void> => {
      const reporter = await connection.window.createWorkDoneProgress();
      reporter.token.onCancellationRequested(onCancel);
      this.attach(reporter);
    };
    this.timer = setTimeout(
      () => create().catch((error) => connection.console.warn(`The editor shows no progress: ${error}`)),
      QUIET_MS,
    );
  }

  report(message: string, fraction?: number): void {
    if (fraction === undefined) this.reporter?.report(message);
    else this.reporter?.report(Math.round(100 * fraction), message);
  }

  end(): void {
    this.isOver = true;
    clearTimeout(this.timer);
    this.reporter?.done();
  }
}
