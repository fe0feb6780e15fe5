import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { Analysis } from '../service/analysis';
import type { Project } from '../service/project';

export function staleError(): ResponseError {
  return new ResponseError(
    LSPErrorCodes.ContentModified,
    'The document has changed since this was asked for. Nothing was changed.',
  );
}

/** One version of a project. It ends with the next change, and all work on it ends too. */
export class Session {
  /** The main thread's own, which reads the grammar when a request first needs it. */
  readonly analysis: Analysis;
  private readonly controller = new AbortController();

  constructor(
    readonly project: Project,
    earlier?: Session,
  ) {
    this.analysis = new Analysis(project, earlier?.analysis);
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  end(): void {
    this.controller.abort(staleError());
  }
}
