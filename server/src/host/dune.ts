import { basename, dirname, join } from 'node:path';
import { readDune } from '../dialects/menhir/dune';
import type { Project } from '../service/project';
import type { FileFinder } from './files';

/** How the `dune` file beside a grammar builds it. A companion that is missing, perhaps because a rule generates it, is left out. */
export function buildOf(
  path: string,
  find: FileFinder,
): Pick<Project, 'companions' | 'construction' | 'generator'> | undefined {
  const beside = (name: string): ReturnType<FileFinder> => find(join(dirname(path), name));
  const dune = beside('dune');
  const settings = dune && readDune(dune.text, basename(path));
  return (
    settings && {
      ...settings,
      companions: settings.companions.flatMap((name) => beside(name) ?? beside(uncapitalised(name)) ?? []),
    }
  );
}

/** Dune takes a module's name for its file's. */
function uncapitalised(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}
