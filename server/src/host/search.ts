/** Finds the grammars in a folder. */
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { dialectFor } from '../dialects';

/** So that a search of a home folder ends. */
const MAX_FOLDERS = 20_000;
const NOT_SOURCE = /^(\..*|node_modules|_build|_opam)$/;

/** The nearest first. It follows no links, and passes over what it may not read. */
export async function grammarsUnder(roots: readonly string[]): Promise<string[]> {
  const grammars: string[] = [];
  const folders = [...roots];
  for (const folder of folders) {
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      if (entry.isFile() && dialectFor(entry.name)) grammars.push(join(folder, entry.name));
      else if (entry.isDirectory() && !NOT_SOURCE.test(entry.name) && folders.length < MAX_FOLDERS)
        folders.push(join(folder, entry.name));
    }
  }
  return grammars;
}
