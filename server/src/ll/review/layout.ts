/** Finds the table in a spreadsheet: under any title, in any order, and also with its rows and columns exchanged. */
import { minBy } from '../../grammar/collections';
import type { Sym } from '../../grammar/grammar';
import { readingsOfCsv, type Csv } from '../csv';
import { cleaned, type Notation } from './notation';
import type { SetColumn } from './worksheet';

/** The file is no table for this grammar. The message says why. */
export class UnreadableTable extends Error {}

export interface SheetCell {
  readonly text: string;
  /** As a spreadsheet calls it: `C4`. */
  readonly address: string;
}

/** What a column is about: a token, or one of the sets. */
export type Heading = Sym | SetColumn;

export interface PlacedCell extends SheetCell {
  readonly nonterminal: Sym;
  readonly heading: Heading;
}

export interface Layout {
  readonly cells: readonly PlacedCell[];
  /** The heads of the rows and columns that name no symbol and are not empty. */
  readonly ignored: readonly SheetCell[];
}

type Grid = readonly (readonly SheetCell[])[];

function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

function gridsOf({ rows }: Csv): Grid[] {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const columns = [...Array(width).keys()];
  const grid = rows.map((row, y) =>
    columns.map((x) => ({ text: cleaned(row[x] ?? ''), address: `${columnName(x)}${y + 1}` })),
  );
  return [grid, columns.map((x) => grid.map((row) => row[x]))];
}

function headingOf(notation: Notation, text: string): Heading | undefined {
  const set = /^(nullable|first|follow)(?:\s*(?:\?|sets?|\(\w*\)))?$/i.exec(text)?.[1].toLowerCase() as
    SetColumn | undefined;
  return notation.token(text) ?? set;
}

/** The first of the lines that name the most different things. */
function bestLine<T>(lines: Grid, meaning: (text: string) => T | undefined): { index: number; count: number } {
  const counted = lines.map((line, index) => ({
    index,
    count: new Set(line.flatMap(({ text }) => meaning(text) ?? [])).size,
  }));
  return minBy(counted, ({ count }) => -count) ?? { index: 0, count: 0 };
}

/** The header is the row that names most tokens, and the column below it that names most nonterminals holds the rows' heads. */
function locate(
  notation: Notation,
  grid: Grid,
): { header: readonly SheetCell[]; body: Grid; side: number; score: number } {
  const top = bestLine(grid, (text) => headingOf(notation, text));
  const [header = [], ...body] = grid.slice(top.index);
  const columns = header.map((head, x) =>
    headingOf(notation, head.text) === undefined ? body.map((row) => row[x]) : [],
  );
  const side = bestLine(columns, (text) => notation.nonterminal(text));
  return { header, body, side: side.index, score: top.count * side.count };
}

export function findLayout(notation: Notation, text: string): Layout {
  if (text.startsWith('PK\x03\x04')) throw new UnreadableTable('This is a workbook. Save its sheet as CSV.');
  const candidates = readingsOfCsv(text).flatMap((csv) =>
    gridsOf(csv).map((grid) => ({ csv, ...locate(notation, grid) })),
  );
  const best = minBy(candidates, ({ score }) => -score);
  if (!best?.score)
    throw new UnreadableTable(
      "No table was found. It needs a row that names the grammar's tokens, and below it a column that names its nonterminals.",
    );
  const { csv, header, side } = best;
  if (csv.brokenRow !== undefined)
    throw new UnreadableTable(
      `Row ${csv.brokenRow + 1} has a quotation mark that is not closed, or not doubled inside a cell.`,
    );
  const headings = header.map((head) => headingOf(notation, head.text));
  const body = best.body.filter((row) => row.some((cell, x) => cell.text !== '' && cell.text !== header[x].text));
  const rows = body.map((row) => ({ row, nonterminal: notation.nonterminal(row[side].text) }));
  const cells = rows.flatMap(({ row, nonterminal }) =>
    row.flatMap((cell, x) => {
      const heading = headings[x];
      return nonterminal === undefined || heading === undefined ? [] : [{ ...cell, nonterminal, heading }];
    }),
  );
  const ignored = [
    ...header.filter((_, x) => x !== side && headings[x] === undefined && body.some((row) => row[x].text !== '')),
    ...rows
      .filter(
        ({ row, nonterminal }) => nonterminal === undefined && row.some((cell, x) => x !== side && cell.text !== ''),
      )
      .map(({ row }) => row[side]),
  ];
  return { cells, ignored };
}
