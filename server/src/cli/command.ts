/** How a command declares itself. commands.ts lists them all. */
import { GENERATOR_NAMES } from '../grammar/generators';
import type { Work } from '../grammar/work';

/** All is well; findings remain; the call or the input is unusable. Throwing a `Refusal` gives 2 with its message. */
export type ExitStatus = 0 | 1 | 2;

export interface Flag {
  readonly help: string;
  /** What the help calls its value, such as `FILE`. A flag without one or `choices` is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
  /** Its value must be a number, 0 or more. */
  readonly numeric?: true;
  readonly multiple?: true;
  readonly required?: true;
  readonly short?: string;
}

export type Flags = Readonly<Record<string, Flag>>;

type Single<F> = F extends { choices: readonly (infer Choice)[] }
  ? Choice
  : F extends { numeric: true }
    ? number
    : string;
type Given<F> = F extends { multiple: true }
  ? Single<F>[]
  : F extends { required: true }
    ? Single<F>
    : Single<F> | undefined;
type ValueOf<F> = F extends { value: string } | { choices: readonly string[] } ? Given<F> : boolean;

export interface Call<F extends Flags = Flags> {
  /** As many as the command declares. */
  readonly operands: readonly string[];
  readonly flags: { readonly [Name in keyof F]: ValueOf<F[Name]> };
  /** Shows progress in a terminal. Ctrl+C ends the process, which is safe because files are written atomically. */
  readonly work: Work;
}

export interface Command<F extends Flags = Flags> {
  /** `FILE` is required, `[FILE]` optional, and `FILE...` one or more. */
  readonly operands: readonly string[];
  readonly flags: F;
  /** Lines for the end of its help. */
  readonly examples?: readonly string[];
  run(call: Call<F>): ExitStatus | Promise<ExitStatus>;
}

export function defineCommand<const F extends Flags>(command: Command<F>): Command {
  return command as unknown as Command;
}

export const JSON_FLAG = { help: 'Print one JSON object' } as const;
/** For every command that reads a grammar. */
export const GRAMMAR_FLAGS = {
  with: { value: 'FILE', multiple: true, help: 'Another file of a multi-file Menhir grammar' },
  generator: {
    choices: GENERATOR_NAMES,
    help: 'The generator that builds the grammar. By default its build files and its syntax tell',
  },
} as const;
