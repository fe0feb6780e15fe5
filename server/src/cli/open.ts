/** Opens a grammar for a command that needs all of it. */
import { UNWATCHED } from '../grammar/work';
import { readSurroundings } from '../host/examples';
import { Analysis } from '../service/analysis';
import { problemOf } from '../service/check';
import { Refusal, type Problem } from '../service/problem';
import { restrictionErrors } from '../service/restrict/problems';
import { projectAt, type OpenOptions } from './project';
import { placeInWords } from './report';

function refuseErrors(errors: readonly Problem[]): void {
  if (errors.length === 0) return;
  const lines = errors.map(({ place, message }) => `${placeInWords(place)}: error: ${message}`);
  throw new Refusal([`${errors[0].place.file.path} cannot be used as it stands.`, ...lines].join('\n'));
}

/** Refuses a grammar that has errors, or whose restrictions have, and lists them. */
export function openGrammar(path: string, options?: OpenOptions): Analysis {
  const analysis = new Analysis(projectAt(path, options), undefined, readSurroundings);
  refuseErrors(
    analysis.reading.findings
      .filter(({ severity }) => severity === 'error')
      .map((finding) => problemOf(analysis, finding)),
  );
  if (!analysis.hasGrammar) throw new Refusal(`${path} has no rules.`);
  refuseErrors(restrictionErrors(analysis, UNWATCHED));
  return analysis;
}
