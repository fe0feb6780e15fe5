/** The files of a grammar, and what is found wrong with them. */
import type { Finding, Severity, Span } from '../../../grammar/reading';
import type { Range } from '../../text/edits';
import type { Tree } from '../syntax/tree';

export const MAIN_FILE = 0;
export const LIBRARY_FILE = -1;

export interface Source {
  /** An index into `Reading.files`, or `LIBRARY_FILE`. */
  readonly file: number;
  readonly path: string;
  readonly tree: Tree;
}

export function spanIn({ file }: Source, { start, end }: Range): Span {
  return { file, start, end };
}

type Details = Pick<Finding, 'subject' | 'related'>;

/** Keeps one finding of a kind for each place, however many expansions pass through it. */
export class Report {
  private readonly byPlace = new Map<string, Finding>();

  get findings(): Finding[] {
    return [...this.byPlace.values()];
  }

  error(code: string, span: Span, message: string, details?: Details): void {
    this.add('error', code, span, message, details);
  }

  warning(code: string, span: Span, message: string, details?: Details): void {
    this.add('warning', code, span, message, details);
  }

  /** An error that points back to where the name first stands. */
  duplicate(span: Span, first: Span, subject: string, message: string): void {
    this.error('duplicate', span, message, {
      subject,
      related: first.file === LIBRARY_FILE ? [] : [{ message: 'The first is here.', span: first }],
    });
  }

  private add(severity: Severity, code: string, span: Span, message: string, details?: Details): void {
    const place = `${code} ${span.file} ${span.start}`;
    if (span.file !== LIBRARY_FILE && !this.byPlace.has(place))
      this.byPlace.set(place, { severity, code, message, span, ...details });
  }
}
