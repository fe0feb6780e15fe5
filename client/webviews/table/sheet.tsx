/** A table as rows and columns, a page at a time. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Column, Entry, SheetKind, SheetRow, TableFilter } from '../../../shared/table';
import { useAnswer } from './calls';
import { Linked, Pending } from './parts';

function EntryView({ entry: { text, title, link } }: { entry: Entry }): JSX.Element {
  return (
    <Linked to={link} title={title}>
      {text}
    </Linked>
  );
}

function Groups({ columns }: { columns: readonly Column[] }): JSX.Element {
  const groups = [...new Set(columns.map(({ group }) => group))];
  return (
    <tr class="groups">
      <td />
      {groups.map((name) => (
        <th scope="colgroup" colSpan={columns.filter(({ group }) => group === name).length}>
          <span>{name}</span>
        </th>
      ))}
    </tr>
  );
}

function Row({ row: { head, cells }, marksConflicts }: { row: SheetRow; marksConflicts: boolean }): JSX.Element {
  return (
    <tr>
      <th scope="row">
        <EntryView entry={head} />
      </th>
      {cells.map((entries) => (
        <td class={marksConflicts && entries.length > 1 ? 'conflict' : undefined}>
          {entries.map((entry) => (
            <EntryView entry={entry} />
          ))}
        </td>
      ))}
    </tr>
  );
}

export function SheetView({ kind, filter }: { kind: SheetKind; filter: TableFilter }): JSX.Element {
  // Pages differ in length, so the way back is remembered.
  const [starts, setStarts] = useState([0]);
  const { value: sheet, failure } = useAnswer('sheet', { ...filter, kind, from: starts[starts.length - 1] });
  if (!sheet) return <Pending failure={failure} />;
  if (sheet.total === 0) return <p class="notice muted">No row matches.</p>;
  const { corner, columns, rows, from, total } = sheet;
  const next = from + rows.length;
  const earlier = starts.filter((start) => start < from);
  return (
    <>
      <div class={`sheet ${kind}`} tabIndex={0}>
        <table>
          <thead>
            {columns[0]?.group && <Groups columns={columns} />}
            <tr>
              <th scope="col">{corner}</th>
              {columns.map(({ name }) => (
                <th scope="col">{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <Row row={row} marksConflicts={kind !== 'sets'} />
            ))}
          </tbody>
        </table>
      </div>
      {rows.length < total && (
        <nav class="pages" aria-label="Pages">
          <button class="link" disabled={from === 0} onClick={() => setStarts(earlier)}>
            Previous
          </button>
          <span class="muted">
            Rows {from + 1} to {next} of {total.toLocaleString('en')}
          </span>
          <button class="link" disabled={next >= total} onClick={() => setStarts([...earlier, from, next])}>
            Next
          </button>
        </nav>
      )}
    </>
  );
}
