/** The open documents, and the projects that they belong to. */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { DEFAULT_SETTINGS, type Settings } from '../../../shared/settings';
import { onDisk, readTextFile, type FileFinder } from '../host/files';
import { grammarBeside, loadProject, missingGrammar } from '../host/project';
import { Refusal } from '../service/problem';
import { kindOf, type Project } from '../service/project';
import type { TextFile } from '../service/text';

/** Editors spell one file's URI in different ways, so files are known by their paths. */
export function pathOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    return uri;
  }
}

export class Workspace {
  settings: Settings = DEFAULT_SETTINGS;
  folders: readonly string[] = [];
  private readonly open = new Map<string, { readonly file: TextFile; readonly languageId: string }>();

  /** A file that is there but cannot be read is left out of its project, and `complain` is told why. */
  constructor(private readonly complain: (message: string) => void) {}

  get openPaths(): string[] {
    return [...this.open.keys()];
  }

  openFile(path: string): TextFile | undefined {
    return this.open.get(path)?.file;
  }

  update(document: TextDocument): void {
    const { uri, version, languageId } = document;
    const path = pathOf(uri);
    this.open.set(path, { file: { path, uri, version, text: document.getText() }, languageId });
  }

  close(uri: string): void {
    this.open.delete(pathOf(uri));
  }

  /** The project of a grammar or a sidecar, which is open or else on disk. */
  projectOf(path: string): Project {
    const file = this.openFile(path) ?? readTextFile(path);
    const main = kindOf(path) === 'grammar' ? file : grammarBeside(path, this.find);
    if (!main)
      return { ...loadProject(missingGrammar(file), { settings: this.settings }, this.find), lacksGrammar: true };
    const languageId = this.open.get(main.path)?.languageId;
    return loadProject(
      main,
      { settings: this.settings, languageId, companions: this.configuredCompanions(main.path) },
      this.find,
    );
  }

  private readonly find: FileFinder = (path) => {
    try {
      return this.openFile(path) ?? onDisk(path);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.complain(error.message);
      return undefined;
    }
  };

  private configuredCompanions(path: string): TextFile[] | undefined {
    const groups = this.settings['menhir.grammars'].flatMap((files) =>
      (this.folders.length > 0 ? this.folders : ['.']).map((folder) => files.map((file) => resolve(folder, file))),
    );
    return groups
      .find((group) => group.includes(path))
      ?.filter((other) => other !== path)
      .flatMap((other) => {
        const companion = this.find(other);
        if (!companion) this.complain(`The setting espalier.menhir.grammars names ${other}, which cannot be read.`);
        return companion ?? [];
      });
  }
}
