/** The automaton in Graphviz's language. */
import type { StateSummary } from '../../../../shared/table';
import type { Automaton } from '../../lr/automaton';
import { kernelTexts } from '../../service/views/states';
import { transitionsFrom } from '../../service/views/transitions';

/** Graphviz reads both backslashes and entities in a label. */
function escaped(text: string): string {
  return text.replace(/["\\]/g, '\\$&').replace(/&(?=#?\w+;)/g, '&amp;');
}

function nodeOf(automaton: Automaton, { state, hasConflict }: StateSummary): string {
  const lines = [`State ${state}${hasConflict ? ' (conflict)' : ''}`, ...kernelTexts(automaton, state)];
  return `  ${state} [label="${lines.map((line) => `${escaped(line)}\\l`).join('')}"${hasConflict ? ', color=red' : ''}]`;
}

/** These states with the transitions that leave them. Other states appear by their number alone. */
export function* dotLines(automaton: Automaton, states: readonly StateSummary[]): Generator<string> {
  yield 'digraph automaton {\n  rankdir=LR\n  node [shape=box, fontname=monospace]\n  edge [fontname=monospace]';
  for (const summary of states) {
    const edges = transitionsFrom(automaton, summary.state).map(
      ({ from, symbol, to }) => `  ${from} -> ${to} [label="${escaped(symbol)}"]`,
    );
    yield [nodeOf(automaton, summary), ...edges].join('\n');
  }
  yield '}';
}
