/** A student's LL(1) table with its wrong cells marked, and the likely mistakes. The right entries show only on request. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { LikelyCause, MarkedCell } from '../../../shared/ll1';
import { caller, mount } from '../kit/page';
import './review.css';
import type { Review, ReviewCalls } from './state';

const call = caller<ReviewCalls>();

function Cell({ cell, showsAnswer }: { cell?: MarkedCell; showsAnswer: boolean }): JSX.Element {
  if (!cell || cell.isRight)
    return (
      <td>
        <code>{cell?.written}</code>
      </td>
    );
  return (
    <td class="wrong" title={cell.address}>
      <span role="img" aria-label="wrong">
        ✗
      </span>{' '}
      <code>{cell.written}</code>
      {cell.remark && <div class="muted">{cell.remark}</div>}
      {showsAnswer && <div class="answer">should be {cell.expected ? <code>{cell.expected}</code> : 'empty'}</div>}
    </td>
  );
}

function Table({ cells, showsAnswers }: { cells: readonly MarkedCell[]; showsAnswers: boolean }): JSX.Element {
  const [rows, columns] = (['row', 'column'] as const).map((side) => [...new Set(cells.map((cell) => cell[side]))]);
  const placed = new Map(cells.map((cell) => [`${cell.row}\n${cell.column}`, cell]));
  return (
    <div class="sheet" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <td />
            {columns.map((column) => (
              <th scope="col">
                <code>{column}</code>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              <th scope="row">
                <code>{row}</code>
              </th>
              {columns.map((column) => (
                <Cell cell={placed.get(`${row}\n${column}`)} showsAnswer={showsAnswers} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Mistake({ causes, isFirst }: { causes: readonly LikelyCause[]; isFirst: boolean }): JSX.Element {
  return (
    <section>
      <h2>{isFirst ? 'The likely mistake' : 'A further mistake'}</h2>
      <ol>
        {causes.map(({ rank, stage, message, lesson, explainsAll }) => (
          <li value={rank}>
            <span class="badge">{stage}</span> {message}{' '}
            {!explainsAll && causes[0].explainsAll && <em>This explains only a part.</em>}
            <p class="muted">{lesson}</p>
          </li>
        ))}
      </ol>
    </section>
  );
}

function View({ title, summary, cells, mistakes, notes }: Review): JSX.Element {
  const [showsAnswers, setShowsAnswers] = useState(false);
  const [failure, setFailure] = useState('');
  const reviewAgain = (): Promise<void> =>
    call('reviewAgain', undefined).then(
      () => setFailure(''),
      (error: Error) => setFailure(error.message),
    );
  return (
    <main>
      <header>
        <h1 aria-live="polite">{summary}</h1>
        <p class="muted">{title}</p>
      </header>
      <nav>
        <button class="link" onClick={reviewAgain}>
          Review again
        </button>
        <label>
          <input type="checkbox" checked={showsAnswers} onChange={() => setShowsAnswers(!showsAnswers)} /> Show the
          right entries
        </label>
      </nav>
      {failure && (
        <p class="remark warning" role="alert">
          {failure}
        </p>
      )}
      <Table cells={cells} showsAnswers={showsAnswers} />
      {mistakes.map((causes, i) => (
        <Mistake causes={causes} isFirst={i === 0} />
      ))}
      {notes.map((note) => (
        <p class="remark">{note}</p>
      ))}
    </main>
  );
}

mount(View);
