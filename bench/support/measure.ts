import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SHARED } from '../../test/support/needs';

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** In milliseconds. */
export function timed(action: () => unknown): number {
  const began = performance.now();
  action();
  return performance.now() - began;
}

export async function timedAsync(action: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await action();
  return performance.now() - began;
}

/** The median milliseconds of an action, once the JIT has seen it. */
export function warm(action: () => unknown, { warmUps = 3, runs = 7 } = {}): number {
  return median(Array.from({ length: warmUps + runs }, () => timed(action)).slice(warmUps));
}

/** The milliseconds from a program's start to its exit, which must be one of `statuses`. */
export function timedProgram([program, ...args]: readonly string[], statuses: readonly number[] = [0]): number {
  return timed(() => {
    const { status, stderr, error } = spawnSync(program, args, {
      stdio: ['ignore', 'ignore', 'pipe'],
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    if (status === null || !statuses.includes(status))
      throw error ?? new Error(`${program} ${args.join(' ')} failed:\n${stderr}`);
  });
}

/** A file of the corpus, such as `bison/postgres.y`, as a dialect reads it. */
export function corpusFile(name: string): { path: string; text: string } {
  const path = join(SHARED, 'corpus', name);
  return { path, text: readFileSync(path, 'utf8') };
}
