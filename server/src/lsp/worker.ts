/** The entry point of a worker thread. It performs one job at a time for its `WorkerQueue`. */
import { parentPort, workerData } from 'node:worker_threads';
import { Cancelled, type Work } from '../grammar/work';
import { readSurroundings } from '../host/examples';
import { Analysis } from '../service/analysis';
import { isRefusal } from '../service/problem';
import { sameProject, type Project } from '../service/project';
import { perform, type Job } from './jobs';
import type { FromWorker, ToWorker } from './worker-queue';

const PROGRESS_INTERVAL_MS = 100;

const cancelled = workerData as Int32Array;
const analyses = new Map<string, Analysis>();
let nextProgress = 0;

function send(message: FromWorker): void {
  parentPort?.postMessage(message);
}

const work: Work = {
  checkpoint() {
    if (Atomics.load(cancelled, 0) !== 0) throw new Cancelled();
  },
  progress(message, fraction) {
    if (performance.now() < nextProgress) return;
    nextProgress = performance.now() + PROGRESS_INTERVAL_MS;
    send({ kind: 'progress', message, fraction });
  },
};

function analysisOf(project: Project): Analysis {
  const earlier = analyses.get(project.main.path);
  const analysis =
    earlier && sameProject(earlier.project, project) ? earlier : new Analysis(project, earlier, readSurroundings);
  analyses.set(project.main.path, analysis);
  return analysis;
}

async function run(job: Job): Promise<void> {
  try {
    send({ kind: 'result', value: await perform(job, analysisOf(job.project), work) });
  } catch (error) {
    if (error instanceof Cancelled) send({ kind: 'cancelled' });
    else if (isRefusal(error)) send({ kind: 'refusal', message: error.message });
    else send({ kind: 'fault', error });
  }
}

parentPort?.on('message', (message: ToWorker) => {
  if (message.kind === 'forget') analyses.delete(message.path);
  else void run(message.job);
});
