/** `espalier table --ll1 --review`. */
import type { LikelyCause, MarkedCell, TableReview } from '../../../../shared/ll1';
import type { Grammar } from '../../grammar/grammar';
import type { Work } from '../../grammar/work';
import { readTextFile } from '../../host/files';
import { reviewTable } from '../../service/ll1/review';
import type { ExitStatus } from '../command';
import { print, printable, printJson } from '../terminal';

function cellLine({ row, column, address, written, expected, remark }: MarkedCell): string {
  const shown = (text: string): string => text.replace(/\s+/g, ' ') || 'nothing';
  return `  ${(address ?? '').padEnd(4)} ${row} under ${column}: has ${shown(written)}${remark ? ` (${remark})` : ''}, should have ${shown(expected)}`;
}

function causeLines(cause: LikelyCause, causes: readonly LikelyCause[]): string {
  const isTied = causes.some((other) => other !== cause && other.rank === cause.rank);
  const isPartial = !cause.explainsAll && causes[0].explainsAll;
  return `  ${cause.rank}${isTied ? '=' : '.'} ${cause.message}${isPartial ? ' This explains only a part.' : ''}\n     ${cause.lesson}`;
}

function asText({ summary, cells, mistakes, notes }: TableReview): string {
  const heading = (i: number): string => (i === 0 ? 'The likely mistake:' : 'A further mistake:');
  return [
    [summary, ...cells.filter(({ isRight }) => !isRight).map(cellLine)].join('\n'),
    ...mistakes.map((causes, i) => [heading(i), ...causes.map((cause) => causeLines(cause, causes))].join('\n')),
    ...notes.map((note) => `Note: ${note}`),
  ].join('\n\n');
}

export function printReview(grammar: Grammar, path: string, json: boolean, work: Work): ExitStatus {
  const review = reviewTable(grammar, path, readTextFile(path).text, work);
  const wrong = review.cells.filter(({ isRight }) => !isRight);
  if (json) printJson({ ...review, cells: wrong });
  else print(printable(asText(review)));
  return wrong.length > 0 ? 1 : 0;
}
