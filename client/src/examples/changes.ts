import { Disposable, window, workspace } from 'vscode';
import type { Frame } from '../kit/frame';
import { isExamples } from './selection';

const PAUSE_MILLISECONDS = 40;

/** Calls back once things have come to rest after an examples file or a grammar has changed, or come into view. */
export function onExamplesChange({ server }: Frame, listener: () => void): Disposable {
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(listener, PAUSE_MILLISECONDS);
  };
  schedule();
  return Disposable.from(
    server.onStatus(schedule),
    window.onDidChangeVisibleTextEditors(schedule),
    workspace.onDidChangeTextDocument(({ document }) => isExamples(document) && schedule()),
    new Disposable(() => clearTimeout(timer)),
  );
}
