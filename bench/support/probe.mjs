/** Preloaded into every thread of the server. On SIGUSR2 each thread collects its garbage, and the main one writes down what is left. */
import { renameSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { BroadcastChannel, isMainThread } from 'node:worker_threads';

const workers = new Set();
const channel = new BroadcastChannel('memory').unref();

function liveBytes() {
  // The buffers that one collection finds dead are counted as free only after the next.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function report() {
  const peak = process.resourceUsage().maxRSS * 1024;
  const answers = [];
  channel.onmessage = ({ data }) => answers.push(data);
  channel.postMessage('measure');
  while (answers.length < workers.size) await sleep(50);
  const live = answers.reduce((sum, bytes) => sum + bytes, liveBytes());
  const path = new URL(import.meta.url).searchParams.get('to');
  writeFileSync(`${path}.part`, JSON.stringify({ peak, live }));
  renameSync(`${path}.part`, path);
}

if (isMainThread) {
  process.on('worker', (worker) => workers.add(worker.on('exit', () => workers.delete(worker))));
  process.on('SIGUSR2', report);
} else {
  channel.onmessage = ({ data }) => data === 'measure' && channel.postMessage(liveBytes());
}
