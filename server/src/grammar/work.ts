/** How long work reports progress and learns that it is no longer wanted. */
export interface Work {
  /** Throws `Cancelled` once the result is no longer wanted. Cheap enough for an outer loop. */
  checkpoint(): void;
  progress(message: string, fraction?: number): void;
}

export const UNWATCHED: Work = { checkpoint: () => undefined, progress: () => undefined };

export class Cancelled extends Error {
  constructor() {
    super('cancelled');
  }
}

/** The input is past a documented limit. The message names the limit. */
export class LimitExceeded extends Error {}

/** Nothing where the computation passes a limit. */
export function withinLimits<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}
