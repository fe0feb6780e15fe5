/** Opens a grammar for a command that needs all of it. */
import { readSurroundings } from '../host/examples';
import { Analysis } from '../service/analysis';
import { Refusal } from '../service/problem';
import { projectAt, type OpenOptions } from './project';
import { placeInWords } from './report';

/** Refuses a grammar that has errors, and lists them. */
export function openGrammar(path: string, options?: OpenOptions): Analysis {
  const analysis = new Analysis(projectAt(path, options), undefined, readSurroundings);
  const errors = analysis.reading.findings.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    const lines = errors.map(({ span, message }) => `${placeInWords(analysis.place(span))}: error: ${message}`);
    throw new Refusal([`${path} cannot be used as it stands.`, ...lines].join('\n'));
  }
  if (!analysis.hasGrammar) throw new Refusal(`${path} has no rules.`);
  return analysis;
}
