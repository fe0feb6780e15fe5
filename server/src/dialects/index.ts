import { bison } from './bison';
import type { Dialect } from './dialect';
import { menhir } from './menhir';

export const DIALECTS: readonly Dialect[] = [bison, menhir];

/** The dialect of a file, by its extension or else by the editor's language. */
export function dialectFor(path: string, languageId?: string): Dialect | undefined {
  const name = path.toLowerCase();
  return (
    DIALECTS.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension))) ??
    DIALECTS.find(({ languageIds }) => languageId !== undefined && languageIds.includes(languageId))
  );
}
