/** Finds the files that belong with a grammar. */
import { extname } from 'node:path';
import type { Settings } from '../../../shared/settings';
import { dialectFor, DIALECTS } from '../dialects';
import type { Dialect } from '../dialects/dialect';
import { minBy } from '../grammar/collections';
import { GENERATORS } from '../grammar/generators';
import type { Project } from '../service/project';
import type { TextFile } from '../service/text';
import { inferredGenerator, messagesBeside } from './build';
import { buildOf } from './dune';
import { onDisk, type FileFinder } from './files';

export interface ProjectOptions {
  readonly settings: Settings;
  readonly languageId?: string;
  /** These three take the place of what would be found beside the grammar. */
  readonly companions?: readonly TextFile[];
  readonly examples?: TextFile;
  readonly restrict?: TextFile;
}

function stemOf(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}

/** For a file that neither its name nor its language tells: the dialect that finds least wrong with it. */
function likeliestDialect(file: TextFile): Dialect {
  const faults = (dialect: Dialect): number => {
    const { grammar, findings } = dialect.read(file);
    return grammar.productions.length === 0 ? Infinity : findings.filter(({ severity }) => severity === 'error').length;
  };
  return minBy(DIALECTS, faults) as Dialect;
}

export function loadProject(main: TextFile, options: ProjectOptions, find: FileFinder = onDisk): Project {
  const { format } = dialectFor(main.path, options.languageId) ?? likeliestDialect(main);
  const isOnDisk = main.uri.startsWith('file:');
  const build = format === 'menhir' && isOnDisk ? buildOf(main.path, find) : undefined;
  const named = options.settings.generator;
  const chosen = named !== 'auto' && GENERATORS[named].format === format ? named : undefined;
  return {
    ...build,
    generator: chosen ?? build?.generator ?? (isOnDisk ? inferredGenerator(main, format, find) : undefined),
    messages: format === 'menhir' && isOnDisk ? messagesBeside(main) : undefined,
    main,
    format,
    companions: (format === 'menhir' ? (options.companions ?? build?.companions) : undefined) ?? [],
    examples: options.examples ?? find(`${stemOf(main.path)}.examples`),
    restrict: options.restrict ?? find(`${stemOf(main.path)}.restrict`),
    settings: options.settings,
  };
}

/** The grammar that a sidecar lies beside. Where there are several, an open one goes first. */
export function grammarBeside(sidecar: string, find: FileFinder): TextFile | undefined {
  const grammars = DIALECTS.flatMap(({ extensions }) => extensions).flatMap(
    (extension) => find(stemOf(sidecar) + extension) ?? [],
  );
  return grammars.find(({ version }) => version !== null) ?? grammars[0];
}

/** Stands in for the grammar of a sidecar that has none yet. */
export function missingGrammar({ path, uri }: TextFile): TextFile {
  const [extension] = DIALECTS[0].extensions;
  return { path: stemOf(path) + extension, uri: stemOf(uri) + extension, version: null, text: '' };
}
