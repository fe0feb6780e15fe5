/** From the paths of a command line to an analysis. */
import { DEFAULT_SETTINGS } from '../../../shared/settings';
import { uniqueBy } from '../grammar/collections';
import { readSurroundings } from '../host/examples';
import { readTextFile } from '../host/files';
import { loadProject } from '../host/project';
import { Analysis } from '../service/analysis';
import { Refusal } from '../service/problem';
import { kindOf } from '../service/project';
import { placeInWords } from './report';

export interface OpenOptions {
  /** From `--with`. Without any, those of the dune file beside the grammar. */
  readonly companions?: readonly string[];
  /** By default, the files of these kinds beside the grammar. */
  readonly examples?: string;
  readonly restrict?: string;
}

/** The grammar may have errors. */
export function openAnalysis(path: string, { companions = [], examples, restrict }: OpenOptions = {}): Analysis {
  if (kindOf(path) !== 'grammar') throw new Refusal(`${path} is no grammar. Name the grammar that it belongs to.`);
  const main = readTextFile(path);
  const others = uniqueBy(companions.map((companion) => readTextFile(companion)), ({ uri }) => uri).filter(({ uri }) => uri !== main.uri);
  const project = loadProject(main, {
    settings: DEFAULT_SETTINGS,
    companions: companions.length > 0 ? others : undefined,
    examples: examples === undefined ? undefined : readTextFile(examples),
    restrict: restrict === undefined ? undefined : readTextFile(restrict),
  });
  if (companions.length > 0 && project.format !== 'menhir') throw new Refusal(`--with is for Menhir grammars, and ${path} is none.`);
  return new Analysis(project, undefined, readSurroundings);
}

/** Refuses a grammar that has errors, and lists them. */
export function openGrammar(path: string, options?: OpenOptions): Analysis {
  const analysis = openAnalysis(path, options);
  const errors = analysis.reading.findings.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    const lines = errors.map(({ span, message }) => `${placeInWords(analysis.place(span))}: error: ${message}`);
    throw new Refusal([`${path} cannot be used as it stands.`, ...lines].join('\n'));
  }
  if (!analysis.hasGrammar) throw new Refusal(`${path} has no rules.`);
  return analysis;
}
