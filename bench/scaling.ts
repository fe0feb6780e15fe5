import { STATUS } from '../shared/protocol';
import { generatorTimer, openLarge, postgresTimes, type LargeGrammar } from './support/large';
import { median } from './support/measure';
import { MemoryProbe } from './support/memory';
import type { Section } from './support/section';

const COPIES = 10;
const WARM_UPS = 2;
const EDITS = 5;

async function costOf(grammar: LargeGrammar): Promise<{ states: number; time: number; peak: number; live: number }> {
  const probe = new MemoryProbe();
  const server = await openLarge(grammar, { nodeArguments: probe.nodeArguments });
  const { states } = await server.editor.message(STATUS);
  const times: number[] = [];
  for (let n = 1; n <= WARM_UPS + EDITS; n++) times.push(await server.timeConflict(n));
  const memory = await probe.read(server.editor.server);
  await server.editor.stop();
  return { states, time: median(times.slice(WARM_UPS)), ...memory };
}

export const section: Section = {
  title: 'A grammar ten times as large',
  method: `The grammar is ${COPIES} renamed copies of PostgreSQL's rules, each behind a token of its own, and is edited over LSP as above.
    Time and memory may grow as much as the automaton does. Time grows somewhat faster, by a ratio that varies from run to run. The likely cause is garbage collection in the larger heap.`,
  needs: ['shared', 'bison'],
  async *measure() {
    const large = postgresTimes(COPIES);
    const [one, many] = [await costOf(postgresTimes(1)), await costOf(large)];
    const growth = (key: keyof typeof one) => ({ value: many[key], peer: { name: 'one copy', value: one[key] } });
    const atMost = many.states / one.states;
    yield { what: 'States', ...growth('states') };
    yield { what: 'Edit of the rules', ...growth('time'), unit: 'ms', atMost };
    yield {
      what: 'Edit of the rules',
      value: many.time,
      unit: 'ms',
      peer: { name: 'bison', value: generatorTimer(large)() },
      atMost: 1,
    };
    yield { what: 'Peak resident size', ...growth('peak'), unit: 'MB', atMost };
    yield { what: 'Live memory', ...growth('live'), unit: 'MB', atMost };
  },
};
