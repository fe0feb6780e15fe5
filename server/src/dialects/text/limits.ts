/** Bounds on what a dialect reads, set well above real use. */
import type { Finding } from '../../grammar/reading';

/** In UTF-16 units. PostgreSQL's grammar has half a million. */
export const MAX_FILE_LENGTH = 16_000_000;
/** PostgreSQL's grammar has 3,401. */
export const MAX_PRODUCTIONS = 100_000;
/** Past this many errors, more of them tell the user nothing. */
export const MAX_ERRORS = 200;

/** A finding about the file as a whole, placed on its first line. */
export function wholeFileError(code: 'limit' | 'other-format', message: string, text: string, file = 0): Finding {
  return { severity: 'error', code, message, span: { file, start: 0, end: text.slice(0, 80).search(/[\r\n]|$/) } };
}

/** The refusal of a text that is too long to read, if it is. */
export function lengthFinding(text: string, file = 0): Finding | undefined {
  if (text.length <= MAX_FILE_LENGTH) return undefined;
  const [length, limit] = [text.length, MAX_FILE_LENGTH].map((count) => count.toLocaleString('en'));
  return wholeFileError(
    'limit',
    `This file has ${length} characters. Espalier reads grammars of up to ${limit}.`,
    text,
    file,
  );
}
