/** Results go to standard output; progress, questions and remarks to standard error. */
import type { Work } from '../grammar/work';

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;
export type Style = keyof typeof STYLES;

/** Quick work shows no progress. */
const QUIET_MS = 400;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

let showsProgress = false;

function isCapable(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== 'dumb';
}

export function styled(style: Style, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  return isCapable(stream) && !process.env.NO_COLOR ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** A user's text without the control characters that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, ' ');
}

export function clearProgress(): void {
  if (showsProgress) process.stderr.write(CLEAR_LINE);
  showsProgress = false;
}

/** Prints a line of the result. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

/** Prints a line that is no part of the result. */
export function remark(text: string): void {
  clearProgress();
  process.stderr.write(`${text}\n`);
}

export function terminalWork(): Work {
  let nextDraw = performance.now() + QUIET_MS;
  return {
    checkpoint: () => undefined,
    progress(message, fraction) {
      if (performance.now() < nextDraw || !isCapable(process.stderr)) return;
      nextDraw = performance.now() + REDRAW_MS;
      const line = fraction === undefined ? message : `${Math.round(100 * fraction)}% ${message}`;
      process.stderr.write(CLEAR_LINE + printable(line).slice(0, (process.stderr.columns || 80) - 1));
      showsProgress = true;
    },
  };
}
