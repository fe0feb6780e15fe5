/** Keeps one session for each project with an open document. */
import { filesOf, sameProject, type Project } from '../service/project';
import { Session } from './session';
import type { Workspace } from './workspace';

export interface SessionListener {
  begun(session: Session): void;
  /** No document of the project is open any more. */
  closed(session: Session): void;
}

export class Sessions {
  /** By the path of the grammar. */
  private readonly byGrammar = new Map<string, Session>();

  constructor(
    private readonly workspace: Workspace,
    private readonly listener: SessionListener,
  ) {}

  get all(): Session[] {
    return [...this.byGrammar.values()];
  }

  /** The session of a grammar or of one of its sidecars. */
  of(path: string): Session | undefined {
    return (
      this.byGrammar.get(path) ??
      this.all.find(({ project }) => project.examples?.path === path || project.restrict?.path === path)
    );
  }

  /** After an edit: renews the sessions that the file is part of, its own first. */
  edited(path: string): void {
    const own = this.of(path);
    if (!own) return this.reload();
    const others = this.all.filter(
      (session) => session !== own && filesOf(session.project).some((file) => file.path === path),
    );
    this.renew(this.workspace.projectOf(path));
    for (const { project } of others) {
      const open = [project.main, project.examples, project.restrict].find(
        (file) => file && this.workspace.openFile(file.path),
      );
      if (open) this.renew(this.workspace.projectOf(open.path));
    }
  }

  /** After anything else that may change which files make up a project, or what they hold on disk. */
  reload(): void {
    const projects = this.workspace.openPaths.map((path) => this.workspace.projectOf(path));
    for (const [path, session] of this.byGrammar) {
      if (projects.some(({ main }) => main.path === path)) continue;
      this.byGrammar.delete(path);
      session.end();
      this.listener.closed(session);
    }
    for (const project of projects) this.renew(project);
  }

  private renew(project: Project): void {
    const earlier = this.byGrammar.get(project.main.path);
    if (earlier && sameProject(earlier.project, project)) return;
    earlier?.end();
    const session = new Session(project, earlier);
    this.byGrammar.set(project.main.path, session);
    this.listener.begun(session);
  }
}
