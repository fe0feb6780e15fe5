/**
 * A worker thread with its queue of jobs. A busy worker reads no messages, so a flag in shared memory cancels its job,
 * and the queue stays on this side, where a job that is no longer wanted can be dropped.
 */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Refusal } from '../service/problem';
import type { Job } from './jobs';

export type ToWorker = { readonly kind: 'job'; readonly job: Job } | { readonly kind: 'forget'; readonly path: string };

export type FromWorker =
  | { readonly kind: 'progress'; readonly message: string; readonly fraction?: number }
  | { readonly kind: 'result'; readonly value: unknown }
  | { readonly kind: 'cancelled' }
  | { readonly kind: 'refusal'; readonly message: string }
  | { readonly kind: 'fault'; readonly error: unknown };

/** A job gives way to one of a higher priority, and starts again afterwards. */
export const PRIORITY = { idle: 0, request: 1, squiggles: 2 } as const;
export type Priority = (typeof PRIORITY)[keyof typeof PRIORITY];

export interface JobOptions {
  /** Aborting rejects the job at once, with the signal's reason. */
  readonly signal: AbortSignal;
  readonly priority: Priority;
  readonly onProgress?: (message: string, fraction?: number) => void;
}

interface Ticket extends JobOptions {
  readonly job: Job;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
  hasCrashed?: boolean;
}

/** How long a cancelled job may run on before its worker is ended. */
const PATIENCE_MS = 2000;

export class WorkerQueue {
  private worker?: Worker;
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private waiting: Ticket[] = [];
  private running?: Ticket;
  private watchdog?: NodeJS.Timeout;

  constructor(private readonly onCrash: (reason: string) => void) {}

  /** Whether a new job would have to wait. */
  get isBusy(): boolean {
    return [this.running, ...this.waiting].some((ticket) => ticket && ticket.priority > PRIORITY.idle);
  }

  run(job: Job, options: JobOptions): Promise<unknown> {
    const { signal } = options;
    if (signal.aborted) return Promise.reject(signal.reason);
    let abort: () => void;
    return new Promise((resolve, reject) => {
      const ticket: Ticket = { ...options, job, resolve, reject };
      abort = (): void => this.abort(ticket);
      signal.addEventListener('abort', abort);
      this.waiting.push(ticket);
      if (this.running && this.running.priority < ticket.priority) this.interrupt();
      this.advance();
    }).finally(() => signal.removeEventListener('abort', abort));
  }

  /** Starts the worker ahead of its first job. */
  start(): Worker {
    if (this.worker) return this.worker;
    const worker = new Worker(join(__dirname, 'worker.js'), { workerData: this.cancelled, stdout: true });
    // Standard output may carry the protocol.
    worker.stdout.on('data', (chunk) => process.stderr.write(chunk));
    worker.on('message', (message: FromWorker) => worker === this.worker && this.receive(message));
    worker.on('error', (error) => worker === this.worker && this.crashed(error.message));
    worker.on('exit', (status) => worker === this.worker && this.crashed(`it exited with status ${status}`));
    return (this.worker = worker);
  }

  /** Frees what the worker keeps for a grammar. */
  forget(path: string): void {
    this.worker?.postMessage({ kind: 'forget', path } satisfies ToWorker);
  }

  /** Ends the worker. The next job starts another. */
  stop(): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.finish({ kind: 'cancelled' });
  }

  private advance(): void {
    if (this.running || this.waiting.length === 0) return;
    const highest = Math.max(...this.waiting.map(({ priority }) => priority));
    [this.running] = this.waiting.splice(
      this.waiting.findIndex(({ priority }) => priority === highest),
      1,
    );
    Atomics.store(this.cancelled, 0, 0);
    this.start().postMessage({ kind: 'job', job: this.running.job } satisfies ToWorker);
  }

  private abort(ticket: Ticket): void {
    ticket.reject(ticket.signal.reason);
    this.waiting = this.waiting.filter((other) => other !== ticket);
    if (ticket === this.running) this.interrupt();
  }

  private interrupt(): void {
    Atomics.store(this.cancelled, 0, 1);
    this.watchdog ??= setTimeout(() => this.stop(), PATIENCE_MS);
  }

  private receive(message: FromWorker): void {
    if (message.kind === 'progress') this.running?.onProgress?.(message.message, message.fraction);
    else this.finish(message);
  }

  private finish(outcome: Exclude<FromWorker, { kind: 'progress' }>): void {
    const ticket = this.running;
    clearTimeout(this.watchdog);
    this.running = this.watchdog = undefined;
    if (ticket && !ticket.signal.aborted) {
      if (outcome.kind === 'cancelled') this.waiting.unshift(ticket);
      else if (outcome.kind === 'result') ticket.resolve(outcome.value);
      else ticket.reject(outcome.kind === 'refusal' ? new Refusal(outcome.message) : outcome.error);
    }
    this.advance();
  }

  /** The job gets a second try, since it may not be to blame, but no third. */
  private crashed(reason: string): void {
    const ticket = this.running;
    this.worker = undefined;
    if (ticket?.hasCrashed) return this.finish({ kind: 'refusal', message: `The analysis stopped twice: ${reason}.` });
    if (ticket) ticket.hasCrashed = true;
    this.onCrash(reason);
    this.finish({ kind: 'cancelled' });
  }
}
