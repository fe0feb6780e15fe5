/** The review of a student's LL(1) table, in words. */
import type { LikelyCause, MarkedCell, TableReview } from '../../../../shared/ll1';
import type { Grammar } from '../../grammar/grammar';
import type { Work } from '../../grammar/work';
import { UnreadableTable } from '../../ll/review/layout';
import { markTable, type Mark, type Marking } from '../../ll/review/marking';
import { rankCauses, type Cause } from '../../ll/review/ranking';
import { describeFault, RULES } from '../../ll/review/rules';
import { SET_COLUMNS } from '../../ll/review/worksheet';
import { ll1Table } from '../../ll/table';
import { Refusal } from '../problem';
import { abridged, counted } from '../../grammar/words';

/** Nobody fills in a larger table by hand, and the search for causes grows with the square. */
const MOST_PRODUCTIONS = 300;
const MOST_NAMES = 6;

function cellOf(grammar: Grammar, { nonterminal, heading, ...mark }: Mark): MarkedCell {
  return {
    row: grammar.name(nonterminal),
    column: typeof heading === 'number' ? grammar.name(heading) : SET_COLUMNS[heading],
    ...mark,
  };
}

function causeOf(grammar: Grammar, { fault, rank, unexplained }: Cause): LikelyCause {
  const { rule, symbol, token } = fault;
  const { stage, lesson } = RULES[rule];
  const names = { symbol: grammar.name(symbol), token: token === undefined ? undefined : grammar.name(token) };
  return {
    rank,
    stage,
    rule,
    ...names,
    message: describeFault(grammar, fault),
    lesson,
    explainsAll: unexplained === 0,
  };
}

function notesOnSheet({ ignored }: Marking, cells: readonly MarkedCell[]): string[] {
  const absent = (side: 'row' | 'column'): string[] =>
    [...new Set(cells.map((cell) => cell[side]))].filter(
      (name) => !cells.some((cell) => cell[side] === name && cell.address),
    );
  const lacking = (['row', 'column'] as const).filter((side) => absent(side).length > 0);
  const garbled = cells.find(({ remark, written }) => remark && /[\x80-\xff\ufffd]/.test(written));
  return [
    ...(garbled
      ? [
          `If ${garbled.address} looks right in your spreadsheet, the file is in a code page that cannot be told. Save it as CSV UTF-8.`,
        ]
      : []),
    ...ignored.map(
      ({ text, address }) =>
        `The row or column headed by ${address} was left out: ${text ? `${text} names no symbol of the grammar` : 'it has no name'}.`,
    ),
    ...lacking.map(
      (side) => `The sheet has no ${side} for ${abridged(absent(side), MOST_NAMES)}. Those cells count as empty.`,
    ),
  ];
}

function notesOnCauses(mistakes: readonly (readonly LikelyCause[])[], { marks }: Marking): string[] {
  const hasTie = mistakes.some((causes) => causes[1]?.rank === 1);
  const hasSets = marks.some(({ heading }) => typeof heading !== 'number');
  const isUnexplained = mistakes.length > 0 && !mistakes[mistakes.length - 1][0].explainsAll;
  return [
    ...(hasTie && !hasSets
      ? [
          'Causes of the same rank lead to the same table. Fill in columns for Nullable, FIRST and FOLLOW to tell them apart.',
        ]
      : []),
    ...(isUnexplained ? ['More is wrong than these mistakes explain. Correct them, and review the table again.'] : []),
  ];
}

function marked(grammar: Grammar, name: string, csv: string): Marking {
  try {
    return markTable(grammar, csv);
  } catch (error) {
    throw error instanceof UnreadableTable ? new Refusal(`${name}: ${error.message}`) : error;
  }
}

/** `name` is the CSV's, for messages. */
export function reviewTable(grammar: Grammar, name: string, csv: string, work: Work): TableReview {
  if (grammar.productions.length > MOST_PRODUCTIONS)
    throw new Refusal(
      `A table can be reviewed for at most ${MOST_PRODUCTIONS} productions, and the grammar has ${grammar.productions.length}.`,
    );
  const marking = marked(grammar, name, csv);
  const cells = marking.marks.map((mark) => cellOf(grammar, mark));
  if (cells.every(({ written }) => written === '')) throw new Refusal(`${name}: The table has not been filled in yet.`);
  const wrong = cells.filter(({ isRight }) => !isRight).length;
  const mistakes =
    wrong === 0
      ? []
      : rankCauses(grammar, marking.answer, work).map((causes) => causes.map((cause) => causeOf(grammar, cause)));
  const conflicts = ll1Table(grammar).conflicts().length;
  const notes = [
    ...notesOnSheet(marking, cells),
    ...notesOnCauses(mistakes, marking),
    ...(conflicts > 0
      ? [`The grammar is not LL(1): the right table has several productions in ${counted(conflicts, 'cell')}.`]
      : []),
  ];
  const summary =
    wrong === 0
      ? `All ${cells.length} cells are right.`
      : `${wrong} of ${cells.length} cells ${wrong === 1 ? 'is' : 'are'} wrong.`;
  return { summary, cells, mistakes, notes };
}
