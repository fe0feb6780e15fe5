import type { Finding, Severity, Span } from '../../grammar/reading';
import type { Range } from '../text/edits';
import { MAX_ERRORS } from '../text/limits';

/** A Bison grammar is always one file. */
export function spanOf({ start, end }: Range): Span {
  return { file: 0, start, end };
}

interface Details {
  readonly subject?: string;
  /** The earlier place that this one clashes with. */
  readonly earlier?: Range;
}

/** Collects findings, and no more errors than a person could use. */
export class Report {
  readonly findings: Finding[] = [];
  private errors = 0;

  get hasErrors(): boolean {
    return this.errors > 0;
  }

  get isFull(): boolean {
    return this.errors > MAX_ERRORS;
  }

  error(code: string, range: Range, message: string, details?: Details): void {
    if (this.isFull) return;
    if (++this.errors <= MAX_ERRORS) this.add('error', code, range, message, details);
    else
      this.add('error', 'limit', range, `There are more than ${MAX_ERRORS} errors. Espalier reports no further ones.`);
  }

  warn(code: string, range: Range, message: string, details?: Details): void {
    this.add('warning', code, range, message, details);
  }

  add(severity: Severity, code: string, range: Range, message: string, { subject, earlier }: Details = {}): void {
    const related = earlier && [{ message: 'The earlier one is here.', span: spanOf(earlier) }];
    this.findings.push({
      severity,
      code,
      message,
      span: spanOf(range),
      ...(subject && { subject }),
      ...(related && { related }),
    });
  }
}
