/** The tables as text, line by line. */
import type { ActionRow, Sheet, StateDetail, TableItem } from '../../../../shared/table';
import { actionInWords } from '../../service/views/state';

/** A wider first column does not push the others out. */
const MOST_WIDTH = 40;

function aligned(rows: readonly (readonly [string, string])[]): string[] {
  const width = rows.reduce((most, [left]) => (left.length > MOST_WIDTH ? most : Math.max(most, left.length)), 0);
  return rows.map(([left, right]) => `    ${left.padEnd(width)}  ${right}`.trimEnd());
}

function section(title: string, rows: readonly (readonly [string, string])[]): string[] {
  return rows.length > 0 ? [`  ${title}`, ...aligned(rows)] : [];
}

function itemText({ head, body, dot }: TableItem): string {
  return `${head}: ${body.toSpliced(dot, 0, '•').join(' ')}`;
}

function itemRow(item: TableItem): [string, string] {
  return [`${String(item.rule).padStart(3)} ${itemText(item)}`, item.lookahead ? `[${item.lookahead.join(' ')}]` : ''];
}

function actionRows({ tokens, actions, byPrecedence }: ActionRow): [string, string][] {
  const [taken = 'error', ...others] = actions.map(actionInWords);
  const remark = others.length > 0 ? ' (conflict)' : byPrecedence ? ' (by precedence)' : '';
  return [[tokens.join(' '), taken + remark], ...others.map((other): [string, string] => ['', `or ${other}`])];
}

export function stateText({ state, path, items, actions, gotos }: StateDetail): string {
  return [
    `State ${state}${path.length > 0 ? `, after ${path.join(' ')}` : ''}`,
    ...section('Kernel', items.filter(({ isKernel }) => isKernel).map(itemRow)),
    ...section('Predicted', items.filter(({ isKernel }) => !isKernel).map(itemRow)),
    ...section('ACTION', actions.flatMap(actionRows)),
    ...section(
      'GOTO',
      gotos.map(({ symbol, target }) => [symbol, String(target)]),
    ),
  ].join('\n');
}

/** The LL(1) table, with a line for each cell that is not empty. */
export function predictionsText({ columns, rows }: Sheet): string {
  const lines = rows.flatMap(({ head, cells }) => [
    head.text,
    ...aligned(
      cells.flatMap((entries, i): [string, string][] =>
        entries.length > 0
          ? [
              [
                columns[i].name,
                entries.map(({ text }) => text).join(' | ') + (entries.length > 1 ? '  (conflict)' : ''),
              ],
            ]
          : [],
      ),
    ),
  ]);
  return lines.join('\n');
}
