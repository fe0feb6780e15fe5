import { REPAIR_STEP, type RepairStep } from '../shared/repair';
import { hasConflict, openLarge, postgresWithActions } from './support/large';
import { timedAsync } from './support/measure';
import type { Section } from './support/section';

const REMOVED = [/^%left\s+'\+' '-'.*\n/m, /^%left\s+'\*' '\/' '%'.*\n/m];

export const section: Section = {
  title: 'A repair in a large grammar',
  method: `PostgreSQL's grammar with actions loses the \`%left\` lines of \`'+' '-'\` and \`'*' '/' '%'\`. A new server is asked to repair
    the largest cause as soon as the squiggles are there, and every question gets the recommended answer. One run.`,
  needs: ['shared'],
  async *measure() {
    const grammar = postgresWithActions();
    const text = REMOVED.reduce((rest, line) => rest.replace(line, ''), grammar.text);
    const { editor, document } = await openLarge({ ...grammar, text });
    await document.diagnostics(hasConflict);
    const times: number[] = [];
    let step: RepairStep;
    do {
      const asked = document.request(REPAIR_STEP.method, { cause: 0, answers: times.map(() => 0) });
      times.push(await timedAsync(() => asked));
      step = await asked;
    } while (step.kind === 'question');
    await editor.stop();
    if (step.kind !== 'done') throw new Error(step.leftover.reason);

    yield { what: 'First question', value: times[0], unit: 'ms', atMost: 1000 };
    yield { what: `Slowest of ${times.length - 1} questions`, value: Math.max(...times.slice(0, -1)), unit: 'ms' };
    yield { what: 'From the last answer to the edit', value: times[times.length - 1], unit: 'ms', atMost: 2000 };
  },
};
