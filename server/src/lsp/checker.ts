/** Checks each version of a project and publishes what it finds: squiggles first, then the features' findings, then explanations. */
import {
  CancellationTokenSource,
  DiagnosticSeverity,
  Range,
  type Connection,
  type Diagnostic,
} from 'vscode-languageserver';
import { STATUS, type DocumentParams, type Request } from '../../../shared/protocol';
import { filesOf, type Project } from '../service/project';
import type { TextFile } from '../service/text';
import { CHECK, EXPLAIN, FEATURE_CHECKS, WARM_UP, type FileDiagnostic } from './diagnostics';
import type { Dispatcher } from './dispatcher';
import { pinned } from './feature';
import type { Session } from './session';
import { PRIORITY, type Priority } from './worker-queue';

/** After this long without an edit, the main thread has time to spare. */
const PAUSE_MS = 100;

interface Published {
  /** The grammar whose check published it. */
  readonly owner: string;
  readonly content: string;
}

function failure({ main }: Project, error: unknown): FileDiagnostic {
  const message = `Espalier could not finish checking this grammar. ${error instanceof Error ? error.message : error}`;
  return {
    uri: main.uri,
    diagnostic: {
      range: Range.create(0, 0, 0, 0),
      severity: DiagnosticSeverity.Warning,
      source: 'espalier',
      code: 'unchecked',
      message,
    },
  };
}

export class Checker {
  private readonly published = new Map<string, Published>();
  private readonly checks = new WeakMap<Session, CancellationTokenSource>();

  constructor(
    private readonly connection: Connection,
    private readonly dispatcher: Dispatcher,
  ) {}

  /** Replaces any check of the session that is under way. */
  async check(session: Session): Promise<void> {
    const { project } = session;
    const source = new CancellationTokenSource();
    this.checks.get(session)?.cancel();
    this.checks.set(session, source);
    const isWanted = (): boolean => !session.signal.aborted && !source.token.isCancellationRequested;
    const failures: FileDiagnostic[] = [];
    const ask = async <Result>(
      { method }: Request<DocumentParams, Result>,
      priority?: Priority,
    ): Promise<Result | null> => {
      try {
        return await this.dispatcher.request<Result>(method, pinned(project.main), { token: source.token, priority });
      } catch (error) {
        if (failures.length === 0) failures.push(failure(project, error));
        return null;
      }
    };

    const [checking, featuresChecking] = [ask(CHECK, PRIORITY.squiggles), ask(FEATURE_CHECKS)];
    let report = await checking;
    if (!isWanted()) return;
    this.publish(project, [project.main], [...(report?.diagnostics ?? []), ...failures]);
    if (report && !project.lacksGrammar) void this.connection.sendNotification(STATUS, report.status);
    setTimeout(() => isWanted() && ask(WARM_UP), PAUSE_MS);
    const further = (await featuresChecking) ?? [];
    while (isWanted()) {
      this.publish(project, filesOf(project), [...(report?.diagnostics ?? []), ...further, ...failures]);
      if (!report?.hasUnexplained) return;
      report = (await ask(EXPLAIN, PRIORITY.idle)) ?? { ...report, hasUnexplained: false };
    }
  }

  /** Clears what the project's checks have published, but for the files that are kept. */
  withdraw({ main }: Project, kept: readonly TextFile[] = []): void {
    for (const [uri, { owner }] of this.published) {
      if (owner !== main.path || kept.some((file) => file.uri === uri)) continue;
      this.published.delete(uri);
      void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    }
  }

  private publish(project: Project, files: readonly TextFile[], found: readonly FileDiagnostic[]): void {
    this.withdraw(project, filesOf(project));
    for (const file of files) {
      const hasOwnCheck = file.version !== null && project.companions.includes(file);
      if (hasOwnCheck || (file === project.main && project.lacksGrammar)) continue;
      this.send(
        project.main.path,
        file,
        found.filter(({ uri }) => uri === file.uri).map(({ diagnostic }) => diagnostic),
      );
    }
  }

  private send(owner: string, { uri, version }: TextFile, diagnostics: Diagnostic[]): void {
    const content = JSON.stringify([version, diagnostics]);
    if (this.published.get(uri)?.content === content) return;
    this.published.set(uri, { owner, content });
    void this.connection.sendDiagnostics({ uri, version: version ?? undefined, diagnostics });
  }
}
