/** From the paths of a command line to a project. */
import { DEFAULT_SETTINGS } from '../../../shared/settings';
import { uniqueBy } from '../grammar/collections';
import { GENERATORS, type GeneratorName } from '../grammar/generators';
import { readTextFile } from '../host/files';
import { loadProject } from '../host/project';
import { Refusal } from '../service/problem';
import { kindOf, type Project } from '../service/project';

export interface OpenOptions {
  /** From `--with`. Without any, those of the dune file beside the grammar. */
  readonly with?: readonly string[];
  readonly generator?: GeneratorName;
  /** By default, the files of these kinds beside the grammar. */
  readonly examples?: string;
  readonly restrict?: string;
}

export function projectAt(
  path: string,
  { with: companions = [], generator, examples, restrict }: OpenOptions = {},
): Project {
  if (kindOf(path) !== 'grammar') throw new Refusal(`${path} is no grammar. Name the grammar that it belongs to.`);
  const main = readTextFile(path);
  const others = uniqueBy(
    companions.map((companion) => readTextFile(companion)),
    ({ uri }) => uri,
  ).filter(({ uri }) => uri !== main.uri);
  const project = loadProject(main, {
    settings: { ...DEFAULT_SETTINGS, generator: generator ?? 'auto' },
    companions: companions.length > 0 ? others : undefined,
    examples: examples === undefined ? undefined : readTextFile(examples),
    restrict: restrict === undefined ? undefined : readTextFile(restrict),
  });
  if (companions.length > 0 && project.format !== 'menhir')
    throw new Refusal(`--with is for Menhir grammars, and ${path} is none.`);
  if (generator && project.generator !== generator)
    throw new Refusal(`${GENERATORS[generator].title} cannot build ${path}, which is in another format.`);
  return project;
}
