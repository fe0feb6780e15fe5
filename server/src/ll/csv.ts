/** CSV as spreadsheets read and save it. */
import Papa from 'papaparse';

const BYTE_ORDER_MARK = '\uFEFF';
const DELIMITERS = [',', ';', '\t', '|'];

export interface Csv {
  readonly rows: readonly (readonly string[])[];
  /** The index of the row whose quotes do not close properly. */
  readonly brokenRow?: number;
}

/** A cell that a spreadsheet would run as a formula gets a leading apostrophe. Without the mark, Excel misreads all but ASCII. */
export function writeCsv(rows: readonly (readonly string[])[]): string {
  const text = Papa.unparse(rows as string[][], { escapeFormulae: /^[=+\-@\t\r]/, newline: '\n' });
  return /\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text;
}

/** The text under each usual delimiter. Any of them can also be a token, so only the content tells which reading is right. */
export function readingsOfCsv(text: string): Csv[] {
  const lines = text.replace(/\r\n?/g, '\n').replace(/^\uFEFF?"?sep=.*\n/i, '');
  return DELIMITERS.map((delimiter) => {
    const { data, errors } = Papa.parse<string[]>(lines, { delimiter, newline: '\n' });
    return { rows: data, brokenRow: errors.find(({ type }) => type === 'Quotes')?.row };
  });
}
