/** A command as an oracle: it gets a sentence on its standard input, and exits with 0 if the sentence is valid. */
import { spawn, type ChildProcess } from 'node:child_process';
import type { Work } from '../grammar/work';
import { Refusal } from '../service/problem';

export const DEFAULT_ORACLE_TIMEOUT = 5;
/** What a shell exits with where it cannot start a command. */
const NOT_STARTED = process.platform === 'win32' ? [9009] : [126, 127];
const MOST_SILENCES_IN_A_ROW = 3;
const POLL_MS = 100;
const MOST_DIAGNOSTICS = 400;
const INTERRUPTS = ['SIGINT', 'SIGTERM'] as const;

export interface OracleCommand {
  readonly command: string;
  readonly folder: string;
  /** In seconds. */
  readonly timeout?: number;
}

interface Exit {
  /** Null where it was killed, by the time-out or by a crash. */
  readonly status: number | null;
  readonly diagnostics: string;
}

/** The shell leads a process group of its own, so that what it started ends with it. */
function end({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}

async function run(
  { command, folder, timeout = DEFAULT_ORACLE_TIMEOUT }: OracleCommand,
  input: string,
  work: Work,
): Promise<Exit> {
  const child = spawn(command, {
    shell: true,
    cwd: folder,
    detached: process.platform !== 'win32',
    stdio: ['pipe', 'ignore', 'pipe'],
    windowsHide: true,
  });
  const deadline = performance.now() + 1000 * timeout;
  const passOn = (signal: NodeJS.Signals): void => {
    end(child);
    process.kill(process.pid, signal);
  };
  let poll: NodeJS.Timeout | undefined;
  let diagnostics = '';
  try {
    for (const signal of INTERRUPTS) process.once(signal, passOn);
    return await new Promise<Exit>((resolve, reject) => {
      child.on('error', (error) => reject(new Refusal(`The oracle cannot be started in ${folder}: ${error.message}`)));
      child.on('exit', (status) => NOT_STARTED.includes(status ?? 0) || resolve({ status, diagnostics }));
      child.on('close', (status) => resolve({ status, diagnostics }));
      child.stderr.on('data', (chunk) => (diagnostics = (diagnostics + chunk).slice(0, MOST_DIAGNOSTICS)));
      // An oracle may answer without reading all of its input.
      child.stdin.on('error', () => undefined).end(`${input}\n`);
      poll = setInterval(() => {
        try {
          work.checkpoint();
          if (performance.now() > deadline) resolve({ status: null, diagnostics });
        } catch (cancelled) {
          reject(cancelled);
        }
      }, POLL_MS);
    });
  } finally {
    clearInterval(poll);
    for (const signal of INTERRUPTS) process.off(signal, passOn);
    if (child.exitCode === null && child.signalCode === null) end(child);
    child.stderr.destroy();
  }
}

/** Each text is put to the command once. One that it does not answer in time, or crashes on, stays undecided. */
export function commandOracle(oracle: OracleCommand, work: Work): (text: string) => Promise<boolean | undefined> {
  const answers = new Map<string, boolean | undefined>();
  let silences = 0;
  return async (text) => {
    if (answers.has(text)) return answers.get(text);
    const { status, diagnostics } = await run(oracle, text, work);
    if (status !== null && NOT_STARTED.includes(status))
      throw new Refusal(`The oracle cannot be started: ${diagnostics.trim() || oracle.command}`);
    silences = status === null ? silences + 1 : 0;
    if (silences === MOST_SILENCES_IN_A_ROW) {
      throw new Refusal(
        `The oracle crashed or took longer than ${oracle.timeout ?? DEFAULT_ORACLE_TIMEOUT} s on ${silences} sentences in a row. The last was "${text}".`,
      );
    }
    answers.set(text, status === null ? undefined : status === 0);
    return answers.get(text);
  };
}
