import type { Severity } from '../grammar/reading';
import { LimitExceeded } from '../grammar/work';
import type { Place } from './text';

/** Something to tell the user about a place in a grammar or in a file beside it. */
export interface Problem {
  readonly severity: Severity;
  /** In kebab case. */
  readonly code: string;
  /** Plain text. The first line stands by itself. */
  readonly message: string;
  readonly place: Place;
  readonly related?: readonly { readonly message: string; readonly place: Place }[];
  /** The page under docs/ that explains it, with its anchor: `conflicts.md#operator`. */
  readonly page?: string;
  /** Comes back with the diagnostic in a request for code actions. Must be JSON. */
  readonly data?: unknown;
}

/** What was asked cannot be done, and the message tells the user why. The command exits with 2; an editor shows it. */
export class Refusal extends Error {}

/** Whether the error's message is meant for the user. */
export function isRefusal(error: unknown): error is Error {
  return error instanceof Refusal || error instanceof LimitExceeded;
}

/** For what is offered unasked, such as hovers and code actions: where it cannot be had, a diagnostic says why already. */
export function unlessRefused<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}
