import type { StateSummary, TableFilter } from '../../../../shared/table';
import type { Grammar } from '../../grammar/grammar';
import type { Automaton } from '../../lr/automaton';
import { ll1Source, sheetOf } from '../../service/views/sheets';
import { stateDetail } from '../../service/views/state';
import { describeAutomaton, findStates } from '../../service/views/states';
import { UsageError } from '../arguments';
import { defineCommand, JSON_FLAG, WITH_FLAG } from '../command';
import { openGrammar } from '../open';
import { print, printable } from '../terminal';
import { dotLines } from './dot';
import { predictionsText, stateText } from './text';

const FORMATS = ['text', 'json', 'dot'] as const;
type Format = (typeof FORMATS)[number];

function* textLines(automaton: Automaton, states: readonly StateSummary[]): Generator<string> {
  yield describeAutomaton(automaton);
  for (const { state } of states) yield `\n${stateText(stateDetail(automaton, state))}`;
}

/** One object, written a state at a time: that of a large grammar would not fit in one string. */
function* jsonLines(automaton: Automaton, states: readonly StateSummary[]): Generator<string> {
  yield `{"construction":"${automaton.construction}","counts":${JSON.stringify(automaton.counts)},"states":[`;
  for (const [i, { state }] of states.entries()) yield JSON.stringify(stateDetail(automaton, state)) + (i + 1 < states.length ? ',' : '');
  yield ']}';
}

function lrLines(automaton: Automaton, filter: TableFilter, format: Format): Iterable<string> {
  return { text: textLines, json: jsonLines, dot: dotLines }[format](automaton, findStates(automaton, filter));
}

function ll1Lines(grammar: Grammar, filter: TableFilter, format: Format): string[] {
  if (format === 'dot') throw new UsageError('The LL(1) table is no graph, so it has no --format dot.');
  const sheet = sheetOf(ll1Source(grammar, filter));
  if (format === 'text') return [predictionsText(sheet)];
  const cells = sheet.rows.flatMap(({ head, cells }) => cells.flatMap((entries, i) =>
    (entries.length > 0 ? [{ nonterminal: head.text, token: sheet.columns[i].name, productions: entries.map(({ title }) => title) }] : [])));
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
    with: WITH_FLAG,
  },
  examples: ['espalier table parser.y --conflicts', 'espalier table parser.y --format dot | dot -Tsvg > parser.svg'],
  run({ operands: [path], flags, work }) {
    if (flags.json && flags.format !== undefined && flags.format !== 'json') throw new UsageError(`--json contradicts --format ${flags.format}.`);
    const format = flags.json ? 'json' : (flags.format ?? 'text');
    const filter = { search: flags.search, conflictsOnly: flags.conflicts };
    const analysis = openGrammar(path, { companions: flags.with });
    const lines = flags.ll1 ? ll1Lines(analysis.effective(work).grammar, filter, format) : lrLines(analysis.automaton(work), filter, format);
    for (const line of lines) print(format === 'text' ? printable(line) : line);
    return 0;
  },
});
