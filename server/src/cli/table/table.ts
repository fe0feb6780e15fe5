import type { StateSummary, TableFilter } from '../../../../shared/table';
import type { Grammar } from '../../grammar/grammar';
import { writeCsv } from '../../ll/csv';
import { worksheet } from '../../ll/review/worksheet';
import type { Automaton } from '../../lr/automaton';
import { ll1Source, lrSource, sheetOf } from '../../service/views/sheets';
import { stateDetail } from '../../service/views/state';
import { describeAutomaton, findStates } from '../../service/views/states';
import { UsageError } from '../arguments';
import { defineCommand, GRAMMAR_FLAGS, JSON_FLAG } from '../command';
import { printReview } from '../ll1/review';
import { openGrammar } from '../open';
import { print, printable } from '../terminal';
import { dotLines } from './dot';
import { predictionsText, stateText } from './text';

const FORMATS = ['text', 'csv', 'json', 'dot'] as const;
type Format = (typeof FORMATS)[number];

function* textLines(automaton: Automaton, states: readonly StateSummary[]): Generator<string> {
  yield describeAutomaton(automaton);
  for (const { state } of states) yield `\n${stateText(stateDetail(automaton, state))}`;
}

/** One object, written a state at a time: that of a large grammar would not fit in one string. */
function* jsonLines(automaton: Automaton, states: readonly StateSummary[]): Generator<string> {
  yield `{"construction":"${automaton.construction}","counts":${JSON.stringify(automaton.counts)},"states":[`;
  for (const [i, { state }] of states.entries())
    yield JSON.stringify(stateDetail(automaton, state)) + (i + 1 < states.length ? ',' : '');
  yield ']}';
}

function lrCsv(automaton: Automaton, filter: TableFilter): string {
  const { corner, columns, rows } = sheetOf(lrSource(automaton, filter));
  const body = rows.map(({ head, cells }) => [
    head.text,
    ...cells.map((entries) => entries.map(({ text }) => text).join(' | ')),
  ]);
  return writeCsv([[corner, ...columns.map(({ name }) => name)], ...body]);
}

function lrLines(automaton: Automaton, filter: TableFilter, format: Format): Iterable<string> {
  if (format === 'csv') return [lrCsv(automaton, filter)];
  return { text: textLines, json: jsonLines, dot: dotLines }[format](automaton, findStates(automaton, filter));
}

function ll1Lines(grammar: Grammar, filter: TableFilter, format: Format): string[] {
  if (format === 'dot') throw new UsageError('The LL(1) table is no graph, so it has no --format dot.');
  const sheet = sheetOf(ll1Source(grammar, filter));
  if (format === 'text') return [predictionsText(sheet)];
  if (format === 'csv')
    return [
      writeCsv(
        worksheet(
          grammar,
          { filled: true },
          sheet.rows.flatMap(({ head }) => grammar.find(head.text) ?? []),
        ),
      ),
    ];
  const cells = sheet.rows.flatMap(({ head, cells }) =>
    cells.flatMap((entries, i) =>
      entries.length > 0
        ? [{ nonterminal: head.text, token: sheet.columns[i].name, productions: entries.map(({ title }) => title) }]
        : [],
    ),
  );
  return [JSON.stringify({ cells })];
}

export const command = defineCommand({
  operands: ['GRAMMAR'],
  flags: {
    format: { choices: FORMATS, help: 'What to print (text by default)' },
    json: JSON_FLAG,
    search: { value: 'TEXT', help: 'Only the state with this number, or those with TEXT in a kernel item' },
    conflicts: { help: 'Only the states, or the rows, with a conflict' },
    ll1: { help: 'The LL(1) table in place of the LR one' },
    blank: { help: 'With --ll1: an empty table to fill in, as CSV' },
    review: {
      value: 'TABLE.csv',
      help: 'With --ll1: mark the wrong cells of a filled-in table, and rank the likely mistakes',
    },
    ...GRAMMAR_FLAGS,
  },
  examples: [
    'espalier table parser.y --conflicts',
    'espalier table parser.y --format dot | dot -Tsvg > parser.svg',
    'espalier table parser.y --ll1 --review mine.csv',
  ],
  run({ operands: [path], flags, work }) {
    if (flags.json && flags.format !== undefined && flags.format !== 'json')
      throw new UsageError(`--json contradicts --format ${flags.format}.`);
    const format = flags.json ? 'json' : (flags.format ?? 'text');
    const filter = { search: flags.search, conflictsOnly: flags.conflicts };
    if ((flags.blank || flags.review !== undefined) && !flags.ll1)
      throw new UsageError('--blank and --review need --ll1.');
    if (flags.blank && (flags.review !== undefined || format === 'json' || format === 'dot'))
      throw new UsageError('--blank prints CSV, and nothing else.');
    if (flags.review !== undefined && (format === 'csv' || format === 'dot'))
      throw new UsageError('--review prints text or JSON.');
    const analysis = openGrammar(path, flags);
    if (flags.review !== undefined)
      return printReview(analysis.effective(work).grammar, flags.review, format === 'json', work);
    if (flags.blank) {
      print(writeCsv(worksheet(analysis.effective(work).grammar, { filled: false })));
      return 0;
    }
    const lines = flags.ll1
      ? ll1Lines(analysis.effective(work).grammar, filter, format)
      : lrLines(analysis.automaton(work), filter, format);
    for (const line of lines) print(format === 'text' ? printable(line) : line);
    return 0;
  },
});
