/** Finds and reads the files that an examples file draws on: the lexer, and what its globs match. */
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import type { Surroundings } from '../examples/cases';
import type { ExamplesFile } from '../examples/file';
import { LEXER_EXTENSIONS } from '../examples/lexers';
import { Refusal } from '../service/problem';
import type { Project } from '../service/project';
import type { TextFile } from '../service/text';
import { isFile, readTextFile } from './files';

const MOST_MATCHES = 2000;

/** An unchanged file stays the same object, by which the service knows that its results still hold. */
const known = new Map<string, { readonly stamp: string; readonly file: TextFile }>();

/** The file, or why it cannot be read. */
function read(path: string): TextFile | string {
  try {
    const stats = isFile(path) ? statSync(path) : undefined;
    if (!stats) return `Cannot read ${path}: no such file.`;
    const stamp = `${stats.mtimeMs} ${stats.size}`;
    const earlier = known.get(path);
    const file = earlier?.stamp === stamp ? earlier.file : readTextFile(path);
    if (known.size > MOST_MATCHES) known.clear();
    known.set(path, { stamp, file });
    return file;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** The one that is named like the grammar, or else the folder's only one, or else the first that mentions the grammar. */
function lexerBeside({ main, format }: Project): TextFile | undefined {
  const folder = dirname(main.path);
  const stem = basename(main.path, extname(main.path));
  const extensions: readonly string[] = LEXER_EXTENSIONS[format];
  const names = isFile(main.path)
    ? readdirSync(folder)
        .filter((name) => extensions.includes(extname(name)))
        .sort()
    : [];
  const lexers = names.map((name) => read(join(folder, name))).filter((file) => typeof file !== 'string');
  const namesake = lexers.find(({ path }) => basename(path, extname(path)) === stem);
  const mentionsGrammar = ({ text }: TextFile): boolean =>
    [`${stem}.`, `open ${stem}`].some((word) => text.toLowerCase().includes(word.toLowerCase()));
  return namesake ?? (lexers.length === 1 ? lexers[0] : lexers.find(mentionsGrammar));
}

function filesMatching(glob: string, folder: string): (TextFile | string)[] {
  if (isFile(resolve(folder, glob))) return [read(resolve(folder, glob))];
  const paths = globSync(glob, {
    cwd: folder,
    absolute: true,
    extglob: false,
    followSymbolicLinks: false,
    ignore: ['**/node_modules/**'],
  }).sort();
  return paths.length > MOST_MATCHES
    ? [`${glob} matches more than the limit of ${MOST_MATCHES} files.`]
    : paths.map(read);
}

export function readSurroundings(project: Project, { lexer, examples }: ExamplesFile): Surroundings {
  const folder = dirname(project.examples?.path ?? project.main.path);
  const globs = examples.filter(({ form }) => form === 'files').map(({ text }) => text);
  const named = lexer && lexer.text !== 'none' ? read(resolve(folder, lexer.text)) : undefined;
  return {
    lexer: lexer ? (typeof named === 'string' ? undefined : named) : lexerBeside(project),
    matches: new Map(globs.map((glob) => [glob, filesMatching(glob, folder)])),
  };
}
