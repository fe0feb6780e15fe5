/** Gathers what synthesis needs from outside the core: the files that the examples name, and the solver. */
import type { Synthesis } from '../../../shared/ll1';
import { readExamples } from '../examples/file';
import type { Work } from '../grammar/work';
import { synthesise, type SynthesisTask } from '../service/ll1/synthesis';
import type { Project } from '../service/project';
import { readSurroundings } from './examples';
import { loadZ3 } from './z3';

export function synthesiseFrom(
  project: Project,
  options: Pick<SynthesisTask, 'source' | 'dialect' | 'bounds' | 'seconds'>,
  work: Work,
): Promise<Synthesis> {
  const file = readExamples(options.source.text);
  const { matches } = readSurroundings(project, file);
  return synthesise({ ...options, file, surroundings: { matches }, loadSolver: loadZ3 }, work);
}
