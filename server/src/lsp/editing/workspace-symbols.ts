/** Searches the symbols of the open grammars and of those in the workspace's folders. */
import { basename } from 'node:path';
import { setImmediate as yieldToEditor } from 'node:timers/promises';
import type { CancellationToken, SymbolInformation } from 'vscode-languageserver';
import { grammarsUnder } from '../../host/search';
import { Analysis } from '../../service/analysis';
import { definedSymbols, matchesQuery } from '../../service/editing/symbols';
import { unlessRefused } from '../../service/problem';
import { kindOf } from '../../service/project';
import type { Sessions } from '../sessions';
import type { Workspace } from '../workspace';
import { SYMBOL_KINDS } from './structure';

const MOST_RESULTS = 500;
/** A query comes with each keystroke, and those of one search share one look at the disk. */
const FRESH_MS = 5000;

function symbolsOf(analysis: Analysis): SymbolInformation[] {
  const { uri, path } = analysis.project.main;
  return definedSymbols(analysis).map(({ name, kind, nameRange }) => ({
    name,
    kind: SYMBOL_KINDS[kind],
    location: { uri, range: nameRange },
    containerName: basename(path),
  }));
}

export class WorkspaceSymbols {
  private onDisk?: Promise<Map<string, SymbolInformation[]>>;

  constructor(
    private readonly workspace: Workspace,
    private readonly sessions: Sessions,
  ) {}

  async search(query: string, token: CancellationToken): Promise<SymbolInformation[]> {
    const saved = await (this.onDisk ??= this.readDisk());
    if (token.isCancellationRequested) return [];
    const open = this.workspace.openPaths
      .filter((path) => kindOf(path) === 'grammar')
      .flatMap((path) => this.sessions.of(path)?.analysis ?? []);
    const closed = [...saved].filter(([path]) => !this.workspace.openFile(path)).flatMap(([, symbols]) => symbols);
    const found = [...open.flatMap(symbolsOf), ...closed].filter(({ name }) => matchesQuery(name, query));
    return found.sort((a, b) => a.name.length - b.name.length).slice(0, MOST_RESULTS);
  }

  private async readDisk(): Promise<Map<string, SymbolInformation[]>> {
    const symbols = new Map<string, SymbolInformation[]>();
    try {
      for (const path of await grammarsUnder(this.workspace.folders)) {
        symbols.set(path, unlessRefused(() => symbolsOf(new Analysis(this.workspace.projectOf(path)))) ?? []);
        await yieldToEditor();
      }
      return symbols;
    } finally {
      setTimeout(() => (this.onDisk = undefined), FRESH_MS).unref();
    }
  }
}
