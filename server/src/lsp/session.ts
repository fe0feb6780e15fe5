import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Reading } from '../grammar/reading';
import { follow } from '../grammar/sets';
import { Analysis } from '../service/analysis';
import type { Project } from '../service/project';

const PAUSE_MS = 100;

function warmUp(reading: Reading): void {
  reading.outline();
  follow(reading.grammar);
}

export function staleError(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed since this was asked for. Nothing was changed.');
}

/** One version of a project. It ends with the next change, and all work on it ends too. */
export class Session {
  /** The main thread's own, which reads the grammar when a request first needs it. */
  readonly analysis: Analysis;
  private readonly controller = new AbortController();

  constructor(readonly project: Project, earlier?: Session) {
    this.analysis = new Analysis(project, earlier?.analysis);
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Reads the grammar in the first pause, so that the next hover or completion finds it read, or at least the reader compiled. */
  warmUpSoon(): void {
    setTimeout(() => this.signal.aborted || warmUp(this.analysis.reading), PAUSE_MS);
  }

  end(): void {
    this.controller.abort(staleError());
  }
}
