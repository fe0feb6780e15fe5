/** From the user's choice of an oracle to something that answers. */
import { resolve } from 'node:path';
import type { OracleSettings } from '../../../shared/mend';
import { DEFAULT_SETTINGS } from '../../../shared/settings';
import type { Work } from '../grammar/work';
import { Analysis } from '../service/analysis';
import type { Authority } from '../service/mend/mending';
import { Refusal } from '../service/problem';
import { readTextFile } from './files';
import { commandOracle } from './oracle';
import { loadProject } from './project';

export function authorityOf({ command, grammar, folder, timeout }: OracleSettings, work: Work): Authority | undefined {
  if (command) return commandOracle({ command, folder, timeout }, work);
  if (!grammar) return undefined;
  const analysis = new Analysis(loadProject(readTextFile(resolve(folder, grammar)), { settings: DEFAULT_SETTINGS }));
  if (!analysis.hasGrammar || analysis.hasErrors)
    throw new Refusal(`${grammar} cannot be the oracle: it has ${analysis.hasErrors ? 'errors' : 'no rules'}.`);
  return analysis.effective(work).grammar;
}
