/** Opens a grammar for a command that needs all of it. */
import { UNWATCHED } from '../grammar/work';
import { readSurroundings } from '../host/examples';
import { Analysis } from '../service/analysis';
import { problemOf } from '../service/check';
import { Refusal, type Problem } from '../service/problem';
import type { Project } from '../service/project';
import { restrictionErrors } from '../service/restrict/problems';
import { projectAt, type OpenOptions } from './project';
import { placeInWords } from './report';

/**
 * Refuses a grammar that has errors, or whose restrictions have, and lists them.
 * @param origin What stands before its paths, where they are not those of the files on disk.
 */
export function openProject(project: Project, origin = ''): Analysis {
  const refuseErrors = (errors: readonly Problem[]): void => {
    if (errors.length === 0) return;
    const lines = errors.map(({ place, message }) => `${origin}${placeInWords(place)}: error: ${message}`);
    throw new Refusal([`${origin}${errors[0].place.file.path} cannot be used as it stands.`, ...lines].join('\n'));
  };
  const analysis = new Analysis(project, undefined, readSurroundings);
  refuseErrors(
    analysis.reading.findings
      .filter(({ severity }) => severity === 'error')
      .map((finding) => problemOf(analysis, finding)),
  );
  if (!analysis.hasGrammar) throw new Refusal(`${origin}${project.main.path} has no rules.`);
  refuseErrors(restrictionErrors(analysis, UNWATCHED));
  return analysis;
}

export function openGrammar(path: string, options?: OpenOptions): Analysis {
  return openProject(projectAt(path, options));
}
